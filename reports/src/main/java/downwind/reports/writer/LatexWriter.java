package downwind.reports.writer;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** LaTeX with booktabs tables and pgfplots figures. Each of them stands alone, to be pasted into a paper. */
public final class LatexWriter {
    private static final String PACKAGES = "amsmath,booktabs,graphicx,pgfplots";
    private static final String LOOSE_LINES =
            "\\begin{flushleft}\\setlength{\\lineskip}{4pt}\\setlength{\\lineskiplimit}{4pt}";
    private static final int PAGE_ROWS = 42;
    private static final int LINE_CHARACTERS = 70;
    private static final int MAX_POINTS = 700;
    private static final List<String> MARKS = List.of("*", "square*", "triangle*", "diamond*");

    private LatexWriter() {}

    /** @param whole a document that compiles by itself, or only its body */
    public static void write(Document document, boolean whole, PrintWriter out) {
        out.print("% Made by Downwind " + Document.version() + ". Needs the packages " + PACKAGES.replace(",", ", ")
                + ".\n");
        if (whole) {
            out.print("\\documentclass{article}\n\\usepackage[T1]{fontenc}\n"
                    + "\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n"
                    + "\\usepackage[a4paper,margin=20mm]{geometry}\n"
                    + "\\usepackage{"
                    + (document.plots().isEmpty()
                            ? PACKAGES.replace(",pgfplots", "") + "}\n"
                            : PACKAGES + "}\n\\pgfplotsset{compat=1.16}\n")
                    + "\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{4pt}\n"
                    + "\\begin{document}\n\\section*{"
                    + Tex.escape(document.title()) + "}\n");
        }
        boolean afterPlot = false;
        for (Block block : document.blocks()) {
            boolean drawn = block instanceof Block.Plot plot && !plot.series().isEmpty();
            out.print(afterPlot && !drawn ? "\\end{center}\n" : "");
            if (block instanceof Block.Heading heading) {
                out.print("\n\\" + "sub".repeat(heading.level()) + "section*{" + Tex.escape(heading.text()) + "}\n");
            } else if (block instanceof Block.Paragraph paragraph) {
                out.print(
                        "\n" + paragraph.parts().stream().map(LatexWriter::cell).collect(Collectors.joining()) + "\n");
            } else if (block instanceof Block.Equation equation) {
                boolean fits = equation.terms().stream()
                                .mapToInt(term -> term.toString().length())
                                .sum()
                        < LINE_CHARACTERS;
                out.print(
                        fits
                                ? "\\[ " + equation(equation) + " \\]\n"
                                : LOOSE_LINES + "$\\displaystyle " + equation(equation) + "$\\end{flushleft}\n");
            } else if (block instanceof Block.Table table) {
                table(table, out);
            } else if (block instanceof Block.Listing listing && whole) {
                out.print("\n\\textbf{" + Tex.escape(listing.name())
                        + "}\n\n{\\ttfamily\\footnotesize\\raggedright\\setlength{\\parskip}{0pt}\n"
                        + listing.text()
                                .lines()
                                .map(line -> "\\mbox{}" + Tex.escape(line) + "\\par\n")
                                .collect(Collectors.joining())
                        + "}\n");
            } else if (block instanceof Block.Plot plot && drawn) {
                out.print(afterPlot ? "" : "\n\\begin{center}\n");
                plot(plot, out);
            }
            afterPlot = drawn;
        }
        out.print(afterPlot ? "\\end{center}\n" : "");
        out.print(whole ? "\n{\\footnotesize Made by Downwind " + Document.version() + ".}\n\\end{document}\n" : "");
    }

    static String equation(Block.Equation equation) {
        String left = equation.left() instanceof Cell.Exact exact
                ? Tex.MATH.of(exact.formula())
                : "\\text{" + Tex.escape(equation.left().plain()) + "}";
        return left + " = " + (equation.terms().isEmpty() ? "0" : String.join(" ", Tex.MATH.signed(equation.terms())))
                + (equation.continues() ? " + \\cdots" : "");
    }

    private static String cell(Cell cell) {
        if (cell instanceof Cell.Exact exact) {
            return "$" + Tex.MATH.of(exact.formula()) + "$";
        }
        if (cell instanceof Cell.Inline inline) {
            return "$" + Tex.MATH.inline(inline.infix()) + "$";
        }
        return cell instanceof Cell.Decimal decimal
                ? "$" + Tex.MATH.number(decimal.digits()) + "$"
                : Tex.escape(cell.plain());
    }

    /**
     * A long table is cut into pages, and a wide one scaled down. Where a cell outgrows a line, each row is a
     * paragraph.
     */
    private static void table(Block.Table table, PrintWriter out) {
        if (table.rows().stream()
                .limit(2000)
                .flatMap(List::stream)
                .anyMatch(cell -> cell instanceof Cell.Exact && cell.plain().length() > 2 * LINE_CHARACTERS)) {
            out.print("\n" + Tex.escape(table.caption()) + "\n");
            table.rows()
                    .forEach(row -> out.print(IntStream.range(0, row.size())
                            .mapToObj(c -> cell(table.header().get(c)) + ": " + cell(row.get(c)))
                            .collect(Collectors.joining(";\n", LOOSE_LINES, "\\end{flushleft}\n"))));
            return;
        }
        String columns = IntStream.range(0, table.header().size())
                .mapToObj(c -> table.isNumeric(c) ? "r" : "l")
                .collect(Collectors.joining());
        boolean fractions =
                table.rows().stream().limit(2000).flatMap(List::stream).anyMatch(Cell.Exact.class::isInstance);
        int perPage = fractions ? PAGE_ROWS * 2 / 3 : PAGE_ROWS;
        int pages = (table.rows().size() + perPage - 1) / perPage;
        for (int page = 0; page < pages; page++) {
            out.print("\n\\begin{center}\\begin{minipage}{\\linewidth}\\centering\\small"
                    + (fractions ? "\\renewcommand{\\arraystretch}{1.4}\n" : "\n"));
            out.print(
                    table.caption().isEmpty()
                            ? ""
                            : Tex.escape(table.caption()) + (page > 0 ? " (continued)" : "") + "\\par\\smallskip\n");
            out.print("\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n\\begin{tabular}{"
                    + columns + "}\n\\toprule\n" + row(table.header()) + "\\midrule\n");
            table.rows()
                    .subList((int) ((long) page * table.rows().size() / pages), (int)
                            ((page + 1L) * table.rows().size() / pages))
                    .forEach(row -> out.print(row(row)));
            out.print("\\bottomrule\n\\end{tabular}}\n\\end{minipage}\\end{center}\n");
        }
    }

    private static String row(List<Cell> cells) {
        return cells.stream().map(LatexWriter::cell).collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    /** Over less than two decades, pgfplots would mark powers such as 10^1.4. */
    private static String ticks(Block.Plot plot) {
        SortedMap<Double, String> marks = Ticks.of(
                        plot.x(),
                        plot.series().stream()
                                .flatMap(series -> series.x().stream())
                                .toList())
                .marks();
        String labels = String.join(",", marks.values());
        return labels.matches("[\\d.,]+") ? " xtick={" + labels + "}, xticklabels={" + labels + "}," : "";
    }

    private static void plot(Block.Plot plot, PrintWriter out) {
        out.print("\\begin{tikzpicture}\n\\begin{axis}[width=0.46\\linewidth, height=0.38\\linewidth, "
                + "font=\\footnotesize, grid=major, grid style={black!10},\n"
                + "  title={" + Tex.escape(plot.title()) + "}, xlabel={"
                + Tex.escape(plot.x().label()) + "}, ylabel={"
                + Tex.escape(plot.y().label()) + "},\n"
                + (plot.x().logarithmic() ? "  xmode=log," + ticks(plot) : "")
                + (plot.y().logarithmic() ? " ymode=log," : "")
                + " legend columns=3, legend style={at={(0.5,-0.25)}, anchor=north, "
                + "draw=none, font=\\scriptsize}]\n");
        for (Block.Series series : plot.series()) {
            String mark = MARKS.get(Math.floorMod(series.colour(), MARKS.size()));
            String style = switch (series.style()) {
                case POINTS -> "only marks, mark size=1.7pt, mark=" + mark;
                case OPEN_POINTS ->
                    "only marks, mark size=1.9pt, mark=" + (mark.length() == 1 ? "o" : mark.replace("*", ""));
                case DOTS -> "only marks, mark size=0.7pt, mark=o";
                case LINE -> "no marks";
                case DASHED -> "no marks, dashed";
            };
            int rgb = Integer.parseInt(series.rgb(), 16);
            int stride = series.x().size() / MAX_POINTS + 1;
            out.printf(
                    Locale.ROOT,
                    "\\addplot[color={rgb,255:red,%d;green,%d;blue,%d}, %s%s] coordinates {",
                    rgb >> 16,
                    (rgb >> 8) & 255,
                    rgb & 255,
                    style,
                    series.name().isEmpty() ? ", forget plot" : "");
            for (int i = 0; i < series.x().size(); i += stride) {
                out.printf(
                        Locale.ROOT,
                        "%s(%.6g,%.6g)",
                        i / stride % 4 == 0 ? "\n  " : " ",
                        series.x().get(i),
                        series.y().get(i));
            }
            out.print(
                    "};\n" + (series.name().isEmpty() ? "" : "\\addlegendentry{" + Tex.escape(series.name()) + "}\n"));
        }
        out.print("\\end{axis}\n\\end{tikzpicture}\n");
    }
}
