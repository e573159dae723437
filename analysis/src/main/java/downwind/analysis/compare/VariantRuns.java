package downwind.analysis.compare;

import downwind.analysis.MeasuredSolutions.Change;
import downwind.analysis.run.Ending;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Equation;
import downwind.numeric.time.Solver;
import downwind.symbolic.ComputationException;
import downwind.symbolic.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** Runs variants on one mesh, in double precision. The work is counted, so that every machine tries the same ones. */
final class VariantRuns {
    // Evaluations of the rate times unknowns: a few seconds in all.
    private static final double BUDGET = 4e8;
    // Fewer unknowns than this make an evaluation no cheaper.
    private static final int FEW_UNKNOWNS = 100;
    // The evaluations in a step without time error, in an implicit one, and in any other.
    private static final int EXACT_STEP = 30;
    private static final int IMPLICIT_STEP = 20;
    private static final int EXPLICIT_STEP = 4;
    // How much more a nonlinear flux or a source costs.
    private static final int NONLINEAR = 10;
    // No one run may take more of the budget, so that a very short step does not end the search.
    private static final double LARGEST_SHARE = 0.1;
    // A free parameter takes away some of any difference, but not this factor.
    private static final double FITTED_GAIN = 10;
    private static final int MOST_ITERATIONS = 14;
    // A fit ends after so many iterations in a row that take away less than this share of the distance. One may fail at
    // a kink, as where a step divides the final time.
    private static final int MOST_IDLE = 3;
    private static final double PROGRESS = 0.1;

    /** A variant with its solution, and how far that is from its target. */
    record Tried(Variant variant, List<Vec> solution, double distance) {
        /** Whether a fitted parameter has brought it so much nearer than another that this is evidence. */
        boolean explains(Tried other) {
            return FITTED_GAIN * distance < other.distance;
        }

        Tried noting(Change.Kind kind, String description) {
            return new Tried(variant.noting(kind, description), solution, distance);
        }
    }

    /** The best value of a parameter. */
    record Fit(double value, Tried tried) {}

    private final Space space;
    private final Metric metric;
    private final List<String> fields;
    private final Ending ours;
    private final double tolerance;
    private double spent;
    private boolean ranOut;

    VariantRuns(UserRun run, List<String> fields) {
        Space own = run.solution().space();
        space = new Space(own.mesh(), own.basis(), Precision.DOUBLE, own.periodic());
        metric = run.metric();
        ours = run.ours().orElseThrow();
        tolerance = run.noise().toleranceInDouble();
        this.fields = fields;
    }

    Mesh mesh() {
        return space.mesh();
    }

    /** Whether a variant was left out for its cost. */
    boolean ranOut() {
        return ranOut;
    }

    /** For a variant whose solution is known. */
    Tried of(Variant variant, List<Vec> solution) {
        List<Vec> rounded = List.of(Metric.in(Precision.DOUBLE, solution));
        return new Tried(variant, rounded, metric.norm(Metric.difference(variant.target(), rounded)));
    }

    boolean matches(Tried tried) {
        return metric.inWorstCell(Metric.difference(tried.variant.target(), tried.solution)) <= tolerance;
    }

    /** Empty if it blows up, or costs too much. */
    Optional<Tried> run(Variant variant) {
        return run(variant, List.of(variant.time())).stream().findFirst();
    }

    /** One run, stopped at each of some rising times. */
    List<Tried> run(Variant variant, List<Real> times) {
        double cost = cost(variant, times);
        if (!(cost <= LARGEST_SHARE * BUDGET && spent + cost <= BUDGET)) {
            ranOut = true;
            return List.of();
        }
        spent += cost;
        try {
            return new Solver(variant.problem(), variant.scheme(), space, variant.start())
                    .run(times, variant.scheme().isExactInTime() ? ours.refinement() : 0).stream()
                            .map(solution -> of(variant.withTime(solution.time()), Metric.modes(solution, fields)))
                            .toList();
        } catch (Solver.BlowUp | ComputationException | InvalidInputException cannotRun) {
            return List.of();
        }
    }

    private double cost(Variant variant, List<Real> times) {
        Scheme scheme = variant.scheme();
        double time = times.get(times.size() - 1).hi();
        double steps = 0;
        if (time > 0) {
            steps = scheme.isExactInTime()
                    ? (double) ours.solution().steps()
                            * time
                            / ours.solution().time().hi()
                    : time / scheme.step(space.mesh()).hi();
        }
        int evaluations = scheme.isExactInTime() ? EXACT_STEP : scheme.isImplicit() ? IMPLICIT_STEP : EXPLICIT_STEP;
        Equation equation = variant.problem().equation();
        return (steps + times.size())
                * evaluations
                * Math.max(
                        FEW_UNKNOWNS,
                        (double) scheme.discretisation().size() * space.mesh().cells())
                * (equation.isLinear() && !equation.hasSource() ? 1 : NONLINEAR);
    }

    /**
     * Least squares in one parameter by secants: each new value is that at which the line through the last two
     * solutions comes nearest to the target. Empty unless it halves the distance of the first.
     */
    Optional<Fit> fit(DoubleFunction<Optional<Variant>> family, Fit first, double second) {
        Fit best = first;
        Fit before = first;
        double value = second;
        int idle = 0;
        for (int i = 0; i < MOST_ITERATIONS; i++) {
            Optional<Tried> tried = family.apply(value).flatMap(this::run);
            if (tried.isEmpty()) {
                break;
            }
            Fit last = new Fit(value, tried.get());
            idle = last.tried.distance < (1 - PROGRESS) * best.tried.distance ? 0 : idle + 1;
            best = last.tried.distance < best.tried.distance ? last : best;
            List<Vec> direction = Metric.difference(last.tried.solution, before.tried.solution);
            List<Vec> rest = Metric.difference(last.tried.variant.target(), last.tried.solution);
            double along = metric.inner(rest, direction) / metric.inner(direction, direction);
            double left = metric.inner(rest, rest) - along * metric.inner(rest, direction);
            boolean misses = i == 0 && left > Math.pow(first.tried.distance / 2, 2);
            if (idle == MOST_IDLE || misses || !Double.isFinite(along) || matches(best.tried)) {
                break;
            }
            value += along * (last.value - before.value);
            before = last;
        }
        return Optional.of(best).filter(found -> found.tried.distance < first.tried.distance / 2);
    }
}
