package downwind.analysis.solution;

import downwind.analysis.solution.AxisFit.Marks;
import downwind.analysis.solution.Columns.Role;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.symbolic.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds each row's cell: by a coordinate of the cell, by its number or indices, or else by the order of the rows. */
final class CellPlacement {
    private final Oriented found;
    private final Table table;
    private final Request request;
    private final Notes notes;
    /** The rows of a cell. */
    private final int depth;

    private final int cells;

    CellPlacement(Oriented found, Request request, Notes notes) {
        this.found = found;
        this.request = request;
        this.notes = notes;
        table = found.table();
        depth = !found.byNodes()
                ? 1
                : request.widths().stream()
                        .filter(width -> table.rows() % width == 0)
                        .min(Comparator.comparing(
                                width -> request.shape(table.rows() / width).isEmpty()))
                        .orElseThrow(
                                () -> new InvalidInputException("the " + table.rows() + " rows make no whole cells of "
                                        + request.width() + " nodes, as degree " + request.degree()
                                        + " needs; if neighbours share their end nodes, the file needs a column of x"));
        cells = table.rows() / depth;
    }

    /** @param beside coordinates that stand apart from the table */
    Placed place(List<Integer> variable, SeparateCoordinates beside) {
        Map<Integer, Ticks> indices = new LinkedHashMap<>();
        found.columns().with(Role.INDEX).forEach(column -> indices.put(column, new Ticks(table, column)));
        if (found.columns().hasCoordinates(request.dimension())) {
            return byCoordinates(variable, indices);
        }
        for (int column : Stream.of(Role.X, Role.Y)
                .flatMap(role -> found.columns().with(role).stream())
                .toList()) {
            notes.leaveOut(found.describe(List.of(column)));
            notes.warn(found.describe(List.of(column))
                    + " is not checked against the mesh, since only one coordinate is given");
        }
        List<Integer> pair = pair(indices);
        if (!pair.isEmpty()) {
            List<Ticks> both =
                    pair.stream().map(column -> consecutive(column, indices)).toList();
            List<Integer> shape = both.stream().map(Ticks::count).toList();
            notes.say("the cells are placed by their indices, along x in " + found.describe(pair.subList(0, 1))
                    + " and along y in " + found.describe(pair.subList(1, 2)));
            Table values = gather(
                    variable,
                    Optional.of(row ->
                            both.get(0).rank(row) + shape.get(0) * both.get(1).rank(row)),
                    indices);
            return known(values, beside.settle(request.mesh(shape)), shape);
        }
        Optional<Integer> number = indices.entrySet().stream()
                .filter(index -> index.getValue().count() == cells)
                .map(Map.Entry::getKey)
                .findFirst();
        number.ifPresent(column ->
                notes.say("the cells are in the order of their numbers in " + found.describe(List.of(column))));
        if (number.isEmpty() && depth == 1 && !indices.isEmpty()) {
            Map.Entry<Integer, Ticks> first = indices.entrySet().iterator().next();
            throw table.refuse(found.describe(List.of(first.getKey())) + " has "
                    + first.getValue().count() + " cell numbers for " + cells + " rows");
        }
        Table values = gather(variable, number.map(column -> consecutive(column, indices)::rank), indices);
        Optional<List<Integer>> shown = found.shape().or(() -> beside.shape(cells));
        List<Integer> shape = shown.orElseGet(this::shapeByCount);
        return new Placed(
                values,
                beside.settle(request.mesh(shape)),
                Arrangement.of(request, shape, values.columns()),
                false,
                false);
    }

    private List<Integer> shapeByCount() {
        String counted = cells + (found.layout() == Layout.CELL_ROWS ? " rows" : " cells");
        List<Integer> shape = request.shape(cells)
                .orElseThrow(() -> new InvalidInputException(request.cellsAlongX()
                        .map(alongX -> "the data have " + counted + ", which do not fit " + alongX + " cells along x")
                        .orElse(counted + " make no square mesh"
                                + (request.isOfStudy() ? "" : "; --cells NX says how many cells lie along x"))));
        if (request.shapeIsOpen() && request.cellsAlongX().isEmpty()) {
            notes.warn("the " + counted + " are read as " + shape.get(0) + " by " + shape.get(1)
                    + " cells; --cells NX says otherwise");
        }
        return shape;
    }

    /** Takes a column out of the indices that are still to be used. */
    private Ticks consecutive(int column, Map<Integer, Ticks> indices) {
        Ticks numbers = Objects.requireNonNull(indices.remove(column));
        if (!numbers.areConsecutive()) {
            throw table.refuse(found.describe(List.of(column)) + " numbers " + numbers.count() + " cells from "
                    + Notes.number(numbers.value(0)) + " to " + Notes.number(numbers.value(numbers.count() - 1))
                    + ", so some are missing");
        }
        return numbers;
    }

    /** In the plane, two columns of indices whose counts multiply to the cells: first the one along x. */
    private List<Integer> pair(Map<Integer, Ticks> indices) {
        List<Map.Entry<Integer, Ticks>> all = List.copyOf(indices.entrySet());
        for (int i = 1; i < all.size() && request.dimension() == 2; i++) {
            Map.Entry<Integer, Ticks> first = all.get(i - 1);
            Map.Entry<Integer, Ticks> second = all.get(i);
            if ((long) first.getValue().count() * second.getValue().count() == cells) {
                boolean swapped = table.names().isEmpty()
                        ? request.cellsAlongX()
                                .filter(alongX -> alongX != first.getValue().count())
                                .isPresent()
                        : ColumnNames.isIndexInY(table.names().get(first.getKey()))
                                && !table.names().get(second.getKey()).equalsIgnoreCase("k");
                return swapped ? List.of(second.getKey(), first.getKey()) : List.of(first.getKey(), second.getKey());
            }
        }
        return List.of();
    }

    private Placed byCoordinates(List<Integer> variable, Map<Integer, Ticks> indices) {
        List<Table> coordinates = IntStream.range(0, request.dimension())
                .mapToObj(axis -> table.pickColumns(found.columns().with(Role.along(axis))))
                .toList();
        List<Ticks> firsts = coordinates.stream()
                .map(columns ->
                        request.dimension() == 1 && depth == 1 ? Ticks.ofCells(columns, 0) : new Ticks(columns, 0))
                .toList();
        List<Integer> shape = firsts.stream().map(Ticks::count).toList();
        if (shape.stream().mapToLong(Integer::longValue).reduce(1, (a, b) -> a * b) != cells) {
            throw table.refuse("the coordinates have "
                    + shape.stream().map(String::valueOf).collect(Collectors.joining(" by "))
                    + " distinct values, which do not make the " + cells + " cells of the rows"
                    + (request.choices().layout().isEmpty() ? "; if the rows are nodes, give --layout node-rows" : ""));
        }
        Mesh given = request.mesh(shape);
        List<Axis> axes = new ArrayList<>();
        for (int axis = 0; axis < request.dimension(); axis++) {
            String source = found.describe(found.columns().with(Role.along(axis)));
            axes.add(
                    coordinates.get(axis).columns() == 1
                            ? new AxisFit(firsts.get(axis), request, axis)
                                    .settle(Marks.SINGLE, given.axis(axis), source, notes)
                            : new AxisFit(new Ticks(coordinates.get(axis).reshaped(1), 0), request, axis)
                                    .settle(Marks.all(request.degree()), given.axis(axis), source, notes));
        }
        IntUnaryOperator cell = row -> firsts.get(0).rank(row)
                + (firsts.size() == 1 ? 0 : shape.get(0) * firsts.get(1).rank(row));
        indices.entrySet().removeIf(index -> {
            int column = index.getKey();
            Ticks ticks = index.getValue();
            boolean ofCells = depth == 1 || ticks.count() != depth || ticks.rank(0) == ticks.rank(1);
            if (ofCells) {
                notes.leaveOut(found.describe(List.of(column)) + ", which numbers the rows or cells");
            }
            return ofCells;
        });
        return known(gather(variable, Optional.of(cell), indices), new Mesh(axes), shape);
    }

    private Placed known(Table values, Mesh mesh, List<Integer> shape) {
        return new Placed(
                values, mesh, Arrangement.of(request, shape, values.columns()).withCells(shape, true), true, false);
    }

    /**
     * A row for each cell. Where the rows do not say their cell, or their place in it, they take the next free one.
     *
     * @param indices the columns of indices that have not placed the cells
     */
    private Table gather(List<Integer> variable, Optional<IntUnaryOperator> cellOf, Map<Integer, Ticks> indices) {
        Optional<Map.Entry<Integer, Ticks>> slots = indices.entrySet().stream()
                .filter(index -> depth > 1 && index.getValue().count() == depth)
                .findFirst();
        slots.ifPresent(index -> notes.say(found.describe(List.of(index.getKey())) + " numbers the rows of a cell"));
        indices.keySet().stream()
                .filter(column -> slots.isEmpty() || !slots.get().getKey().equals(column))
                .forEach(column -> notes.leaveOut(found.describe(List.of(column)) + ", which numbers the rows"));
        Table picked = table.pickColumns(variable);
        if (cellOf.isEmpty() && slots.isEmpty()) {
            return depth == 1 ? picked : picked.reshaped(depth);
        }
        int[] rows = new int[table.rows()];
        Arrays.fill(rows, -1);
        int[] used = new int[Math.max(cells, depth)];
        for (int row = 0; row < table.rows(); row++) {
            int slot = slots.isPresent()
                    ? slots.get().getValue().rank(row)
                    : used[cellOf.orElseThrow().applyAsInt(row)]++;
            int cell = cellOf.isPresent() ? cellOf.get().applyAsInt(row) : used[slot]++;
            if (slot >= depth || cell >= cells || rows[cell * depth + slot] >= 0) {
                throw table.refuse(
                        "row " + (row + 1) + " of the table belongs to a cell that earlier rows have filled");
            }
            rows[cell * depth + slot] = row;
        }
        Table ordered = picked.pickRows(rows.length, row -> rows[row]);
        return depth == 1 ? ordered : ordered.reshaped(depth);
    }
}
