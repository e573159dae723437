package downwind.symbolic.text;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Formula;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tableau as people save or paste it: any common delimiter, either decimal mark, comments, a title, a
 * header, Markdown or LaTeX.
 */
@Internal
public final class TextTable {
    // Those of a tableau, in which "1,5" is then no single number.
    private static final int LEAST_COLUMNS = 2;
    private static final int SAMPLE = 60;
    private static final int MAX_LINE = 200_000;
    private static final int MAX_TITLE_LINES = 10_000;

    /** A row's cells, with decimal points. */
    public record Row(int line, List<String> cells) {
        public InvalidInputException refuse(String cause) {
            return new InvalidInputException(cause).at("line " + line);
        }

        public BigDecimal number(int column) {
            String cell = cells.get(column);
            return NumberText.parse(cell).orElseGet(() -> Digits.of(formula(column, NumberText.isFraction(cell)), 40));
        }

        /** A number, or arithmetic such as 1/2 - sqrt(3)/6. An e in it can only be a damaged exponent. */
        public Formula formula(int column) {
            String cell = cells.get(column);
            return formula(column, NumberText.parse(cell).isPresent() || !cell.matches(".*[eE](?![-+]?\\d).*"));
        }

        private Formula formula(int column, boolean acceptable) {
            String cell = cells.get(column);
            String wanted = NumberText.isNotFinite(cell) ? "a finite number" : "a number";
            String fault =
                    cell.isEmpty() ? " is empty" : " holds " + Suggestions.quote(cell) + ", which is not " + wanted;
            return NumberText.formula(cell)
                    .filter(any -> acceptable)
                    .orElseThrow(() -> refuse("column " + (column + 1) + fault));
        }
    }

    private record Line(int number, String content, boolean comment) {}

    private final String text;
    private final Dialect dialect;
    private final int firstLine;
    private final int margin;
    private final int width;

    public TextTable(String text, TableOptions options) {
        this.text = text;
        List<Line> sample = lines().limit(MAX_TITLE_LINES)
                .filter(line -> !line.comment)
                .limit(SAMPLE)
                .toList();
        dialect = Dialect.detect(sample.stream().map(Line::content).toList(), options.decimalComma(), LEAST_COLUMNS);
        List<Line> data = sample.stream()
                .filter(line -> Dialect.isData(dialect.split(line.content)))
                .toList();
        if (data.isEmpty()) {
            throw new InvalidInputException("no rows of numbers were found");
        }
        List<List<String>> rows =
                data.stream().map(line -> dialect.split(line.content)).toList();
        boolean numericHeader = rows.size() > 1 && startsWithHeader(data.get(0).number, rows, options.header());
        firstLine = data.get(numericHeader ? 1 : 0).number;
        rows = rows.subList(numericHeader ? 1 : 0, rows.size());
        margin = rows.stream().mapToInt(Dialect::leadingBlanks).min().orElseThrow();
        width = rows.stream().mapToInt(Dialect::filledLength).max().orElseThrow();

        if (!Boolean.TRUE.equals(options.header())) {
            sample.stream()
                    .takeWhile(line -> line.number < firstLine)
                    .filter(line -> !data.contains(line))
                    .forEach(this::requireHeading);
        }
    }

    private void requireHeading(Line line) {
        try {
            Heading.require(line.content, dialect, width);
        } catch (InvalidInputException e) {
            throw e.at("line " + line.number);
        }
    }

    private static boolean startsWithHeader(int line, List<List<String>> rows, @Nullable Boolean told) {
        if (told != null) {
            return told;
        }
        List<String> first = rows.get(0);
        List<String> names = first.subList(Math.min(Dialect.leadingBlanks(first), first.size()), first.size());
        boolean counts = names.size() > 1
                && IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals(String.valueOf(i)));
        if (counts && rows.get(1).stream().anyMatch(cell -> cell.matches(".*[.,]\\d{3}.*"))) {
            if (Dialect.leadingBlanks(first) > Dialect.leadingBlanks(rows.get(1))) {
                return true;
            }
            throw new InvalidInputException(
                    "line " + line + ": 0, 1, ... could be data or column names; --header or --no-header settles it");
        }
        return false;
    }

    private Stream<Line> lines() {
        int[] number = {0};
        return text.lines()
                .map(raw -> {
                    if (raw.length() > MAX_LINE) {
                        throw new InvalidInputException(
                                "line " + (number[0] + 1) + ": longer than the limit of " + MAX_LINE + " characters");
                    }
                    String content = raw.length() < 8 && raw.matches("(?i)\"?sep=.\"?") ? "" : Markup.content(raw);
                    return new Line(++number[0], content, !content.equals(raw) && Markup.isComment(raw));
                })
                .filter(line -> !line.content.isBlank());
    }

    /** Every line from the first row of numbers on, without the empty columns around the table. */
    public Stream<Row> rows() {
        return lines().filter(line -> line.number >= firstLine && !line.comment).map(this::row);
    }

    private Row row(Line line) {
        List<String> cells = dialect.split(line.content);
        int end = Math.max(Dialect.filledLength(cells), Math.min(width, cells.size()));
        try {
            return new Row(
                    line.number,
                    cells.subList(Math.min(margin, Dialect.leadingBlanks(cells)), end).stream()
                            .map(dialect::pointed)
                            .toList());
        } catch (InvalidInputException e) {
            throw e.at("line " + line.number);
        }
    }
}
