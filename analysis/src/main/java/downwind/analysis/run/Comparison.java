package downwind.analysis.run;

import downwind.analysis.ErrorEquation;
import downwind.analysis.Expansion;
import downwind.analysis.Progress;
import downwind.analysis.Result;
import downwind.analysis.Run;
import downwind.analysis.StudyResult;
import downwind.analysis.SuperconvergentPoints;
import downwind.analysis.Verdict;
import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.analysis.predict.Limit;
import downwind.analysis.predict.Predictor;
import downwind.analysis.verdict.Sample;
import downwind.numeric.array.Real;
import downwind.numeric.operator.Scheme;
import downwind.symbolic.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs the solvers on one plan and the theory on another, and judges the one by the other. They are the same plan,
 * except in tests of the verdict.
 */
public final class Comparison {
    private static final int DIGITS = 10;

    private final Plan solved;
    private final Plan plan;
    private final Runs runs;

    /** The rows of one measure at one degree, and the verdict on them. */
    public record Judged(List<Sample> samples, Verdict verdict) {}

    /** What gives the outcome of one degree on one mesh. */
    @FunctionalInterface
    public interface Runs {
        /** @param unpredicted the measures whose time error must be found by a second run */
        Supplier<Experiment.Outcome> schedule(
                Workers workers, Scheme scheme, int cells, Predicate<Measure> unpredicted);

        /** The solver itself. The keeper is given each solution as its run ends. */
        static Runs of(Plan plan, BiConsumer<Scheme, Ending> keeper) {
            return (workers, scheme, cells, unpredicted) -> Experiment.schedule(
                    workers, plan, scheme, cells, DIGITS, unpredicted, ending -> keeper.accept(scheme, ending));
        }
    }

    public Comparison(Plan solved, Plan predicted) {
        this(solved, predicted, Runs.of(solved, (scheme, ending) -> {}));
    }

    public Comparison(Plan plan, Runs runs) {
        this(plan, plan, runs);
    }

    private Comparison(Plan solved, Plan predicted, Runs runs) {
        this.runs = runs;
        this.solved = solved;
        this.plan = predicted;
    }

    public StudyResult run(String title, String input, List<String> warnings, Progress progress) {
        return result(title, input, warnings, assess(progress), (assessment, measure) -> {
            List<Sample> samples = assessment.samples(measure);
            return new Judged(samples, assessment.verdict(measure, samples));
        });
    }

    /** @param judge gives the rows and the verdict of each measure */
    public StudyResult result(
            String title,
            String input,
            List<String> warnings,
            List<Assessment> assessments,
            BiFunction<Assessment, Measure, Judged> judge) {
        List<Result> results = new ArrayList<>();
        List<Verdict> verdicts = new ArrayList<>();
        List<Expansion> expansions = new ArrayList<>();
        List<Run> finished = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        List<SuperconvergentPoints> points = new ArrayList<>();
        List<ErrorEquation> equations = new ArrayList<>();
        for (Assessment assessment : assessments) {
            assessment.errorEquation().ifPresent(equations::add);
            points.addAll(assessment.points());
            assessment.pairs().forEach(pair -> pair.observed().failure().ifPresent(failures::add));
            assessment.finished().forEach(pair -> finished.add(run(assessment.scheme(), pair)));
            assessment.limits().forEach((measure, limit) -> {
                Judged judged = judge.apply(assessment, measure);
                judged.samples.forEach(sample -> results.add(sample.row()));
                limit.expansion().ifPresent(expansions::add);
                verdicts.add(judged.verdict);
            });
        }
        return new StudyResult(
                title,
                Description.of(plan),
                input,
                List.copyOf(results),
                List.copyOf(verdicts),
                List.copyOf(expansions),
                List.copyOf(finished),
                warnings,
                List.copyOf(failures),
                List.copyOf(points),
                Description.rungeKutta(plan),
                List.copyOf(equations));
    }

    /** One for each degree. */
    public List<Assessment> assess(Progress progress) {
        Workers workers = new Workers();
        List<Supplier<Assessment>> assessments = IntStream.range(
                        0, plan.schemes().size())
                .mapToObj(i -> schedule(
                        workers, solved.schemes().get(i), plan.schemes().get(i)))
                .toList();
        workers.run(progress);
        return assessments.stream().map(Supplier::get).toList();
    }

    private Supplier<Assessment> schedule(Workers workers, Scheme run, Scheme scheme) {
        Predictor predictor = new Predictor(plan, scheme);
        double size = Math.pow(scheme.basis().size(), 2);
        Supplier<Map<Measure, Limit>> limits = workers.add(1e5 * size, 0, predictor::limits);
        Supplier<List<SuperconvergentPoints>> points = workers.add(1e4 * size, 0, predictor::superconvergentPoints);
        List<Supplier<Assessment.Pair>> pairs = new ArrayList<>();
        for (int cells : plan.meshes().cells()) {
            Supplier<Experiment.Outcome> observed =
                    runs.schedule(workers, run, cells, measure -> !predictor.holdsTimeError(measure));
            Supplier<Forecast> predicted =
                    workers.add(1e3 * size, 0, () -> new Forecast(plan, scheme, predictor, cells));
            pairs.add(() -> new Assessment.Pair(cells, observed.get(), predicted.get()));
        }
        return () -> new Assessment(
                plan,
                scheme,
                predictor,
                limits.get(),
                points.get(),
                pairs.stream().map(Supplier::get).toList());
    }

    private Run run(Scheme scheme, Assessment.Pair pair) {
        Experiment.Outcome outcome = pair.observed();
        List<Run.Curve> histories = new ArrayList<>(histories(plan, scheme, outcome));
        histories.addAll(pair.predicted().histories());
        return new Run(
                scheme.degree(),
                pair.cells(),
                Suggestions.word(outcome.precision()),
                outcome.steps(),
                pair.predicted().growthTime(),
                List.copyOf(histories),
                outcome.profiles());
    }

    /** Each measure against time. */
    public static List<Run.Curve> histories(Plan plan, Scheme scheme, Experiment.Outcome outcome) {
        return plan.measures(scheme.degree()).stream()
                .filter(measure -> !outcome.history().isEmpty())
                .map(measure -> new Run.Curve(
                        measure.name(),
                        false,
                        plan.history().stream().map(Real::hi).toList(),
                        outcome.history().stream()
                                .map(errors -> errors.get(measure))
                                .toList()))
                .toList();
    }
}
