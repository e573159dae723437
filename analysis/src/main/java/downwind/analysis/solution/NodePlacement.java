package downwind.analysis.solution;

import downwind.analysis.solution.AxisFit.Marks;
import downwind.analysis.solution.Columns.Role;
import downwind.numeric.mesh.Mesh;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Places rows of nodes by their coordinates, in any order. The coordinates also show which nodes they are. A node on
 * a face may have one row, or one for each of its cells.
 */
final class NodePlacement {
    /** Values that differ by less, as a share of the largest, are one value with round-off. */
    private static final double SAME_VALUE = 1e-12;

    private final Oriented found;
    private final Table table;
    private final Request request;
    private final Notes notes;
    private final List<Ticks> ticks;
    private final int side;

    NodePlacement(Oriented found, Request request, Notes notes) {
        this.found = found;
        this.request = request;
        this.notes = notes;
        table = found.table();
        side = request.degree() + 1;
        ticks = IntStream.range(0, request.dimension())
                .mapToObj(axis ->
                        new Ticks(table, found.columns().with(Role.along(axis)).get(0)))
                .toList();
    }

    /** The kinds of nodes, the one that the user has named first. */
    static List<Representation> families(Request request) {
        return Stream.concat(Stream.of(request.basis()), Stream.of(Representation.values()))
                .filter(basis -> basis.isNodal() && request.degree() > 0)
                .distinct()
                .toList();
    }

    /** Whether this column, and in the plane the next, hold nodes that cannot be the centres of smaller cells. */
    static boolean holdsNodes(Table table, int column, Request request) {
        List<Ticks> ticks = IntStream.range(0, request.dimension())
                .mapToObj(axis -> new Ticks(table, column + axis))
                .toList();
        boolean twoCells = ticks.get(0).count() > request.degree() + 1;
        if (!twoCells
                || new AxisFit(request.dimension() == 1 ? Ticks.ofCells(table, column) : ticks.get(0), request, 0)
                        .areOfEqualCells(Marks.CENTRES)) {
            return false;
        }
        // Any numbers from end to end are the nodes of some mesh of degree 1.
        boolean needsOrder = request.degree() == 1 && request.dimension() == 1;
        return family(ticks, table.rows(), request)
                .filter(basis -> !needsOrder
                        || ticks.get(0).areInOrder()
                        || new AxisFit(ticks.get(0), request, 0).areOfEqualCells(Marks.nodes(basis, 1)))
                .isPresent();
    }

    private static Optional<Representation> family(List<Ticks> ticks, int rows, Request request) {
        long distinct = ticks.stream().mapToLong(Ticks::count).reduce(1, (a, b) -> a * b);
        return families(request).stream()
                .filter(basis -> {
                    Marks marks = Marks.nodes(basis, request.degree());
                    long own = ticks.stream()
                            .mapToLong(each -> (long) marks.cells(each.count())
                                    * marks.points().size())
                            .reduce(1, (a, b) -> a * b);
                    return (rows == own || rows == distinct)
                            && IntStream.range(0, ticks.size())
                                    .allMatch(axis -> new AxisFit(ticks.get(axis), request, axis).allows(marks));
                })
                .findFirst();
    }

    /** False if each cell repeats one coordinate, as its centre, in all its rows. */
    boolean hasNodes() {
        long distinct = ticks.stream().mapToLong(Ticks::count).reduce(1, (a, b) -> a * b);
        return request.widths().stream().noneMatch(width -> distinct * width == table.rows());
    }

    /** The one that the user has named, if it fits. */
    Optional<Representation> basis() {
        return family(ticks, table.rows(), request);
    }

    Placed place(int column) {
        return place(
                column,
                axis -> found.describe(found.columns().with(Role.along(axis)).subList(0, 1)));
    }

    /** @param sources what messages call the coordinates along each axis */
    Placed place(int column, IntFunction<String> sources) {
        Representation basis = basis().orElseThrow(this::noFamily);
        if (request.choices()
                .basis()
                .filter(told -> told != basis && !(told.isNodal() && areAlike(told, basis)))
                .isPresent()) {
            throw table.refuse("the coordinates show " + basis.prose() + ", which contradicts --basis "
                    + Suggestions.word(request.basis()) + "; leave it out");
        }
        if (request.dimension() == 2 && !request.modes().isTensorProduct()) {
            throw table.refuse("values at nodes give all modes of Q^k, and those of P^k are needed");
        }
        Marks marks = Marks.nodes(basis, request.degree());
        List<Integer> shape =
                ticks.stream().map(each -> marks.cells(each.count())).toList();
        Mesh given = request.mesh(shape);
        Mesh mesh = new Mesh(IntStream.range(0, shape.size())
                .mapToObj(axis -> new AxisFit(ticks.get(axis), request, axis)
                        .settle(List.of(marks), given.axis(axis), sources.apply(axis), notes))
                .toList());
        found.columns()
                .with(Role.INDEX)
                .forEach(index -> notes.leaveOut(found.describe(List.of(index)) + ", which numbers the rows or cells"));
        int[] rows = cellByCell(mesh, marks, IntStream.range(0, table.rows()).toArray())
                .or(() -> byCellNumbers(mesh, marks))
                .orElseGet(() -> nodeByNode(mesh, marks, column));
        Table values = table.pickColumns(List.of(column))
                .pickRows(rows.length, row -> rows[row])
                .reshaped(request.width());
        return new Placed(
                values, mesh, new Arrangement(shape, true, request.modes().indices(), basis), true, true);
    }

    private boolean areAlike(Representation a, Representation b) {
        return IntStream.range(0, side)
                .allMatch(i -> Math.abs(a.nodes(side - 1)
                                .get(i)
                                .subtract(b.nodes(side - 1).get(i))
                                .hi())
                        < SAME_VALUE);
    }

    private InvalidInputException noFamily() {
        return table.refuse("the " + table.rows() + " rows have "
                + IntStream.range(0, ticks.size())
                        .mapToObj(axis -> ticks.get(axis).count() + " values of " + Mesh.COORDINATES.get(axis)
                                + " from " + Notes.number(ticks.get(axis).value(0)) + " to "
                                + Notes.number(
                                        ticks.get(axis).value(ticks.get(axis).count() - 1)))
                        .collect(Collectors.joining(" and "))
                + ", which are not the Gauss, Lobatto or equally spaced nodes of degree " + request.degree()
                + " on any mesh of the domain");
    }

    private int rank(int row, int axis) {
        return axis < ticks.size() ? ticks.get(axis).rank(row) : 0;
    }

    /** For each cell and node its row, if the rows in this order fill one cell after the other. */
    private Optional<int[]> cellByCell(Mesh mesh, Marks marks, int[] order) {
        int width = request.width();
        if (order.length != (long) mesh.cells() * width) {
            return Optional.empty();
        }
        int[] rows = new int[order.length];
        Arrays.fill(rows, -1);
        for (int start = 0; start < order.length; start += width) {
            int i = Arrays.stream(order, start, start + width)
                            .map(row -> rank(row, 0))
                            .min()
                            .orElseThrow()
                    / marks.stride();
            int j = Arrays.stream(order, start, start + width)
                            .map(row -> rank(row, 1))
                            .min()
                            .orElseThrow()
                    / marks.stride();
            for (int n = start; n < start + width; n++) {
                int p = rank(order[n], 0) - i * marks.stride();
                int q = rank(order[n], 1) - j * marks.stride();
                int at = (i + j * mesh.axis(0).cells()) * width + p + q * side;
                if (p >= side || q >= side || i >= mesh.axis(0).cells() || at >= rows.length || rows[at] >= 0) {
                    return Optional.empty();
                }
                rows[at] = order[n];
            }
        }
        return Optional.of(rows);
    }

    /** The same after sorting by one column of indices, or by two. */
    private Optional<int[]> byCellNumbers(Mesh mesh, Marks marks) {
        List<Integer> indices = found.columns().with(Role.INDEX);
        return IntStream.range(0, indices.size())
                .boxed()
                .flatMap(i -> Stream.of(indices.get(i), indices.get(Math.min(i + 1, indices.size() - 1)))
                        .distinct()
                        .map(second -> Comparator.<Integer>comparingDouble(row -> table.value(row, indices.get(i)))
                                .thenComparingDouble(row -> table.value(row, second))))
                .flatMap(order -> cellByCell(
                        mesh,
                        marks,
                        IntStream.range(0, table.rows())
                                .boxed()
                                .sorted(order)
                                .mapToInt(Integer::intValue)
                                .toArray())
                        .stream())
                .findFirst();
    }

    /** Each node takes the rows that have its coordinates. Of several, the first goes to the first of its cells. */
    private int[] nodeByNode(Mesh mesh, Marks marks, int column) {
        int alongX = ticks.get(0).count();
        int points = alongX * (ticks.size() == 1 ? 1 : ticks.get(1).count());
        boolean shared = table.rows() == points;
        // Linked lists: the first row at each point, and after each row the next at its point.
        int[] first = new int[points];
        int[] next = new int[table.rows()];
        Arrays.fill(first, -1);
        double tolerance = Math.max(
                2 * table.rounding(column),
                SAME_VALUE * table.values(column).map(Math::abs).max().orElseThrow());
        boolean jumps = false;
        for (int row = table.rows() - 1; row >= 0; row--) {
            int point = rank(row, 0) + alongX * rank(row, 1);
            next[row] = first[point];
            first[point] = row;
            jumps |= next[row] >= 0 && Math.abs(table.value(row, column) - table.value(next[row], column)) > tolerance;
        }
        boolean byLinesInY = ticks.size() == 2 && rises(0) && !rises(1);
        if (jumps) {
            doubtSides();
        } else if (shared && marks.areShared()) {
            notes.say("neighbouring cells share the nodes between them");
        }
        int width = request.width();
        int[] rows = new int[Math.multiplyExact(mesh.cells(), width)];
        for (int n = 0; n < mesh.cells(); n++) {
            int cell = byLinesInY
                    ? n / mesh.axis(1).cells()
                            + n % mesh.axis(1).cells() * mesh.axis(0).cells()
                    : n;
            for (int node = 0; node < width; node++) {
                int point = cell % mesh.axis(0).cells() * marks.stride()
                        + node % side
                        + alongX * (cell / mesh.axis(0).cells() * marks.stride() + node / side);
                if (first[point] < 0) {
                    throw table.refuse("no row is left for the node at x = "
                            + Notes.number(ticks.get(0).value(point % alongX))
                            + (ticks.size() == 1
                                    ? ""
                                    : ", y = " + Notes.number(ticks.get(1).value(point / alongX))));
                }
                rows[cell * width + node] = first[point];
                first[point] = shared ? first[point] : next[first[point]];
            }
        }
        return rows;
    }

    private boolean rises(int axis) {
        return IntStream.range(1, table.rows()).allMatch(row -> rank(row, axis) >= rank(row - 1, axis));
    }

    /** Two values at a node, in rows that do not come cell by cell. */
    private void doubtSides() {
        if (IntStream.range(0, ticks.size()).noneMatch(this::rises)) {
            throw table.refuse(
                    "a node between cells has different values, and the order of the rows does not show which is whose;"
                            + " write the rows cell by cell, or add a column of cell numbers");
        }
        notes.say("of the rows at one node, the first belongs to the cell on the left or below");
    }
}
