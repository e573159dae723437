package downwind.analysis.data;

import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TextFile;
import downwind.symbolic.text.TextTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A rectangle of numbers from text or from a NumPy file, kept to 32 digits.
 *
 * @param shape the axes of a NumPy array; for text, its rows and columns
 * @param digits the significant digits of the larger numbers
 * @param firstLine for messages; 0 if the data are not text
 */
record NumberRows(List<Vec> columns, List<Integer> shape, int digits, int firstLine, List<String> header) {
    static final int MAX_BYTES = 1 << 29;
    static final int MAX_ROWS = 10_000_000;

    static NumberRows of(byte[] bytes, TableOptions options, int leastColumns) {
        return NumpyFile.isNumpy(bytes) ? NumpyFile.read(bytes) : of(TextFile.decode(bytes), options, leastColumns);
    }

    private static NumberRows of(String text, TableOptions options, int leastColumns) {
        int lines = (int) text.chars().filter(c -> c == '\n').count() + 1;
        Limits.require("the number of lines", lines, 1, 2 * MAX_ROWS);
        TextTable table = new TextTable(text, options, leastColumns);
        requireRising(table.header());
        Iterator<TextTable.Row> rows = table.rows().iterator();
        List<Vec> columns = new ArrayList<>();
        int count = 0;
        int digits = 0;
        int firstLine = 0;
        for (; rows.hasNext(); count++) {
            TextTable.Row row = rows.next();
            if (count == 0) {
                firstLine = row.line();
                // A row of this width takes two characters a column at least.
                int room = Math.min(lines, text.length() / row.cells().size() + 1);
                row.cells().forEach(cell -> columns.add(Precision.DOUBLE_DOUBLE.zeros(room)));
            }
            if (row.cells().size() != columns.size()) {
                throw row.refuse("this row has " + row.cells().size() + " columns, where line " + firstLine + " has "
                        + columns.size());
            }
            for (int c = 0; c < columns.size(); c++) {
                BigDecimal number = row.number(c);
                Real value = Math.abs(number.precision() - number.scale()) > 250 ? Real.ZERO : Real.from(number);
                if (number.signum() != 0 && number.precision() - number.scale() > 100) {
                    throw row.refuse("column " + (c + 1) + " holds a number above the limit of 1e100");
                }
                columns.get(c).set(count, value);
                digits = number.scale() > 0
                                && (c > 0
                                        || columns.size() == 1
                                        || number.stripTrailingZeros().scale() > 0)
                        ? Math.max(digits, number.precision())
                        : digits;
            }
        }
        int filled = Limits.require("the number of rows", count, 1, MAX_ROWS);
        columns.replaceAll(column -> {
            Vec trimmed = Precision.DOUBLE_DOUBLE.zeros(filled);
            trimmed.copy(column, 0, 0, filled);
            return trimmed;
        });
        NumberRows all = new NumberRows(columns, List.of(count, columns.size()), digits, firstLine, table.header());
        Vec first = columns.get(0);
        if (options.header() == null
                && count > 3
                && first.hi(0) == count - 1
                && first.hi(1) != Math.rint(first.hi(1))) {
            throw all.refuse((count - 1)
                    + " could be data, or the number of the rows below; --header or --no-header settles it");
        }
        return all;
    }

    /** Columns are read by position, so names such as u2, u0, u1 would be misread. */
    private static void requireRising(List<String> header) {
        List<String> numbered =
                header.stream().filter(name -> name.matches("\\D+\\d")).toList();
        boolean oneStem = numbered.stream()
                        .map(name -> name.replaceAll("\\d", ""))
                        .distinct()
                        .count()
                == 1;
        if (oneStem && !numbered.equals(numbered.stream().sorted().toList())) {
            throw new InvalidInputException("the header has the columns in the order "
                    + Suggestions.quote(String.join(", ", numbered)) + "; they must rise from left to right");
        }
    }

    int rows() {
        return columns.get(0).length();
    }

    /** Whether a column holds 0, 1, 2, ... or 1, 2, 3, .... */
    boolean counts(int column) {
        Vec values = columns.get(column);
        return (values.hi(0) == 0 || values.hi(0) == 1)
                && IntStream.range(0, rows()).allMatch(i -> values.hi(i) == values.hi(0) + i);
    }

    /** Whether the header calls the first column a coordinate. */
    boolean startsWithCoordinate() {
        return !header.isEmpty() && header.get(0).matches("(?i)x|x_?(c|j|mid|cent(er|re))|cent(er|re)");
    }

    /** The same numbers in reading order, this many to a row. */
    NumberRows reshaped(int width) {
        int count = rows() * columns.size() / width;
        return new NumberRows(
                IntStream.range(0, width)
                        .mapToObj(c -> Precision.DOUBLE_DOUBLE.tabulate(
                                count,
                                i -> columns.get((i * width + c) % columns.size())
                                        .get((i * width + c) / columns.size())))
                        .toList(),
                shape,
                digits,
                firstLine,
                List.of());
    }

    InvalidInputException refuse(String cause) {
        return firstLine == 0
                ? new InvalidInputException(cause)
                : new InvalidInputException(cause).at("line " + firstLine);
    }
}
