package downwind.analysis.run;

import downwind.analysis.Expansion;
import downwind.analysis.Part;
import downwind.analysis.Result;
import downwind.analysis.Verdict;
import downwind.analysis.predict.Limit;
import downwind.analysis.verdict.Judgement;
import downwind.analysis.verdict.Thresholds;
import downwind.symbolic.Suggestions;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Says in words why the meshes of a study show another order than the limit has, or not its constant. */
final class Explanation {
    // A leading term stands for its part on a mesh if it is within this factor of it.
    private static final double NEAR = 2;

    private Explanation() {}

    private static String name(Part part) {
        return (part == Part.KERNEL || part == Part.INITIAL_PROJECTION || part == Part.NON_PHYSICAL_MODES ? "the " : "")
                + Suggestions.prose(part);
    }

    static String of(Judgement judgement, List<Result> rows, Limit theory) {
        Result finest = rows.stream()
                .filter(row ->
                        row.flag().filter(flag -> flag != Result.Flag.TRANSIENT).isEmpty())
                .reduce((a, b) -> b)
                .orElse(null);
        Expansion expansion = theory.expansion().orElse(null);
        // A hypothesis that fails has its own explanation.
        boolean seriesHolds = judgement.outcome() == Verdict.Outcome.AGREES
                && theory.theory().notes().isEmpty();
        if (expansion == null || finest == null || !seriesHolds || Double.isNaN(judgement.observedOrder())) {
            return "";
        }
        boolean otherOrder = Math.abs(judgement.observedOrder() - judgement.predictedOrder()) > Thresholds.SAME_ORDER;
        if (!otherOrder && judgement.showsConstant()) {
            return "";
        }
        if (finest.flag().isPresent()) {
            return "Each error is the predicted one, but the non-physical modes have not died out, and hide the limit.";
        }
        Part here = finest.rulingPart().orElse(null);
        Part limit = expansion.rulingPart().orElse(null);
        Expansion.Term now = here == null ? null : expansion.parts().get(here);
        if (here == null || limit == null || now == null || !describes(now, finest, here)) {
            return "Each error is the predicted one, but the meshes are too coarse to show the limit.";
        }
        return overtaking(judgement.observedOrder(), finest, expansion, here, limit);
    }

    private static boolean describes(Expansion.Term term, Result row, Part part) {
        double ratio = term.at(row.h()) / row.parts().getOrDefault(part, 0.0);
        return ratio > 1 / NEAR && ratio < NEAR;
    }

    private static String overtaking(double order, Result finest, Expansion expansion, Part here, Part limit) {
        Expansion.Term now = Objects.requireNonNull(expansion.parts().get(here));
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "The runs show order %.1f because %s (order %s) is the largest part on these meshes",
                order,
                name(here),
                now.power()));
        double cellsTimesH = finest.cells().orElseThrow() * finest.h();
        List<String> lower = expansion.parts().entrySet().stream()
                .filter(part -> part.getValue().power().compareTo(now.power()) < 0)
                .sorted(Comparator.comparingDouble(part -> -crossing(now, part.getValue())))
                .map(part -> String.format(
                        Locale.ROOT,
                        "%s (order %s) at about %.0f cells",
                        name(part.getKey()),
                        part.getValue().power(),
                        cellsTimesH / crossing(now, part.getValue())))
                .toList();
        if (lower.isEmpty()) {
            return text.append(", but the higher terms still count.").toString();
        }
        return text.append(". It is overtaken by ")
                .append(String.join(", and by ", lower))
                .append("; in the limit ")
                .append(name(limit))
                .append(" rules.")
                .toString();
    }

    /** The h at which two terms are equal. */
    private static double crossing(Expansion.Term higher, Expansion.Term lower) {
        return Math.pow(
                lower.coefficient() / higher.coefficient(),
                1 / higher.power().subtract(lower.power()).doubleValue());
    }
}
