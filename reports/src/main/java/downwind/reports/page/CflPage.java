package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.CflLimit;
import downwind.symbolic.fourier.LinearScheme;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The page of CFL limits, one row for each degree. */
public final class CflPage {
    private static final int DIGITS = 10;

    private CflPage() {}

    public static Document of(List<LinearScheme> schemes, double growth, Rounding rounding) {
        Limits.require("the number of digits of a CFL limit", rounding.digits(), 0, DIGITS);
        CflLimit[] found = new CflLimit[schemes.size()];
        // The last one first, so that a degree past a limit is refused at once.
        for (int i = found.length - 1; i >= 0; i--) {
            found[i] = schemes.get(i).cfl(growth);
        }
        List<CflLimit> limits = List.of(found);
        List<List<Cell>> rows = new ArrayList<>();
        List<Map<String, Object>> objects = new ArrayList<>();
        List<Block> remarks = new ArrayList<>();
        for (int i = 0; i < schemes.size(); i++) {
            CflLimit limit = limits.get(i);
            int degree = schemes.get(i).degree();
            Cell value = Double.isInfinite(limit.limit())
                    ? Cell.empty()
                    : new Cell.Decimal(Rounding.text(new BigDecimal(
                            limit.limit(), new MathContext(rounding.digits() == 0 ? DIGITS : rounding.digits()))));
            Cell wave = Cell.of("%.4f", limit.xi());
            rows.add(List.of(
                    Cell.of(degree),
                    new Cell.Badge(Suggestions.word(limit.verdict())),
                    value,
                    wave,
                    limit.power().map(p -> rounding.cell(Formula.of(p))).orElse(Cell.empty())));
            Map<String, Object> object = Document.object(
                    "degree",
                    degree,
                    "verdict",
                    limit.verdict(),
                    "limit",
                    value,
                    "xi",
                    wave,
                    "long_waves",
                    limit.longWaves(),
                    "power",
                    limit.power().map(Rational::toString),
                    "growth",
                    growth);
            schemes.get(i).timeMethod().ifPresent(time -> object.put("time", FourierPage.timeMethod(time)));
            objects.add(object);
            remarks.add(Block.Paragraph.sentence(
                    (schemes.size() > 1 ? "Degree " + degree + ": " : "") + remark(limit, schemes.size() == 1)));
        }
        LinearScheme first = schemes.get(0);
        Block.Table table = new Block.Table("", Cell.texts("degree", "verdict", "limit", "xi", "power"), rows);
        List<Block> blocks = new ArrayList<>(List.of(Block.Paragraph.sentence(
                "The limit is the largest step `beta`, on cells of width 1, up to which no wave `exp(i xi x)` grows"
                        + (growth > 0 ? " by more than " + growth + " a step." : "."))));
        first.timeMethod().ifPresent(time -> blocks.add(FourierPage.describe(time)));
        blocks.add(table.compact());
        blocks.addAll(remarks);
        boolean finite = limits.stream().allMatch(limit -> Double.isFinite(limit.limit()));
        return new Document(
                "CFL limit of "
                        + (schemes.size() == 1 ? first.name() : first.name().replaceFirst(" of time order \\d+", "")),
                blocks,
                table,
                schemes.size() == 1 ? objects.get(0) : Document.object("degrees", objects),
                !finite
                        ? Map.of()
                        : new TreeMap<>(Map.of(
                                "cfl_degrees",
                                        schemes.stream()
                                                .map(scheme -> Formula.of(scheme.degree()))
                                                .toList(),
                                "cfl_limits",
                                        rows.stream()
                                                .map(row -> Rounding.decimal(new BigDecimal(
                                                        row.get(2).plain())))
                                                .toList())));
    }

    private static String remark(CflLimit limit, boolean capital) {
        String wave = limit.longWaves()
                ? "the longest waves (`xi` near 0, on the physical mode)"
                : limit.xi() == 0
                        ? "the non-physical modes at `xi = 0`"
                        : limit.xi() == Math.PI
                                ? "the shortest waves (`xi = pi`)"
                                : String.format(
                                        Locale.ROOT,
                                        "the waves with `xi = %.4f`, which are %.3g cells long,",
                                        limit.xi(),
                                        2 * Math.PI / limit.xi());
        String text = switch (limit.verdict()) {
            case UNCONDITIONAL -> "no wave grows, whatever the step.";
            case CONDITIONAL -> wave + " set the limit.";
            case UNSTABLE ->
                wave + " grow however small the step is. "
                        + limit.power()
                                .map(p -> "A step `dt = O(h^(" + p + "))` keeps the growth per step `O(dt)`.")
                                .orElse("No power of h cures that.");
        };
        return capital ? text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1) : text;
    }
}
