package downwind.analysis.solution;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the lines of numbers above a block that are no data: counts of cells or modes, a degree, a time. */
final class CountLines {
    private static final int MOST_LINES = 6;
    /** Smaller numbers are as likely to be data, and fewer rows show nothing. */
    private static final int LEAST_COUNT = 3;

    /** A time, a step, and the ends of the domain in two directions. */
    private static final int MOST_DECIMALS = 6;

    private static final String SETTLE = "; --header or --no-header settles it";

    private final NumberRows rows;
    private final Request request;
    private final boolean told;
    private final boolean toldHeader;
    private final boolean headerIsText;

    CountLines(TextScan scan, Request request, List<Caption> captions) {
        this.request = request;
        rows = scan.rows();
        told = request.choices().text().header() != null;
        toldHeader = Boolean.TRUE.equals(request.choices().text().header());
        headerIsText = toldHeader && captions.stream().anyMatch(caption -> caption.isMostlyNumbers(scan.dialect()));
    }

    /** The rows of each snapshot, if each begins with a line of its own; or else all rows. */
    int period(int from, int to) {
        int all = to - from;
        if (told && !toldHeader) {
            return all;
        }
        int usual = rows.usualWidth(from, to);
        IntPredicate sameWidths = length ->
                IntStream.range(from + length, to).allMatch(row -> rows.width(row) == rows.width(row - length));
        IntStream lengths = rows.width(from) != usual
                ? IntStream.range(from + 1, to)
                        .filter(row -> rows.width(row) == rows.width(from) && rows.width(row - 1) == usual)
                        .limit(1)
                        .map(row -> row - from)
                        // One line above each cell, or above its nodes, holds the cell's number.
                        .filter(length ->
                                rows.start(from + length) - rows.start(from + 1) >= LEAST_COUNT * request.width())
                : rows.values(from)
                        .filter(count -> count == Math.rint(count) && count >= LEAST_COUNT && count < all)
                        .mapToInt(count -> (int) count + 1)
                        .filter(length -> all % length == 0
                                && IntStream.iterate(from, row -> row < to, row -> row + length)
                                        .allMatch(row -> isCountLine(row, row + 1, row + length)));
        return lengths.filter(length -> length > LEAST_COUNT && all % length == 0)
                .filter(sameWidths)
                .findFirst()
                .orElse(all);
    }

    /** How many rows at the top are no data, or may be none. */
    int above(int from, int to) {
        if (to - from < 2 || (told && !toldHeader)) {
            return 0;
        }
        int usual = rows.usualWidth(from, to);
        int odd = (int) IntStream.range(from, to)
                .takeWhile(row -> rows.width(row) != usual)
                .count();
        boolean oddAreCounts = odd <= MOST_LINES
                && (toldHeader
                        || to - from < rows.rows()
                        || IntStream.range(from, from + odd).anyMatch(row -> holdsCount(row, from + odd, to))
                        || (IntStream.range(from, from + odd).allMatch(rows::isWhole) && !rows.isWhole(from + odd)));
        if (odd > 0) {
            return oddAreCounts
                            && (to - from - odd >= LEAST_COUNT
                                    || rows.width(from) < usual / 2
                                    || namesColumns(from)
                                    || toldHeader)
                    ? odd
                    : 0;
        }
        // In a single column each count has a line of its own.
        int lines = IntStream.rangeClosed(1, Math.min(usual == 1 ? LEAST_COUNT : 1, to - from - 1))
                .filter(count ->
                        IntStream.range(from, from + count).anyMatch(row -> isCountLine(row, from + count, to)))
                .findFirst()
                .orElse(0);
        return lines == 0 && ((toldHeader && !headerIsText) || namesColumns(from)) ? 1 : lines;
    }

    /** Notes the rows that were left out above the data. One that has the width of the data needs the user's word. */
    void account(int first, int from, int to, Notes notes) {
        if (first == from) {
            if (!told && to - from > LEAST_COUNT && looksTyped(from)) {
                notes.warn(quoted(from) + " is read as data, but looks like a line of counts" + SETTLE);
            }
            return;
        }
        if (!told && rows.width(first) == rows.width(from)) {
            throw new InvalidInputException(
                    namesColumns(first)
                            ? "line " + rows.line(first) + ": 0, 1, ... could be data or column names" + SETTLE
                            : quoted(first)
                                    + " could be data, or a line of counts that has the number of the rows below"
                                    + SETTLE);
        }
        IntStream.range(first, from).forEach(row -> notes.leaveOut(quoted(row)));
        boolean unexplained =
                IntStream.range(first, from).noneMatch(row -> holdsCount(row, from, to) || rows.countsFromZero(row));
        if (!told && unexplained && IntStream.range(first, from).anyMatch(rows::isWhole)) {
            notes.warn(quoted(first) + " is left out as a line of counts, but does not count the " + (to - from)
                    + " rows below; is the file complete?");
        }
    }

    private boolean namesColumns(int row) {
        return rows.width(row) > 1
                && rows.countsFromZero(row)
                && IntStream.range(rows.start(row + 1), rows.start(row + 2))
                        .anyMatch(i -> rows.digits(i) > LEAST_COUNT);
    }

    /** Whether a row as wide as the data counts them, and has a whole number where they have none. */
    private boolean isCountLine(int row, int from, int to) {
        if (to - from < LEAST_COUNT
                || rows.width(row) != rows.width(from)
                || rows.values(row).filter(value -> value != Math.rint(value)).count() > MOST_DECIMALS) {
            return false;
        }
        IntPredicate standsOut = c -> isWhole(rows.start(row) + c) && !isWhole(rows.start(from) + c);
        double[] candidates = IntStream.range(0, rows.width(row))
                .filter(c -> standsOut.test(c) || rows.value(rows.start(row) + c) == to - from)
                .mapToDouble(c -> rows.value(rows.start(row) + c))
                .toArray();
        return IntStream.range(0, rows.width(row)).anyMatch(standsOut)
                && countsRows(candidates, from, to, request.choices().layout().isPresent());
    }

    private boolean holdsCount(int row, int from, int to) {
        return countsRows(rows.values(row).toArray(), from, to, true)
                || (to - from <= request.width() && rows.values(row).anyMatch(value -> value == rows.width(from)));
    }

    /** Whether one of the values, or in the plane a product of two, is the number of cells, of nodes or of numbers. */
    private boolean countsRows(double[] values, int from, int to, boolean anyLayout) {
        double count = to - from;
        double numbers = rows.start(to) - rows.start(from);
        Set<Double> counts = new HashSet<>(List.of(count, count + 1, numbers));
        if (anyLayout || rows.width(from) == 1) {
            counts.addAll(List.of(count / request.width(), numbers / request.width()));
        }
        double[] whole = Arrays.stream(values)
                .limit(2L * MOST_LINES)
                .filter(value -> value == Math.rint(value) && value > 1)
                .toArray();
        return Arrays.stream(whole)
                .anyMatch(a -> (a >= LEAST_COUNT && counts.contains(a))
                        || (request.dimension() == 2
                                && Arrays.stream(whole).anyMatch(b -> a * b != count + 1 && counts.contains(a * b))));
    }

    /** Whether a row has the degree or the number of modes, and only round numbers, above rows that have long ones. */
    private boolean looksTyped(int row) {
        // Times and counts have three decimals at most.
        DoublePredicate round = value -> Math.abs(1000 * value - Math.rint(1000 * value)) < 1e-9;
        return rows.values(row).allMatch(round)
                && rows.values(row).filter(value -> value != 0).distinct().count() > 1
                && rows.values(row)
                        .anyMatch(value -> value > 0 && (value == request.degree() || value == request.width()))
                && IntStream.of(row + 1, row + 2)
                        .allMatch(below -> rows.values(below).noneMatch(round));
    }

    private boolean isWhole(int index) {
        return rows.value(index) == Math.rint(rows.value(index));
    }

    private String quoted(int row) {
        return "line " + rows.line(row) + " ("
                + Suggestions.quote(rows.values(row)
                        .limit(2L * MOST_LINES)
                        .mapToObj(Notes::number)
                        .collect(Collectors.joining(" ")))
                + ")";
    }
}
