package downwind.analysis.solution;

import downwind.analysis.solution.AxisFit.Marks;
import downwind.analysis.solution.Columns.Role;
import downwind.analysis.solution.Columns.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives each column a role. The evidence is a name, or for the leading columns their values: numbers that count, or
 * coordinates that some mesh of the domain has. What remains must fall into variables.
 */
final class ColumnRoles {
    /** Wider rows hold no cell. */
    private static final int MAX_COLUMNS = 20_000;
    /** Two whole numbers may as well be the states of a shock. */
    private static final int LEAST_COUNTED = 3;

    private final Table table;
    private final Request request;
    private final boolean byNodes;
    private final List<Integer> widths;
    private final Map<Integer, Ticks> ticks = new HashMap<>();

    /** @param byNodes whether the rows are nodes, and not cells */
    ColumnRoles(Table table, Request request, boolean byNodes) {
        this.table = table;
        this.request = request;
        this.byNodes = byNodes;
        widths = byNodes ? List.of(1) : request.widths();
    }

    /** Empty if the columns do not fall into variables. */
    Optional<Columns> find() {
        if (table.columns() > MAX_COLUMNS) {
            return Optional.empty();
        }
        List<Role> named =
                IntStream.range(0, table.columns()).mapToObj(this::byName).toList();
        List<Role> unnamed = Collections.nCopies(table.columns(), Role.VALUE);
        // Modes too may be called x or y, and nodes left or right. But no first one is called x.
        return named.equals(unnamed) || ColumnNames.isCentre(name(0))
                ? complete(named)
                : complete(named)
                        .filter(found -> !takesCellNumbersForValues(found))
                        .or(() -> complete(unnamed));
    }

    /** The names are then the words of a title, such as "DG solution final time". */
    private boolean takesCellNumbersForValues(Columns found) {
        return !byNodes
                && found.roles().get(0) == Role.VALUE
                && table.rows() >= LEAST_COUNTED
                && table.counts(0)
                && table.digits(0, 0) == 0;
    }

    private Role byName(int column) {
        if (table.names().isEmpty()) {
            return Role.VALUE;
        }
        String name = table.names().get(column);
        OptionalInt axis = ColumnNames.axis(name);
        if (axis.isPresent() && axis.getAsInt() < request.dimension()) {
            boolean secondOfPair = request.dimension() == 2
                    && column > 0
                    && (table.names().get(column - 1) + name).matches("x_?0x_?1|x_?1x_?2")
                    && table.names().stream()
                                    .filter(other -> ColumnNames.axis(other).isPresent())
                                    .count()
                            == 2;
            return secondOfPair ? Role.Y : Role.along(axis.getAsInt());
        }
        if (ColumnNames.isTime(name) && ticks(column).count() <= Math.max(1, table.rows() / 2)) {
            return Role.TIME;
        }
        if (ColumnNames.isIndex(name) && table.isWhole(column) && (ticks(column).count() > 1 || table.rows() == 1)) {
            return Role.INDEX;
        }
        // In the shallow water equations h is a variable.
        boolean isSize = ColumnNames.isSize(name)
                && !(byNodes && name.equals("h"))
                && table.values(column).allMatch(value -> value > 0 || value == request.degree());
        return isSize ? Role.SIZE : Role.VALUE;
    }

    /** Explains one leading column after the other, and keeps the last state in which the rest are variables. */
    private Optional<Columns> complete(List<Role> named) {
        List<Role> roles = new ArrayList<>(named);
        Optional<Columns> best = grouped(roles);
        int least = Collections.min(widths);
        if (startsWithNodesOfCells(roles)) {
            Collections.fill(roles.subList(0, request.width()), Role.X);
            return grouped(roles);
        }
        while (Collections.frequency(roles, Role.VALUE) > least) {
            int column = roles.indexOf(Role.VALUE);
            Role role = byValues(column, roles, named);
            if (role == Role.VALUE) {
                break;
            }
            roles.set(column, role);
            boolean halfAPoint = request.dimension() == 2
                    && Collections.frequency(roles, Role.X) != Collections.frequency(roles, Role.Y);
            Optional<Columns> next = halfAPoint ? Optional.empty() : grouped(roles);
            best = next.isPresent() ? next : best;
        }
        return best;
    }

    /** On a line, a row may have the x of all nodes before their values. */
    private boolean startsWithNodesOfCells(List<Role> roles) {
        int width = request.width();
        return !byNodes
                && request.dimension() == 1
                && width > 1
                && table.columns() >= 2 * width
                && table.columns() % width == 0
                && roles.stream().allMatch(role -> role == Role.VALUE)
                && IntStream.range(0, width).allMatch(column -> isInside(column, 0))
                && NodePlacement.holdsNodes(
                        table.pickColumns(IntStream.range(0, width).boxed().toList())
                                .reshaped(1),
                        0,
                        request);
    }

    private Role byValues(int column, List<Role> roles, List<Role> named) {
        if (table.rows() < 2) {
            return Role.VALUE;
        }
        if (column == 0 && isTime()) {
            return Role.TIME;
        }
        boolean counts = isIndex(column);
        if (counts && (!byNodes || ticks(column).count() <= request.width())) {
            return Role.INDEX;
        }
        if (!named.contains(Role.X)) {
            for (int axis : axesInTurn(column, roles)) {
                if (isCoordinate(column, axis)) {
                    return Role.along(axis);
                }
            }
        }
        return counts ? Role.INDEX : roles.contains(Role.X) && isWidth(column) ? Role.SIZE : Role.VALUE;
    }

    /** In the plane x comes first; a second column that orders the rows alike is the cells' other end. */
    private List<Integer> axesInTurn(int column, List<Role> roles) {
        if (request.dimension() == 1) {
            return byNodes && roles.contains(Role.X) ? List.of() : List.of(0);
        }
        for (int axis = 0; axis < 2; axis++) {
            int earlier = roles.indexOf(Role.along(axis));
            if (earlier >= 0
                    && IntStream.range(0, table.rows())
                            .allMatch(row ->
                                    ticks(earlier).rank(row) == ticks(column).rank(row))) {
                return byNodes ? List.of() : List.of(axis);
            }
        }
        return IntStream.of(0, 1)
                .filter(axis -> !roles.contains(Role.along(axis)))
                .boxed()
                .toList();
    }

    /** Whether the first column rises in equal runs of rows, within which the other columns place the cells. */
    private boolean isTime() {
        if (table.value(1, 0) != table.value(0, 0)
                || IntStream.range(1, table.rows()).anyMatch(row -> table.value(row, 0) < table.value(row - 1, 0))
                || !ticks(0).areEquallyFrequent()) {
            return false;
        }
        int times = ticks(0).count();
        int run = table.rows() / times;
        int placing = Math.min(request.dimension(), table.columns() - 2);
        boolean placesFollow = placing == request.dimension()
                && IntStream.rangeClosed(1, placing)
                        .allMatch(column -> (isIndex(column) || isCoordinate(column, column - 1))
                                && IntStream.range(run, table.rows())
                                        .allMatch(row -> ticks(column).rank(row)
                                                == ticks(column).rank(row - run)));
        if (byNodes) {
            return run > request.width() && (placesFollow || (times > 1 && request.dimension() == 1));
        }
        return placesFollow
                || (times > 1
                        && (request.dimension() == 1 || !(isIndex(0) || isCoordinate(0, 0) || isCoordinate(0, 1))));
    }

    private boolean isIndex(int column) {
        if (!counts(column)) {
            return false;
        }
        boolean besideAnother =
                (column > 0 && counts(column - 1)) || (column + 2 < table.columns() && counts(column + 1));
        return ticks(column).count() >= LEAST_COUNTED || ticks(column).count() == table.rows() || besideAnother;
    }

    /** Whether a column holds 0, 1, ... or 1, 2, ..., in any order and each as often. */
    boolean counts(int column) {
        return table.isWhole(column)
                && ticks(column).count() > 1
                && (ticks(column).value(0) == 0 || ticks(column).value(0) == 1)
                && ticks(column).areConsecutive()
                && ticks(column).areEquallyFrequent();
    }

    private boolean isCoordinate(int column, int axis) {
        if (!isInside(column, axis)) {
            return false;
        }
        Ticks distinct = request.dimension() == 1 && !byNodes ? Ticks.ofCells(table, column) : ticks(column);
        if (distinct.count() < 2) {
            return false;
        }
        AxisFit fit = new AxisFit(distinct, request, axis);
        // Any rising numbers are the ends of some cells. They need more evidence: their order, or a grid.
        boolean orderly = distinct.areInOrder() || (request.dimension() == 2 && 2 * distinct.count() <= table.rows());
        boolean ofCells = distinct.areEquallyFrequent()
                && Marks.SINGLE.stream()
                        .anyMatch(marks -> (orderly || marks.equals(Marks.CENTRES))
                                ? fit.allows(marks)
                                : fit.areOfEqualCells(marks));
        return ofCells
                || (byNodes
                        && NodePlacement.families(request).stream()
                                .anyMatch(basis -> fit.allows(Marks.nodes(basis, request.degree()))));
    }

    /** Whether a column's values lie in the domain, give or take a hundredth. */
    boolean isInside(int column, int axis) {
        double from = request.span(axis).from().hi();
        double to = request.span(axis).to().hi();
        return table.values(column).allMatch(value -> Math.abs(2 * value - from - to) <= 1.02 * (to - from));
    }

    /** Whether a column's values add up to the length of the line. */
    private boolean isWidth(int column) {
        double length = request.span(0).to().subtract(request.span(0).from()).hi();
        return !byNodes
                && request.dimension() == 1
                && table.values(column).allMatch(width -> width > 0)
                && Math.abs(table.values(column).sum() - length)
                        <= 1e-6 * length + table.rows() * table.rounding(column);
    }

    Ticks ticks(int column) {
        return ticks.computeIfAbsent(column, key -> new Ticks(table, key));
    }

    private Optional<Columns> grouped(List<Role> roles) {
        List<Integer> values = new Columns(roles, List.of()).with(Role.VALUE);
        List<Variable> variables = byNodes || request.width() == 1
                ? values.stream()
                        .map(column -> new Variable(name(column), List.of(column)))
                        .toList()
                : byStem(values).orElseGet(() -> byPosition(values));
        return variables.isEmpty() ? Optional.empty() : Optional.of(new Columns(List.copyOf(roles), variables));
    }

    private String name(int column) {
        return table.names().isEmpty() ? "" : table.names().get(column);
    }

    /** Groups such as rho_0, rho_1, rho_2. Empty if the names make none; an empty list if theirs have another size. */
    private Optional<List<Variable>> byStem(List<Integer> values) {
        for (int numbers = 1; numbers <= request.dimension() && !table.names().isEmpty(); numbers++) {
            int count = numbers;
            Map<String, List<Integer>> groups = values.stream()
                    .collect(Collectors.groupingBy(
                            column -> ColumnNames.stem(name(column), count), LinkedHashMap::new, Collectors.toList()));
            Set<Integer> sizes = groups.values().stream().map(List::size).collect(Collectors.toSet());
            Optional<Integer> width = widths.stream().filter(sizes::contains).findFirst();
            if (width.isPresent() && (groups.size() == 1 || !widths.contains(values.size()))) {
                return Optional.of(groups.entrySet().stream()
                        .filter(group -> group.getValue().size() == width.get())
                        .map(group -> new Variable(group.getKey(), group.getValue()))
                        .toList());
            }
            boolean otherDegree = sizes.size() == 1 && !sizes.contains(1) && groups.size() > 1;
            if (otherDegree && request.dimension() == 1) {
                return Optional.of(List.of());
            }
        }
        return Optional.empty();
    }

    private List<Variable> byPosition(List<Integer> values) {
        int width = widths.contains(values.size())
                ? values.size()
                : widths.stream()
                        .filter(each -> values.size() % each == 0)
                        .findFirst()
                        .orElse(values.size() + 1);
        return IntStream.range(0, values.size() / width)
                .mapToObj(group -> new Variable("", values.subList(group * width, (group + 1) * width)))
                .toList();
    }
}
