package downwind.analysis.solution;

import downwind.analysis.solution.AxisFit.Marks;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Coordinates that a file holds in arrays or blocks of their own, beside the solution. */
final class SeparateCoordinates {
    private final Request request;
    private final Notes notes;
    private final Map<Integer, Block> blocks = new TreeMap<>();

    SeparateCoordinates(List<Block> named, Request request, Notes notes) {
        this.request = request;
        this.notes = notes;
        for (Block block : named) {
            int axis = ColumnNames.axis(block.shortName()).orElseThrow();
            if (axis < request.dimension()) {
                blocks.putIfAbsent(axis, block);
            }
        }
    }

    /** The solution, if these have its own shape and are the nodes of its values. */
    Optional<FieldReader.Field> atNodes(Block solution, Table values) {
        List<Integer> shape = solution.longAxes();
        if (shape.size() < 2 || !allHave(block -> block.longAxes().equals(shape))) {
            return Optional.empty();
        }
        List<NodeArrays.Coordinate> coordinates = blocks.values().stream()
                .map(block -> new NodeArrays.Coordinate(source(block), read(block)))
                .toList();
        return coordinates.stream().allMatch(each -> each.numbers().size() == values.size())
                ? new NodeArrays(coordinates, request).place(values, shape, notes)
                : Optional.empty();
    }

    private boolean allHave(Predicate<Block> property) {
        return blocks.size() == request.dimension() && blocks.values().stream().allMatch(property);
    }

    private static String source(Block block) {
        return block.name().isEmpty() ? block.place() : Suggestions.quote(block.name());
    }

    /** With a column for each coordinate, if those have a number for each row of nodes, or of cells in the plane. */
    Oriented joinedTo(Oriented found, Block solution) {
        boolean ofNodes =
                found.byNodes() && found.table().columns() == 1 && allHave(block -> block.size() == solution.size());
        boolean ofCells = !found.byNodes()
                && request.dimension() == 2
                && found.shape().isEmpty()
                && found.columns().isPlain()
                && found.table().names().isEmpty()
                && allHave(
                        block -> block.longAxes().equals(List.of(found.table().rows())));
        if (!ofNodes && !ofCells) {
            return found;
        }
        Table table = found.table();
        List<Columns.Role> roles = new ArrayList<>(found.columns().roles());
        List<String> names = new ArrayList<>(Collections.nCopies(table.columns(), solution.name()));
        for (Map.Entry<Integer, Block> each : blocks.entrySet()) {
            table = table.beside(read(each.getValue()).reshaped(1));
            roles.add(Columns.Role.along(each.getKey()));
            names.add(each.getValue().name());
        }
        blocks.clear();
        return new Oriented(
                table.named(names),
                found.layout(),
                new Columns(roles, found.columns().variables()),
                found.shape());
    }

    private Table read(Block block) {
        notes.take(block.place());
        Table table = block.reader().apply(notes);
        return table.columns() == 2 && table.rows() > 2 && table.counts(0) ? table.pickColumns(List.of(1)) : table;
    }

    /** In the plane, the cells in each direction that the numbers of distinct coordinates allow. */
    Optional<List<Integer>> shape(int cells) {
        if (blocks.size() < 2 || request.cellsAlongX().isPresent()) {
            return Optional.empty();
        }
        List<Integer> counts = blocks.values().stream()
                .map(block -> new Ticks(read(block).reshaped(1), 0).count())
                .toList();
        return Marks.all(request.degree()).stream()
                .map(marks -> counts.stream().map(marks::cells).toList())
                .filter(shape -> (long) shape.get(0) * shape.get(1) == cells)
                .findFirst();
    }

    /** The mesh, after it has been held against them. */
    Mesh settle(Mesh given) {
        List<Axis> axes = new ArrayList<>(given.axes());
        blocks.forEach((axis, block) -> {
            Table list = read(block).reshaped(1);
            Ticks ticks = new Ticks(list, 0);
            String source = source(block);
            List<Marks> possible = Marks.all(request.degree());
            if (possible.stream()
                    .noneMatch(marks ->
                            marks.cells(ticks.count()) == given.axis(axis).cells())) {
                notes.warn(source + " has " + ticks.count() + " distinct values, which do not fit "
                        + given.axis(axis).cells() + " cells, and is not checked against the mesh");
                return;
            }
            boolean isList = block.longAxes().size() == 1;
            boolean rises =
                    !isList || IntStream.range(1, list.rows()).allMatch(row -> ticks.rank(row) >= ticks.rank(row - 1));
            if (request.dimension() == 1 && (!rises || ticks.rank(0) > 0)) {
                throw new InvalidInputException(source
                        + " does not rise; sort the cells from left to right, or save x in a column beside the values");
            }
            axes.set(axis, new AxisFit(ticks, request, axis).settle(possible, given.axis(axis), source, notes));
        });
        return new Mesh(axes);
    }
}
