package downwind.analysis.compare;

import downwind.analysis.MeasuredSolutions.Change.Kind;
import downwind.analysis.compare.VariantRuns.Fit;
import downwind.analysis.compare.VariantRuns.Tried;
import downwind.analysis.measure.Numbers;
import downwind.analysis.plan.Plan;
import downwind.analysis.plan.SafeStep;
import downwind.numeric.array.Real;
import downwind.numeric.operator.LastStep;
import downwind.numeric.operator.Scheme;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.time.ExactInTime;
import downwind.symbolic.time.OneStep;
import downwind.symbolic.time.TimeMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Other final times, time methods and steps. Neither the user's step nor a wrong time is known, so each is fitted. */
final class TimeVariants {
    // The usual ones of each order. On a linear problem, all methods with as many stages as their order are alike.
    private static final List<String> EXPLICIT = List.of("ssprk3", "rk4", "ck54", "ssprk2", "euler");
    private static final List<String> IMPLICIT = List.of("trapezoid", "backward-euler");
    // The search for a final time starts from the best of so many, up to this multiple of the study's.
    private static final int TIMES = 48;
    private static final int LATEST = 3;
    private static final int MOST_DIPS = 4;
    // A smaller shift, as a share of the final time, is the phase error of a time method rather than a missed step.
    private static final double LEAST_SHIFT = 1e-5;
    // Any smooth difference of a wave is one of amplitude or phase, and some method's error is much like it.
    private static final double STEP_GAIN = 1000;
    // The first step that is tried takes at least this many to the final time.
    private static final int FEWEST_STEPS = 8;

    private final Plan plan;
    private final Scheme scheme;
    private final VariantRuns runs;
    private final double end;
    private OptionalDouble firstStep = OptionalDouble.empty();

    TimeVariants(Plan plan, Scheme scheme, VariantRuns runs) {
        this.plan = plan;
        this.scheme = scheme;
        this.runs = runs;
        end = plan.problem().finalTime().doubleValue();
    }

    List<Guess> finalTime() {
        return end == 0 ? List.of() : List.of(this::nearTime, this::farTime);
    }

    private Optional<Tried> nearTime(Tried from) {
        return fittedTime(from, from).filter(found -> found.explains(from)).map(found -> named(found, from));
    }

    private Optional<Tried> farTime(Tried from) {
        List<Real> times = IntStream.rangeClosed(0, TIMES)
                .mapToObj(i -> Real.of(end * LATEST * i / TIMES))
                .toList();
        List<Tried> scan = runs.run(from.variant(), times);
        // A periodic solution comes near more than once.
        return IntStream.range(0, scan.size())
                .filter(i -> isDip(scan, i) && scan.get(i).distance() < from.distance() / 2)
                .limit(MOST_DIPS)
                .mapToObj(scan::get)
                .map(near -> runs.matches(near) ? near : fittedTime(near, from).orElse(near))
                .min(Comparator.comparingDouble(Tried::distance))
                .filter(found -> found.explains(from))
                .map(found -> named(found, from));
    }

    private static boolean isDip(List<Tried> scan, int i) {
        return scan.subList(Math.max(0, i - 1), Math.min(scan.size(), i + 2)).stream()
                .allMatch(neighbour -> scan.get(i).distance() <= neighbour.distance());
    }

    private Optional<Tried> fittedTime(Tried start, Tried from) {
        double time = start.variant().time().hi();
        // The other modes change within a step, so the first secant must be shorter than one.
        return runs.fit(
                        t -> Optional.of(t)
                                .filter(value -> value >= 0)
                                .map(value -> from.variant().withTime(Real.of(value))),
                        new Fit(time, start),
                        time + end * LEAST_SHIFT)
                .filter(fit -> Math.abs(fit.value() - end) > LEAST_SHIFT * end)
                .map(Fit::tried);
    }

    private Tried named(Tried found, Tried from) {
        double shift = found.variant().time().hi() - end;
        Scheme stepped = from.variant().scheme();
        double steps =
                stepped.isExactInTime() ? 0 : shift / stepped.step(runs.mesh()).hi();
        String inSteps = Math.abs(Math.abs(steps) - 1) < 0.01 ? ", one step " + (shift > 0 ? "more" : "less") : "";
        return found.noting(
                Kind.FINAL_TIME,
                "the final time " + sixDigits(end + shift) + " in place of " + sixDigits(end) + inSteps);
    }

    private static String sixDigits(double time) {
        return new BigDecimal(time, new MathContext(6)).stripTrailingZeros().toPlainString();
    }

    List<Guess> stepping() {
        if (end == 0) {
            return List.of();
        }
        List<Guess> guesses = new ArrayList<>();
        if (!scheme.isExactInTime()
                && !(scheme.time() instanceof OneStep)
                && scheme.tvb().isEmpty()) {
            guesses.add(from -> runs.run(from.variant()
                    .withScheme(from.variant().scheme().withTime(new ExactInTime()))
                    .noting(Kind.TIME_STEPPING, "no time error (time = \"exact\")")));
        }
        if (!scheme.isExactInTime()) {
            guesses.add(this::equalSteps);
            guesses.add(from -> fittedStep(from, from.variant().scheme().time()));
        }
        if (scheme.time() instanceof OneStep) {
            return guesses;
        }
        boolean mayBeImplicit =
                plan.problem().equation().isLinear() && scheme.tvb().isEmpty();
        Stream.concat(EXPLICIT.stream(), IMPLICIT.stream().filter(any -> mayBeImplicit))
                .filter(name -> !name.equals(scheme.time().name()))
                .forEach(name -> guesses.add(from -> fittedStep(from, method(name))));
        return guesses;
    }

    private static TimeMethod method(String name) {
        return TimeMethod.named(name).orElseThrow();
    }

    private Optional<Tried> equalSteps(Tried from) {
        Variant variant = from.variant();
        Real dt = LastStep.EQUAL.step(variant.time(), variant.scheme().step(runs.mesh()));
        return runs.run(variant.withScheme(variant.scheme().withStep(dt.toFormula()))
                        .noting(Kind.TIME_STEPPING, "steps of equal length (last_step = \"equal\")"))
                .filter(found -> found.explains(from));
    }

    /** The error of a method of order q is nearly linear in dt^q, so that is the parameter. */
    private Optional<Tried> fittedStep(Tried from, TimeMethod method) {
        int order = plan.problem().equation().isLinearInUnknown() ? method.linearOrder() : method.order();
        double unit = firstStep();
        DoubleUnaryOperator step = power -> unit * Math.pow(power, 1.0 / order);
        DoubleFunction<Optional<Variant>> family = power -> Optional.of(step.applyAsDouble(power))
                .filter(dt -> dt > 0 && dt < Double.POSITIVE_INFINITY)
                .map(dt -> stepped(from.variant(), method, Real.of(dt)));
        // A run without time error is the member with dt = 0.
        Optional<Fit> first = from.variant().scheme().isExactInTime()
                ? Optional.of(new Fit(0, from))
                : family.apply(1).flatMap(runs::run).map(tried -> new Fit(1, tried));
        return first.map(known -> runs.fit(family, known, Math.pow(0.5, order)).orElse(known))
                .filter(fit -> fit.value() > 0 && fit.tried().explains(from))
                .map(fit -> withWholeSteps(fit.tried(), method))
                .filter(found -> runs.matches(found) || STEP_GAIN * found.distance() < from.distance())
                .map(found -> {
                    double dt = found.variant().scheme().step(runs.mesh()).hi();
                    return found.noting(
                            Kind.TIME_STEPPING,
                            "steps of " + method.name() + " with dt = " + Numbers.plain(dt) + " = "
                                    + Numbers.plain(dt / runs.mesh().widest().hi()) + " h");
                });
    }

    /** Where the step divides the final time the error has a kink, at which secants converge slowly. */
    private Tried withWholeSteps(Tried fitted, TimeMethod method) {
        Variant variant = fitted.variant();
        double steps = Math.max(
                1,
                Math.rint(
                        variant.time().hi() / variant.scheme().step(runs.mesh()).hi()));
        return runs.run(stepped(variant, method, variant.time().divide(steps)))
                .filter(whole -> whole.distance() < fitted.distance())
                .orElse(fitted);
    }

    private static Variant stepped(Variant variant, TimeMethod method, Real dt) {
        return variant.withScheme(variant.scheme().withTime(method).withStep(dt.toFormula()));
    }

    /** The study's step, or else a stable one. */
    private double firstStep() {
        if (firstStep.isEmpty()) {
            Scheme explicit = scheme.withTime(method(EXPLICIT.get(0)));
            Optional<Formula> step = scheme.isExactInTime()
                    ? SafeStep.of(
                            plan.problem(),
                            explicit,
                            plan.meshes().withCells(List.of(runs.mesh().axis(0).cells())))
                    : Optional.of(scheme.step());
            double dt = step.map(formula ->
                            explicit.withStep(formula).step(runs.mesh()).hi())
                    .orElse(end);
            firstStep = OptionalDouble.of(Math.min(dt, end / FEWEST_STEPS));
        }
        return firstStep.getAsDouble();
    }
}
