package downwind.numeric.time;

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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves u' = A u + b(t) on a line by scaling and squaring, in double-double. The cost grows with the logarithm of the
 * spectral radius, and no mode is damped.
 *
 * <p>A step of length s from the time t takes u to E u + f(t), with E = exp(s A). For a short step the Taylor series
 * gives both. That of twice the length has E^2 and E f(t) + f(t + s). Where b is a polynomial, f is one of the same
 * degree, so it is kept at as many times as b needs. A time is reached by the steps of its binary digits.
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

    /** A solution on its way to one time. */
    private static final class Course {
        private final boolean isForced;
        private Vec u;
        private Real time;
        private long stepsLeft;
        private double size;

        Course(Vec u, Real time, long stepsLeft, boolean isForced) {
            this.u = u;
            this.time = time;
            this.stepsLeft = stepsLeft;
            this.isForced = isForced;
            size = u.maxAbs();
        }
    }

    private final Space space;
    private final int unknowns;
    private final Forcing forcing;
    private final Rate rate;
    private final Real end;
    private final long shortSteps;
    private final OptionalInt nodes;
    private Real step;
    private StepMatrix matrix;
    private Optional<Interpolant> response;

    private Exponential(Problem problem, Scheme scheme, Mesh mesh, double radius, Real end) {
        this.end = end;
        space = new Space(mesh, scheme.basis(), Precision.DOUBLE_DOUBLE, problem.isPeriodic());
        unknowns = problem.equation().unknowns().size();
        forcing = new Forcing(problem, scheme, space, 0);
        rate = new RightSide(problem, scheme, space, forcing).whole();
        shortSteps = 2 * Long.highestOneBit((long) (radius * end.hi() / TaylorSeries.REACH) + 1);
        step = end.divide((double) shortSteps);

        Problem unforced = Unforced.problem(problem);
        Forcing none = new Forcing(unforced, scheme, space, 0);
        Rate linear = new RightSide(unforced, scheme, space, none).whole();
        matrix = StepMatrix.of(new TaylorSeries(linear, none, space.zeros(unknowns), step), space, unknowns);
        nodes = forcing.isEmpty() ? OptionalInt.of(0) : nodesOfForcing();
        response = forcing.isEmpty() ? Optional.empty() : Optional.of(shortResponse());
    }

    /** The times rise, and the last one is above 0. The fields are in the precision of the given space. */
    static Result run(Problem problem, Scheme scheme, Space space, double radius, Vec[] initial, List<Real> times) {
        Exponential exponential = new Exponential(problem, scheme, space.mesh(), radius, times.get(times.size() - 1));
        List<Course> solutions =
                times.stream().map(time -> exponential.start(initial, time)).toList();
        Vec everyMode = StepMatrix.joined(Unforced.everyMode(space, exponential.unknowns));
        Course perturbation = new Course(everyMode, Real.ZERO, exponential.shortSteps, false);
        exponential.finish(
                Stream.concat(solutions.stream(), Stream.of(perturbation)).toList());
        return new Result(
                solutions.stream()
                        .map(course -> StepMatrix.split(course.u, space))
                        .toList(),
                exponential.shortSteps,
                solutions.stream().mapToDouble(course -> course.size).reduce(0, Math::max),
                perturbation.size,
                exponential.nodes.isPresent());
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
            return StepMatrix.joined(u);
        };
        return Interpolant.of(
                end.subtract(step),
                nodes.orElse(4 * FEWEST_NODES),
                times -> times.stream().map(fromRest).toList());
    }

    /** What whole steps leave of the time comes first. */
    private Course start(Vec[] initial, Real time) {
        long whole = LastStep.SHORTENED.wholeSteps(time, step);
        Real rest = time.subtract(step.multiply((double) whole));
        Vec[] u = StepMatrix.split(StepMatrix.joined(initial), space);
        if (!rest.isZero()) {
            new TaylorSeries(rate, forcing, u, rest).step(u, clock(Real.ZERO));
        }
        return new Course(StepMatrix.joined(u), rest, whole, true);
    }

    /** The step is doubled while that saves more products than it costs. */
    private void finish(List<Course> courses) {
        int cost = matrix.storedColumns() + response.map(f -> f.nodes().size()).orElse(0);
        while (courses.stream().mapToLong(course -> course.stepsLeft / 2).sum() > cost
                && courses.stream().anyMatch(course -> course.stepsLeft > 2)) {
            advance(courses.stream().filter(course -> course.stepsLeft % 2 == 1).toList());
            courses.forEach(course -> course.stepsLeft /= 2);
            response = response.map(this::doubled);
            matrix = matrix.squared();
            step = step.multiply(2);
        }
        while (courses.stream().anyMatch(course -> course.stepsLeft > 0)) {
            advance(courses.stream().filter(course -> course.stepsLeft > 0).toList());
        }
    }

    private Interpolant doubled(Interpolant f) {
        return Interpolant.of(end.subtract(step.multiply(2)), f.nodes().size(), times -> {
            List<Vec> sums = matrix.times(times.stream().map(f::at).toList());
            for (int i = 0; i < times.size(); i++) {
                sums.get(i)
                        .sum(Real.ONE, sums.get(i), Real.ONE, f.at(times.get(i).add(step)));
            }
            return sums;
        });
    }

    /** One step for each. */
    private void advance(List<Course> courses) {
        List<Vec> moved = matrix.times(courses.stream().map(course -> course.u).toList());
        for (int i = 0; i < courses.size(); i++) {
            Course course = courses.get(i);
            Vec u = moved.get(i);
            response.filter(f -> course.isForced).ifPresent(f -> u.sum(Real.ONE, u, Real.ONE, f.at(course.time)));
            course.u = u;
            course.time = course.time.add(step);
            course.stepsLeft--;
            course.size = Math.max(course.size, u.maxAbs());
        }
    }
}
