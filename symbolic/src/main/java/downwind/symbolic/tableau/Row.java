package downwind.symbolic.tableau;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.TextTable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row of numbers.
 *
 * @param hasGap whether there was an empty cell between two of them
 */
record Row(int line, List<Coefficient> entries, boolean hasGap) {
    // Programs write fractions of whole numbers as 1.0/3.0 or 1D0/3D0.
    private static final Pattern QUOTIENT =
            Pattern.compile("([-+]?\\d+)(?:\\.0*)?(?:[dDeE]\\+?0+)?/(\\d+)(?:\\.0*)?(?:[dDeE]\\+?0+)?");

    Row(int line, List<Coefficient> entries) {
        this(line, entries, false);
    }

    static Row of(int line, List<String> cells) {
        List<String> filled = cells.stream()
                .filter(cell -> !cell.isEmpty())
                .map(cell -> {
                    Matcher quotient = QUOTIENT.matcher(cell);
                    return quotient.matches() ? quotient.group(1) + "/" + quotient.group(2) : cell;
                })
                .toList();
        TextTable.Row row = new TextTable.Row(line, filled);
        long firstRun = cells.stream()
                .dropWhile(String::isEmpty)
                .takeWhile(cell -> !cell.isEmpty())
                .count();
        return new Row(
                line,
                IntStream.range(0, filled.size())
                        .mapToObj(column -> Coefficient.typed(filled.get(column), row.formula(column)))
                        .toList(),
                firstRun < filled.size());
    }

    int size() {
        return entries.size();
    }

    Row part(int from, int to) {
        return new Row(line, entries.subList(from, to), hasGap);
    }

    Row from(int column) {
        return part(Math.min(column, size()), size());
    }

    boolean isZero() {
        return entries.stream().allMatch(Coefficient::isZero);
    }

    InvalidInputException refuse(String cause) {
        return new InvalidInputException(cause).at("line " + line);
    }
}
