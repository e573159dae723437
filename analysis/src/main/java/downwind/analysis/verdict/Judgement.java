package downwind.analysis.verdict;

import downwind.analysis.Verdict;
import downwind.analysis.measure.Estimate;
import downwind.analysis.measure.Numbers;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A verdict before it has its name and its advice.
 *
 * @param constant the observed one, however uncertain
 * @param obstacles what kept rows out
 * @param shortfall how many times too large the uncertainty is for a conclusion; 0 if finer meshes are not the remedy
 */
public record Judgement(
        Verdict.Outcome outcome,
        double predictedOrder,
        double predictedConstant,
        double observedOrder,
        Estimate constant,
        String basis,
        List<String> remarks,
        Set<Obstacle> obstacles,
        double shortfall) {

    /** @param more sentences that follow the judge's own; empty ones are dropped */
    public Verdict verdict(OptionalInt degree, String measure, String... more) {
        Estimate shown = showsConstant() ? constant : Estimate.UNKNOWN;
        return new Verdict(
                degree,
                measure,
                Numbers.known(predictedOrder),
                Numbers.known(observedOrder),
                Numbers.known(predictedConstant),
                Numbers.known(shown.value()),
                Numbers.known(shown.uncertainty()),
                outcome,
                basis,
                Stream.concat(remarks.stream(), Stream.of(more))
                        .filter(sentence -> !sentence.isEmpty())
                        .collect(Collectors.joining(" ")));
    }

    Judgement remarking(String sentence) {
        return new Judgement(
                outcome,
                predictedOrder,
                predictedConstant,
                observedOrder,
                constant,
                basis,
                Stream.concat(remarks.stream(), Stream.of(sentence)).toList(),
                obstacles,
                shortfall);
    }

    public Judgement withoutConstant() {
        return new Judgement(
                outcome,
                predictedOrder,
                Double.NaN,
                observedOrder,
                Estimate.UNKNOWN,
                basis,
                remarks,
                obstacles,
                shortfall);
    }

    /** The same rows and theory with another outcome, for a reason that the rows alone do not show. */
    public Judgement overruled(Verdict.Outcome other, String reason) {
        return new Judgement(
                other,
                predictedOrder,
                predictedConstant,
                observedOrder,
                Estimate.UNKNOWN,
                basis,
                List.of(reason),
                obstacles,
                0);
    }

    public boolean showsConstant() {
        return constant.value() > 0 && constant.isKnownTo(Thresholds.ONE_DIGIT);
    }

    /** Whether the outcome is agrees or better. */
    public boolean confirms() {
        return outcome == Verdict.Outcome.AGREES || outcome == Verdict.Outcome.BETTER;
    }
}
