package downwind.analysis.solution;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives each axis of an array a role: cells, modes, variables or snapshots. */
final class ArrayAxes {
    /** Cells and modes in two directions, variables and snapshots. */
    private static final int MAX_AXES = 6;
    /** Those of magnetohydrodynamics. A longer axis may be one of cells. */
    private static final int MOST_VARIABLES = 9;

    /** Each list has axes of the array, in their order. */
    private record Roles(List<Integer> cells, List<Integer> modes, List<Integer> extras) {}

    private final List<Integer> shape;
    private final Request request;
    private final Wanted wanted;
    private final Notes notes;
    private final List<Integer> axes;

    ArrayAxes(List<Integer> shape, Request request, Wanted wanted, Notes notes) {
        this.shape = shape;
        this.request = request;
        this.wanted = wanted;
        this.notes = notes;
        axes = IntStream.range(0, shape.size())
                .filter(axis -> shape.get(axis) > 1)
                .boxed()
                .toList();
    }

    /** Whether the axes are more than those of a table. At degree 0 in the plane, a matrix has two axes of cells. */
    boolean exceedTable(Table table) {
        boolean matrixOfCells = request.width() == 1
                && request.dimension() == 2
                && !wanted.asksForVariable()
                && !request.has(Layout.NODE_ROWS)
                && (shape.size() > 2
                        || (!table.isText()
                                && new ColumnRoles(table, request, false)
                                        .find()
                                        .filter(found -> found.variables().size() == 1)
                                        .isEmpty()));
        boolean hasAxisOfOneMode = request.width() == 1 && shape.size() > 2 && !request.has(Layout.NODE_ROWS);
        return axes.size() > 2 || (axes.size() == 2 && (matrixOfCells || hasAxisOfOneMode));
    }

    /** The array without its axes of length 1. */
    Table squeezed(Table table) {
        return shape.size() <= 2 || axes.isEmpty()
                ? table
                : table.reshaped(axes.size() == 1 ? 1 : shape.get(axes.get(1)));
    }

    /** What remains to be chosen after {@link #find}. */
    Wanted rest(Oriented found) {
        return found.table().size() < size(axes)
                ? wanted.found(Optional.empty()).withoutSnapshot()
                : wanted;
    }

    Oriented find(Table array) {
        Limits.require("the number of axes", axes.size(), 2, MAX_AXES);
        List<Roles> all = possible();
        int asked = (wanted.asksForVariable() ? 1 : 0) + (wanted.snapshot().isPresent() ? 1 : 0);
        int extras = all.stream()
                .map(roles -> roles.extras.size())
                .min(Comparator.comparingInt(count -> count > asked ? count + MAX_AXES : asked - count))
                .orElseThrow(() -> new InvalidInputException(
                        "an array of the shape " + shape + " has no axis of " + request.width() + " modes, as degree "
                                + request.degree() + " needs, beside those of a mesh" + planeHint()));
        Roles roles = choose(
                array, all.stream().filter(each -> each.extras.size() == extras).toList());
        if (extras > asked) {
            throw new InvalidInputException("in an array of the shape " + shape + ", " + describe(roles.extras)
                    + (extras == 1 ? " has " : " have ")
                    + roles.extras.stream()
                            .map(axis -> String.valueOf(shape.get(axis)))
                            .collect(Collectors.joining(" and "))
                    + " variables or snapshots; choose with --variable N " + (extras == 1 ? "or" : "and")
                    + " --snapshot N" + planeHint());
        }
        if (roles.cells.size() == 2 && request.choices().xFastest().isEmpty()) {
            throw new InvalidInputException("an array of the shape " + shape
                    + " could be indexed [x, y] or [y, x]; --fastest y or --fastest x settles it"
                    + (all.stream().anyMatch(other -> other.extras.size() > extras)
                            ? "; if an axis holds variables, give --variable N"
                            : ""));
        }
        notes.say("the cells lie along " + describe(roles.cells)
                + (roles.modes.isEmpty() ? "" : ", and the modes along " + describe(roles.modes)));
        Table cells = cells(array, roles, offset(roles));
        return new Oriented(cells, Layout.CELL_ROWS, Columns.plain("", cells.columns()), cellShape(roles));
    }

    private String planeHint() {
        boolean fitsPlane =
                shape.contains(request.width() * request.width()) || Collections.frequency(shape, request.width()) > 1;
        return request.dimension() == 1 && fitsPlane ? request.planeHint() : "";
    }

    /** All assignments, the likeliest first: many cells, and the modes last unless the layout says first. */
    private List<Roles> possible() {
        List<Roles> all = new ArrayList<>();
        for (List<Integer> modes : subsets(axes)) {
            boolean inOneAxis = modes.size() < 2 && request.widths().contains(size(modes));
            boolean inTwoAxes = modes.size() == 2
                    && request.dimension() == 2
                    && modes.stream().allMatch(axis -> shape.get(axis) == request.degree() + 1);
            List<Integer> rest =
                    axes.stream().filter(axis -> !modes.contains(axis)).toList();
            for (List<Integer> cells : inOneAxis || inTwoAxes ? subsets(rest) : List.<List<Integer>>of()) {
                Roles roles = new Roles(
                        cells,
                        modes,
                        rest.stream().filter(axis -> !cells.contains(axis)).toList());
                if (!cells.isEmpty()
                        && cells.size() <= request.dimension()
                        && roles.extras.size() <= 2
                        && (cells.size() == 2 || request.shape(size(cells)).isPresent())) {
                    all.add(roles);
                }
            }
        }
        int lateFirst = request.choices().layout().orElse(Layout.CELL_ROWS) == Layout.CELL_ROWS ? -1 : 1;
        all.sort(Comparator.<Roles>comparingInt(roles -> -size(roles.cells))
                .thenComparingInt(roles -> lateFirst
                        * roles.modes.stream().mapToInt(axis -> 1 << axis).sum()));
        return all;
    }

    private static List<List<Integer>> subsets(List<Integer> of) {
        return IntStream.range(0, 1 << of.size())
                .mapToObj(bits -> IntStream.range(0, of.size())
                        .filter(i -> (bits >> i & 1) == 1)
                        .mapToObj(of::get)
                        .toList())
                .filter(subset -> subset.size() <= 2)
                .toList();
    }

    /** The likeliest, unless another is far more continuous. */
    private Roles choose(Table array, List<Roles> possible) {
        Roles likeliest = possible.get(0);
        boolean told = request.choices().layout().isPresent();
        List<Roles> rivals = possible.stream()
                .skip(1)
                .filter(roles -> !(told && size(roles.cells) == size(likeliest.cells)))
                .toList();
        if (rivals.isEmpty()) {
            return likeliest;
        }
        Function<Roles, Jumps> jumps = roles -> {
            Table cells = cells(array, roles, 0);
            return Jumps.of(
                    cells,
                    Arrangement.of(
                            request,
                            cellShape(roles)
                                    .or(() -> request.shape(cells.rows()))
                                    .orElseThrow(),
                            cells.columns()),
                    request);
        };
        Jumps own = jumps.apply(likeliest);
        Roles best = Collections.min(
                rivals, Comparator.comparingDouble(roles -> jumps.apply(roles).total()));
        if (own.farExceed(jumps.apply(best)) && size(best.cells) > request.width()) {
            notes.say("of the readings that the shape allows, this one is by far the most continuous");
            return best;
        }
        if (jumps.apply(best).farExceed(own)) {
            return likeliest;
        }
        if (size(best.cells) == size(likeliest.cells)) {
            notes.warn("the modes are taken from " + describe(likeliest.modes) + " of the shape " + shape + ", though "
                    + describe(best.modes)
                    + " would fit too; --layout cell-rows takes the last that fit,"
                    + " and --layout cell-columns the first");
        } else if (likeliest.extras.stream().anyMatch(axis -> shape.get(axis) > MOST_VARIABLES)) {
            notes.warn("the cells are taken from " + describe(likeliest.cells) + " of the shape " + shape + ", though "
                    + describe(best.cells) + " would fit too; if it has them, save one snapshot alone");
        }
        return likeliest;
    }

    private Optional<List<Integer>> cellShape(Roles roles) {
        List<Integer> lengths = roles.cells.stream().map(shape::get).toList();
        return lengths.size() < 2
                ? Optional.empty()
                : Optional.of(request.xFastest() ? List.of(lengths.get(1), lengths.get(0)) : lengths);
    }

    /** Where the chosen variable and snapshot begin. Snapshots have the outermost axis that is left. */
    private int offset(Roles roles) {
        List<Integer> extras = new ArrayList<>(roles.extras);
        int offset = 0;
        if (!extras.isEmpty()
                && wanted.snapshot().isPresent()
                && (extras.size() == 2 || !wanted.asksForVariable() || isOnlyAName())) {
            boolean modesFirst = !roles.modes.isEmpty() && roles.modes.get(0) < roles.cells.get(0);
            int axis = extras.remove(
                    modesFirst && extras.get(extras.size() - 1) > roles.cells.get(0) ? extras.size() - 1 : 0);
            int index = wanted.snapshotAmong(shape.get(axis), describe(List.of(axis)) + " has " + shape.get(axis));
            notes.say("snapshot " + (index + 1) + " of " + shape.get(axis) + " is read, along "
                    + describe(List.of(axis)));
            offset += index * stride(axis);
        } else if (!extras.isEmpty() && wanted.snapshot().isPresent()) {
            throw new InvalidInputException(
                    "an array of the shape " + shape + " has no axes for both --variable and --snapshot");
        }
        for (int axis : extras) {
            int count = shape.get(axis);
            int index = wanted.number()
                    .filter(number -> number >= 1 && number <= count)
                    .map(number -> number - 1)
                    .or(() -> wanted.variable().isPresent()
                            ? Optional.empty()
                            : wanted.byField(Collections.nCopies(count, ""), notes).stream()
                                    .boxed()
                                    .findFirst())
                    .orElseThrow(() -> new InvalidInputException(describe(List.of(axis)) + " of the shape " + shape
                            + " has " + count + " variables without names; choose one with --variable 1 to " + count));
            notes.say("variable " + (index + 1) + " of " + count + " is read, along " + describe(List.of(axis)));
            notes.takeVariable(String.valueOf(index + 1));
            offset += index * stride(axis);
        }
        return offset;
    }

    private boolean isOnlyAName() {
        return wanted.variable().isPresent() && wanted.number().isEmpty();
    }

    private Table cells(Table array, Roles roles, int offset) {
        int[] modes =
                IntStream.range(0, size(roles.modes)).map(position(roles.modes)).toArray();
        IntUnaryOperator cells = position(roles.cells);
        return array.rearranged(
                size(roles.cells), modes.length, (cell, mode) -> offset + cells.applyAsInt(cell) + modes[mode]);
    }

    /** From a count along up to two axes, the later running fastest, to a position in the array. */
    private IntUnaryOperator position(List<Integer> some) {
        if (some.isEmpty()) {
            return count -> 0;
        }
        int length = shape.get(some.get(some.size() - 1));
        int slow = stride(some.get(0));
        int fast = stride(some.get(some.size() - 1));
        return count -> count / length * slow + count % length * fast;
    }

    private int stride(int axis) {
        return shape.subList(axis + 1, shape.size()).stream().reduce(1, Math::multiplyExact);
    }

    private int size(List<Integer> some) {
        return some.stream().map(shape::get).reduce(1, Math::multiplyExact);
    }

    private static String describe(List<Integer> some) {
        return (some.size() == 1 ? "axis " : "axes ")
                + some.stream().map(axis -> String.valueOf(axis + 1)).collect(Collectors.joining(" and "));
    }
}
