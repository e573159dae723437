package downwind.reports.writer;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One HTML file that needs no script, font or network. */
public final class HtmlWriter {
    private static final Pattern EXPONENT = Pattern.compile("[eE]\\+?(-?)0*(\\d+)");
    private static final String STYLE = """
            body {
              font: 16px/1.5 "Latin Modern Roman", Georgia, serif; color: #1a1a1a; background: #fff;
              max-width: 62rem; margin: 2rem auto; padding: 0 1rem;
            }
            h1 { font-size: 1.6rem; }
            h2 { font-size: 1.25rem; margin-top: 2rem; border-bottom: 1px solid #ccc; }
            h3 { font-size: 1.05rem; }
            math { font-family: "Latin Modern Math", "Cambria Math", "STIX Two Math", math; }
            .wide { overflow-x: auto; margin: 1rem 0; }
            .equation { overflow-x: auto; margin: 0.6rem 0 0.6rem 1.5rem; }
            .equation math, td math { margin: 0.25rem 0; }
            table {
              border-collapse: collapse; border-top: 2px solid; border-bottom: 2px solid;
              font-variant-numeric: tabular-nums; font-size: 0.92rem;
            }
            caption { text-align: left; font-weight: bold; padding-bottom: 0.3rem; white-space: nowrap; }
            th { border-bottom: 1px solid; vertical-align: bottom; }
            th, td { padding: 0.12rem 0.6rem; text-align: left; }
            td { white-space: nowrap; }
            .n { text-align: right; }
            sup { line-height: 0; }
            .badge { font-weight: bold; color: #555; }
            .agrees, .better, .matches { color: #00704f; }
            .differs { color: #b33000; }
            .inconclusive, .close { color: #8a6100; }
            svg {
              width: 30rem; max-width: 100%; height: auto;
              margin: 0.4rem 0.4rem 0.4rem 0; vertical-align: top;
            }
            pre { background: #f5f5f5; padding: 0.8rem; overflow-x: auto; font-size: 0.8rem; }
            footer { margin: 2rem 0; color: #555; font-size: 0.85rem; }
            """;

    private HtmlWriter() {}

    public static void write(Document document, PrintWriter out) {
        String title = MathMl.escape(document.title());
        out.print("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta "
                + "name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>"
                + title + "</title>\n<style>\n" + STYLE + "</style>\n</head>\n<body>\n<h1>" + title
                + "</h1>\n");
        for (Block block : document.blocks()) {
            if (block instanceof Block.Heading heading) {
                out.print("<h" + (heading.level() + 1) + ">" + MathMl.escape(heading.text()) + "</h"
                        + (heading.level() + 1) + ">\n");
            } else if (block instanceof Block.Paragraph paragraph) {
                out.print(paragraph.parts().stream()
                        .map(HtmlWriter::cell)
                        .collect(Collectors.joining("", "<p>", "</p>\n")));
            } else if (block instanceof Block.Equation equation) {
                out.print(equation(equation));
            } else if (block instanceof Block.Table table) {
                table(table, out);
            } else if (block instanceof Block.Listing listing) {
                out.print("<details><summary>" + MathMl.escape(listing.name()) + "</summary><pre>"
                        + MathMl.escape(listing.text()) + "</pre></details>\n");
            } else if (block instanceof Block.Plot plot && !plot.series().isEmpty()) {
                out.print(new SvgPlot(plot).element(""));
            }
        }
        out.print("<footer>Made by Downwind " + Document.version() + ".</footer>\n</body>\n</html>\n");
    }

    /** A line cannot break inside a math element, so each term gets its own. */
    private static String equation(Block.Equation equation) {
        List<String> terms = new ArrayList<>(
                equation.terms().isEmpty() ? List.of("<mn>0</mn>") : MathMl.MATH.signed(equation.terms()));
        if (equation.continues()) {
            terms.add("<mrow><mo>+</mo><mi>⋯</mi></mrow>");
        }
        return "<div class=\"equation\">" + cell(equation.left()) + " = "
                + IntStream.range(0, terms.size())
                        .mapToObj(i -> "<math displaystyle=\"true\">"
                                + (i == 0 ? terms.get(i) : MathMl.infix(terms.get(i))) + "</math>")
                        .collect(Collectors.joining("<wbr>"))
                + "</div>\n";
    }

    private static String cell(Cell cell) {
        if (cell instanceof Cell.Exact exact) {
            return "<math displaystyle=\"true\">" + MathMl.MATH.of(exact.formula()) + "</math>";
        }
        if (cell instanceof Cell.Inline inline) {
            return "<math>" + MathMl.MATH.inline(inline.infix()) + "</math>";
        }
        if (cell instanceof Cell.Badge badge) {
            return "<span class=\"badge " + badge.word() + "\">" + badge.word() + "</span>";
        }
        return cell instanceof Cell.Decimal decimal
                ? EXPONENT.matcher(decimal.digits())
                        .replaceFirst("×10<sup>$1$2</sup>")
                        .replace('-', '−')
                : MathMl.escape(cell.plain());
    }

    private static void table(Block.Table table, PrintWriter out) {
        List<String> classes = IntStream.range(0, table.header().size())
                .mapToObj(c -> table.isNumeric(c) ? " class=\"n\"" : "")
                .toList();
        BiConsumer<String, List<Cell>> row = (tag, cells) -> out.print(IntStream.range(0, cells.size())
                .mapToObj(c -> "<" + tag + classes.get(c) + ">" + cell(cells.get(c)) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n")));
        out.print("<div class=\"wide\"><table>\n"
                + (table.caption().isEmpty() ? "" : "<caption>" + MathMl.escape(table.caption()) + "</caption>\n"));
        row.accept("th", table.header());
        table.rows().forEach(cells -> row.accept("td", cells));
        out.print("</table></div>\n");
    }
}
