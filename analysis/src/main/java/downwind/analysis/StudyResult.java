package downwind.analysis;

import downwind.symbolic.Suggestions;
import downwind.symbolic.time.Tableau;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * The outcome of a study, or of checking a table.
 *
 * @param description the problem and the scheme, in a few lines; the mathematics stands between backticks
 * @param input the text that was read
 * @param failures the runs that failed, each with its cause; the others are reported all the same
 * @param superconvergentPoints for each degree and variable of a linear scheme in one dimension
 * @param timeMethod the Runge-Kutta method, if one took the steps
 * @param errorEquations for each degree at which one gives a prediction
 * @param columns how those of a checked table were read; none for a study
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
        List<String> failures,
        List<SuperconvergentPoints> superconvergentPoints,
        Optional<Tableau> timeMethod,
        List<ErrorEquation> errorEquations,
        List<TableColumn> columns) {
    /** Without an error equation. */
    public StudyResult(
            String title,
            List<String> description,
            String input,
            List<Result> results,
            List<Verdict> verdicts,
            List<Expansion> expansions,
            List<Run> runs,
            List<String> warnings,
            List<String> failures,
            List<SuperconvergentPoints> superconvergentPoints,
            Optional<Tableau> timeMethod) {
        this(
                title,
                description,
                input,
                results,
                verdicts,
                expansions,
                runs,
                warnings,
                failures,
                superconvergentPoints,
                timeMethod,
                List.of());
    }

    /** Without columns. */
    public StudyResult(
            String title,
            List<String> description,
            String input,
            List<Result> results,
            List<Verdict> verdicts,
            List<Expansion> expansions,
            List<Run> runs,
            List<String> warnings,
            List<String> failures,
            List<SuperconvergentPoints> superconvergentPoints,
            Optional<Tableau> timeMethod,
            List<ErrorEquation> errorEquations) {
        this(
                title,
                description,
                input,
                results,
                verdicts,
                expansions,
                runs,
                warnings,
                failures,
                superconvergentPoints,
                timeMethod,
                errorEquations,
                List.of());
    }

    /** Without a Runge-Kutta method. */
    public StudyResult(
            String title,
            List<String> description,
            String input,
            List<Result> results,
            List<Verdict> verdicts,
            List<Expansion> expansions,
            List<Run> runs,
            List<String> warnings,
            List<String> failures,
            List<SuperconvergentPoints> superconvergentPoints) {
        this(
                title,
                description,
                input,
                results,
                verdicts,
                expansions,
                runs,
                warnings,
                failures,
                superconvergentPoints,
                Optional.empty());
    }

    /** Without superconvergent points. */
    public StudyResult(
            String title,
            List<String> description,
            String input,
            List<Result> results,
            List<Verdict> verdicts,
            List<Expansion> expansions,
            List<Run> runs,
            List<String> warnings,
            List<String> failures) {
        this(title, description, input, results, verdicts, expansions, runs, warnings, failures, List.of());
    }

    /** Whether any verdict is {@code differs}. */
    public boolean differs() {
        return verdicts.stream().anyMatch(verdict -> verdict.outcome() == Verdict.Outcome.DIFFERS);
    }

    /** Whether there are verdicts, and each is {@code agrees} or {@code better}. */
    public boolean agrees() {
        return !verdicts.isEmpty()
                && verdicts.stream()
                        .map(Verdict::outcome)
                        .allMatch(outcome -> outcome == Verdict.Outcome.AGREES || outcome == Verdict.Outcome.BETTER);
    }

    /** The rows of one measure at one degree, from coarse to fine. Its name may be in any letter case. */
    public List<Result> results(int degree, String measure) {
        String name = spelling(measure);
        return results.stream()
                .filter(result -> result.degree().orElse(degree) == degree
                        && result.measure().equals(name))
                .toList();
    }

    /**
     * The verdict on one measure at one degree. Its name may be in any letter case.
     *
     * @throws NoSuchElementException if the study has no such measure or degree; the message lists those that it has
     */
    public Verdict verdict(int degree, String measure) {
        String name = spelling(measure);
        return verdicts.stream()
                .filter(verdict -> verdict.degree().orElse(degree) == degree
                        && verdict.measure().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("there is no verdict on " + Suggestions.quote(measure)
                        + " at degree " + degree + "; the measures are " + measures() + ", and the degrees "
                        + verdicts.stream()
                                .flatMapToInt(verdict -> verdict.degree().stream())
                                .distinct()
                                .boxed()
                                .toList()));
    }

    private List<String> measures() {
        return verdicts.stream().map(Verdict::measure).distinct().toList();
    }

    /** The columns of a table may differ in their letter case alone, so the exact name comes first. */
    private String spelling(String measure) {
        return measures().contains(measure)
                ? measure
                : measures().stream()
                        .filter(measure.strip()::equalsIgnoreCase)
                        .findFirst()
                        .orElse(measure);
    }
}
