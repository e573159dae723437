package downwind.reports.page;

import downwind.analysis.Difference;
import downwind.analysis.MeasuredSolutions;
import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.Suggestions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of a study, led by how the user's files were read and how far they are from the study's own solutions. */
public record MeasurePage(MeasuredSolutions measured, Rounding rounding) {
    private static final String SHORT = "%.2e";

    public Document document() {
        List<Block> blocks = new ArrayList<>(files());
        blocks.addAll(differences());
        Document study = new StudyPage(measured.study(), rounding).document(blocks);
        Map<String, Object> data = new LinkedHashMap<>(study.data());
        data.putAll(data());
        boolean hasErrors = !measured.study().results().isEmpty();
        return new Document(study.title(), study.blocks(), hasErrors ? study.table() : sizes(), data, Map.of());
    }

    private List<Block> files() {
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Heading(1, "Files"),
                new Block.Table(
                                "",
                                Cell.texts("file", "cells", "layout", "basis", "variables", "digits"),
                                measured.files().stream()
                                        .map(file -> List.of(
                                                Cell.of(file.name()),
                                                Cell.of(file.cells()),
                                                Cell.of(file.layout()),
                                                Cell.of(file.basis()),
                                                Cell.of(String.join(", ", file.variables())),
                                                file.digits() == 0 ? Cell.empty() : Cell.of(file.digits())))
                                        .toList())
                        .compact()));
        // What holds for all files is said once.
        List<String> common = measured.files().get(0).reading().stream()
                .filter(sentence -> measured.files().stream()
                        .allMatch(file -> file.reading().contains(sentence)))
                .toList();
        List<String> paragraphs = new ArrayList<>(List.of(String.join(" ", common)));
        for (MeasuredSolutions.File file : measured.files()) {
            String own = file.reading().stream()
                    .filter(sentence -> !common.contains(sentence))
                    .collect(Collectors.joining(" "));
            paragraphs.add(own.isEmpty() ? "" : file.name() + ": " + own);
        }
        paragraphs.add(String.join(" ", measured.notes()));
        paragraphs.stream().filter(text -> !text.isEmpty()).forEach(text -> blocks.add(Block.Paragraph.of(text)));
        return blocks;
    }

    private List<Block> differences() {
        List<Block> blocks = new ArrayList<>(List.of(new Block.Heading(1, "Difference from the study's scheme")));
        measured.findings().forEach(finding -> blocks.add(Block.Paragraph.of(finding)));
        if (!measured.differences().isEmpty()) {
            blocks.add(sizes().compact());
        }
        List<Difference> real = measured.differences().stream()
                .filter(difference -> !difference.same())
                .toList();
        if (!real.isEmpty()) {
            blocks.addAll(List.of(modes(real), places(real), plot()));
        }
        return blocks;
    }

    private Block.Table sizes() {
        return new Block.Table(
                "",
                Cell.texts("cells", "L2 difference", "order", "L2 error", "difference/error", "round-off", "same"),
                measured.differences().stream()
                        .map(each -> List.of(
                                Cell.of(each.cells()),
                                Cell.of(SHORT, each.l2()),
                                Cell.of("%.2f", each.order()),
                                Cell.of(SHORT, each.error()),
                                Cell.of("%.1e", each.l2() / each.error().orElse(Double.NaN)),
                                Cell.of("%.1e", each.roundOff()),
                                Cell.of(each.same() ? "yes" : "no")))
                        .toList());
    }

    private static Block modes(List<Difference> differences) {
        Stream<Cell> degrees =
                IntStream.rangeClosed(0, differences.get(0).degree()).mapToObj(n -> Cell.of("degree " + n));
        return new Block.Table(
                "The L2 difference by Legendre mode",
                Stream.concat(Stream.of(Cell.of("cells")), degrees).toList(),
                differences.stream()
                        .map(each -> Stream.concat(
                                        Stream.of(Cell.of(each.cells())),
                                        each.modes().stream().map(norm -> Cell.of(SHORT, norm)))
                                .toList())
                        .toList());
    }

    private static Block places(List<Difference> differences) {
        return new Block.Table(
                        "The cell that differs most",
                        Cell.texts("cells", "variable", "cell", "x", "y", "RMS there", "spread"),
                        differences.stream()
                                .map(each -> {
                                    Difference.Peak peak = each.peak();
                                    return List.of(
                                            Cell.of(each.cells()),
                                            Cell.of(peak.variable()),
                                            Cell.of(peak.cell().stream()
                                                    .map(String::valueOf)
                                                    .collect(Collectors.joining(", "))),
                                            Cell.of("%.4g", peak.centre().get(0)),
                                            peak.centre().size() > 1
                                                    ? Cell.of(
                                                            "%.4g",
                                                            peak.centre().get(1))
                                                    : Cell.empty(),
                                            Cell.of(SHORT, peak.size()),
                                            Cell.of(Suggestions.prose(each.spread())));
                                })
                                .toList())
                .compact();
    }

    private Block plot() {
        return new Block.Plot(
                "Difference from the study's scheme",
                new Block.Scale("cells", true),
                new Block.Scale("L2 norm", true),
                List.of(
                        series("difference", Block.Style.POINTS, 0, Difference::l2),
                        series(
                                "error",
                                Block.Style.LINE,
                                1,
                                each -> each.error().orElse(Double.NaN)),
                        series("round-off", Block.Style.DASHED, -1, Difference::roundOff)));
    }

    private Block.Series series(String name, Block.Style style, int colour, Function<Difference, Double> value) {
        List<Difference> all = measured.differences();
        return new Block.Series(
                name,
                style,
                colour,
                all.stream().map(each -> (double) each.cells()).toList(),
                all.stream().map(value).toList());
    }

    private Map<String, Object> data() {
        return Document.object(
                "files",
                measured.files().stream().map(MeasurePage::data).toList(),
                "likeness",
                measured.likeness(),
                "differences",
                measured.differences().stream().map(MeasurePage::data).toList(),
                "cause",
                measured.cause().map(MeasurePage::data),
                "findings",
                measured.findings(),
                "notes",
                measured.notes());
    }

    private static Map<String, Object> data(MeasuredSolutions.File file) {
        return Document.object(
                "name",
                file.name(),
                "cells",
                file.cells(),
                "layout",
                file.layout(),
                "basis",
                file.basis(),
                "variables",
                file.variables(),
                "digits",
                file.digits(),
                "reading",
                file.reading());
    }

    private static Map<String, Object> data(Difference each) {
        Difference.Peak peak = each.peak();
        return Document.object(
                "degree",
                each.degree(),
                "cells",
                each.cells(),
                "l2",
                each.l2(),
                "order",
                each.order(),
                "error",
                each.error(),
                "round_off",
                each.roundOff(),
                "same",
                each.same(),
                "modes",
                each.modes(),
                "peak",
                Document.object(
                        "variable", peak.variable(), "cell", peak.cell(), "centre", peak.centre(), "size", peak.size()),
                "spread",
                each.spread());
    }

    private static Map<String, Object> data(MeasuredSolutions.Cause cause) {
        return Document.object(
                "changes",
                cause.changes().stream()
                        .map(change -> Document.object("kind", change.kind(), "description", change.description()))
                        .toList(),
                "cells",
                cause.cells(),
                "l2",
                cause.l2(),
                "same",
                cause.same());
    }
}
