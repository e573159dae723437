package downwind.analysis.run;

import downwind.analysis.Expansion;
import downwind.analysis.Progress;
import downwind.analysis.Result;
import downwind.analysis.Run;
import downwind.analysis.StudyResult;
import downwind.analysis.Verdict;
import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.analysis.predict.Predictor;
import downwind.analysis.predict.Theory;
import downwind.analysis.wave.Transients;
import downwind.numeric.array.Real;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Probe;
import downwind.numeric.problem.Problem;
import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Runs the solvers on one plan and the theory on another, and judges the one by the other. They are the same plan,
 * except in tests of the verdict.
 */
public final class Comparison {
    private static final int DIGITS = 10;

    private final Plan solved;
    private final Plan plan;
    private final List<Result> results = new ArrayList<>();
    private final List<Verdict> verdicts = new ArrayList<>();
    private final List<Expansion> expansions = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    private record Pair(int cells, Supplier<Experiment.Outcome> observed, Supplier<Forecast> predicted) {}

    public Comparison(Plan solved, Plan predicted) {
        this.solved = solved;
        this.plan = predicted;
    }

    public StudyResult run(String title, String input, List<String> warnings, Progress progress) {
        Workers workers = new Workers();
        List<Runnable> reports = new ArrayList<>();
        for (Scheme scheme : plan.schemes()) {
            Predictor predictor = new Predictor(plan, scheme);
            double size = Math.pow(scheme.modes(plan.problem().dimension()).size(), 2);
            Supplier<Map<Measure, Predictor.Limit>> limits = workers.add(1e5 * size, 0, predictor::limits);
            List<Pair> pairs = plan.meshes().cells().stream()
                    .map(cells -> new Pair(
                            cells,
                            Experiment.schedule(
                                    workers, solved, scheme, cells, DIGITS, measure -> !predictor.covers(measure)),
                            workers.add(1e3 * size, 0, () -> Forecast.of(plan, predictor, scheme.degree(), cells))))
                    .toList();
            reports.add(() -> report(scheme, predictor, limits.get(), pairs));
        }
        workers.run(progress);
        reports.forEach(Runnable::run);
        return new StudyResult(
                title,
                Description.of(plan),
                input,
                List.copyOf(results),
                List.copyOf(verdicts),
                List.copyOf(expansions),
                List.copyOf(runs),
                warnings,
                List.copyOf(failures));
    }

    private void report(Scheme scheme, Predictor predictor, Map<Measure, Predictor.Limit> limits, List<Pair> pairs) {
        pairs.forEach(pair -> pair.observed.get().failure().ifPresent(failures::add));
        List<Pair> done = pairs.stream()
                .filter(pair -> pair.observed.get().failure().isEmpty())
                .toList();
        done.forEach(pair -> runs.add(run(scheme, pair)));
        OptionalInt degree = OptionalInt.of(scheme.degree());
        limits.forEach((measure, limit) -> {
            List<Result> rows = Judge.withOrders(done.stream()
                    .map(pair -> row(scheme, predictor, measure, pair))
                    .toList());
            results.addAll(rows);
            limit.expansion().ifPresent(expansions::add);
            verdicts.add(
                    measure.place() == Measure.Place.POLLUTION
                            ? pollution(degree, measure, rows, limit.theory())
                            : new Judge(rows, limit.theory(), plan.meshes().isRandom(), 2)
                                    .resolving(resolves(scheme, measure))
                                    .verdict(
                                            degree,
                                            measure.name(),
                                            verdict -> Explanation.of(verdict, rows, limit.expansion())));
        });
    }

    /**
     * Whether the finest mesh has six cells to a wavelength, as the slope and the spread of the data give it. With
     * convection, q and a trace against the wind reach their limits only once diffusion rules within a cell.
     */
    private boolean resolves(Scheme scheme, Measure measure) {
        Problem problem = plan.problem();
        double h = plan.meshes().h(plan.meshes().finest());
        boolean awaitsDiffusion =
                measure.isGradient() || problem.windTurns() || scheme.traces().get(0) != problem.upwind(0);
        if (problem.equation().hasDiffusion()
                && awaitsDiffusion
                && problem.speeds(0).most() * h
                        > 0.1 * problem.equation().diffusion().doubleValue()) {
            return false;
        }
        Formula u = plan.problem().data().get(0);
        Probe probe = plan.problem().probe();
        double slope = Mesh.COORDINATES.stream()
                .mapToDouble(x -> probe.range(u.derivative(x)).size())
                .max()
                .orElseThrow();
        return slope * h <= (probe.range(u).most() - probe.range(u).least()) / 2;
    }

    private Result row(Scheme scheme, Predictor predictor, Measure measure, Pair pair) {
        Forecast forecast = pair.predicted.get();
        double error = Objects.requireNonNull(pair.observed.get().errors().get(measure));
        double miss = Math.abs(error / forecast.error(measure).orElse(Double.NaN) - 1);
        // The estimate errs on the large side, so it flags no row that already shows its leading term.
        boolean lingers = predictor.covers(measure)
                ? forecast.isTransient(measure)
                : !(miss <= 2 * Transients.SHARE)
                        && new Transients(plan.problem(), scheme, plan.meshes().h(pair.cells)).matter(measure, error);
        boolean strays = predictor.covers(measure) && miss > Transients.SHARE;
        // Above the stability limit the other modes grow, from the data or from round-off, and the step is to blame.
        Optional<Result.Flag> flag = Optional.ofNullable(
                        pair.observed.get().flags().get(measure))
                .or(() -> (lingers || strays) && StepAdvice.lets(plan, scheme, pair.cells, 2)
                        ? Optional.of(Result.Flag.TIME_ERROR)
                        : Optional.empty())
                .or(() -> lingers ? Optional.of(Result.Flag.TRANSIENT) : Optional.empty());
        return new Result(
                OptionalInt.of(scheme.degree()),
                OptionalInt.of(pair.cells),
                plan.meshes().h(pair.cells),
                measure.name(),
                error,
                OptionalDouble.empty(),
                forecast.error(measure),
                flag,
                forecast.parts(measure));
    }

    /**
     * The bound has a logarithm, so the order is that of the width without it. A width moves in whole cells, and
     * scatters.
     */
    private static Verdict pollution(OptionalInt degree, Measure measure, List<Result> rows, Theory theory) {
        List<Result> scaled = rows.stream()
                .filter(row -> row.h() < 1 && row.error() > 0)
                .map(row -> new Result(
                        degree,
                        row.cells(),
                        row.h(),
                        row.measure(),
                        row.error() / -Math.log(row.h()),
                        row.order(),
                        row.predicted(),
                        row.flag(),
                        row.parts()))
                .toList();
        String ratios = scaled.stream()
                .map(row -> String.format(Locale.ROOT, "%.3g", row.error() / Math.sqrt(row.h())))
                .collect(Collectors.joining(", "));
        return new Judge(scaled, theory, true, 2)
                .verdict(
                        degree,
                        measure.name(),
                        verdict -> "Order and constant are those of width/log(1/h). From coarse to fine, the width is "
                                + ratios + " times h^(1/2) log(1/h).");
    }

    private Run run(Scheme scheme, Pair pair) {
        Experiment.Outcome outcome = pair.observed.get();
        List<Run.Curve> histories = new ArrayList<>(histories(plan, scheme, outcome));
        histories.addAll(pair.predicted.get().histories());
        return new Run(
                scheme.degree(),
                pair.cells,
                Suggestions.word(outcome.precision()),
                outcome.steps(),
                pair.predicted.get().growthTime(),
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
