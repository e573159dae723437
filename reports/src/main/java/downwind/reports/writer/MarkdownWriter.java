package downwind.reports.writer;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Markdown with pipe tables, and TeX between dollar signs. */
public final class MarkdownWriter {
    private MarkdownWriter() {}

    /** @param plotFolder where the plots stand as files, as a link; null leaves them out */
    public static void write(Document document, @Nullable String plotFolder, PrintWriter out) {
        out.print("# " + escape(document.title()) + "\n");
        for (Block block : document.blocks()) {
            if (block instanceof Block.Heading heading) {
                out.print("\n" + "#".repeat(heading.level() + 1) + " " + escape(heading.text()) + "\n");
            } else if (block instanceof Block.Paragraph paragraph) {
                out.print("\n"
                        + paragraph.parts().stream()
                                .map(MarkdownWriter::cell)
                                .collect(Collectors.joining())
                                .replaceFirst("^([-+=])", "\\\\$1")
                        + "\n");
            } else if (block instanceof Block.Equation equation) {
                out.print("\n$$" + LatexWriter.equation(equation) + "$$\n");
            } else if (block instanceof Block.Table table) {
                out.print(table.caption().isEmpty() ? "\n" : "\n**" + escape(table.caption()) + "**\n\n");
                out.print(row(table.header()));
                out.print(IntStream.range(0, table.header().size())
                        .mapToObj(c -> table.isNumeric(c) ? "---:" : "---")
                        .collect(Collectors.joining(" | ", "| ", " |\n")));
                table.rows().forEach(row -> out.print(row(row)));
            } else if (block instanceof Block.Listing listing) {
                String fence = "`"
                        .repeat(Math.max(
                                3,
                                Pattern.compile("`+")
                                        .matcher(listing.text())
                                        .results()
                                        .mapToInt(run -> run.group().length() + 1)
                                        .max()
                                        .orElse(0)));
                out.print("\n**" + escape(listing.name()) + "**\n\n" + fence + "\n"
                        + listing.text().stripTrailing() + "\n" + fence + "\n");
            } else if (block instanceof Block.Plot plot
                    && plotFolder != null
                    && !plot.series().isEmpty()) {
                out.print("\n![" + escape(plot.title()) + "](<" + plotFolder + document.fileName(plot) + ">)\n");
            }
        }
        out.print("\nMade by Downwind " + Document.version() + ".\n");
    }

    private static String row(List<Cell> cells) {
        return cells.stream().map(MarkdownWriter::cell).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String cell(Cell cell) {
        if (cell instanceof Cell.Exact exact && exact.formula().rational().isEmpty()) {
            return "$" + Tex.MATH.of(exact.formula()).strip() + "$";
        }
        if (cell instanceof Cell.Inline inline) {
            return "$" + Tex.MATH.inline(inline.infix()).strip() + "$";
        }
        return cell instanceof Cell.Text ? escape(cell.plain()) : cell.plain();
    }

    private static String escape(String text) {
        return Cell.of(text)
                .plain()
                .replaceAll("[\\\\`*_\\[\\]|#$~]", "\\\\$0")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
