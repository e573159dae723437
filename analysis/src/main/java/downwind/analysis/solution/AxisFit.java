package downwind.analysis.solution;

import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.symbolic.InvalidInputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Holds the coordinates in a file against the mesh in one direction, or makes the mesh from them. */
final class AxisFit {
    /** Ends may be typed to 6 digits, and a code in single precision has little more. */
    private static final double SLACK = 1e-6;
    /** But a share of a cell is more than slack. */
    private static final double MOST_SLACK = 0.01;
    /** Of x summed up over many cells. */
    private static final double ROUND_OFF = 1e-11;
    /** The one cell whose width is not in a column of left or right ends may be so much wider than all others. */
    private static final double MOST_GROWTH = 4;

    /**
     * Where in each cell the coordinates lie.
     *
     * @param points in [-1, 1], rising. If both ends are among them, neighbours share one
     */
    record Marks(String name, List<Real> points) {
        static final Marks CENTRES = new Marks("centres", List.of(Real.ZERO));
        static final Marks LEFT = new Marks("left ends", List.of(Real.MINUS_ONE));
        static final Marks RIGHT = new Marks("right ends", List.of(Real.ONE));
        static final Marks ENDS = new Marks("ends", List.of(Real.MINUS_ONE, Real.ONE));
        static final List<Marks> SINGLE = List.of(CENTRES, LEFT, RIGHT);

        static Marks nodes(Representation basis, int degree) {
            return new Marks("nodes", basis.nodes(degree));
        }

        /** All that a cell of this degree may have. */
        static List<Marks> all(int degree) {
            Marks both = new Marks("ends and centres", List.of(Real.MINUS_ONE, Real.ZERO, Real.ONE));
            Stream<Marks> nodes = Stream.of(Representation.values())
                    .filter(basis -> basis.isNodal() && degree > 0)
                    .map(basis -> nodes(basis, degree));
            return Stream.of(SINGLE.stream(), Stream.of(ENDS), nodes, Stream.of(both))
                    .flatMap(marks -> marks)
                    .toList();
        }

        boolean areShared() {
            return points.size() > 1 && points.get(0).hi() == -1;
        }

        /** The distinct coordinates that each cell adds. */
        int stride() {
            return points.size() - (areShared() ? 1 : 0);
        }

        /** The cells that have so many distinct coordinates; 0 if there are none. */
        int cells(int ticks) {
            int own = ticks - (areShared() ? 1 : 0);
            return own % stride() == 0 ? own / stride() : 0;
        }
    }

    private final Ticks ticks;
    private final Domain.Span span;
    private final String letter;
    private final double length;

    AxisFit(Ticks ticks, Request request, int axis) {
        this.ticks = ticks;
        span = request.span(axis);
        letter = Mesh.COORDINATES.get(axis);
        length = span.to().subtract(span.from()).hi();
    }

    /** Whether some mesh of the domain has the coordinates at these marks. */
    boolean allows(Marks marks) {
        int cells = marks.cells(ticks.count());
        return cells > 0
                && (agrees(marks, Axis.uniform(span.from(), span.to(), cells))
                        || derive(marks).isPresent());
    }

    boolean areOfEqualCells(Marks marks) {
        return agrees(marks, Axis.uniform(span.from(), span.to(), marks.cells(ticks.count())));
    }

    /**
     * The given mesh if the coordinates agree with it, or else their own if it may yield to them.
     *
     * @param source what messages call the coordinates
     */
    Axis settle(List<Marks> possible, Axis given, String source, Notes notes) {
        List<Marks> counted = possible.stream()
                .filter(marks -> marks.cells(ticks.count()) == given.cells())
                .toList();
        if (counted.isEmpty()) {
            throw new InvalidInputException(source + " has " + ticks.count() + " distinct values of " + letter
                    + ", which do not fit " + given.cells() + " cells");
        }
        for (Marks marks : counted) {
            if (agrees(marks, given)) {
                double gap = deviation(marks, given, worst(marks, given));
                boolean toItsDigits = gap <= ticks.rounding() + ROUND_OFF * given.reach();
                notes.say(letter + " in " + source + " has the " + marks.name
                        + " of the cells, and agrees with the mesh to "
                        + (toItsDigits ? "its digits" : String.format(Locale.ROOT, "%.0e", gap)));
                return given;
            }
        }
        for (Marks marks : span.yields() ? counted : List.<Marks>of()) {
            Optional<Axis> own = derive(marks);
            if (own.isPresent()) {
                notes.say(letter + " in " + source + " has the " + marks.name + " of the cells, and gives the mesh");
                notes.warn(letter + " in " + source
                        + " contradicts equal cells, so the mesh is taken from it, with widths from "
                        + Notes.number(own.get().narrowest().hi()) + " to "
                        + Notes.number(own.get().widest().hi())
                        + "; --mesh gives the nodes to all their digits");
                return own.get();
            }
        }
        Marks nearest = Collections.min(
                counted, Comparator.comparingDouble(marks -> deviation(marks, given, worst(marks, given))));
        int tick = worst(nearest, given);
        throw new InvalidInputException(letter + " in " + source + " contradicts the mesh: it runs from "
                + Notes.number(ticks.value(0))
                + " to " + Notes.number(ticks.value(ticks.count() - 1)) + ", and has " + Notes.number(ticks.value(tick))
                + " where the " + nearest.name + " of the cells have " + Notes.number(position(nearest, given, tick))
                + (span.yields() ? "; check --domain, or give the nodes with --mesh" : ""));
    }

    private boolean agrees(Marks marks, Axis axis) {
        return deviation(marks, axis, worst(marks, axis)) <= tolerance(axis.cells());
    }

    private double tolerance(int cells) {
        return ticks.rounding()
                + Math.min(SLACK, MOST_SLACK / cells) * length
                + ROUND_OFF * Math.abs(span.from().hi());
    }

    private int worst(Marks marks, Axis axis) {
        int worst = 0;
        double most = -1;
        for (int tick = 0; tick < ticks.count(); tick++) {
            double deviation = deviation(marks, axis, tick);
            if (deviation > most) {
                most = deviation;
                worst = tick;
            }
        }
        return worst;
    }

    private double deviation(Marks marks, Axis axis, int tick) {
        return Math.abs(ticks.value(tick) - position(marks, axis, tick));
    }

    private static double position(Marks marks, Axis axis, int tick) {
        int cell = Math.min(tick / marks.stride(), axis.cells() - 1);
        return axis.node(cell).hi()
                + axis.width(cell).hi()
                        * (marks.points.get(tick - cell * marks.stride()).hi() + 1)
                        / 2;
    }

    /** The mesh that has the coordinates at these marks, if one fills the domain. */
    private Optional<Axis> derive(Marks marks) {
        int cells = marks.cells(ticks.count());
        boolean single = marks.points.size() == 1;
        // Equal steps that miss the equal cells belong to another domain, whatever mesh could be bent to them.
        if (cells == 0 || (single && areEquallySpaced())) {
            return Optional.empty();
        }
        Vec nodes = Precision.DOUBLE_DOUBLE.zeros(cells + 1);
        nodes.set(0, span.from());
        for (int j = 1; j < cells; j++) {
            nodes.set(j, node(marks, j, nodes.get(j - 1)));
        }
        nodes.set(cells, span.to());
        if (IntStream.range(0, cells).anyMatch(j -> nodes.hi(j + 1) <= nodes.hi(j))) {
            return Optional.empty();
        }
        Axis axis = Axis.of(nodes);
        // Each node comes from the one before and a centre, so the centres' rounding adds up.
        double tolerance = 3 * tolerance(cells) + (marks.equals(Marks.CENTRES) ? cells * ticks.rounding() : 0);
        int guessed = marks.equals(Marks.LEFT) ? cells - 1 : marks.equals(Marks.RIGHT) ? 0 : -1;
        boolean fills = guessed < 0
                || IntStream.range(0, cells)
                        .anyMatch(j -> j != guessed
                                && MOST_GROWTH * axis.width(j).hi()
                                        >= axis.width(guessed).hi());
        return fills && deviation(marks, axis, worst(marks, axis)) <= tolerance ? Optional.of(axis) : Optional.empty();
    }

    /** The left end of cell j. */
    private Real node(Marks marks, int j, Real before) {
        if (marks.equals(Marks.CENTRES)) {
            return ticks.get(j - 1).multiply(2).subtract(before);
        }
        if (marks.equals(Marks.RIGHT)) {
            return ticks.get(j - 1);
        }
        Real first = ticks.get(j * marks.stride());
        if (marks.points.get(0).hi() == -1) {
            return first;
        }
        // The nodes lie symmetrically, so the last before a face and the first after it part it as the cells' widths
        // do.
        Real last = ticks.get(j * marks.stride() - 1);
        Real left = last.subtract(ticks.get((j - 1) * marks.stride()));
        Real right = ticks.get((j + 1) * marks.stride() - 1).subtract(first);
        return last.add(first.subtract(last).multiply(left).divide(left.add(right)));
    }

    private boolean areEquallySpaced() {
        int steps = ticks.count() - 1;
        double step = (ticks.value(steps) - ticks.value(0)) / Math.max(1, steps);
        return IntStream.range(0, steps)
                .allMatch(
                        tick -> Math.abs(ticks.value(tick) - ticks.value(0) - tick * step) <= 2 * tolerance(steps + 1));
    }
}
