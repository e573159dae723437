package downwind.analysis.run;

import downwind.analysis.FinalSolution;
import downwind.analysis.Progress;
import downwind.analysis.StudyResult;
import downwind.analysis.StudyRunner;
import downwind.analysis.plan.Fronts;
import downwind.analysis.plan.Plan;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs a study's solvers and its theory on the same plan. */
public final class Runner implements StudyRunner {
    @Override
    public List<String> warnings(Plan plan) {
        return Stream.concat(
                        Stream.concat(plan.warnings().stream(), Fronts.warning(plan).stream()),
                        plan.schemes().stream().flatMap(scheme -> StepAdvice.warnings(plan, scheme).stream()))
                .toList();
    }

    @Override
    public StudyResult run(
            Plan plan,
            String title,
            String input,
            List<String> warnings,
            Progress progress,
            Consumer<FinalSolution> keeper) {
        Comparison.Runs runs = Comparison.Runs.of(
                plan,
                (scheme, ending) -> keeper.accept(
                        new FinalSolution(scheme, ending.solution(), () -> Description.of(plan.only(scheme)))));
        return new Comparison(plan, runs).run(title, input, warnings, progress);
    }
}
