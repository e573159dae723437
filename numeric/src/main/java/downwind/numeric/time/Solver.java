package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.LastStep;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Probe;
import downwind.numeric.problem.Problem;
import downwind.numeric.problem.Profile;
import downwind.numeric.problem.ScalarLaw;
import downwind.numeric.projection.Projection;
import downwind.numeric.projection.Projections;
import downwind.numeric.projection.Sampler;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Side;
import downwind.symbolic.time.ExactInTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Runs a scheme on one mesh, in one precision. */
public final class Solver {
    /** Past this size, the squares in a norm overflow. */
    static final double OVERFLOW = 1e140;

    private static final int STEPS_BETWEEN_CHECKS = 32;
    // A run has blown up at this multiple of its data, its initial coefficients and its source taken together.
    private static final double BLOWN_UP = 5;
    private static final int MAX_HALVINGS = 14;
    // Steps that are too long for a bounded solution fail long before this many have been taken.
    private static final int MANY_STEPS = 500;
    // Overshoots may be faster than the data. If half the explicit step blows up too, they need a limiter.
    private static final int EXPLICIT_HALVINGS = 1;
    // Integration without time error takes at least this many steps.
    private static final int FIRST_STEPS = 8;

    /** What is known of the time error of a run without a time method. */
    public enum TimeError {
        NONE,
        /** It falls as the steps are halved. */
        FALLS,
        /** The same where a shock or a fan keeps the steps short, and makes the flux switch sides within them. */
        FALLS_SLOWLY,
        /** It may stay, whatever the steps. */
        UNKNOWN
    }

    /** A run that grew without bound. */
    public static final class BlowUp extends RuntimeException {
        private static final long serialVersionUID = 1L;

        BlowUp(String message) {
            super(message);
        }
    }

    private final Problem problem;
    private final Scheme scheme;
    private final Space space;
    private final Vec[] initial;
    private final Steppers steppers;
    private final Vec clock = Precision.DOUBLE_DOUBLE.zeros(1);
    private final Vec count = Precision.DOUBLE_DOUBLE.zeros(1);
    private final Positivity positive;
    private final RoundOff roundOff;
    private final boolean isBounded;
    private int halvings;
    private double size;
    private long steps;
    private Real horizon = Real.ZERO;
    private double bound = OVERFLOW;
    private boolean boundAllowsGrowth;
    private Optional<Exponential.Result> exponential = Optional.empty();

    /** Without time error, whatever a linear scheme does is its result, short of overflow. */
    public Solver(Problem problem, Scheme scheme, Mesh mesh, Precision precision) {
        this(
                problem,
                scheme,
                new Space(mesh, scheme.basis(), precision, problem.isPeriodic()),
                space -> projectedData(problem, scheme, space));
    }

    /** From other initial data than the scheme's own. */
    public Solver(Problem problem, Scheme scheme, Space space, Function<Space, Vec[]> start) {
        this(
                problem,
                scheme,
                space,
                start,
                !scheme.isExactInTime() || !problem.equation().isLinearInUnknown());
    }

    /** @param isBounded whether a solution that outgrows the data has blown up */
    Solver(Problem problem, Scheme scheme, Space space, Function<Space, Vec[]> start, boolean isBounded) {
        this.isBounded = isBounded;
        this.problem = problem;
        this.scheme = scheme;
        this.space = space;
        initial = start.apply(space);
        steppers = new Steppers(problem, scheme, space, initial);
        steppers.limit(initial);
        positive = new Positivity(problem.equation(), space);
        roundOff = new RoundOff(problem, scheme, space, steppers, Fields.maxAbs(initial));
    }

    /** The initial data of a scheme, one unknown after the other. */
    public static Vec[] projectedData(Problem problem, Scheme scheme, Space space) {
        List<String> unknowns = problem.equation().unknowns();
        return IntStream.range(0, unknowns.size())
                .mapToObj(c -> project(
                        problem,
                        space,
                        Profile.of(problem.data().get(c), Real.ZERO),
                        scheme.initialChoice(unknowns.get(c))))
                .flatMap(Arrays::stream)
                .toArray(Vec[]::new);
    }

    /** It allows for the growth of the PDE until this time: that of the exact solution, or else an estimate. */
    private double boundFromData(double time) {
        Probe probe = new Probe(problem.domain(), time);
        ToDoubleFunction<List<Formula>> largest = formulas -> formulas.stream()
                .mapToDouble(formula -> probe.range(formula).size())
                .max()
                .orElseThrow();
        double change = largest.applyAsDouble(problem.equation().source());
        if (problem.exact().isEmpty() && problem.equation() instanceof ScalarLaw law) {
            change += largest.applyAsDouble(List.of(law.at(law.changeAlongCharacteristic(), problem.data())));
        }
        double growth = problem.exact().isEmpty() ? Math.exp(problem.growthRate() * time) : 1;
        return Math.min(
                OVERFLOW,
                BLOWN_UP * growth * (Fields.maxAbs(initial) + largest.applyAsDouble(problem.data()) + change * time));
    }

    /** Where the wind blows both ways, each cell takes its Gauss-Radau projection from its own upwind side. */
    public static Vec[] project(Problem problem, Space space, Profile profile, Projections.Choice choice) {
        Projections projections = new Projections(space, problem.equation());
        Vec[] field = projections.of(profile, choice);
        if (choice.kind() != Projection.L2
                && problem.windTurns()
                && !problem.law().hasDiffusion()) {
            Vec[] mirrored = projections.of(
                    profile, new Projections.Choice(choice.kind(), List.of(Side.PLUS), choice.weights()));
            Profile velocity =
                    profile.with(problem.equation().at(problem.law().velocity(0), List.of(profile.formula())));
            Vec wind = new Sampler(space, List.of(velocity)).at(List.of(Real.ZERO))[0];
            for (int n = 0; n < field.length; n++) {
                field[n].select(wind, field[n], mirrored[n]);
            }
        }
        return field;
    }

    /** Whether the runs are in double-double, whatever the precision of their data and results. */
    public boolean isAlwaysWide() {
        return scheme.isExactInTime() && steppers.exactMethod() == ExactMethod.EXPONENTIAL;
    }

    /** That of the last run, if the scheme is exact in time. */
    public TimeError timeError() {
        if (steps == 0) {
            return TimeError.NONE;
        }
        return switch (steppers.exactMethod()) {
            case TAYLOR_SERIES -> steppers.isResolved() ? TimeError.NONE : TimeError.FALLS;
            case COLLOCATION -> TimeError.FALLS;
            case EXPLICIT -> TimeError.FALLS_SLOWLY;
            case EXPONENTIAL -> exponential.orElseThrow().isResolved() ? TimeError.NONE : TimeError.UNKNOWN;
            case OUT_OF_REACH -> TimeError.UNKNOWN;
        };
    }

    /** The round-off in a coefficient of the last run, beyond that of a stable scheme whose steps round at random. */
    public double amplifiedRoundOff(Solution last) {
        return exponential.map(roundOff::of).orElseGet(() -> roundOff.of(last));
    }

    /**
     * The solution at each of some rising times. Each is that of a run which ends there.
     *
     * @param refinement how often to halve the step
     */
    public List<Solution> run(List<Real> times, int refinement) {
        horizon = times.get(times.size() - 1);
        bound = isBounded
                ? boundFromData(Math.max(horizon.hi(), problem.finalTime().doubleValue()))
                : OVERFLOW;
        boundAllowsGrowth = !isBounded;
        if (isAlwaysWide() && !horizon.isZero()) {
            return byExponential(times);
        }
        for (; ; halvings++) {
            List<Solution> solutions = new ArrayList<>();
            size = Fields.maxAbs(initial);
            steps = 0;
            roundOff.restart();
            try {
                if (scheme.isExactInTime()) {
                    integrate(times, 1L << (refinement + halvings), solutions::add);
                } else {
                    Real asked = scheme.step(space.mesh());
                    Real longest =
                            refinement > 0 ? Collections.min(List.of(asked, Real.from(problem.finalTime()))) : asked;
                    march(times, longest.multiply(Math.scalb(1.0, -refinement)), solutions::add);
                }
                return solutions;
            } catch (ImplicitStages.Diverged e) {
                if (!scheme.isExactInTime() || halvings == MAX_HALVINGS) {
                    throw new BlowUp("the implicit stages did not converge after t = " + (float) clock.hi(0));
                }
                if (outrunsItsSteps()) {
                    throw blownUp(clock.hi(0));
                }
            } catch (BlowUp e) {
                boolean choseExplicitStep = scheme.isExactInTime() && steppers.exactMethod() == ExactMethod.EXPLICIT;
                if (!choseExplicitStep || halvings == EXPLICIT_HALVINGS) {
                    throw e;
                }
            }
        }
    }

    /** A reaction may send u to infinity in a finite time. Shorter steps then only come nearer to that time. */
    private boolean outrunsItsSteps() {
        return problem.equation().hasReaction()
                && problem.exact().isEmpty()
                && steps > MANY_STEPS
                && size > BLOWN_UP * Fields.maxAbs(initial);
    }

    private List<Solution> byExponential(List<Real> times) {
        Exponential.Result result =
                Exponential.run(problem, scheme, space, steppers.spectrum().radius(), initial, times);
        if (!(result.size() <= OVERFLOW)) {
            throw blownUp(horizon.hi());
        }
        exponential = Optional.of(result);
        size = result.size();
        steps = result.steps();
        return IntStream.range(0, times.size())
                .mapToObj(i -> solution(result.fields().get(i), times.get(i)))
                .toList();
    }

    /** Each stretch between two times is refined, however short it is. */
    private void integrate(List<Real> times, long parts, Consumer<Solution> observer) {
        double longest = problem.finalTime().doubleValue() / FIRST_STEPS;
        if (steppers.exactMethod() == ExactMethod.TAYLOR_SERIES) {
            longest = Math.min(longest, TaylorSeries.REACH / steppers.spectrum().radius());
        }
        if (steppers.exactMethod() == ExactMethod.EXPLICIT) {
            longest = Math.min(longest, ExactMethod.explicitStep(problem, space.degree(), space.mesh()));
        }
        Vec[] u = Fields.copyOf(initial);
        Real now = Real.ZERO;
        Real last = Real.ZERO;
        Optional<Stepper> stepper = Optional.empty();
        for (Real time : times) {
            Real leg = time.subtract(now);
            if (leg.hi() > 0) {
                long n = parts * (long) Math.ceil(leg.hi() / longest * (1 - 1e-12));
                Real dt = leg.divide((double) n);
                if (Math.abs(dt.subtract(last).hi()) > 1e-30 * dt.hi()) {
                    stepper = Optional.of(steppers.of(dt));
                }
                last = dt;
                advance(stepper.orElseThrow(), u, now, dt, 0, n);
            }
            now = time;
            observer.accept(solution(Fields.copyOf(u), time));
        }
    }

    private void march(List<Real> times, Real asked, Consumer<Solution> observer) {
        Real dt = scheme.lastStep().step(Real.from(problem.finalTime()), asked);
        Stepper stepper = steppers.of(dt);
        Vec[] u = Fields.copyOf(initial);
        long done = 0;
        for (Real time : times) {
            boolean overshoots = scheme.lastStep() == LastStep.OVERSHOOT;
            long whole = scheme.lastStep().wholeSteps(time, dt);
            advance(stepper, u, Real.ZERO, dt, done, whole);
            done = whole;
            Vec[] copy = Fields.copyOf(u);
            Real reached = dt.multiply((double) whole);
            Real rest = time.subtract(reached);
            if (!overshoots && rest.hi() > 1e-28 * time.hi()) {
                advance(steppers.of(rest), copy, reached, rest, 0, 1);
            }
            observer.accept(solution(copy, overshoots ? reached : time));
        }
    }

    private void advance(Stepper stepper, Vec[] u, Real start, Real dt, long from, long to) {
        Vec origin = Precision.DOUBLE_DOUBLE.tabulate(1, i -> start);
        for (long n = from; n < to; n++) {
            count.set(0, (double) n, 0);
            clock.sum(Real.ONE, origin, dt, count);
            if (n == to - 1) {
                roundOff.watchStep(stepper, u, clock);
            } else {
                stepper.step(u, clock);
            }
            if (++steps % STEPS_BETWEEN_CHECKS == 0 || n == to - 1) {
                check(u, clock.hi(0) + dt.hi());
            }
        }
    }

    private void check(Vec[] u, double time) {
        double now = Fields.maxAbs(u);
        size = Math.max(size, now);
        if (!positive.holds(u)) {
            throw new BlowUp(String.format(Locale.ROOT, "%s went negative by t = %.4g", positive.names(), time));
        }
        if (now > bound && !boundAllowsGrowth) {
            // What the scheme does without time error is no fault of the step.
            boundAllowsGrowth = true;
            bound = Math.min(OVERFLOW, bound * roundOff.growth(scheme.withTime(new ExactInTime()), horizon));
        }
        if (!(now <= bound)) {
            throw blownUp(time);
        }
    }

    private static BlowUp blownUp(double time) {
        return new BlowUp(String.format(Locale.ROOT, "the run blew up by t = %.4g", time));
    }

    private Solution solution(Vec[] u, Real time) {
        return new Solution(space, time, List.of(u), steppers.fields(u, time), steps, size);
    }
}
