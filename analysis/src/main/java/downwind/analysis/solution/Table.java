package downwind.analysis.solution;

import downwind.numeric.array.Real;
import downwind.symbolic.InvalidInputException;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A rectangle of numbers. Transposing, reshaping and picking make views, and copy nothing. */
final class Table {
    private final Numbers numbers;
    private final int rows;
    private final int columns;
    private final IntBinaryOperator index;
    private final List<String> names;
    private final int firstLine;

    private Table(Numbers numbers, int rows, int columns, IntBinaryOperator index, List<String> names, int firstLine) {
        this.numbers = numbers;
        this.rows = rows;
        this.columns = columns;
        this.index = index;
        this.names = names;
        this.firstLine = firstLine;
    }

    /** @param firstLine 0 if the numbers are not text */
    static Table of(Numbers numbers, int rows, int columns, IntBinaryOperator index, int firstLine) {
        return new Table(numbers, rows, columns, index, List.of(), firstLine);
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    int size() {
        return rows * columns;
    }

    /** One for each column, or none. */
    List<String> names() {
        return names;
    }

    boolean isText() {
        return firstLine > 0;
    }

    Real get(int row, int column) {
        return numbers.get(index.applyAsInt(row, column));
    }

    double value(int row, int column) {
        return numbers.value(index.applyAsInt(row, column));
    }

    int digits(int row, int column) {
        return numbers.digits(index.applyAsInt(row, column));
    }

    /** The most significant digits of any entry. */
    int digits() {
        int most = 0;
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                most = Math.max(most, digits(row, column));
            }
        }
        return most;
    }

    DoubleStream values(int column) {
        return IntStream.range(0, rows).mapToDouble(row -> value(row, column));
    }

    boolean isWhole(int column) {
        return values(column).allMatch(value -> value == Math.rint(value));
    }

    /** Whether a column never falls, and ends higher than it begins. */
    boolean rises(int column) {
        return value(rows - 1, column) > value(0, column)
                && IntStream.range(1, rows).allMatch(row -> value(row, column) >= value(row - 1, column));
    }

    /** Whether a column holds 0, 1, 2, ... or 1, 2, 3, .... */
    boolean counts(int column) {
        double first = value(0, column);
        return (first == 0 || first == 1)
                && IntStream.range(0, rows).allMatch(row -> value(row, column) == first + row);
    }

    /** Half a unit in the last place that a column's format keeps, be it a fixed or a floating one. */
    double rounding(int column) {
        int mostDigits = 0;
        double finestPlace = Double.POSITIVE_INFINITY;
        double highestPlace = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < rows; row++) {
            if (digits(row, column) > 0 && value(row, column) != 0) {
                double place = Math.floor(Math.log10(Math.abs(value(row, column)))) + 1;
                mostDigits = Math.max(mostDigits, digits(row, column));
                finestPlace = Math.min(finestPlace, place - digits(row, column));
                highestPlace = Math.max(highestPlace, place);
            }
        }
        return mostDigits == 0 ? 0 : 0.5 * Math.pow(10, Math.max(finestPlace, highestPlace - mostDigits));
    }

    Table named(List<String> given) {
        return new Table(numbers, rows, columns, index, given, firstLine);
    }

    /** @param position of each new entry in this table, counted along the rows */
    Table rearranged(int newRows, int newColumns, IntBinaryOperator position) {
        IntBinaryOperator moved = (row, column) -> {
            int at = position.applyAsInt(row, column);
            return index.applyAsInt(at / columns, at % columns);
        };
        return of(numbers, newRows, newColumns, moved, firstLine);
    }

    Table transposed() {
        return of(numbers, columns, rows, (row, column) -> index.applyAsInt(column, row), firstLine);
    }

    /** The same numbers along the rows, this many to a row. */
    Table reshaped(int width) {
        return rearranged(size() / width, width, (row, column) -> row * width + column);
    }

    Table pickRows(int count, IntUnaryOperator from) {
        return new Table(
                numbers,
                count,
                columns,
                (row, column) -> index.applyAsInt(from.applyAsInt(row), column),
                names,
                firstLine);
    }

    Table pickColumns(List<Integer> picked) {
        int[] from = picked.stream().mapToInt(Integer::intValue).toArray();
        return of(numbers, rows, from.length, (row, column) -> index.applyAsInt(row, from[column]), firstLine);
    }

    /** With the columns of another table, of as many rows, after its own. */
    Table beside(Table right) {
        int width = columns + right.columns;
        Numbers both = new Numbers() {
            @Override
            public Real get(int at) {
                return at % width < columns
                        ? Table.this.get(at / width, at % width)
                        : right.get(at / width, at % width - columns);
            }

            @Override
            public int digits(int at) {
                return at % width < columns
                        ? Table.this.digits(at / width, at % width)
                        : right.digits(at / width, at % width - columns);
            }
        };
        return of(both, rows, width, (row, column) -> row * width + column, firstLine);
    }

    InvalidInputException refuse(String cause) {
        InvalidInputException fault = new InvalidInputException(cause);
        return isText() ? fault.at("line " + firstLine) : fault;
    }
}
