package downwind.analysis.table;

import downwind.symbolic.text.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The first step for text: its lines, without a logger's prefixes, the drawing of boxes, LaTeX or an array's brackets.
 */
final class TextLines {
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]{0,20}[mK]");
    private static final Pattern NAMES_DELIMITER = Pattern.compile("(?i)\"?sep=.\"?");
    private static final Pattern UPRIGHT_STROKE = Pattern.compile("[│┃║┆┇┊┋╎╏¦]");
    private static final Pattern OTHER_STROKE = Pattern.compile("[\\u2500-\\u257f]");
    private static final Pattern NUMBER_OF =
            Pattern.compile("(?i)(?<=\\S\\s{1,99}#)\\s(?=(?:of )?(?:cells|dofs?|elem))");
    private static final Pattern ARRAY =
            Pattern.compile("(?i)\\s*+(?:\"?([\\w.]++(?: [\\w.]++){0,4})\"?\\s*+[=:]\\s*+)?(?:(?:np\\.)?array\\()?"
                    + "([-+\\d.,;\\s\\[\\]enai]++)(?:\\)\\s*+[,;]?\\s*+)?");
    private static final Pattern END_OF_ARRAY_ROW = Pattern.compile("]\\s*+,?\\s*+\\[|;");
    private static final Pattern ROUND_ARRAY_ROW = Pattern.compile("^[\\s\\[]++|[\\s\\],]++$");
    private static final Pattern VECTOR = Pattern.compile("\\[[^\\[]*].*");
    private static final Pattern NUMPY_SCALAR = Pattern.compile("np\\.(?:float|int)\\d\\d\\(([^()]*+)\\)");
    private static final Pattern TUPLE = Pattern.compile("(?<![^\\s\\[])\\(([-+\\d.eE]++(?:, [-+\\d.eE]++)++)\\)");
    // NumPy wraps a long row of a matrix.
    private static final Pattern OPEN_ARRAY_ROW = Pattern.compile("(?:(?:array\\()?\\[| ++)\\[[-+\\d.,\\senaif]++");

    private static final Pattern OPEN_LIST = Pattern.compile("[^\\[]*+\\[[-+\\d.,\\senaif]++(?<=,)");
    private static final Pattern OPENS_CELL = Pattern.compile("(?:^|[,;\t])\"[^\"]*+$");
    private static final Pattern CLOSES_CELL = Pattern.compile("[^\"]*+\"(?:[,;\t]|$)");

    // Room for the widest table, with all digits.
    private static final int LONGEST_WRAPPED = 30 * Grid.MAX_COLUMNS;

    private TextLines() {}

    /** A rule becomes a blank line. */
    static List<Line> of(List<String> raw) {
        List<Line> lines = new ArrayList<>();
        for (String text : raw) {
            String plain = COLOUR.matcher(text).replaceAll("");
            plain = UPRIGHT_STROKE.matcher(plain).replaceAll("|");
            plain = OTHER_STROKE.matcher(plain).replaceAll("-");
            plain = plain.contains("np.") ? NUMPY_SCALAR.matcher(plain).replaceAll("$1") : plain;
            // In Markdown, a bar after a backslash parts no cells.
            plain = plain.startsWith("|") ? plain.replace("\\|", "‖") : plain;
            lines.add(new Line(
                    "", lines.size() + 1, NAMES_DELIMITER.matcher(plain).matches() ? "" : plain, false));
        }
        return LatexRows.of(LogPrefixes.strip(unwrapped(lines))).stream()
                .map(TextLines::withoutMarkup)
                .flatMap(TextLines::withoutBrackets)
                .toList();
    }

    private static List<Line> unwrapped(List<Line> lines) {
        List<Line> joined = new ArrayList<>();
        for (Line line : lines) {
            int last = joined.size() - 1;
            if (last >= 0 && goesOn(joined.get(last), line)) {
                joined.set(last, joined.get(last).with(joined.get(last).text() + " " + line.text()));
            } else {
                joined.add(line);
            }
        }
        return joined;
    }

    /** A list or a row of a matrix may be wrapped, and a spreadsheet saves a cell of two lines between quotes. */
    private static boolean goesOn(Line upper, Line lower) {
        boolean isWrapped = upper.text().length() < LONGEST_WRAPPED
                && lower.text().startsWith("  ")
                && (OPEN_ARRAY_ROW.matcher(upper.text()).matches()
                        || OPEN_LIST.matcher(upper.text()).matches());
        return isWrapped
                || (hasOpenQuote(lower)
                        && hasOpenQuote(upper)
                        && OPENS_CELL.matcher(upper.text()).find()
                        && CLOSES_CELL.matcher(lower.text()).lookingAt());
    }

    private static boolean hasOpenQuote(Line line) {
        return line.text().chars().filter(c -> c == '"').count() % 2 == 1;
    }

    private static Line withoutMarkup(Line line) {
        String raw = line.text().indexOf('#') < 0
                ? line.text()
                : NUMBER_OF.matcher(line.text()).replaceAll("");
        String text = Markup.text(raw).replace("\\#", "#").replace("\\%", "%").stripTrailing();
        // MATLAB ends a row of spaced numbers with a semicolon.
        boolean isEnded = text.indexOf(';') == text.length() - 1 && text.strip().contains(" ");
        return new Line(
                "", line.number(), isEnded ? text.substring(0, text.length() - 1) : text, Markup.isComment(raw));
    }

    /** A matrix gives its rows. A vector on one line keeps its name, as the label of a transposed table. */
    private static Stream<Line> withoutBrackets(Line line) {
        String text = line.text().contains("(") ? TUPLE.matcher(line.text()).replaceAll("[$1]") : line.text();
        Matcher array = ARRAY.matcher(text);
        if ((text.indexOf('[') < 0 && text.indexOf(']') < 0) || !array.matches()) {
            return Stream.of(line);
        }
        String body = array.group(2);
        List<String> rows = END_OF_ARRAY_ROW
                .splitAsStream(body)
                .map(row -> ROUND_ARRAY_ROW.matcher(row).replaceAll(""))
                .filter(row -> !row.isEmpty())
                .toList();
        boolean isNamedVector = array.group(1) != null
                && rows.size() == 1
                && VECTOR.matcher(body).matches();
        return isNamedVector
                ? Stream.of(line.with(array.group(1) + ": " + rows.get(0).replace(',', ' ')))
                : rows.stream().map(line::with);
    }
}
