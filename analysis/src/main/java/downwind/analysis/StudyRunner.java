package downwind.analysis;

import downwind.analysis.plan.Plan;
import downwind.symbolic.Internal;
import java.util.List;
import java.util.function.Consumer;

/**
 * What runs a {@link Study}. It returns the results of this package, and so lives above it; a service loader finds it,
 * and the packages do not import each other.
 */
@Internal
public interface StudyRunner {
    /** What is known to be amiss before any run. */
    List<String> warnings(Plan plan);

    /** @param input the text that was read */
    StudyResult run(
            Plan plan,
            String title,
            String input,
            List<String> warnings,
            Progress progress,
            Consumer<FinalSolution> keeper);
}
