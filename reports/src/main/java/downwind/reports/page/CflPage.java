package downwind.reports.page;

import downwind.analysis.Progress;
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
import downwind.symbolic.fourier.SpectralBounds;
import downwind.symbolic.fourier.WorstDirection;
import downwind.symbolic.stability.Scaling;
import downwind.symbolic.time.OneStep;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The page of CFL limits, one row for each degree. */
public final class CflPage {
    static final int DIGITS = 10;
    // The steps of the progress that is shown.
    private static final int PERCENT = 100;

    private CflPage() {}

    public static Document of(List<LinearScheme> schemes, double growth, Rounding rounding, Progress progress) {
        List<CflLimit> limits = each(schemes, rounding, progress, (scheme, done) -> scheme.cfl(growth, done));
        return of(schemes, limits, List.of(), growth, rounding);
    }

    /** @param velocity the names of its two parameters */
    public static Document inWorstDirection(
            List<LinearScheme> schemes, List<String> velocity, double growth, Rounding rounding, Progress progress) {
        List<WorstDirection> worst = each(
                schemes,
                rounding,
                progress,
                (scheme, done) -> scheme.worstDirection(velocity.get(0), velocity.get(1), growth, done));
        return of(
                worst.stream().map(WorstDirection::scheme).toList(),
                worst.stream().map(WorstDirection::limit).toList(),
                worst,
                growth,
                rounding);
    }

    /** The last scheme is searched first, so that a degree past a limit is refused at once. */
    private static <T> List<T> each(
            List<LinearScheme> schemes,
            Rounding rounding,
            Progress progress,
            BiFunction<LinearScheme, DoubleConsumer, T> search) {
        Limits.require("the number of digits of a CFL limit", rounding.digits(), 0, DIGITS);
        // On a line the searches are too short for that.
        Progress shown = isPlane(schemes.get(0)) ? progress : Progress.NONE;
        List<T> found = new ArrayList<>();
        try {
            for (int i = schemes.size() - 1; i >= 0; i--) {
                DoubleConsumer done =
                        share -> shown.update((int) ((PERCENT - 1) * (found.size() + share) / schemes.size()), PERCENT);
                found.add(0, search.apply(schemes.get(i), done));
            }
        } finally {
            shown.update(PERCENT, PERCENT);
        }
        return found;
    }

    private static boolean isPlane(LinearScheme scheme) {
        return scheme.cells().dimension() > 1;
    }

    /** @param worst for each scheme, if its velocity was turned; else empty */
    private static Document of(
            List<LinearScheme> schemes,
            List<CflLimit> limits,
            List<WorstDirection> worst,
            double growth,
            Rounding rounding) {
        LinearScheme first = schemes.get(0);
        List<List<Cell>> rows = new ArrayList<>();
        List<Map<String, Object>> objects = new ArrayList<>();
        List<Block> remarks = new ArrayList<>();
        List<Double> growths = limits.stream()
                .flatMap(limit -> limit.practical().stream())
                .map(CflLimit.Practical::growth)
                .distinct()
                .toList();
        for (int i = 0; i < schemes.size(); i++) {
            CflLimit limit = limits.get(i);
            int degree = schemes.get(i).degree();
            rows.add(row(schemes.get(i), limit, growths, rounding));
            objects.add(object(schemes.get(i), limit, growth, rounding));
            if (!worst.isEmpty()) {
                rows.get(i).addAll(DirectionSection.cells(worst.get(i)));
                objects.get(i).put("worst_direction", DirectionSection.data(worst.get(i), rounding));
            }
            remarks.add(Block.Paragraph.sentence((schemes.size() > 1 ? "Degree " + degree + ": " : "")
                    + CflRemarks.of(schemes.get(i), limit, schemes.size() == 1)));
        }
        List<Cell> header = new ArrayList<>(Cell.texts("degree", "verdict", "limit", "xi"));
        header.addAll(isPlane(first) ? Cell.texts("eta", "power") : Cell.texts("power"));
        growths.forEach(share -> header.add(Cell.of("practical_" + share(share).plain())));
        worst.stream().limit(1).map(DirectionSection::header).forEach(header::addAll);
        Block.Table table = new Block.Table("", header, rows);
        List<Block> blocks = new ArrayList<>(List.of(meaning(schemes, growth)));
        if (isPlane(first)) {
            blocks.add(space(
                    schemes,
                    worst.stream().flatMap(each -> each.components().stream()).toList()));
        }
        TableauSection.paragraph(first).ifPresent(blocks::add);
        blocks.add(table.compact());
        blocks.addAll(remarks);
        if (!growths.isEmpty()) {
            blocks.add(
                    Block.Paragraph.sentence("Such an instability is weak, and runs of moderate length do not show it."
                            + " A practical limit lets a wave grow by the share `g` in its heading a step,"
                            + " and so by `exp(g n)` in `n` steps."));
        }
        if (!worst.isEmpty()) {
            blocks.addAll(DirectionSection.of(worst, rounding));
        }
        perStage(schemes, limits, rounding).ifPresent(blocks::add);
        blocks.add(RegionSection.plots(schemes, limits));
        blocks.add(semiDiscrete(schemes, rounding));
        blocks.add(Block.Paragraph.of(
                "All this is from eigenvalues. It does not see the growth that a Jordan block causes, nor whether the"
                        + " scheme is consistent."));
        return new Document(
                "CFL limit of "
                        + (schemes.size() == 1 ? first.name() : first.name().replaceFirst(" of time order \\d+", ""))
                        + WaveSection.cellsInTitle(first) + (worst.isEmpty() ? "" : ", in the worst direction"),
                blocks,
                table,
                schemes.size() == 1 ? objects.get(0) : Document.object("degrees", objects),
                arrays(schemes, limits, growths, rounding));
    }

    /** What the limit means for a step on cells of width h. */
    private static Block meaning(List<LinearScheme> schemes, double growth) {
        List<Scaling> scalings = schemes.stream()
                .map(scheme -> Scaling.of(scheme.discretisation()))
                .distinct()
                .toList();
        Scaling scaling = scalings.get(0);
        String onOtherCells;
        if (scalings.size() > 1) {
            onOtherCells = "How it scales with their width depends on the degree; ask for one degree to see that.";
        } else if (scaling.isMixed()) {
            onOtherCells = "The terms hold different powers of h, so it is for `h = 1` only. For other cells, give the"
                    + " parameters in units of their width.";
        } else {
            Formula scaled = Formula.variable("h").pow(Formula.of(scaling.power()));
            onOtherCells = scaling.power().isZero()
                    ? "It is the same for any width."
                    : "On cells of width `h`, the step is `dt = limit*" + scaled + "`.";
        }
        String cells = switch (schemes.get(0).cells()) {
            case LINE -> "on cells of width 1, up to which no wave `exp(i xi x)`";
            case TRIANGLES -> "on halves of squares of width 1, up to which no wave `exp(i (xi x + eta y))`";
            case SQUARES_P, SQUARES_Q -> "on squares of width 1, up to which no wave `exp(i (xi x + eta y))`";
        };
        return Block.Paragraph.sentence("The limit is the largest step `"
                + schemes.get(0).stepName() + "`, " + cells + " grows"
                + (growth > 0 ? " by more than " + growth + " a step. " : ". ") + onOtherCells);
    }

    /** With the values that all degrees share, since a velocity has one by default. */
    private static Block space(List<LinearScheme> schemes, List<String> turned) {
        LinearScheme first = schemes.get(0);
        String values = first.values().entrySet().stream()
                .filter(value -> !turned.contains(value.getKey()))
                .filter(value -> schemes.stream()
                        .allMatch(other -> other.values().entrySet().contains(value)))
                .map(value -> "`" + value.getKey() + " = " + value.getValue() + "`")
                .collect(Collectors.joining(", "));
        return Block.Paragraph.sentence("The space is " + first.cells().words().replaceFirst("\\S+", "`$0`")
                + (values.isEmpty() ? "." : ", with " + values + "."));
    }

    /** A one-step scheme has no stages, and its step costs more than one evaluation of L. */
    private static OptionalInt stages(LinearScheme scheme) {
        return scheme.time() instanceof OneStep
                ? OptionalInt.empty()
                : OptionalInt.of(scheme.time().evaluations());
    }

    private static Cell perStage(LinearScheme scheme, CflLimit limit, Rounding rounding) {
        int stages = stages(scheme).orElse(0);
        return stages == 0 ? Cell.empty() : step(limit.limit() / stages, rounding);
    }

    private static Optional<Block> perStage(List<LinearScheme> schemes, List<CflLimit> limits, Rounding rounding) {
        List<List<Cell>> rows = IntStream.range(0, schemes.size())
                .filter(i ->
                        stages(schemes.get(i)).isPresent() && limits.get(i).verdict() == CflLimit.Verdict.CONDITIONAL)
                .mapToObj(i -> List.of(
                        Cell.of(schemes.get(i).degree()),
                        Cell.of(stages(schemes.get(i))),
                        perStage(schemes.get(i), limits.get(i), rounding)))
                .toList();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new Block.Table(
                        "To compare time methods: the limit over the stages that evaluate the right side",
                        Cell.texts("degree", "stages", "step per stage"),
                        rows));
    }

    private static Block semiDiscrete(List<LinearScheme> schemes, Rounding rounding) {
        List<List<Cell>> rows = new ArrayList<>();
        for (LinearScheme scheme : schemes) {
            SpectralBounds bounds = scheme.spectralBounds();
            rows.add(List.of(
                    Cell.of(scheme.degree()), step(bounds.radius(), rounding), step(bounds.growth(), rounding)));
        }
        return new Block.Table(
                "The semi-discrete eigenvalues over all waves: the largest modulus, and the largest positive real part",
                Cell.texts("degree", "radius", "growth"),
                rows);
    }

    static Cell step(double beta, Rounding rounding) {
        MathContext digits = new MathContext(rounding.digits() == 0 ? DIGITS : rounding.digits());
        return Double.isInfinite(beta) ? Cell.empty() : new Cell.Decimal(Rounding.text(new BigDecimal(beta, digits)));
    }

    private static Cell share(double growth) {
        return new Cell.Decimal(Cell.of("%.0e", growth).plain().replace("e-0", "e-"));
    }

    private static Optional<Double> practical(CflLimit limit, double growth) {
        return limit.practical().stream()
                .filter(practical -> practical.growth() == growth)
                .map(CflLimit.Practical::limit)
                .findFirst();
    }

    private static List<Cell> row(LinearScheme scheme, CflLimit limit, List<Double> growths, Rounding rounding) {
        List<Cell> row = new ArrayList<>(List.of(
                Cell.of(scheme.degree()),
                new Cell.Badge(Suggestions.word(limit.verdict())),
                step(limit.limit(), rounding),
                Cell.of("%.4f", limit.xi())));
        if (isPlane(scheme)) {
            row.add(Cell.of("%.4f", limit.eta()));
        }
        row.add(limit.power().map(p -> rounding.cell(Formula.of(p))).orElse(Cell.empty()));
        growths.forEach(growth -> row.add(
                practical(limit, growth).map(beta -> step(beta, rounding)).orElse(Cell.empty())));
        return row;
    }

    private static Map<String, Object> object(LinearScheme scheme, CflLimit limit, double growth, Rounding rounding) {
        List<Map<String, Object>> practical = limit.practical().stream()
                .map(each -> Document.object("growth", share(each.growth()), "limit", step(each.limit(), rounding)))
                .toList();
        Map<String, Object> object = Document.object(
                "degree", scheme.degree(),
                "verdict", limit.verdict(),
                "limit", step(limit.limit(), rounding),
                "limit_uncertainty", Cell.of("%.2g", limit.uncertainty()),
                "xi", Cell.of("%.4f", limit.xi()),
                "eta", Cell.of("%.4f", limit.eta()),
                "long_waves", limit.longWaves(),
                "wave_angle", Cell.of("%.2f", limit.waveAngle()),
                "power", limit.power().map(Rational::toString),
                "practical", practical.isEmpty() ? Cell.empty() : practical,
                "growth", growth);
        if (isPlane(scheme)) {
            Map<String, String> values = new LinkedHashMap<>();
            scheme.values().forEach((name, value) -> values.put(name, SeriesText.infix(value)));
            object.putAll(WaveSection.cells(scheme));
            object.put("parameters", values);
        }
        object.put("stages", Cell.of(stages(scheme)));
        object.put("limit_per_stage", perStage(scheme, limit, rounding));
        Scaling scaling = Scaling.of(scheme.discretisation());
        object.put(
                "power_of_h", scaling.isMixed() ? Cell.empty() : scaling.power().toString());
        SpectralBounds bounds = scheme.spectralBounds();
        object.put(
                "semi_discrete",
                Document.object("radius", step(bounds.radius(), rounding), "growth", step(bounds.growth(), rounding)));
        TableauSection.data(scheme).ifPresent(time -> object.put("time", time));
        return object;
    }

    /** For source code, which has no word for an infinite limit. A degree that is not weakly unstable has its limit. */
    private static Map<String, List<Formula>> arrays(
            List<LinearScheme> schemes, List<CflLimit> limits, List<Double> growths, Rounding rounding) {
        Map<String, List<Double>> steps = new LinkedHashMap<>();
        steps.put("cfl_limits", limits.stream().map(CflLimit::limit).toList());
        growths.forEach(growth -> steps.put(
                "cfl_practical_" + share(growth).plain().replace("-", "_minus_"),
                limits.stream()
                        .map(limit -> practical(limit, growth).orElse(limit.limit()))
                        .toList()));
        if (steps.values().stream().flatMap(List::stream).anyMatch(beta -> beta.isInfinite())) {
            return Map.of();
        }
        Map<String, List<Formula>> arrays = new LinkedHashMap<>();
        arrays.put(
                "cfl_degrees",
                schemes.stream().map(scheme -> Formula.of(scheme.degree())).toList());
        steps.forEach((name, values) -> arrays.put(
                name,
                values.stream()
                        .map(beta -> Rounding.decimal(
                                new BigDecimal(step(beta, rounding).plain())))
                        .toList()));
        return arrays;
    }
}
