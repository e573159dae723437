package downwind.analysis.predict;

import downwind.analysis.Expansion;
import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.analysis.wave.Damping;
import downwind.analysis.wave.FastModes;
import downwind.analysis.wave.Harmonic;
import downwind.analysis.wave.ModeKinds;
import downwind.analysis.wave.PowerStep;
import downwind.analysis.wave.SeriesSetting;
import downwind.analysis.wave.Transients;
import downwind.numeric.operator.LastStep;
import downwind.numeric.operator.Scheme;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.time.OneStep;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The limit h -> 0 of the errors that Fourier analysis gives, as far as its hypotheses hold. */
final class FourierTheory {
    private static final String SOURCE = "Fourier analysis";
    private static final String UNSTABLE =
            "The scheme is unstable: some modes grow without bound as h tends to 0, so the error does not tend to 0.";
    private static final String TOO_LONG = "The series in h is left out, since its derivation would take too long.";
    private static final String DAMPED_BY_STEPS =
            "Only the time steps damp the fast non-physical modes. The limit holds "
                    + "once they have died out, which may take far finer meshes.";
    // Two constants that agree to this share are the same: those of fine meshes have six digits.
    private static final double SAME = 1e-5;

    private final Plan plan;
    private final Scheme scheme;
    private final Decomposition data;
    private final List<Harmonic> harmonics;
    private final TimeError time;
    private final ModeKinds modes;
    private final List<Measure> measures;

    FourierTheory(
            Plan plan, Scheme scheme, Decomposition data, TimeError time, ModeKinds modes, List<Measure> measures) {
        this.plan = plan;
        this.scheme = scheme;
        this.data = data;
        this.time = time;
        this.modes = modes;
        this.measures = measures;
        harmonics = data.harmonics();
    }

    Map<Measure, Limit> limits() {
        Optional<String> noLimit = instability().or(time::noLimit);
        if (noLimit.isPresent()) {
            return without(noLimit.get());
        }
        Optional<SeriesSetting> setting = PowerStep.of(plan.problem(), scheme)
                .map(step -> new SeriesSetting(plan.problem(), scheme, plan.conventions(), step, modes));
        boolean isWorthIt = measures.stream().anyMatch(this::isAffordable);
        if (setting.filter(known -> !isWorthIt || !known.isSmallEnough(harmonics.size()))
                .isPresent()) {
            return withoutSeries(TOO_LONG);
        }
        Map<Measure, SeriesPrediction.Found> series =
                setting.map(this::expansions).orElse(Map.of());
        if (setting.isPresent() && series.isEmpty()) {
            return withoutSeries("No series in h was found for the slow modes.");
        }
        Map<Measure, Limit> limits = withFastModes(
                setting, measure -> Optional.ofNullable(series.get(measure)).map(SeriesPrediction.Found::expansion));
        return measures.stream()
                .collect(Collectors.toMap(
                        measure -> measure,
                        measure -> !isAffordable(measure)
                                ? limit(Optional.empty()).noting(TOO_LONG)
                                : noteOtherTimes(
                                        Objects.requireNonNull(limits.get(measure)),
                                        Optional.ofNullable(series.get(measure))
                                                .flatMap(SeriesPrediction.Found::orderAtOtherTimes))));
    }

    /** In the plane, the predictions on far finer meshes may still show the first term. */
    private Map<Measure, Limit> withoutSeries(String cause) {
        if (modes.damping() != Damping.DAMPED) {
            return without(cause + " The fast non-physical modes are not damped, so there may be no limit constant.");
        }
        if (plan.problem().dimension() == 1
                || endsWithAShortStep()
                || !modes.effort().refines(harmonics.size())) {
            return without(cause);
        }
        FineMeshes fine = FineMeshes.doubling(
                plan,
                scheme,
                harmonics,
                modes,
                PowerStep.of(plan.problem(), scheme).orElseThrow().root());
        // A time error of lower order rules in the limit, however small it still is on those meshes.
        return each(measure -> fine.leadingTerm(measure)
                .filter(term -> term.power().doubleValue() <= time.order())
                .map(term -> limit(Optional.of(alone(measure, term)))
                        .noting(cause + " The order and the constant are from the predictions on far finer meshes."))
                .orElseGet(() -> limit(Optional.empty()).noting(cause)));
    }

    /** The error of a one-step scheme takes its shape from the last step, so a short one changes its limit. */
    private boolean endsWithAShortStep() {
        return scheme.time() instanceof OneStep
                && scheme.lastStep() == LastStep.SHORTENED
                && !plan.problem().finalTime().isZero();
    }

    private Limit noteShortStep(Limit limit) {
        return plan.problem().dimension() > 1
                        && endsWithAShortStep()
                        && limit.expansion().isPresent()
                ? limit.noting(
                        "The constant is that of equal steps. A short last step changes it a little from mesh to mesh.")
                : limit;
    }

    private Expansion alone(Measure measure, Expansion.Term term) {
        return new Expansion(
                scheme.degree(), measure.name(), List.of(term), Optional.empty(), OptionalDouble.empty(), Map.of());
    }

    private static Limit noteOtherTimes(Limit limit, Optional<Rational> order) {
        return order.filter(lower -> lower.doubleValue() < limit.theory().order())
                .map(lower -> limit.noting("The term of order " + lower
                        + " vanishes at this final time, so the order and the constant do not hold at others."))
                .orElse(limit);
    }

    /** From the series of the slow modes. */
    private Map<Measure, Limit> withFastModes(
            Optional<SeriesSetting> setting, Function<Measure, Optional<Expansion>> slow) {
        boolean isDampedInSpace = modes.inSpace().damping() == Damping.DAMPED;
        if (modes.damping() == Damping.DAMPED && !isDampedInSpace) {
            return each(
                    measure -> noteRounding(measure, limit(slow.apply(measure)).noting(DAMPED_BY_STEPS)));
        }
        if (modes.damping() == Damping.DAMPED) {
            SmallDiffusion diffusion = new SmallDiffusion(plan, scheme, harmonics, modes);
            return each(measure -> noteRounding(measure, diffusion.check(measure, limit(slow.apply(measure)))));
        }
        if (isDampedInSpace) {
            Optional<FineMeshes> fine = setting.map(known -> FineMeshes.ofManyMultiples(
                    plan, scheme, harmonics, modes, known.step().root()));
            return each(measure ->
                    keptBySteps(measure, slow.apply(measure), fine.flatMap(meshes -> meshes.leadingTerm(measure))));
        }
        if (setting.isEmpty() || !modes.separatesFastModes()) {
            return without("The scheme does not damp its fast non-physical modes, and no limit was found with them.");
        }
        try {
            FastModes fast = new FastModes(
                    setting.orElseThrow(), plan.meshes().of(plan.meshes().finest()), harmonics);
            if (fast.dieOut() && !scheme.isExactInTime()) {
                return each(measure -> limit(slow.apply(measure)).noting(DAMPED_BY_STEPS));
            }
            return each(measure -> keptByScheme(slow.apply(measure), fast.order(measure)));
        } catch (ArithmeticException overflow) {
            return without(UNSTABLE);
        }
    }

    /** Modes that grow without a time error, and that the steps do not stop. */
    private Optional<String> instability() {
        if (!time.stepShrinks()) {
            return Optional.empty();
        }
        if (modes.damping() == Damping.GROWING && modes.inSpace().damping() == Damping.GROWING) {
            return Optional.of(UNSTABLE);
        }
        return modes.letsShortWavesGrow()
                ? Optional.of("The scheme is unstable: waves of a few cells grow faster and faster as h tends to 0."
                        + " Round-off "
                        + "sets them off, so the error of a run does not tend to 0.")
                : Optional.empty();
    }

    private Map<Measure, Limit> without(String cause) {
        return each(measure -> limit(Optional.empty()).noting(cause));
    }

    private Limit noteRounding(Measure measure, Limit limit) {
        double h = plan.meshes().h(plan.meshes().finest());
        double error =
                limit.expansion().map(series -> series.terms().get(0).at(h)).orElse(Double.POSITIVE_INFINITY);
        return TimeError.ofRounding(plan, scheme, measure) > Transients.SHARE * error
                ? limit.noting("The order and the constant are those of the method that the tableau stands for. Its "
                        + "rounding may show in the finest errors, and their predictions hold it.")
                : limit;
    }

    private Map<Measure, Limit> each(Function<Measure, Limit> limit) {
        return measures.stream()
                .collect(Collectors.toMap(
                        measure -> measure, measure -> noteShortStep(noteDivergence(measure, limit.apply(measure)))));
    }

    /** A derivative or an auxiliary of a low degree may fail to converge although the scheme is consistent. */
    private Limit noteDivergence(Measure measure, Limit limit) {
        if (!(limit.theory().order() <= 0)) {
            return limit;
        }
        // Physical modes may also go unfound because others share their rates.
        boolean isOfUnknown = !measure.isOfAuxiliary() && measure.derivative() == 0 && measure.quotient() == 0;
        return limit.noting(
                modes.hasPhysicalModes() || !isOfUnknown
                        ? "This error does not tend to 0."
                        : "The scheme is not consistent with its PDE, and the error does not tend to 0.");
    }

    private Limit limit(Optional<Expansion> expansion) {
        Optional<Expansion> known = expansion.filter(series -> !series.terms().isEmpty());
        Optional<Expansion.Term> first = known.map(series -> series.terms().get(0));
        Theory theory = new Theory(
                Theory.Strength.SERIES,
                first.map(term -> term.power().doubleValue()).orElse(Double.NaN),
                first.map(Expansion.Term::coefficient).orElse(Double.NaN),
                SOURCE);
        return new Limit(theory.with(new Theory.Remainder(0, Double.POSITIVE_INFINITY, data.constantError())), known);
    }

    /** Fast modes that the scheme keeps have phases without a limit. The series holds below their order. */
    private Limit keptByScheme(Optional<Expansion> series, OptionalInt fastOrder) {
        if (fastOrder.isEmpty()) {
            return limit(series);
        }
        int order = fastOrder.getAsInt();
        String cause = "The scheme does not damp its fast non-physical modes. They enter this error at order " + order
                + ", with phases that have no limit, ";
        Limit below = limit(series.map(known -> below(known, Rational.of(order))));
        if (below.expansion().isPresent()) {
            return below.noting(cause + "so the series ends below that order.");
        }
        return new Limit(below.theory().withLimit(order, Double.NaN), Optional.empty())
                .noting(cause
                        + "so there is no limit constant. That order is a bound, and the observed ones"
                        + " may be erratic.");
    }

    private static Expansion below(Expansion series, Rational power) {
        return withTerms(
                series,
                series.terms().stream()
                        .filter(term -> term.power().compareTo(power) < 0)
                        .toList());
    }

    private static Expansion withTerms(Expansion series, List<Expansion.Term> terms) {
        return new Expansion(
                series.degree(), series.measure(), terms, series.closedForm(), series.point(), series.parts());
    }

    /** The series takes the fast modes as gone. At most its first term outlasts a time method that keeps them. */
    private Limit keptBySteps(Measure measure, Optional<Expansion> series, Optional<Expansion.Term> leading) {
        String cause = "This time method does not damp the non-physical modes as h tends to 0, ";
        if (leading.isEmpty()) {
            return limit(Optional.empty()).noting(cause + "and no limit was found with them.");
        }
        Expansion.Term term = leading.get();
        Optional<Expansion> unchanged = series.filter(known -> !known.terms().isEmpty())
                .filter(known -> known.terms().get(0).power().equals(term.power())
                        && Math.abs(known.terms().get(0).coefficient() / term.coefficient() - 1) < SAME)
                .map(known -> withTerms(known, known.terms().subList(0, 1)));
        if (unchanged.isPresent()) {
            return limit(unchanged).noting(cause + "so the series ends with its first term, which they leave alone.");
        }
        return limit(Optional.of(alone(measure, term)))
                .noting(cause + "so the order and the constant include them. They are for multiples of "
                        + plan.meshes().finest() + " cells.");
    }

    private boolean isAffordable(Measure measure) {
        return !measure.isMaximum() || SeriesPrediction.affordsMaximum(harmonics);
    }

    /** Those of the slow modes. An error that has no term through the usual power gets a longer series. */
    private Map<Measure, SeriesPrediction.Found> expansions(SeriesSetting setting) {
        Map<Measure, SeriesPrediction.Found> series = new HashMap<>(
                expansions(setting, measures.stream().filter(this::isAffordable).toList()));
        List<Measure> beyond = measures.stream()
                .filter(measure -> series.containsKey(measure)
                        && series.get(measure).expansion().terms().isEmpty())
                .filter(measure -> measure.place() != Measure.Place.DOMAIN
                        && !plan.problem().finalTime().isZero())
                .toList();
        if (!beyond.isEmpty() && setting.longer().isSmallEnough(harmonics.size())) {
            series.putAll(expansions(setting.longer(), beyond));
        }
        return series;
    }

    private Map<Measure, SeriesPrediction.Found> expansions(SeriesSetting setting, List<Measure> some) {
        try {
            return new SeriesPrediction(plan, setting, harmonics).expansions(some);
        } catch (ArithmeticException noSeries) {
            return Map.of();
        }
    }
}
