package downwind.symbolic.text;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/** A table's delimiter, where a space means any run of blanks, and its decimal mark. */
@Internal
public record Dialect(char delimiter, boolean decimalComma) {
    private static final Pattern COMMA_NUMBER = Pattern.compile("[-+−]?[\\d. ]*\\d,\\d.*|[-+−]?,\\d+");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,])\\d{3}(?:\\1\\d{3}){0,4}(?:(?!\\1)[.,]\\d+)?");
    private static final Pattern POINT_NUMBER = Pattern.compile("[-+−]?\\d*\\.\\d.*");
    private static final Pattern BLANK = Pattern.compile("(?i)[-–—−*/]{0,3}|n/?a");
    private static final String SETTLE = "; --decimal point or --decimal comma settles it";

    /**
     * The dialect that reads the most lines as numbers.
     *
     * @param leastColumns how many columns the table must have
     */
    public static Dialect detect(List<String> lines, @Nullable Boolean decimalComma, int leastColumns) {
        char best = ' ';
        long bestScore = -1;
        for (char delimiter : "&|;\t, ".toCharArray()) {
            Dialect dialect = new Dialect(delimiter, false);
            long score = lines.stream()
                    .mapToLong(line -> dialect.score(line, decimalComma))
                    .sum();
            if (score > bestScore
                    && (delimiter == ' ' || lines.stream().anyMatch(line -> line.indexOf(delimiter) >= 0))) {
                best = delimiter;
                bestScore = score;
            }
        }
        Dialect dialect = new Dialect(best, false);
        List<List<String>> rows =
                lines.stream().map(dialect::split).filter(Dialect::isData).toList();
        if (best == ',' && decimalComma == null && rows.size() == lines.size()) {
            refuseSplitDecimals(rows, leastColumns);
        }
        return new Dialect(best, decimalComma != null ? decimalComma : hasDecimalCommas(rows));
    }

    /** 3 for a line of numbers, 2 if some cells hold other things, 0 for text. */
    private long score(String line, @Nullable Boolean comma) {
        List<String> cells = split(line);
        boolean splitsDecimals = delimiter == ',' && Boolean.TRUE.equals(comma) && line.indexOf('"') < 0;
        if (splitsDecimals || !isData(cells)) {
            return 0;
        }
        return cells.stream().allMatch(cell -> isBlank(cell) || isNumeric(cell)) ? 3 : 2;
    }

    private static void refuseSplitDecimals(List<List<String>> rows, int leastColumns) {
        boolean single = leastColumns < 2
                && rows.stream()
                        .allMatch(row -> row.size() == 2
                                && row.get(0).matches("[-+]?\\d+")
                                && row.get(1).matches("\\d[^.]*"));
        if (single && !rows.isEmpty()) {
            throw new InvalidInputException(
                    Suggestions.quote(String.join(",", rows.get(0))) + " could be one number or two" + SETTLE);
        }
    }

    private static boolean hasDecimalCommas(List<List<String>> rows) {
        List<String> cells = rows.stream().flatMap(List::stream).toList();
        List<String> clear =
                cells.stream().filter(cell -> !GROUPED.matcher(cell).matches()).toList();
        if (clear.stream().anyMatch(COMMA_NUMBER.asMatchPredicate())) {
            return true;
        }
        Optional<String> unclear =
                cells.stream().filter(COMMA_NUMBER.asMatchPredicate()).findFirst();
        if (unclear.isPresent() && clear.stream().noneMatch(POINT_NUMBER.asMatchPredicate())) {
            throw new InvalidInputException(
                    "the comma in " + Suggestions.quote(unclear.get()) + " could mark decimals or thousands" + SETTLE);
        }
        return false;
    }

    /** Whether at least half of the filled cells are numbers. */
    public static boolean isData(List<String> cells) {
        long numbers = cells.stream().filter(Dialect::isNumeric).count();
        return numbers > 0
                && 2 * numbers >= cells.stream().filter(cell -> !isBlank(cell)).count();
    }

    public static boolean isBlank(String cell) {
        return BLANK.matcher(cell).matches();
    }

    private static boolean isNumeric(String cell) {
        String pointed = GROUPED.matcher(cell).matches() ? "0" : cell.replace(',', '.');
        boolean parted = pointed.matches(".*[\\d.]\\s+[-+−]?[\\d.].*")
                && NumberText.parse(pointed).isEmpty();
        return !cell.endsWith(",")
                && !parted
                && (NumberText.isNotFinite(cell)
                        || cell.matches("\\d+ ?[x×] ?\\d+")
                        || NumberText.formula(pointed).isPresent());
    }

    public List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        if (line.indexOf('"') >= 0) {
            quoted(line).forEach(cell -> cells.add(cell.strip()));
            cells.removeIf(cell -> delimiter == ' ' && cell.isEmpty());
        } else if (delimiter == ' ') {
            StringTokenizer tokens = new StringTokenizer(line, " \t|");
            while (tokens.hasMoreTokens()) {
                cells.add(tokens.nextToken());
            }
        } else {
            for (int from = 0, to; from <= line.length(); from = to + 1) {
                to = line.indexOf(delimiter, from);
                to = to < 0 ? line.length() : to;
                cells.add(line.substring(from, to).strip());
            }
        }
        return cells;
    }

    private List<String> quoted(String line) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != ' ')
                .get();
        try (CSVParser parser = CSVParser.parse(line, format)) {
            return parser.getRecords().stream().flatMap(row -> row.stream()).toList();
        } catch (IOException | UncheckedIOException strayQuote) {
            return List.of(line);
        }
    }

    /** The cell with a decimal point, and without marks between thousands. */
    public String pointed(String cell) {
        char grouping = decimalComma ? '.' : ',';
        if (cell.indexOf(grouping) >= 0) {
            Matcher grouped = GROUPED.matcher(cell);
            if (grouped.matches() && grouped.group(1).charAt(0) == grouping) {
                return cell.replace(String.valueOf(grouping), "").replace(',', '.');
            }
            if (NumberText.parse(cell.replace(',', '.')).isPresent()) {
                throw new InvalidInputException(Suggestions.quote(cell) + " does not have the decimal "
                        + (decimalComma ? "comma" : "point") + " of the other numbers");
            }
        }
        if (delimiter == ',' && cell.length() > 1 && cell.charAt(0) == '0' && cell.matches("0\\d+[eE].*|0\\d{2,}")) {
            throw new InvalidInputException(Suggestions.quote(cell)
                    + " looks like the second half of a decimal; with decimal commas, "
                    + "part the columns with semicolons");
        }
        return decimalComma ? cell.replace(',', '.') : cell;
    }

    /** The empty cells at the start of a row. */
    public static int leadingBlanks(List<String> cells) {
        return (int) cells.stream().takeWhile(String::isEmpty).count();
    }

    /** The length of a row without the empty cells at its end. */
    public static int filledLength(List<String> cells) {
        int length = cells.size();
        while (length > 0 && cells.get(length - 1).isEmpty()) {
            length--;
        }
        return length;
    }
}
