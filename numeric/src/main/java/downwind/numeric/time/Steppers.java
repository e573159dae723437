package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.array.Weights;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.FluxTerms;
import downwind.numeric.operator.Forcing;
import downwind.numeric.operator.Rate;
import downwind.numeric.operator.RightSide;
import downwind.numeric.operator.Scheme;
import downwind.numeric.operator.WenoLimiter;
import downwind.numeric.problem.Boundary;
import downwind.numeric.problem.ConservationLaw;
import downwind.numeric.problem.Problem;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.time.Imex;
import downwind.symbolic.time.Multistep;
import downwind.symbolic.time.OneStep;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the step of a scheme, for any length and each kind of time method. */
public final class Steppers {
    private final Problem problem;
    private final Scheme scheme;
    private final Space space;
    private final Vec[] like;
    private final Consumer<Vec[]> limiter;
    private final Forcing forcing;
    private final RightSide rightSide;
    private final List<TaylorSeries> series = new ArrayList<>();
    // Each is made when it is first needed.
    private @Nullable Rate rate;
    private @Nullable Rate auxiliaries;
    private @Nullable Spectrum spectrum;
    private @Nullable ExactMethod exactMethod;

    public Steppers(Problem problem, Scheme scheme, Space space, Vec[] like) {
        this.problem = problem;
        this.scheme = scheme;
        this.space = space;
        this.like = like;
        limiter = scheme.tvb()
                .filter(tvb -> space.degree() > 0)
                .<Consumer<Vec[]>>map(tvb -> new WenoLimiter((ConservationLaw) problem.equation(), space, tvb)::apply)
                .orElse(u -> {});
        forcing = new Forcing(problem, scheme, space, timeDerivatives(problem, scheme));
        rightSide = new RightSide(problem, scheme, space, forcing);
    }

    /** How many time derivatives of the forcing a step needs. */
    private static int timeDerivatives(Problem problem, Scheme scheme) {
        TimeMethod time = scheme.time();
        if (scheme.isExactInTime() || time instanceof OneStep) {
            return scheme.words().map(words -> words.order() - 1).orElse(0);
        }
        return scheme.advancesData(problem) ? time.linearOrder() : 0;
    }

    public void limit(Vec[] u) {
        limiter.accept(u);
    }

    /** The unknowns, and the auxiliaries that follow from them at this time, by name. */
    public Map<String, List<Vec>> fields(Vec[] u, Real time) {
        Vec[] all = Stream.of(u, auxiliaries(u, Precision.DOUBLE_DOUBLE.tabulate(1, i -> time)))
                .flatMap(Arrays::stream)
                .toArray(Vec[]::new);
        List<String> names = scheme.discretisation().fields();
        Map<String, List<Vec>> fields = new HashMap<>();
        for (int f = 0; f < names.size(); f++) {
            fields.put(names.get(f), List.of(Fields.component(all, f, space.size())));
        }
        return fields;
    }

    /** The auxiliaries, one after the other, at the time on the clock. */
    Vec[] auxiliaries(Vec[] u, Vec clock) {
        Vec[] fields = space.zeros(scheme.discretisation().auxiliaries().size());
        if (fields.length > 0) {
            auxiliaries = auxiliaries == null ? rightSide.auxiliaries() : auxiliaries;
            auxiliaries.apply(u, forcing.evaluate(clock)[0], fields);
            Arrays.stream(fields).forEach(Vec::tidy);
        }
        return fields;
    }

    /** That of a linear problem. */
    Spectrum spectrum() {
        if (spectrum == null) {
            spectrum = new Spectrum(problem, scheme, space.mesh());
        }
        return spectrum;
    }

    ExactMethod exactMethod() {
        if (exactMethod == null) {
            exactMethod = problem.equation().isLinearInUnknown()
                    ? ExactMethod.forLinear(problem, scheme.discretisation(), space.mesh(), spectrum())
                    : ExactMethod.forNonlinear(problem, scheme.discretisation());
        }
        return exactMethod;
    }

    /** Whether the Taylor steps so far have resolved the forcing. */
    boolean isResolved() {
        return series.stream().allMatch(TaylorSeries::isResolved);
    }

    public Stepper of(Real dt) {
        OptionalInt reach = reachOfStep();
        return reach.isPresent() && WindowedStepper.pays(space, reach.getAsInt())
                ? new WindowedStepper(
                        space,
                        problem.equation().unknowns().size(),
                        reach.getAsInt(),
                        (small, u) -> new Steppers(problem, scheme, small, u).whole(dt))
                : whole(dt);
    }

    /** How many cells a step reaches, if it is explicit and linear with constant coefficients, and has no source. */
    private OptionalInt reachOfStep() {
        if (!problem.equation().isLinear()
                || problem.equation().hasSource()
                || scheme.tvb().isPresent()) {
            return OptionalInt.empty();
        }
        if (scheme.time() instanceof OneStep) {
            return OptionalInt.of(reach());
        }
        return scheme.time() instanceof Tableau tableau && tableau.isExplicit()
                ? OptionalInt.of(tableau.stages() * reach())
                : OptionalInt.empty();
    }

    /** That of the rate. A flux outside the form reads the two neighbours. */
    private int reach() {
        return Math.max(scheme.discretisation().reach(0), problem.equation().isLinear() ? 0 : 1);
    }

    /** A step on all cells at once. The exponential takes none; asked for one, it gives a Taylor step. */
    Stepper whole(Real dt) {
        TimeMethod time = scheme.time();
        if (time instanceof Tableau tableau) {
            return rungeKutta(Butcher.of(tableau), dt);
        }
        if (time instanceof Multistep multistep) {
            Stepper starter = rungeKutta(Butcher.of(multistep.starter()), dt);
            return new MultistepStepper(multistep, allTerms(), forcing, like, dt, starter, limiter);
        }
        if (time instanceof Imex imex) {
            return imex(imex, dt);
        }
        if (time instanceof OneStep) {
            return rightSide.flux().map(terms -> laxWendroff(terms, dt)).orElseGet(() -> oneStep(dt));
        }
        return switch (exactMethod()) {
            case TAYLOR_SERIES, EXPONENTIAL -> taylorSeries(dt);
            case EXPLICIT -> rungeKutta(Butcher.of(Tableau.named("gbs8")), dt);
            case COLLOCATION, OUT_OF_REACH ->
                rungeKutta(Butcher.of(Tableau.named(space.precision() == Precision.DOUBLE ? "radau6" : "radau10")), dt);
        };
    }

    private Rate rate() {
        if (rate == null) {
            rate = rightSide.whole();
        }
        return rate;
    }

    private DifferentiableRate allTerms() {
        return differentiable(rate(), problem.equation().isLinearInUnknown(), RightSide::whole);
    }

    /** @param choice picks the same terms on another mesh */
    private DifferentiableRate differentiable(Rate terms, boolean isLinear, Function<RightSide, Rate> choice) {
        return new DifferentiableRate(
                terms,
                isLinear,
                () -> space.mesh().dimension() == 1
                        ? new Jacobian(terms, reach(), space, like)
                        : new PlaneJacobian(
                                terms, onUniformMesh(choice), space, like, Fields.blank(forcing.values()[0])));
    }

    /** Some terms on the uniform periodic mesh that has as many cells. */
    private Circulant onUniformMesh(Function<RightSide, Rate> choice) {
        Mesh mesh = new Mesh(space.mesh().axes().stream()
                .map(axis -> Axis.uniform(Real.ZERO, axis.length(), axis.cells()))
                .toList());
        Space uniform = new Space(mesh, space.basis(), space.precision(), true);
        Problem periodic = Unforced.problem(problem, Boundary.PERIODIC);
        Forcing none = new Forcing(periodic, scheme, uniform, 0);
        return new Circulant(
                choice.apply(new RightSide(periodic, scheme, uniform, none)), mesh, like, none.values()[0]);
    }

    private Stepper taylorSeries(Real dt) {
        series.add(new TaylorSeries(rate(), forcing, like, dt));
        return series.get(series.size() - 1);
    }

    private Stepper rungeKutta(Butcher tableau, Real dt) {
        return tableau.isTriangular()
                ? new RungeKutta(List.of(new RungeKutta.Part(allTerms(), tableau)), like, forcing, dt, limiter)
                : new ImplicitRungeKutta(allTerms(), tableau, like, forcing, dt);
    }

    private Stepper imex(Imex pair, Real dt) {
        if (!scheme.discretisation().hasStiffPart()) {
            return rungeKutta(Butcher.of(pair.explicit()), dt);
        }
        List<RungeKutta.Part> parts = List.of(
                new RungeKutta.Part(
                        differentiable(rightSide.mild(), problem.equation().isLinearInUnknown(), RightSide::mild),
                        Butcher.of(pair.explicit())),
                new RungeKutta.Part(
                        differentiable(rightSide.stiff(), true, RightSide::stiff), Butcher.of(pair.implicit())));
        return new RungeKutta(parts, like, forcing, dt, limiter);
    }

    /** u + dt L(dt) u. */
    private Stepper oneStep(Real dt) {
        Rate slope = rightSide.oneStep(dt);
        Forcing data = Forcing.ofStep(problem, scheme, space, dt);
        Vec[] change = Fields.blank(like);
        return (u, clock) -> {
            slope.apply(u, data.evaluate(clock)[0], change);
            Fields.add(u, dt, change);
            limiter.accept(u);
        };
    }

    /** u + dt u_t + dt^2/2 u_tt + .... */
    private Stepper laxWendroff(FluxTerms terms, Real dt) {
        int count = scheme.time().order() + 1;
        Weights weights =
                Weights.of(count, j -> j == 0 ? Real.ZERO : dt.pow(j).divide(Real.from(Rational.factorial(j))));
        Vec[] scratch = new Vec[count];
        Vec[] change = Fields.blank(like);
        return (u, clock) -> {
            // Added to u one by one, a term below its last bit would be lost the same way in every step.
            Fields.combine(change, weights, terms.taylorTerms(u, clock), scratch);
            Fields.add(u, Real.ONE, change);
            limiter.accept(u);
        };
    }
}
