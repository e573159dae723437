package downwind.analysis.predict;

import downwind.analysis.Expansion;
import downwind.analysis.Part;
import downwind.analysis.measure.Conventions;
import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Equation;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.operator.Modes;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** All that theory says of one scheme in a study: a series where there is one, else an expansion, else a theorem. */
public final class Predictor {
    // Past this many coupled modes, a series takes minutes.
    private static final int MAX_COUPLED_MODES = 21;

    private final Plan plan;
    private final Scheme scheme;
    private final List<Harmonic> harmonics;

    /** The theory of a measure, with its series if it has one. */
    public record Limit(Theory theory, Optional<Expansion> expansion) {}

    public Predictor(Plan plan, Scheme scheme) {
        this.plan = plan;
        this.scheme = scheme;
        harmonics = Harmonic.of(plan, scheme).orElse(List.of());
    }

    /** The factor from a mean square to the square of a measure. */
    static Formula weight(Plan plan, Measure measure) {
        return measure.kind() == Measure.Kind.DOMAIN_INTEGRAL
                ? plan.size().pow(2)
                : measure.isIntegral() && !plan.conventions().normalise() ? plan.size() : Formula.ONE;
    }

    static List<Part> parts(Scheme scheme, Measure measure) {
        return Arrays.stream(Part.values())
                .filter(part -> (part != Part.KERNEL || measure.subject() == Measure.Subject.FILTERED)
                        && (part != Part.TIME_STEPPING || !scheme.isExactInTime()))
                .toList();
    }

    /** Along an axis without wind or diffusion no mode is damped, so none can be called non-physical and dropped. */
    public boolean separatesModes() {
        Equation equation = plan.problem().equation();
        return plan.problem().finalTime().isZero()
                || equation.hasDiffusion()
                || IntStream.range(0, equation.dimension())
                        .noneMatch(axis -> equation.velocity(axis).isZero());
    }

    /** Whether Fourier analysis gives this measure. */
    public boolean covers(Measure measure) {
        return !harmonics.isEmpty()
                && (measure.subject() != Measure.Subject.FILTERED
                        || plan.conventions().scale().equals(Conventions.DEFAULT.scale()));
    }

    public Optional<MeshPrediction> on(int cells) {
        return harmonics.isEmpty() ? Optional.empty() : Optional.of(new MeshPrediction(plan, scheme, cells, harmonics));
    }

    /** The leading term on one mesh, where only that is known. */
    public OptionalDouble leading(Measure measure, int cells) {
        return !covers(measure) && RadauExpansion.applies(plan, scheme, measure)
                ? OptionalDouble.of(RadauExpansion.error(plan, scheme, measure, cells))
                : OptionalDouble.empty();
    }

    public Map<Measure, Limit> limits() {
        Map<Measure, Expansion> expansions = expansions();
        Map<Measure, Limit> limits = new LinkedHashMap<>();
        for (Measure measure : plan.measures(scheme.degree())) {
            Optional<Expansion> expansion = Optional.ofNullable(expansions.get(measure));
            limits.put(
                    measure,
                    new Limit(
                            covers(measure) ? fourier(expansion) : otherwise(measure),
                            expansion.filter(known -> !known.terms().isEmpty())));
        }
        return limits;
    }

    private static Theory fourier(Optional<Expansion> expansion) {
        Optional<Expansion.Term> first =
                expansion.flatMap(known -> known.terms().stream().findFirst());
        return new Theory(
                Theory.Strength.SERIES,
                first.map(term -> term.power().doubleValue()).orElse(Double.NaN),
                first.map(Expansion.Term::coefficient).orElse(Double.NaN),
                "Fourier analysis");
    }

    private Theory otherwise(Measure measure) {
        int finest = plan.meshes().finest();
        OptionalDouble leading = leading(measure, finest);
        return leading.isPresent() && leading.getAsDouble() > 0
                ? new Theory(
                        Theory.Strength.LEADING,
                        scheme.degree() + 1,
                        leading.getAsDouble() / Math.pow(plan.meshes().h(finest), scheme.degree() + 1),
                        "the local Radau expansion")
                : new Theorems(plan, scheme, measure).find().orElse(Theory.NONE);
    }

    private Map<Measure, Expansion> expansions() {
        WaveSeries.Step step = harmonics.isEmpty() || !separatesModes()
                ? null
                : WaveSeries.Step.of(plan, scheme).orElse(null);
        Modes modes = scheme.modes(plan.problem().dimension());
        if (step == null
                || (modes.dimension() > 1
                        && modes.size() > MAX_COUPLED_MODES
                        && (scheme.words() != null || !modes.isTensorProduct()))) {
            return Map.of();
        }
        try {
            return expansions(step);
        } catch (ArithmeticException noSinglePhysicalMode) {
            return Map.of();
        }
    }

    private Map<Measure, Expansion> expansions(WaveSeries.Step step) {
        SeriesPrediction series = new SeriesPrediction(plan, scheme, harmonics, step);
        Map<Measure, SeriesPrediction.Terms> totals = new LinkedHashMap<>();
        plan.measures(scheme.degree()).stream()
                .filter(this::covers)
                .forEach(measure -> totals.put(measure, series.of(measure, null)));
        int highest = totals.values().stream()
                .flatMap(terms -> terms.leading().stream())
                .mapToInt(term -> (int) Math.ceil(term.power().doubleValue()))
                .max()
                .orElse(0);
        ClosedForms exact = ClosedForms.isFeasible(plan, scheme, harmonics)
                ? new ClosedForms(plan, scheme, harmonics, step, highest)
                : null;
        Map<Measure, Expansion> expansions = new HashMap<>();
        totals.forEach((measure, terms) -> {
            Map<Part, Expansion.Term> parts = new EnumMap<>(Part.class);
            parts(scheme, measure).stream()
                    .filter(part -> part != Part.NON_PHYSICAL_MODES)
                    .forEach(part -> series.of(measure, part).leading().ifPresent(term -> parts.put(part, term)));
            Optional<Formula> closed = terms.leading()
                    .flatMap(first ->
                            exact == null ? Optional.empty() : exact.of(measure, first.power(), terms.point()));
            expansions.put(
                    measure,
                    new Expansion(
                            scheme.degree(),
                            measure.name(),
                            terms.byPower().entrySet().stream()
                                    .map(term -> new Expansion.Term(term.getKey(), term.getValue()))
                                    .toList(),
                            closed,
                            closed.filter(formula -> formula.dependsOn("s")).isPresent()
                                    ? OptionalDouble.of(terms.point().get(0))
                                    : OptionalDouble.empty(),
                            Collections.unmodifiableMap(parts)));
        });
        return expansions;
    }
}
