package downwind.analysis.table;

import downwind.symbolic.text.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts each row of a LaTeX table on one line, with a cell for each column that a cell spans. Other text passes. */
final class LatexRows {
    private static final String GROUP = "\\{(?:[^{}]|\\{(?:[^{}]|\\{[^{}]{0,99}}){0,99}+}){0,400}+}";
    private static final String OPTION = "(?:\\[[^]]{0,40}])?";
    private static final String TABULAR = "\\{(?:tabular[x*y]?|array|longtable|tblr|NiceTabular)}";
    private static final Pattern BEGIN =
            Pattern.compile("\\\\begin ?" + TABULAR + "(?:\\s*" + OPTION + GROUP + "){0,2}");
    private static final Pattern END_OF_ROW =
            Pattern.compile("\\\\\\\\\\*?" + OPTION + "|\\\\tabularnewline|\\\\cr\\b|\\\\end ?" + TABULAR);
    private static final Pattern COMMENT = Pattern.compile("(?<!\\\\)%.*");
    private static final Pattern CAPTION = Pattern.compile("\\s*\\\\caption\\*?" + OPTION + "\\{(.*?)}?\\s*");
    private static final Pattern EDGE_OF_FLOAT = Pattern.compile("\\\\(begin|end)\\{(?:sub)?table\\*?}");
    private static final Pattern MULTICOLUMN =
            Pattern.compile("\\\\multicolumn\\s*\\{?(\\d{1,3})}?\\s*(?:" + GROUP + "|\\w)\\s*(" + GROUP + ")");
    private static final Pattern WRAPPER =
            Pattern.compile("\\\\(?:multirow" + OPTION + "\\s*\\{?-?[\\d.]{1,5}}?" + OPTION
                    + "\\s*(?:" + GROUP + "|\\*)" + OPTION + "|(?:textcolor|raisebox|rotatebox)" + OPTION + GROUP
                    + "|math(?:cal|bb|sf|it|scr|bf|rm)|text(?:sc|sf|bf|rm|it)?|bm|boldsymbol|mbox"
                    + "|(?:pgfutil)?ensuremath|underline"
                    + "|(?:makecell|thead|tablenum|numprint|num)" + OPTION + ")\\s*(" + GROUP + ")");
    private static final Pattern INVISIBLE =
            Pattern.compile("\\\\(?:[hv]?phantom|[hv]space\\*?|(?:row|cell)?color|noalign"
                    + "|rule|specialrule|hhline|cline|cmidrule|[Xx]hline)" + OPTION + "(?:\\(\\w{0,2}\\))?(?:" + GROUP
                    + "){1,3}+"
                    + "|\\\\(?:(?:top|mid|bottom)rule|addlinespace)" + OPTION
                    + "|\\\\(?:hline|hdashline|end(?:first)?head|q?quad"
                    + "|bf|rm|it|bfseries|displaystyle|left|right|strut)(?![a-zA-Z])|~");

    private static final Pattern FRACTION_OF_PI = Pattern.compile("\\\\[dt]?frac\\{(\\d{0,9} ?\\\\pi)}\\{(\\d{1,9})}");

    private LatexRows() {}

    static List<Line> of(List<Line> lines) {
        boolean isLatex = lines.stream()
                .map(Line::text)
                .anyMatch(text -> text.contains("&") && END_OF_ROW.matcher(text).find());
        return isLatex ? joined(pieces(withWholeCells(withCaptionsAbove(lines)))) : lines;
    }

    /** A caption may name the degree, and is of its own table wherever it stands. */
    private static List<Line> withCaptionsAbove(List<Line> lines) {
        List<Line> moved = new ArrayList<>();
        // Of the float that still lacks its caption, if any.
        int start = -1;
        for (Line line : lines) {
            if (start >= 0 && CAPTION.matcher(line.text()).matches()) {
                // An end of a row keeps the text above in its place.
                moved.addAll(start, List.of(line.with("\\cr"), line));
                // A second table may follow, with a caption of its own.
                start = -1;
            } else {
                Matcher edge = EDGE_OF_FLOAT.matcher(line.text());
                if (edge.find()) {
                    start = edge.group(1).equals("begin") ? moved.size() : -1;
                }
                moved.add(line);
            }
        }
        return moved;
    }

    /** The text of a spanning cell may start on the next line. */
    private static List<Line> withWholeCells(List<Line> lines) {
        List<Line> joined = new ArrayList<>();
        boolean isOpen = false;
        for (Line line : lines) {
            if (isOpen) {
                Line start = joined.remove(joined.size() - 1);
                joined.add(start.with(start.text().stripTrailing() + line.text().strip()));
            } else {
                joined.add(line);
            }
            isOpen = !isOpen
                    && line.text().contains("\\multicolumn")
                    && line.text().stripTrailing().endsWith("{");
        }
        return joined;
    }

    /** The text up to the end of a row or of a line. */
    private record Piece(Line line, boolean endsRow) {
        long ampersands() {
            return line.text().chars().filter(c -> c == '&').count();
        }
    }

    private static List<Piece> pieces(List<Line> lines) {
        List<Piece> pieces = new ArrayList<>();
        for (Line line : lines) {
            Matcher caption = CAPTION.matcher(line.text());
            String text = caption.matches() ? "% " + caption.group(1) : line.text();
            if (Markup.isComment(text)) {
                pieces.add(new Piece(line.with(text), true));
                continue;
            }
            text = BEGIN.matcher(COMMENT.matcher(text).replaceFirst("")).replaceAll("\\\\cr ");
            String[] parts = END_OF_ROW.split(expanded(text), -1);
            for (int i = 0; i < parts.length; i++) {
                pieces.add(new Piece(line.with(parts[i]), i + 1 < parts.length));
            }
        }
        return pieces;
    }

    /** A row goes on in the next line while it lacks cells, and only there is a place for an ampersand between them. */
    private static List<Line> joined(List<Piece> pieces) {
        long full = pieces.stream().mapToLong(Piece::ampersands).max().orElseThrow();
        List<Line> rows = new ArrayList<>();
        Optional<Piece> open = Optional.empty();
        for (Piece piece : pieces) {
            String text = piece.line.text().strip();
            if (Markup.isComment(text)) {
                rows.add(piece.line);
                continue;
            }
            Piece row = piece;
            if (open.isPresent()) {
                Piece start = open.get();
                String before = start.line.text().strip();
                boolean meets = text.isEmpty() || text.startsWith("&") || before.endsWith("&");
                boolean areTwoRows = start.ampersands() == full && piece.ampersands() > 0;
                if (meets && !areTwoRows && !before.startsWith("\\begin") && !before.startsWith("\\label")) {
                    row = new Piece(start.line.with(before + " " + text), piece.endsRow);
                } else {
                    rows.add(start.line);
                }
            }
            boolean isEmpty = row.line.isBlank();
            open = row.endsRow || isEmpty ? Optional.empty() : Optional.of(row);
            if (row.endsRow && !isEmpty) {
                rows.add(row.line);
            }
        }
        open.ifPresent(last -> rows.add(last.line));
        return rows;
    }

    private static String expanded(String marked) {
        String text = INVISIBLE.matcher(marked).replaceAll(" ").replaceAll("\\\\texte[mn]dash\\b", "-");
        text = FRACTION_OF_PI.matcher(text).replaceAll("$1/$2");
        text = MULTICOLUMN
                .matcher(text)
                .replaceAll(cell ->
                        inside(cell.group(2)) + " &".repeat(Math.max(0, Integer.parseInt(cell.group(1)) - 1)));
        for (String outer = ""; !outer.equals(text); ) {
            outer = text;
            text = WRAPPER.matcher(outer).replaceAll(cell -> inside(cell.group(1)));
        }
        return text;
    }

    /** A line break inside a cell does not end the row. */
    private static String inside(String group) {
        return Matcher.quoteReplacement(group.substring(1, group.length() - 1).replace("\\\\", " "));
    }
}
