package downwind.analysis.check;

import downwind.analysis.Result;
import downwind.analysis.Verdict;
import downwind.analysis.plan.Plan;
import downwind.analysis.verdict.Judgement;
import downwind.analysis.verdict.Obstacle;
import downwind.analysis.verdict.Sample;
import downwind.analysis.verdict.Thresholds;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Sentences on the likely cause of a table's verdict; each is empty where it does not apply. */
final class TableHints {
    private TableHints() {}

    /** @param counts of the cells; none if the table gives widths */
    static String halved(Judgement judgement, List<Double> counts) {
        boolean squares = !counts.isEmpty() && counts.stream().allMatch(count -> Math.sqrt(count) % 1 == 0);
        return squares && Math.abs(2 * judgement.observedOrder() - judgement.predictedOrder()) < Thresholds.SAME_ORDER
                ? "If the sizes count all the cells of a square mesh, give --sizes square."
                : "";
    }

    /** Many codes print the widest cell as h, and the rows are then taken for other meshes. */
    static String meanWidth(Judgement judgement, Plan plan, boolean countsCells) {
        return plan.meshes().isMapped() && !countsCells && judgement.outcome() != Verdict.Outcome.AGREES
                ? "With 'uniform_in', h is read as the domain's length over the cells; "
                        + "if the table's h is the widest cell, give the number of cells instead."
                : "";
    }

    static String advice(Judgement judgement, List<Sample> samples) {
        if (judgement.outcome() != Verdict.Outcome.INCONCLUSIVE) {
            return "";
        }
        if (judgement.obstacles().contains(Obstacle.ROUND_OFF)) {
            return "Add coarser meshes, or lower the floor with more precision.";
        }
        boolean fewDigits = samples.stream()
                .anyMatch(sample -> sample.row().error()
                        < Thresholds.NOISE_MARGIN * sample.noise().roundOff());
        return fewDigits ? "Print more digits." : judgement.shortfall() > 0 ? "Add finer meshes." : "";
    }

    static String floor(List<Result> rows) {
        double level = rows.stream()
                .filter(row -> row.flag().equals(Optional.of(Result.Flag.ROUND_OFF)))
                .mapToDouble(Result::error)
                .min()
                .orElse(0);
        return level < 1e-10
                ? ""
                : String.format(
                        Locale.ROOT,
                        "The errors level off at %.1e. That is round-off in single precision only; "
                                + "else look at the time step or a tolerance.",
                        level);
    }

    static String familiarFactor(Judgement judgement, List<Result> rows, Plan plan) {
        double ratio = rows.stream()
                .filter(row -> row.flag().isEmpty() && row.predicted().isPresent())
                .reduce((a, b) -> b)
                .map(row -> row.error() / row.predicted().orElseThrow())
                .orElse(judgement.constant().value() / judgement.predictedConstant());
        double size = plan.size().doubleValue();
        String domain = plan.problem().dimension() == 1 ? "the domain length" : "the domain's area";
        List<Map.Entry<String, Double>> factors = List.of(
                Map.entry("the square root of " + domain, Math.sqrt(size)),
                Map.entry(domain, size),
                Map.entry("sqrt 2", Math.sqrt(2)),
                Map.entry("2", 2.0));
        String found = factors.stream()
                .filter(factor -> Math.abs(Math.abs(Math.log(ratio)) - Math.abs(Math.log(factor.getValue()))) < 0.025)
                .map(factor -> (Math.log(ratio) * Math.log(factor.getValue()) > 0 ? "multiplied by " : "divided by ")
                        + factor.getKey())
                .collect(Collectors.joining(", or "));
        return judgement.outcome() == Verdict.Outcome.AGREES || found.isEmpty()
                ? ""
                : "The errors are the predicted ones " + found + ": check how the norm is scaled.";
    }
}
