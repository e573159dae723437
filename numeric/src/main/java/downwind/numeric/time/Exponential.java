package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Forcing;
import downwind.numeric.operator.LastStep;
import downwind.numeric.operator.Rate;
import downwind.numeric.operator.RightSide;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves u' = A u + b(t) by scaling and squaring, in double-double. The cost grows with the logarithm of the
 * spectral radius, and no mode is damped.
 *
 * <p>A step of length s from the time t takes u to exp(s A) u + f(t). For a short step the Taylor series gives both,
 * and {@link Squaring} takes all such steps. A line has one dense matrix, and the plane a small one for each wave.
 */
final class Exponential {
    /** The steps are counted exactly in a double. By then their round-off is that of double, too. */
    static final double MAX_STEPS = 0x1p50;

    private static final int FEWEST_NODES = 16;
    private static final int MAX_NODES = 700;
    // An interpolant has converged when it misses by this many roundings. The steps add more than that.
    private static final double ROUNDINGS = 1e4;

    /**
     * @param fields at each time
     * @param steps how many short steps the last time stands for. Each adds its round-off in the same way
     * @param size the largest coefficient on the way
     * @param growth the same for a run without forcing, from coefficients up to 1 in every mode
     * @param isResolved whether a polynomial could stand for the forcing
     */
    record Result(List<Vec[]> fields, long steps, double size, double growth, boolean isResolved) {}

    /** A solution that is this many whole steps from its time. */
    private record Start(Vec u, Real time, long steps, boolean isForced) {}

    private final Space space;
    private final int unknowns;
    private final Forcing forcing;
    private final Rate rate;
    private final Real end;
    private final long shortSteps;
    private final OptionalInt nodes;
    private final Real step;
    private final Coordinates coordinates;
    private final Optional<Interpolant> response;

    private Exponential(Problem problem, Scheme scheme, Mesh mesh, double radius, Real end) {
        this.end = end;
        space = new Space(mesh, scheme.basis(), Precision.DOUBLE_DOUBLE, problem.isPeriodic());
        unknowns = problem.equation().unknowns().size();
        forcing = new Forcing(problem, scheme, space, 0);
        rate = new RightSide(problem, scheme, space, forcing).whole();
        shortSteps = 2 * Long.highestOneBit((long) (radius * end.hi() / TaylorSeries.REACH) + 1);
        step = end.divide((double) shortSteps);

        Problem unforced = Unforced.problem(problem);
        coordinates = mesh.dimension() == 1
                ? new CellCoordinates(unforced, scheme, space)
                : new WaveCoordinates(unforced, scheme, mesh);
        nodes = forcing.isEmpty() ? OptionalInt.of(0) : nodesOfForcing();
        response = forcing.isEmpty() ? Optional.empty() : Optional.of(shortResponse());
    }

    /** The times rise, and the last one is above 0. The fields are in the precision of the given space. */
    static Result run(Problem problem, Scheme scheme, Space space, double radius, Vec[] initial, List<Real> times) {
        Exponential exponential = new Exponential(problem, scheme, space.mesh(), radius, times.get(times.size() - 1));
        return exponential.run(space, initial, times);
    }

    private Result run(Space ofResults, Vec[] initial, List<Real> times) {
        List<Start> starts =
                new ArrayList<>(times.stream().map(time -> start(initial, time)).toList());
        Vec perturbation = coordinates.of(Unforced.everyMode(ofResults, unknowns));
        double perturbed = perturbation.maxAbs();
        starts.add(new Start(perturbation, Real.ZERO, shortSteps, false));
        double[] sizes = new double[starts.size()];
        for (int part = 0; part < coordinates.parts(); part++) {
            finish(part, starts, sizes);
        }
        List<Vec[]> fields = starts.subList(0, times.size()).stream()
                .map(start -> coordinates.field(start.u, ofResults))
                .toList();
        // Many small waves may sum to a large coefficient.
        DoubleStream atEnds =
                Stream.concat(Stream.<Vec[]>of(initial), fields.stream()).mapToDouble(Fields::maxAbs);
        double size = DoubleStream.concat(Arrays.stream(sizes, 0, times.size()), atEnds)
                .reduce(0, Math::max);
        return new Result(fields, shortSteps, size, sizes[times.size()] / perturbed, nodes.isPresent());
    }

    /** Overwrites one part of each solution with its last value, and raises its size to that of the part. */
    private void finish(int part, List<Start> starts, double[] sizes) {
        int length = starts.get(0).u.length() / coordinates.parts();
        UnaryOperator<Vec> cut = all -> {
            Vec share = space.precision().zeros(length);
            share.copy(all, part * length, 0, length);
            return share;
        };
        List<Squaring.Course> courses = starts.stream()
                .map(start -> new Squaring.Course(cut.apply(start.u), start.time, start.steps, start.isForced))
                .toList();
        Optional<Interpolant> share =
                response.map(f -> new Interpolant(f.values().stream().map(cut).toList(), f.nodes()));
        new Squaring(coordinates.matrix(part, step), share, step, end).finish(courses);
        for (int i = 0; i < sizes.length; i++) {
            starts.get(i).u.copy(courses.get(i).u(), 0, part * length, length);
            sizes[i] = Math.max(sizes[i], courses.get(i).size());
        }
    }

    private static Vec clock(Real time) {
        return Precision.DOUBLE_DOUBLE.tabulate(1, i -> time);
    }

    /** How many nodes interpolate the forcing to round-off, if any number does. It is tested between them. */
    private OptionalInt nodesOfForcing() {
        for (int count = FEWEST_NODES; count <= MAX_NODES; count += count / 3) {
            Interpolant interpolant = Interpolant.of(
                    end, count, times -> times.stream().map(this::data).toList());
            double size = interpolant.values().stream().mapToDouble(Vec::maxAbs).reduce(0, Math::max);
            boolean converged = IntStream.range(1, count).allMatch(i -> {
                Real between = interpolant
                        .nodes()
                        .get(i - 1)
                        .add(interpolant.nodes().get(i))
                        .multiply(0.5);
                Vec miss = interpolant.at(between);
                miss.sum(Real.ONE, miss, Real.MINUS_ONE, data(between));
                return miss.maxAbs() <= ROUNDINGS * space.precision().roundOff() * size;
            });
            if (converged) {
                return OptionalInt.of(count);
            }
        }
        return OptionalInt.empty();
    }

    /** All the forcing in one array. */
    private Vec data(Real time) {
        Vec[] arrays = forcing.evaluate(clock(time))[0];
        Vec all = space.precision()
                .zeros(Arrays.stream(arrays).mapToInt(Vec::length).sum());
        int next = 0;
        for (Vec array : arrays) {
            all.copy(array, 0, next, array.length());
            next += array.length();
        }
        return all;
    }

    /** A forcing that no polynomial fits gets a rough one, and the result says so. */
    private Interpolant shortResponse() {
        Stepper series = new TaylorSeries(rate, forcing, space.zeros(unknowns), step);
        Function<Real, Vec> fromRest = time -> {
            Vec[] u = space.zeros(unknowns);
            series.step(u, clock(time));
            return coordinates.of(u);
        };
        return Interpolant.of(
                end.subtract(step),
                nodes.orElse(4 * FEWEST_NODES),
                times -> times.stream().map(fromRest).toList());
    }

    /** What whole steps leave of the time comes first. */
    private Start start(Vec[] initial, Real time) {
        long whole = LastStep.SHORTENED.wholeSteps(time, step);
        Real rest = time.subtract(step.multiply((double) whole));
        Vec[] u = space.zeros(unknowns);
        for (int m = 0; m < u.length; m++) {
            u[m].copy(initial[m], 0, 1, 0, 1, u[m].length());
        }
        if (!rest.isZero()) {
            new TaylorSeries(rate, forcing, u, rest).step(u, clock(Real.ZERO));
        }
        return new Start(coordinates.of(u), rest, whole, true);
    }
}
