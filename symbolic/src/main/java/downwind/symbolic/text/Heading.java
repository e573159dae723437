package downwind.symbolic.text;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a title or a header from a damaged first row, which would otherwise be passed over in silence. */
@Internal
public final class Heading {
    private static final Pattern DECIMAL = Pattern.compile("\\d[.,]?[eE][-+]?\\d|\\d\\.\\d");
    private static final Pattern LETTER_OR_DATE =
            Pattern.compile("[\\s\"]*(\\p{L}|\\d{1,4}([-./])\\d\\d?\\2\\d{2,4}\\b)");
    private static final Pattern WORD = Pattern.compile("\\p{L}{3}");

    private Heading() {}

    /** @param width of the rows below */
    public static void require(String line, Dialect dialect, int width) {
        String quoted = Suggestions.quote(line.strip());
        boolean hasWord = WORD.matcher(line.replaceAll("(?i)nan|inf", "?")).find();
        boolean prose = hasWord || LETTER_OR_DATE.matcher(line).lookingAt();
        if (!prose && DECIMAL.matcher(line).find()) {
            throw new InvalidInputException(
                    quoted + " looks like a damaged row of numbers; if it is a title, put # in front");
        }
        if (endsInARow(dialect.split(line), width)) {
            throw new InvalidInputException(
                    quoted + " looks like a header and a row on one line; part them, or put # in front of a title");
        }
    }

    /** As when a program prints no line end after its header: the last name runs into the first number. */
    private static boolean endsInARow(List<String> cells, int width) {
        if (width < 2 || cells.size() != 2 * width - 1) {
            return false;
        }
        boolean nameRunsIntoNumber = cells.get(width - 1).matches("[^=]*\\d");
        List<String> rest = cells.subList(width, cells.size());
        return nameRunsIntoNumber
                && Dialect.isData(rest)
                && rest.stream().allMatch(cell -> Dialect.isBlank(cell) || Dialect.isData(List.of(cell)));
    }
}
