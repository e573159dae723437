package downwind.reports.page;

import downwind.analysis.Verdict;
import downwind.analysis.measure.Estimate;
import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.symbolic.Suggestions;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The table of verdicts, with their remarks.
 *
 * @param digits of a predicted constant, and the most of an observed one
 */
record VerdictsSection(List<Verdict> verdicts, int digits) {
    private static Cell order(OptionalDouble order) {
        return order.isPresent()
                ? new Cell.Decimal(new BigDecimal(order.getAsDouble(), new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString())
                : Cell.empty();
    }

    /** The observed constant or its uncertainty, with no more digits than are known, and than the others have. */
    private Cell observed(Verdict verdict, Function<Estimate.Rounded, BigDecimal> part) {
        if (verdict.observedConstant().isEmpty()) {
            return Cell.empty();
        }
        double constant = verdict.observedConstant().orElseThrow();
        double lastPlace = Math.pow(10, Math.floor(Math.log10(constant)) + 1 - digits);
        // Just above a unit of the last place, so that rounding up to one digit does not open another place.
        double uncertainty = Math.max(verdict.observedConstantUncertainty().orElseThrow(), 1.01 * lastPlace);
        BigDecimal shown = part.apply(new Estimate(constant, uncertainty).rounded());
        return new Cell.Decimal(String.format(Locale.ROOT, "%." + (shown.precision() - 1) + "e", shown));
    }

    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Heading(1, "Verdicts"),
                Block.Paragraph.sentence(
                        "A constant is the limit of `error/h^order`. The true one is within +/- of that observed."),
                Block.Table.of(
                                Cell.texts(
                                        "degree",
                                        "measure",
                                        "predicted order",
                                        "observed order",
                                        "predicted constant",
                                        "observed constant",
                                        "+/-",
                                        "verdict"),
                                verdicts,
                                List.of(
                                        verdict -> Cell.of(verdict.degree()),
                                        verdict -> Cell.of(verdict.measure()),
                                        verdict -> order(verdict.predictedOrder()),
                                        verdict -> Cell.of("%.2f", verdict.observedOrder()),
                                        verdict -> Cell.of("%." + (digits - 1) + "e", verdict.predictedConstant()),
                                        verdict -> observed(verdict, Estimate.Rounded::value),
                                        verdict -> observed(verdict, Estimate.Rounded::uncertainty),
                                        verdict -> new Cell.Badge(Suggestions.word(verdict.outcome()))))
                        .compact()));
        verdicts.stream()
                .filter(verdict -> !verdict.remark().isEmpty())
                .collect(Collectors.groupingBy(Verdict::remark, LinkedHashMap::new, Collectors.toList()))
                .forEach((remark, group) -> blocks.add(Block.Paragraph.of(names(group) + ": " + remark)));
        return blocks;
    }

    private static String names(List<Verdict> group) {
        return group.stream()
                .collect(Collectors.groupingBy(Verdict::measure, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(entry -> entry.getKey()
                        + (entry.getValue().get(0).degree().isEmpty()
                                ? ""
                                : entry.getValue().stream()
                                        .map(verdict ->
                                                String.valueOf(verdict.degree().orElseThrow()))
                                        .collect(Collectors.joining(", ", " (degree ", ")"))))
                .collect(Collectors.joining(", "));
    }

    List<Map<String, Object>> data() {
        return Document.onDemand(
                verdicts,
                verdict -> Document.object(
                        "degree",
                        verdict.degree(),
                        "measure",
                        verdict.measure(),
                        "predicted_order",
                        verdict.predictedOrder().orElse(0.5) % 1 == 0
                                ? order(verdict.predictedOrder())
                                : verdict.predictedOrder(),
                        "observed_order",
                        verdict.observedOrder(),
                        "predicted_constant",
                        verdict.predictedConstant(),
                        "observed_constant",
                        verdict.observedConstant(),
                        "observed_constant_uncertainty",
                        verdict.observedConstantUncertainty(),
                        "verdict",
                        verdict.outcome(),
                        "basis",
                        verdict.basis(),
                        "remark",
                        verdict.remark()));
    }
}
