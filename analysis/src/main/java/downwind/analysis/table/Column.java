package downwind.analysis.table;

import downwind.analysis.check.PrintedDigits;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.NumberText;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A column's cells and their numbers. Rows go by their index in the table. */
final class Column {
    private static final Pattern DAMAGED = Pattern.compile("[-+−(]?[\\d.]*\\d[.eE]\\S*");
    /** Between a power of 1 and one of 2, which unknowns reach from below. */
    static final double ABOVE_LINEAR = 1.4;

    // No scheme has a higher order, and few reduce their error by more in one refinement.
    private static final double LARGEST_ORDER = 1100;
    // Orders below this are rare, and errors above it are few.
    private static final double SMALL = 0.1;

    // Errors of first order fall by more when the mesh is refined by a third.
    private static final double LEAST_FALL = 1.3;

    private final int index;
    private final Title title;
    private final List<Row> rows;
    private final double[] values;
    private final double[] roundings;
    private final boolean isMeshes;

    Column(int index, Title title, List<Row> rows) {
        this.index = index;
        this.title = title;
        this.rows = rows;
        List<Optional<BigDecimal>> numbers = rows.stream()
                .map(row -> CellText.number(row.cells().get(index)))
                .toList();
        Optional<List<Double>> meshes = MeshSpelling.counts(
                rows.stream().map(row -> row.cells().get(index)).toList());
        isMeshes = meshes.isPresent();
        values = rows().mapToDouble(i -> isMeshes
                        ? meshes.orElseThrow().get(i)
                        : numbers.get(i).map(BigDecimal::doubleValue).orElse(Double.NaN))
                .toArray();
        PrintedDigits digits = PrintedDigits.ofPrinted(
                numbers.stream().flatMap(Optional::stream).toList());
        roundings = numbers.stream()
                .mapToDouble(cell -> cell.map(digits::rounding).orElse(0.0))
                .toArray();
    }

    int index() {
        return index;
    }

    Title title() {
        return title;
    }

    Meaning meaning() {
        return title.meaning();
    }

    boolean isUnnamed() {
        return title.name().isEmpty();
    }

    String name() {
        return isUnnamed() ? "column " + (index + 1) : title.name();
    }

    /** For messages. */
    String mention() {
        return isUnnamed() ? name() : "the column " + Suggestions.quote(name());
    }

    IntStream rows() {
        return IntStream.range(0, rows.size());
    }

    String text(int row) {
        return rows.get(row).cells().get(index);
    }

    InvalidInputException refuse(int row, String cause) {
        return rows.get(row).line().refuse(cause);
    }

    /** NaN if the cell holds no number. */
    double value(int row) {
        return values[row];
    }

    /** The value of a cell that must be a number. */
    double number(int row) {
        String cell = text(row);
        String place = "column " + (index + 1);
        if (Double.isNaN(values[row])) {
            if (cell.startsWith("=")) {
                throw refuse(
                        row,
                        place + " holds the formula " + Suggestions.quote(cell)
                                + " without its value; open the file in a spreadsheet, and save it");
            }
            String wanted = NumberText.isNotFinite(cell) ? "a finite number" : "a number";
            throw refuse(
                    row,
                    place
                            + (cell.isEmpty()
                                    ? " is empty"
                                    : " holds " + Suggestions.quote(cell) + ", which is not " + wanted));
        }
        if (!(Math.abs(values[row]) < 1e250)) {
            throw refuse(row, place + " holds a number too large to be a size or an error");
        }
        return values[row];
    }

    /** Half a unit of the last printed place, and the round-off of a double. */
    double rounding(int row) {
        return roundings[row] + 4 * Math.ulp(values[row]);
    }

    boolean isBlank(int row) {
        return Double.isNaN(values[row]) && CellText.isBlank(text(row));
    }

    DoubleStream numbers() {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value));
    }

    /** Whether its cells are meshes such as 20x20, which count the cells per direction. */
    boolean isMeshes() {
        return isMeshes;
    }

    boolean isEmpty() {
        return rows().allMatch(this::isBlank);
    }

    /** Whether it has words, and neither a number nor a damaged one. */
    boolean isText() {
        return !isEmpty()
                && numbers().findAny().isEmpty()
                && rows().mapToObj(this::text)
                        .noneMatch(cell -> CellText.isNumeric(cell)
                                || DAMAGED.matcher(cell).matches());
    }

    boolean isWhole() {
        return numbers().findAny().isPresent() && numbers().allMatch(value -> value == Math.rint(value) && value >= 0);
    }

    boolean repeats() {
        return numbers().distinct().count() < rows.size();
    }

    boolean isConstant() {
        return numbers().distinct().count() == 1;
    }

    /** Whether most of its numbers are as small as errors are, and none is negative. */
    boolean isSmall() {
        return numbers().allMatch(value -> value >= 0)
                && 2 * numbers().filter(value -> value > 0 && value < SMALL).count()
                        > numbers().count();
    }

    /** Whether it is small, or most of its numbers are well below those above them. */
    boolean isLikeErrors() {
        long falls = rows().skip(1)
                .filter(i -> values[i] > 0 && LEAST_FALL * values[i] < values[i - 1])
                .count();
        return isSmall() || 2 * falls > numbers().count() - 1;
    }

    boolean mayBeOrders() {
        return !isSmall()
                && !isText()
                && numbers().noneMatch(value -> Double.isFinite(value) && Math.abs(value) > LARGEST_ORDER);
    }

    /** The p by which it grows as other^p, in the middle one of the steps from row to row. NaN if other has none. */
    double powerOf(Column other) {
        if (rows().skip(1).anyMatch(i -> other.values[i] == other.values[i - 1])) {
            // The rows are of several series in turn.
            return Double.NaN;
        }
        double[] powers = rows().skip(1)
                .mapToDouble(i -> Math.log(values[i] / values[i - 1]) / Math.log(other.values[i] / other.values[i - 1]))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return powers.length == 0 ? Double.NaN : powers[(powers.length - 1) / 2];
    }

    /** Whether it goes up by one from row to row, and starts again for each series. */
    boolean isCounter() {
        return rows.size() > 1
                && isWhole()
                && values[1] == values[0] + 1
                && rows().skip(1).allMatch(i -> values[i] == values[i - 1] + 1 || values[i] == values[0]);
    }
}
