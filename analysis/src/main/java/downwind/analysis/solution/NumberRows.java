package downwind.analysis.solution;

import downwind.numeric.array.Real;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rows of numbers of a text, of any lengths, kept to 32 digits. They grow in chunks, and so are never copied. */
final class NumberRows implements Numbers {
    private static final int CHUNK = 1 << 12;

    private final List<double[]> parts = new ArrayList<>();
    private final List<byte[]> digits = new ArrayList<>();
    // For each row its line, and the index after its last number.
    private final List<int[]> ends = new ArrayList<>();
    private int size;
    private int rows;

    /** Adds to the row that is being read. */
    void add(Real value, int significant) {
        if (size == parts.size() * CHUNK) {
            parts.add(new double[2 * CHUNK]);
            digits.add(new byte[CHUNK]);
        }
        parts.get(size / CHUNK)[2 * (size % CHUNK)] = value.hi();
        parts.get(size / CHUNK)[2 * (size % CHUNK) + 1] = value.lo();
        digits.get(size / CHUNK)[size % CHUNK] = (byte) Math.min(significant, Byte.MAX_VALUE);
        size++;
    }

    void endRow(int line) {
        if (rows == ends.size() * CHUNK) {
            ends.add(new int[2 * CHUNK]);
        }
        ends.get(rows / CHUNK)[2 * (rows % CHUNK)] = line;
        ends.get(rows / CHUNK)[2 * (rows % CHUNK) + 1] = size;
        rows++;
    }

    void abandonRow() {
        size = start(rows);
    }

    int rows() {
        return rows;
    }

    int line(int row) {
        return ends.get(row / CHUNK)[2 * (row % CHUNK)];
    }

    /** The index of a row's first number; also of the row after the last. */
    int start(int row) {
        return row == 0 ? 0 : ends.get((row - 1) / CHUNK)[2 * ((row - 1) % CHUNK) + 1];
    }

    int width(int row) {
        return start(row + 1) - start(row);
    }

    DoubleStream values(int row) {
        return IntStream.range(start(row), start(row + 1)).mapToDouble(this::value);
    }

    /** Whether all of a row's numbers were printed without decimals. */
    boolean isWhole(int row) {
        return IntStream.range(start(row), start(row + 1)).allMatch(index -> digits(index) == 0);
    }

    /** Whether a row is 0, 1, ..., as pandas names its columns. */
    boolean countsFromZero(int row) {
        return isWhole(row) && IntStream.range(0, width(row)).allMatch(i -> value(start(row) + i) == i);
    }

    /** The width that most numbers of these rows stand in. */
    int usualWidth(int from, int to) {
        if (haveOneWidth(from, to)) {
            return width(from);
        }
        Map<Integer, Integer> numbers = new TreeMap<>(Comparator.reverseOrder());
        IntStream.range(from, to).forEach(row -> numbers.merge(width(row), width(row), Integer::sum));
        return Collections.max(numbers.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    boolean haveOneWidth(int from, int to) {
        return IntStream.range(from, to).allMatch(row -> width(row) == width(from));
    }

    /** The numbers of these rows, so many to a row. */
    Table table(int from, int to, int width) {
        int first = start(from);
        return Table.of(
                this, (start(to) - first) / width, width, (row, column) -> first + row * width + column, line(from));
    }

    @Override
    public Real get(int index) {
        double[] chunk = parts.get(index / CHUNK);
        return Real.of(chunk[2 * (index % CHUNK)], chunk[2 * (index % CHUNK) + 1]);
    }

    @Override
    public double value(int index) {
        return parts.get(index / CHUNK)[2 * (index % CHUNK)];
    }

    @Override
    public int digits(int index) {
        return digits.get(index / CHUNK)[index % CHUNK];
    }
}
