package downwind.reports.writer;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.symbolic.formula.Formula;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plain text for a terminal. Plots and listings are left out. */
public final class TextWriter {
    private static final int WIDTH = 110;

    private TextWriter() {}

    public static void write(Document document, PrintWriter out) {
        out.print(Cell.of(document.title()).plain() + "\n");
        Block last = null;
        for (Block block : document.blocks()) {
            if (block instanceof Block.Plot || block instanceof Block.Later || block instanceof Block.Listing) {
                continue;
            }
            boolean runsOn = (block instanceof Block.Equation || block instanceof Block.Paragraph)
                    && !(last instanceof Block.Table);
            out.print(runsOn ? "" : "\n");
            last = block;
            if (block instanceof Block.Heading heading) {
                String text = Cell.of(heading.text()).plain();
                out.print(text + "\n" + (heading.level() == 1 ? "=" : "-").repeat(text.length()) + "\n");
            } else if (block instanceof Block.Paragraph paragraph) {
                wrap(
                        List.of(paragraph.parts().stream()
                                .map(Cell::plain)
                                .collect(Collectors.joining())
                                .split(" ")),
                        "",
                        "",
                        out);
            } else if (block instanceof Block.Equation equation) {
                wrap(terms(equation), "  ", "      ", out);
            } else if (block instanceof Block.Table table) {
                table(table, out);
            }
        }
    }

    private static List<String> terms(Block.Equation equation) {
        List<String> words = new ArrayList<>(List.of(equation.left().plain() + " ="));
        for (Formula term : equation.terms()) {
            String text = term.toString();
            words.add(words.size() == 1 ? text : text.startsWith("-") ? "- " + text.substring(1) : "+ " + text);
        }
        if (equation.continues() || equation.terms().isEmpty()) {
            words.add((equation.terms().isEmpty() ? "0" : "")
                    + (equation.continues() ? (equation.terms().isEmpty() ? " + ..." : "+ ...") : ""));
        }
        return words;
    }

    private static void wrap(List<String> words, String first, String later, PrintWriter out) {
        StringBuilder line = new StringBuilder(first + words.get(0));
        for (String word : words.subList(1, words.size())) {
            if (line.length() + 1 + word.length() > WIDTH) {
                out.print(line + "\n");
                line = new StringBuilder(later + word);
            } else {
                line.append(' ').append(word);
            }
        }
        out.print(line + "\n");
    }

    private static void table(Block.Table table, PrintWriter out) {
        int[] widths =
                table.header().stream().mapToInt(cell -> cell.plain().length()).toArray();
        boolean[] right = new boolean[widths.length];
        IntStream.range(0, right.length).forEach(c -> right[c] = table.isNumeric(c));
        table.rows()
                .forEach(row -> IntStream.range(0, widths.length)
                        .forEach(c -> widths[c] = Math.max(
                                widths[c], Math.min(WIDTH, row.get(c).plain().length()))));
        out.print(table.caption().isEmpty() ? "" : Cell.of(table.caption()).plain() + "\n");
        Stream.concat(Stream.of(table.header()), table.rows().stream()).forEach(row -> {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < widths.length; c++) {
                String text = row.get(c).plain();
                String padding = " ".repeat(Math.max(0, widths[c] - text.length()));
                line.append("  ").append(right[c] ? padding + text : text + padding);
            }
            out.print(line.toString().stripTrailing() + "\n");
        });
    }
}
