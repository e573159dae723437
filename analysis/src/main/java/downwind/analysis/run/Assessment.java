package downwind.analysis.run;

import downwind.analysis.ErrorEquation;
import downwind.analysis.Result;
import downwind.analysis.Run;
import downwind.analysis.SuperconvergentPoints;
import downwind.analysis.Verdict;
import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.analysis.predict.Limit;
import downwind.analysis.predict.Predictor;
import downwind.analysis.predict.Theory;
import downwind.analysis.verdict.Judge;
import downwind.analysis.verdict.Judgement;
import downwind.analysis.verdict.Noise;
import downwind.analysis.verdict.Origin;
import downwind.analysis.verdict.Sample;
import downwind.analysis.verdict.Slopes;
import downwind.analysis.verdict.Thresholds;
import downwind.numeric.operator.Scheme;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The runs of one degree beside their theory: the rows, each with its flag and its noise, and the verdicts. */
public record Assessment(
        Plan plan,
        Scheme scheme,
        Predictor predictor,
        Map<Measure, Limit> limits,
        List<SuperconvergentPoints> points,
        List<Pair> pairs) {
    /** What was observed and what is predicted on one mesh. */
    public record Pair(int cells, Experiment.Outcome observed, Forecast predicted) {}

    List<Pair> finished() {
        return pairs.stream().filter(pair -> pair.observed.failure().isEmpty()).toList();
    }

    private List<Integer> failed() {
        return pairs.stream()
                .filter(pair -> pair.observed.failure().isPresent())
                .map(Pair::cells)
                .toList();
    }

    /** The same theory beside other outcomes. */
    public Assessment with(List<Pair> others) {
        return new Assessment(plan, scheme, predictor, limits, points, others);
    }

    List<Sample> samples(Measure measure) {
        return samples(measure, Origin.SOLVER);
    }

    public List<Sample> samples(Measure measure, Origin origin) {
        Theory theory = Objects.requireNonNull(limits.get(measure)).theory();
        List<Pair> pairs = finished();
        List<Result> rows = Slopes.withOrders(
                pairs.stream().map(pair -> row(measure, pair, origin)).toList());
        return IntStream.range(0, rows.size())
                .mapToObj(i -> {
                    Experiment.Outcome observed = pairs.get(i).observed;
                    Noise noise = pairs.get(i)
                            .predicted
                            .noise(
                                    measure,
                                    theory,
                                    rows.get(i).error(),
                                    Objects.requireNonNull(observed.roundOff().get(measure)),
                                    observed.timeErrors().getOrDefault(measure, 0.0));
                    return new Sample(
                            rows.get(i),
                            isPolluted(rows, i) ? noise.withData(rows.get(i).error()) : noise);
                })
                .toList();
    }

    /**
     * What an excluded singularity spreads into the cells that count dies faster than any power of h. So it shows as a
     * slope to the next row that is far above the finest one.
     */
    private boolean isPolluted(List<Result> rows, int row) {
        Result finest = rows.get(rows.size() - 1);
        boolean excludesSingularity =
                plan.problem().isRough() && !plan.conventions().exclude().isEmpty();
        return excludesSingularity
                && finest.flag().isEmpty()
                && rows.subList(row + 1, rows.size()).stream()
                        .anyMatch(
                                next -> next.order().orElse(0) > finest.order().orElse(0) + 1);
    }

    private Result row(Measure measure, Pair pair, Origin origin) {
        return new Result(
                OptionalInt.of(scheme.degree()),
                OptionalInt.of(pair.cells),
                plan.meshes().h(pair.cells),
                measure.name(),
                Objects.requireNonNull(pair.observed.errors().get(measure)),
                OptionalDouble.empty(),
                pair.predicted.error(measure),
                Optional.ofNullable(pair.observed.flags().get(measure))
                        .or(() -> origin == Origin.SOLVER
                                ? flagByTheory(measure, pair)
                                : flagOfOtherScheme(measure, pair)),
                pair.predicted.parts(measure));
    }

    /** Above the stability limit the other modes grow, from the data or from round-off, and the step is to blame. */
    private Optional<Result.Flag> flagByTheory(Measure measure, Pair pair) {
        double error = Objects.requireNonNull(pair.observed.errors().get(measure));
        boolean lingers = pair.predicted.isTransient(measure, error);
        double miss = Math.abs(error - pair.predicted.error(measure).orElse(Double.NaN));
        double roundOff = Objects.requireNonNull(pair.observed.roundOff().get(measure));
        boolean strays = predictor.covers(measure) && !(miss <= roundOff + Thresholds.PREDICTION_ERROR * error);
        boolean showsRounding = predictor.roundingError(measure) > Thresholds.TIME_SHARE * error;
        if (strays && predictor.amplifiesRoundOff()) {
            return Optional.of(Result.Flag.ROUND_OFF);
        }
        // No second run has looked at a time error that is predicted.
        boolean leavesLeadingTerms = predictor.holdsTimeError(measure) && miss > Thresholds.TIME_SHARE * error;
        if (showsRounding
                || ((lingers || strays || leavesLeadingTerms) && StepAdvice.lets(plan, scheme, pair.cells, 2))) {
            return Optional.of(Result.Flag.TIME_ERROR);
        }
        return lingers ? Optional.of(Result.Flag.TRANSIENT) : Optional.empty();
    }

    /** Another code has transients of its own, but they do not explain an error far above the predicted one. */
    private Optional<Result.Flag> flagOfOtherScheme(Measure measure, Pair pair) {
        double error = Objects.requireNonNull(pair.observed.errors().get(measure));
        boolean isFarAbove = predictor.covers(measure)
                && error
                        > Thresholds.OTHER_TRANSIENTS
                                * pair.predicted.error(measure).orElse(error);
        return Optional.of(Result.Flag.TRANSIENT)
                .filter(flag -> !isFarAbove && pair.predicted.isTransient(measure, error));
    }

    /** If it gives any measure. Measures that look at the same points share a pair of curves. */
    Optional<ErrorEquation> errorEquation() {
        if (limits.keySet().stream().noneMatch(predictor::isFormal)) {
            return Optional.empty();
        }
        int finest = plan.meshes().finest();
        Map<String, List<Run.Curve>> curves = new LinkedHashMap<>();
        pairs.get(pairs.size() - 1)
                .observed
                .sections()
                .forEach((section, observed) -> predictor
                        .along(section, finest)
                        .ifPresent(predicted -> curves.putIfAbsent(
                                section.name(),
                                List.of(
                                        new Run.Curve(section.name(), false, section.x(), observed),
                                        new Run.Curve(section.name(), true, section.x(), predicted)))));
        ErrorEquationText text = new ErrorEquationText(plan.problem(), scheme);
        return Optional.of(new ErrorEquation(
                scheme.degree(),
                text.description(),
                text.moments(),
                finest,
                curves.values().stream().flatMap(List::stream).toList()));
    }

    Verdict verdict(Measure measure, List<Sample> samples) {
        Limit limit = Objects.requireNonNull(limits.get(measure));
        OptionalInt degree = OptionalInt.of(scheme.degree());
        if (measure.place() == Measure.Place.POLLUTION) {
            return pollution(measure, samples, limit.theory());
        }
        Judgement judgement = judgement(measure, samples, Origin.SOLVER);
        return judgement.verdict(
                degree,
                measure.name(),
                explanation(measure, samples, judgement),
                new Advice(plan, scheme, limit.theory(), judgement, samples).text());
    }

    public Judgement judgement(Measure measure, List<Sample> samples, Origin origin) {
        Theory theory = Objects.requireNonNull(limits.get(measure)).theory();
        return new Judge(theory, origin, plan.meshes().isRandom(), Judge.guesses(scheme.degree(), measure))
                .of(samples, failed());
    }

    /** Why errors that are the predicted ones do not show the limit, if they do not. */
    public String explanation(Measure measure, List<Sample> samples, Judgement judgement) {
        return Explanation.of(
                judgement, samples.stream().map(Sample::row).toList(), Objects.requireNonNull(limits.get(measure)));
    }

    /** The bound has a logarithm, so the order is that of the width without it. A width moves in whole cells. */
    private Verdict pollution(Measure measure, List<Sample> samples, Theory theory) {
        List<Sample> scaled = samples.stream()
                .map(Sample::row)
                .filter(row -> row.h() < 1 && row.error() > 0)
                .map(row -> new Sample(
                        new Result(
                                row.degree(),
                                row.cells(),
                                row.h(),
                                row.measure(),
                                row.error() / -Math.log(row.h()),
                                row.order(),
                                row.predicted(),
                                row.flag(),
                                row.parts()),
                        new Noise(0, 0, 0, row.h() / -Math.log(row.h()), 0)))
                .toList();
        String ratios = scaled.stream()
                .map(Sample::row)
                .map(row -> String.format(Locale.ROOT, "%.3g", row.error() / Math.sqrt(row.h())))
                .collect(Collectors.joining(", "));
        return new Judge(theory, Origin.SOLVER, true, order -> false)
                .of(scaled, failed())
                .verdict(
                        OptionalInt.of(scheme.degree()),
                        measure.name(),
                        "The order is that of width/log(1/h). From coarse to fine, the width is " + ratios
                                + " times h^(1/2) log(1/h).");
    }
}
