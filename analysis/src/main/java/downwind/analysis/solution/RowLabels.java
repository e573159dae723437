package downwind.analysis.solution;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.Markup;
import java.util.List;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Words that stand before every row of numbers, as "cell 3:", "u[3] =" or "[INFO]" do. One whole number among them
 * that changes from row to row becomes the first column.
 */
final class RowLabels {
    private static final int LEAST_ROWS = 3;
    private static final Pattern LABELLED = Pattern.compile(
            "(.{0,100}(?::\\s|=|\\p{L}]\\s))\\s*+\\[?+\\s*+((?:[-+.\\d]|(?i:nan|inf))[^:=\\]]*+)]?+[;\\s]*+");
    private static final Pattern BARE = Pattern.compile("[-+\\d.eEdD,;\\s]++");
    private static final Pattern CLOCK = Pattern.compile("\\d{4}-\\d\\d-\\d\\d|\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d++)?");
    private static final Pattern WHOLE = Pattern.compile("\\d++");

    /** @param words the label without its numbers and spaces */
    private record Row(String words, List<String> counts, String numbers) {
        static Optional<Row> of(String line) {
            Matcher parts = LABELLED.matcher(line);
            if (!parts.matches()) {
                return Optional.empty();
            }
            String label = CLOCK.matcher(parts.group(1)).replaceAll("");
            List<String> counts =
                    WHOLE.matcher(label).results().map(MatchResult::group).toList();
            // A time or a step would make each row a snapshot.
            return counts.size() > 1
                            || !new Caption(0, label, Optional.empty()).moment().isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Row(
                            label.replaceAll("[\\d\\s]", ""),
                            counts,
                            parts.group(2).strip()));
        }

        int width() {
            return new StringTokenizer(numbers, " \t,;").countTokens();
        }
    }

    private final Row first;
    private final boolean areNumbered;

    private RowLabels(List<Row> rows) {
        first = rows.get(0);
        areNumbered = rows.stream().map(Row::counts).distinct().count() > 1;
    }

    /** Present if most of a text's first lines have one label, and none is a bare row. */
    static Optional<RowLabels> find(List<String> sample) {
        if (sample.stream().anyMatch(BARE.asMatchPredicate())) {
            return Optional.empty();
        }
        return sample.stream()
                .flatMap(line -> Row.of(line).stream())
                .collect(Collectors.groupingBy(Row::words))
                .values()
                .stream()
                .filter(rows -> rows.size() >= LEAST_ROWS && 2 * rows.size() > sample.size())
                .findFirst()
                .map(RowLabels::new);
    }

    String account() {
        return "the label before each row is left out" + (areNumbered ? ", but for its number, which is column 1" : "");
    }

    /** Other lines stay as they are, unless they look like the rows of another variable. */
    String strip(String line) {
        Optional<Row> found = Markup.isComment(line) ? Optional.empty() : Row.of(line);
        if (found.isEmpty()) {
            return line;
        }
        Row row = found.get();
        if (row.words.equals(first.words) && (areNumbered || row.counts.equals(first.counts))) {
            String delimiter = row.numbers.contains(",") && row.numbers.contains(".") ? "," : " ";
            return areNumbered ? String.join("", row.counts) + delimiter + row.numbers : row.numbers;
        }
        if (row.width() == first.width() && row.width() > 1) {
            throw new InvalidInputException("the row " + Suggestions.quote(line.strip())
                    + " has another label than the others; save each variable to a file of its own");
        }
        return line;
    }
}
