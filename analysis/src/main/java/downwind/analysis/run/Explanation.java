package downwind.analysis.run;

import downwind.analysis.Expansion;
import downwind.analysis.Part;
import downwind.analysis.Result;
import downwind.analysis.Verdict;
import downwind.symbolic.Suggestions;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Says in words why the meshes of a study show another order than the limit has, or not its constant. */
final class Explanation {
    private Explanation() {}

    private static String name(Part part) {
        return (part == Part.KERNEL || part == Part.INITIAL_PROJECTION || part == Part.NON_PHYSICAL_MODES ? "the " : "")
                + Suggestions.prose(part);
    }

    static String of(Verdict verdict, List<Result> rows, Optional<Expansion> series) {
        Expansion expansion = series.orElse(null);
        Result finest = rows.stream()
                .filter(row -> row.flag().isEmpty())
                .reduce((a, b) -> b)
                .orElse(null);
        if (expansion == null
                || finest == null
                || verdict.outcome() != Verdict.Outcome.AGREES
                || verdict.observedOrder().isEmpty()) {
            return "";
        }
        Part here = finest.rulingPart().orElse(null);
        Part limit = expansion.rulingPart().orElse(null);
        Expansion.Term now = expansion.parts().get(here == null ? Part.NON_PHYSICAL_MODES : here);
        boolean otherOrder = Math.abs(verdict.observedOrder().orElseThrow()
                        - verdict.predictedOrder().orElse(Double.NaN))
                > 0.25;
        boolean hiddenConstant = verdict.observedConstant().isEmpty() && here != limit;
        if (here == null || limit == null || now == null || !(otherOrder || hiddenConstant)) {
            return "";
        }
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "The runs show order %.1f because %s (order %s) is the largest part on these meshes",
                verdict.observedOrder().orElseThrow(),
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
