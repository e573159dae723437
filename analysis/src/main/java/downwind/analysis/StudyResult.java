package downwind.analysis;

import java.util.List;
import java.util.NoSuchElementException;

/**
 * The outcome of a study, or of checking a table.
 *
 * @param description the problem and the scheme, in a few lines; the mathematics stands between backticks
 * @param input the text that was read
 * @param failures the runs that failed, each with its cause; the others are reported all the same
 */
public record StudyResult(
        String title,
        List<String> description,
        String input,
        List<Result> results,
        List<Verdict> verdicts,
        List<Expansion> expansions,
        List<Run> runs,
        List<String> warnings,
        List<String> failures) {

    /** Whether any verdict is {@code differs}. */
    public boolean differs() {
        return verdicts.stream().anyMatch(verdict -> verdict.outcome() == Verdict.Outcome.DIFFERS);
    }

    /** The rows of one measure at one degree, from coarse to fine. */
    public List<Result> results(int degree, String measure) {
        return results.stream()
                .filter(result -> result.degree().orElse(degree) == degree
                        && result.measure().equals(measure))
                .toList();
    }

    /** @throws NoSuchElementException if the study has no such measure or degree */
    public Verdict verdict(int degree, String measure) {
        return verdicts.stream()
                .filter(verdict -> verdict.degree().orElse(degree) == degree
                        && verdict.measure().equals(measure))
                .findFirst()
                .orElseThrow();
    }
}
