package downwind.analysis.compare;

import downwind.analysis.Difference;
import downwind.analysis.MeasuredSolutions;
import downwind.analysis.Progress;
import downwind.analysis.Study;
import downwind.analysis.StudyResult;
import downwind.analysis.plan.Fronts;
import downwind.analysis.plan.Memory;
import downwind.analysis.plan.Plan;
import downwind.analysis.run.Assessment;
import downwind.analysis.run.Comparison;
import downwind.analysis.run.Ending;
import downwind.analysis.run.Experiment;
import downwind.analysis.run.StepAdvice;
import downwind.analysis.run.Workers;
import downwind.numeric.array.Precision;
import downwind.numeric.operator.Scheme;
import downwind.symbolic.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Runs the study's scheme and its theory on the meshes of a user's files, and sets the files against both. */
public final class Measurer {
    // A difference of this share of the largest stands for it.
    private static final double TYPICAL = 0.25;

    private final Study study;
    private final SolutionFiles files;
    private final boolean runsScheme;
    private final Measurable measurable;
    private final Plan plan;
    private final Scheme scheme;
    private final Map<Integer, Ending> endings = new ConcurrentHashMap<>();

    public Measurer(Study study, SolutionFiles files, boolean runsScheme) {
        this.study = study;
        this.files = files;
        this.runsScheme = runsScheme;
        measurable = Measurable.of(study.plan(), files);
        plan = measurable.plan();
        scheme = files.scheme();
    }

    public MeasuredSolutions run(Progress progress) {
        if (plan.measures().isEmpty() && !runsScheme) {
            throw new InvalidInputException("no measure is left, and without runs there is nothing to compare. "
                    + String.join(" ", measurable.notes()));
        }
        Comparison comparison = new Comparison(plan, ourRuns());
        Assessment ours = comparison.assess(progress).get(0);
        Workers workers = new Workers();
        List<Supplier<UserRun>> observed = files.all().stream()
                .map(given -> workers.add(given.cells(), Memory.of(plan, scheme, given.cells()), () -> observe(given)))
                .toList();
        workers.run(Progress.NONE);
        List<UserRun> theirs = observed.stream().map(Supplier::get).toList();
        Diagnosis diagnosis = diagnosis(ours, theirs);
        UserVerdicts verdicts = new UserVerdicts(ours, theirs, diagnosis);
        StudyResult result = comparison.result(
                study.title(),
                study.text(),
                warnings(ours, diagnosis),
                List.of(verdicts.assessment()),
                verdicts::judge);
        List<String> notes = new ArrayList<>(measurable.notes());
        if (theirs.stream().anyMatch(run -> run.noise().isSinglePrecision())) {
            notes.add("The coefficients are numbers of single precision, and its round-off is allowed for.");
        }
        return new MeasuredSolutions(
                result,
                files.accounts(),
                diagnosis.differences(),
                diagnosis.likeness(),
                diagnosis.cause(),
                diagnosis.findings(),
                List.copyOf(notes));
    }

    private UserRun observe(SolutionFiles.Given given) {
        return new UserRun(plan, files, given, Optional.ofNullable(endings.get(given.cells())));
    }

    private Comparison.Runs ourRuns() {
        Comparison.Runs solver = Comparison.Runs.of(
                plan,
                (any, ending) ->
                        endings.put(ending.solution().space().mesh().axis(0).cells(), ending));
        return (workers, any, cells, unpredicted) -> {
            Optional<String> refusal = refusal(cells);
            return refusal.isEmpty()
                    ? solver.schedule(workers, scheme, cells, unpredicted)
                    : () -> Experiment.Outcome.failed(
                            Precision.DOUBLE, "degree " + scheme.degree() + ", " + cells + " cells: " + refusal.get());
        };
    }

    /** The study has checked its own meshes, and those of the files may be others. */
    private Optional<String> refusal(int cells) {
        if (!runsScheme) {
            return Optional.of("no run was asked for");
        }
        if (Memory.of(plan, scheme, cells) > Memory.available()) {
            return Optional.of("it needs more memory; raise the limit as in JAVA_OPTS=-Xmx8g");
        }
        if (scheme.isExactInTime()) {
            return Optional.empty();
        }
        double dt = scheme.step(plan.meshes().of(cells)).hi();
        boolean isUsable =
                dt > 0 && Double.isFinite(dt) && plan.problem().finalTime().doubleValue() / dt <= Plan.MAX_STEPS;
        return isUsable ? Optional.empty() : Optional.of("its step is " + (float) dt + " there");
    }

    private Diagnosis diagnosis(Assessment ours, List<UserRun> theirs) {
        List<Difference> differences = new ArrayList<>();
        boolean isFelt = false;
        for (int mesh = 0; mesh < theirs.size(); mesh++) {
            UserRun run = theirs.get(mesh);
            Experiment.Outcome our = ours.pairs().get(mesh).observed();
            if (run.ours().isPresent()) {
                differences.add(run.difference(differences.stream().reduce((coarse, fine) -> fine)));
            }
            isFelt |= plan.measures().stream()
                    .flatMap(measure -> UserVerdicts.gap(run, our, measure).stream())
                    .anyMatch(Gap::isVisible);
        }
        // The coarsest mesh is the cheapest to search on, but it may not hold what is wrong with a finer one.
        double largest = differences.stream()
                .filter(each -> !each.same())
                .mapToDouble(Difference::l2)
                .max()
                .orElse(0);
        Optional<UserRun> coarsest = differences.stream()
                .filter(each -> !each.same() && each.l2() >= TYPICAL * largest)
                .flatMap(each -> theirs.stream().filter(run -> run.given().cells() == each.cells()))
                .findFirst();
        Optional<CauseSearch> search = coarsest.map(run -> new CauseSearch(study.keys(), plan, files, run));
        Optional<MeasuredSolutions.Cause> cause = search.flatMap(CauseSearch::find);
        String searched = search.filter(CauseSearch::ranOut).isPresent()
                ? "No cause was found, but some variants of the study would take too long on this mesh."
                : "No variant that was tried explains it: of the reading, the initial data, the flux, the quadrature,"
                        + " the time stepping or the final time.";
        return new Diagnosis(
                List.copyOf(differences),
                theirs.size(),
                cause,
                searched,
                isFelt,
                !plan.problem().isPeriodic());
    }

    private List<String> warnings(Assessment ours, Diagnosis diagnosis) {
        List<String> warnings = new ArrayList<>(files.warnings());
        diagnosis.warning().ifPresent(warnings::add);
        warnings.addAll(study.decodingWarnings());
        warnings.addAll(plan.warnings());
        Fronts.warning(plan).ifPresent(warnings::add);
        List<Integer> run = plan.meshes().cells().stream()
                .filter(cells -> refusal(cells).isEmpty())
                .toList();
        if (!run.isEmpty()) {
            StepAdvice.warnings(plan.on(run, plan.measures()), scheme)
                    .forEach(warning -> warnings.add("in the study, at " + warning));
        }
        if (runsScheme) {
            ours.pairs().stream()
                    .flatMap(pair -> pair.observed().failure().stream())
                    .forEach(failure -> warnings.add("the study's own run gave nothing to compare with at " + failure));
        }
        return List.copyOf(warnings);
    }
}
