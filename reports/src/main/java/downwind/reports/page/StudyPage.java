package downwind.reports.page;

import downwind.analysis.Expansion;
import downwind.analysis.Part;
import downwind.analysis.Result;
import downwind.analysis.StudyResult;
import downwind.analysis.Verdict;
import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Formula;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The page of a study or of a checked table: the verdicts first, then each measure with its rows and its series. */
public record StudyPage(StudyResult study, Rounding rounding) {
    private static final String PRECISE = "%.11e";

    public Document document() {
        return document(List.of());
    }

    /** @param lead sections that stand before the verdicts */
    Document document(List<Block> lead) {
        List<Block> blocks = new ArrayList<>(new ColumnsSection(study.columns()).blocks());
        study.description().forEach(sentence -> blocks.add(Block.Paragraph.sentence(sentence)));
        study.warnings().forEach(warning -> blocks.add(Block.Paragraph.of("Warning: " + warning + ".")));
        study.failures().forEach(failure -> blocks.add(Block.Paragraph.of("Failed: " + failure + ".")));
        blocks.addAll(lead);
        if (!study.verdicts().isEmpty()) {
            blocks.addAll(verdicts().blocks());
        }
        Map<String, List<Result>> rows = grouped(study.results(), Result::measure);
        grouped(study.verdicts(), Verdict::measure)
                .forEach((measure, verdicts) ->
                        blocks.addAll(measure(measure, verdicts, rows.getOrDefault(measure, List.of()))));
        blocks.addAll(new ErrorEquationSection(study.errorEquations()).blocks());
        blocks.addAll(points());
        blocks.addAll(new RunsSection(study.runs()).blocks());
        blocks.add(new Block.Listing("Input", study.input()));
        Block.Table table = Block.Table.of(
                Cell.texts("degree", "cells", "measure", "error", "order", "predicted", "flag", "h"),
                study.results(),
                List.of(
                        row -> Cell.of(row.degree()),
                        row -> Cell.of(row.cells()),
                        row -> Cell.of(row.measure()),
                        row -> Cell.of(PRECISE, row.error()),
                        row -> Cell.of("%.6f", row.order()),
                        row -> Cell.of(PRECISE, row.predicted()),
                        StudyPage::flag,
                        row -> Cell.of(PRECISE, row.h())));
        return new Document(study.title(), blocks, table, data(), Map.of());
    }

    /** In the order in which the keys first come. */
    private static <K, T> Map<K, List<T>> grouped(List<T> all, Function<T, K> key) {
        return all.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static Cell flag(Result row) {
        return row.flag().map(flag -> Cell.of(Suggestions.word(flag))).orElse(Cell.empty());
    }

    private String scientific() {
        return "%." + (digits() - 1) + "e";
    }

    private VerdictsSection verdicts() {
        return new VerdictsSection(study.verdicts(), digits());
    }

    private int digits() {
        return rounding.digits() == 0 ? 6 : Math.min(rounding.digits(), 12);
    }

    private List<Block> measure(String measure, List<Verdict> verdicts, List<Result> rows) {
        List<Block> blocks = new ArrayList<>(List.of(new Block.Heading(1, measure)));
        String basis = verdicts.stream()
                .map(Verdict::basis)
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(Collectors.joining("; "));
        if (!basis.isEmpty()) {
            blocks.add(Block.Paragraph.of("Theory: " + basis + "."));
        }
        String scientific = scientific();
        blocks.add(Block.Table.of(
                        Cell.texts("degree", "cells", "h", "error", "order", "predicted", "largest part", "flag"),
                        rows,
                        List.of(
                                row -> Cell.of(row.degree()),
                                row -> Cell.of(row.cells()),
                                row -> row.cells().isPresent() ? Cell.empty() : Cell.of("%.4g", row.h()),
                                row -> Cell.of(scientific, row.error()),
                                row -> Cell.of("%.2f", row.order()),
                                row -> Cell.of(scientific, row.predicted()),
                                row -> Cell.of(
                                        row.rulingPart().map(Suggestions::prose).orElse("")),
                                StudyPage::flag))
                .compact());
        blocks.add(new Block.Later(() -> List.of(plot(measure, rows))));
        List<Expansion> expansions = study.expansions().stream()
                .filter(expansion -> expansion.measure().equals(measure))
                .toList();
        if (!expansions.isEmpty()) {
            blocks.add(Block.Paragraph.sentence(
                    "The series `e_k` at degree `k`, and its first coefficient `C_k` at the final time `T`:"));
            expansions.forEach(expansion -> blocks.addAll(series(expansion)));
            Optional.of(parts(expansions, rows))
                    .filter(table -> !table.rows().isEmpty())
                    .ifPresent(blocks::add);
        }
        return blocks;
    }

    private List<Block> points() {
        if (study.superconvergentPoints().isEmpty()) {
            return List.of();
        }
        List<List<Cell>> rows = study.superconvergentPoints().stream()
                .map(found -> List.of(
                        Cell.of(found.degree()),
                        Cell.of(found.variable()),
                        Cell.of(
                                found.points().isEmpty()
                                        ? "none"
                                        : found.points().stream()
                                                .map(this::point)
                                                .collect(Collectors.joining(", ")))))
                .toList();
        return List.of(
                new Block.Heading(1, "Superconvergent points"),
                Block.Paragraph.of(
                        "The points of the reference cell [-1, 1] at which the leading error vanishes, apart from"
                                + " a time method's error and the fast non-physical modes."),
                new Block.Table("", Cell.texts("degree", "variable", "points"), rows));
    }

    private String point(double s) {
        return new BigDecimal(s, new MathContext(rounding.digits() == 0 ? 7 : Math.min(rounding.digits(), 15)))
                .stripTrailingZeros()
                .toPlainString();
    }

    private Formula term(Expansion.Term term) {
        return Rounding.decimal(new BigDecimal(
                        term.coefficient(),
                        new MathContext(rounding.digits() == 0 ? 7 : Math.min(rounding.digits(), 15))))
                .multiply(Formula.variable("h").pow(Formula.of(term.power())));
    }

    private List<Block> series(Expansion expansion) {
        List<Block> blocks = new ArrayList<>(List.of(new Block.Equation(
                new Cell.Exact(Formula.variable("e_" + expansion.degree())),
                expansion.terms().stream().map(this::term).toList(),
                true)));
        expansion
                .closedForm()
                .ifPresent(formula -> blocks.add(new Block.Equation(
                        new Cell.Exact(Formula.variable("C_" + expansion.degree())), List.of(formula), false)));
        expansion
                .point()
                .ifPresent(s -> blocks.add(new Block.Equation(
                        new Cell.Exact(Formula.variable("s")),
                        List.of(Rounding.decimal(new BigDecimal(s, new MathContext(7)))),
                        false)));
        return blocks;
    }

    private Block.Table parts(List<Expansion> expansions, List<Result> rows) {
        List<List<Cell>> table = new ArrayList<>();
        for (Expansion expansion : expansions) {
            Optional<Result> finest = rows.stream()
                    .filter(row -> row.degree().equals(OptionalInt.of(expansion.degree())))
                    .reduce((a, b) -> b);
            for (Part part : Part.values()) {
                Expansion.Term term = expansion.parts().get(part);
                double size = finest.map(row -> row.parts().get(part)).orElse(Double.NaN);
                boolean here = finest.flatMap(Result::rulingPart).equals(Optional.of(part));
                boolean limit = expansion.rulingPart().equals(Optional.of(part));
                if (term != null || size > 1e-6 * finest.map(Result::error).orElse(0.0)) {
                    table.add(List.of(
                            Cell.of(expansion.degree()),
                            Cell.of(Suggestions.prose(part)),
                            term == null ? Cell.empty() : new Cell.Exact(term(term)),
                            Cell.of("%.3e", size),
                            Cell.of(
                                    here && limit
                                            ? "there, and in the limit"
                                            : here ? "there" : limit ? "in the limit" : "")));
                }
            }
        }
        return new Block.Table(
                        "Each part alone", Cell.texts("degree", "part", "leading term", "finest mesh", "rules"), table)
                .compact();
    }

    private static Block.Plot plot(String measure, List<Result> rows) {
        List<Block.Series> series = new ArrayList<>();
        boolean counted = rows.stream().allMatch(row -> row.cells().isPresent());
        Function<Result, Double> size = row -> counted ? row.cells().orElseThrow() : row.h();
        List<List<Result>> degrees = List.copyOf(grouped(rows, Result::degree).values());
        for (int colour = 0; colour < degrees.size(); colour++) {
            List<Result> own = degrees.get(colour);
            OptionalInt degree = own.get(0).degree();
            series.add(new Block.Series(
                    "",
                    Block.Style.LINE,
                    colour,
                    own.stream().map(size).toList(),
                    own.stream().map(row -> row.predicted().orElse(Double.NaN)).toList()));
            boolean anyClean = own.stream().anyMatch(row -> row.flag().isEmpty());
            for (boolean flagged : List.of(false, true)) {
                series.add(new Block.Series(
                        flagged == anyClean || degree.isEmpty() ? "" : "degree " + degree.getAsInt(),
                        flagged ? Block.Style.OPEN_POINTS : Block.Style.POINTS,
                        colour,
                        own.stream().map(size).toList(),
                        own.stream()
                                .map(row -> row.flag().isPresent() == flagged ? row.error() : Double.NaN)
                                .toList()));
            }
        }
        String key = (rows.stream().anyMatch(row -> row.predicted().isPresent()) ? "; lines: predicted" : "")
                + (rows.stream().anyMatch(row -> row.flag().isPresent()) ? "; open: flagged" : "");
        return new Block.Plot(
                measure + (key.isEmpty() ? "" : " (" + key.substring(2) + ")"),
                new Block.Scale(counted ? "cells" : "h", true),
                new Block.Scale("error", true),
                series);
    }

    private Map<String, Object> data() {
        Function<Expansion.Term, Object> term =
                each -> Document.object("power", each.power().toString(), "coefficient", each.coefficient());
        return Document.object(
                "results",
                Document.onDemand(
                        study.results(),
                        row -> Document.object(
                                "degree",
                                row.degree(),
                                "cells",
                                row.cells(),
                                "h",
                                row.h(),
                                "measure",
                                row.measure(),
                                "error",
                                Cell.of(PRECISE, row.error()),
                                "order",
                                row.order(),
                                "predicted",
                                Cell.of(PRECISE, row.predicted()),
                                "flag",
                                row.flag(),
                                "parts",
                                row.parts())),
                "verdicts",
                verdicts().data(),
                "expansions",
                study.expansions().stream()
                        .map(expansion -> Document.object(
                                "degree",
                                expansion.degree(),
                                "measure",
                                expansion.measure(),
                                "terms",
                                expansion.terms().stream().map(term).toList(),
                                "closed_form",
                                expansion.closedForm().map(new Rounding(0)::infix),
                                "s",
                                expansion.point(),
                                "parts",
                                expansion.parts().entrySet().stream()
                                        .collect(Collectors.toMap(
                                                Map.Entry::getKey,
                                                part -> term.apply(part.getValue()),
                                                (a, b) -> a,
                                                TreeMap::new)),
                                "ruling_part",
                                expansion.rulingPart()))
                        .toList(),
                "superconvergent_points",
                study.superconvergentPoints().stream()
                        .map(found -> Document.object(
                                "degree", found.degree(), "variable", found.variable(), "points", found.points()))
                        .toList(),
                "error_equations",
                new ErrorEquationSection(study.errorEquations()).data(),
                "time",
                study.timeMethod().map(TableauSection::data),
                "runs",
                new RunsSection(study.runs()).data(),
                "columns",
                new ColumnsSection(study.columns()).data(),
                "warnings",
                study.warnings(),
                "failures",
                study.failures(),
                "version",
                Document.version());
    }
}
