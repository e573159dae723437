package downwind.analysis.solution;

import downwind.numeric.array.Real;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The distinct values of a column in rising order, and for each row which of them it has. */
final class Ticks {
    /** Neighbouring cells compute a shared node apart, and differ by round-off. */
    private static final double ROUND_OFF = 1e-13;
    /** The same in single precision. */
    private static final double SINGLE_ROUND_OFF = 3e-7;
    /** No two nodes of a usable mesh are closer than this share of its widest gap, unless they are one. */
    private static final double CLOSEST = 1e-3;

    private final Table table;
    private final int column;
    private final int[] ranks;
    private final int[] firstRows;
    private final double rounding;

    Ticks(Table table, int column) {
        this(table, column, false);
    }

    /** Of the cells of a line. If they rise, each row has its own, though on a fine mesh some may be printed alike. */
    static Ticks ofCells(Table table, int column) {
        return new Ticks(table, column, table.rises(column));
    }

    private Ticks(Table table, int column, boolean asTheyStand) {
        this.table = table;
        this.column = column;
        rounding = table.rounding(column);
        if (asTheyStand) {
            ranks = IntStream.range(0, table.rows()).toArray();
            firstRows = ranks;
            return;
        }
        double[] sorted = table.values(column).sorted().toArray();
        double reach = Math.max(-sorted[0], sorted[sorted.length - 1]);
        double widest = IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .max()
                .orElse(0);
        double same =
                Math.max(ROUND_OFF * reach, Math.min(SINGLE_ROUND_OFF * reach + 2.5 * rounding, CLOSEST * widest));
        double[] starts = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] - sorted[i - 1] > same)
                .mapToDouble(i -> sorted[i] + 0.0)
                .toArray();
        ranks = new int[table.rows()];
        firstRows = new int[starts.length];
        for (int row = table.rows() - 1; row >= 0; row--) {
            int found = Arrays.binarySearch(starts, table.value(row, column) + 0.0);
            ranks[row] = found >= 0 ? found : -found - 2;
            firstRows[ranks[row]] = row;
        }
    }

    int count() {
        return firstRows.length;
    }

    Real get(int tick) {
        return table.get(firstRows[tick], column);
    }

    double value(int tick) {
        return table.value(firstRows[tick], column);
    }

    int rank(int row) {
        return ranks[row];
    }

    /** By how much printing may have moved a value. */
    double rounding() {
        return rounding;
    }

    /** Whether they are whole numbers, with none missing between them. */
    boolean areConsecutive() {
        return value(0) == Math.rint(value(0))
                && IntStream.range(0, count()).allMatch(tick -> value(tick) == value(0) + tick);
    }

    /** Whether each stands in as many rows. */
    boolean areEquallyFrequent() {
        int[] times = new int[count()];
        Arrays.stream(ranks).forEach(rank -> times[rank]++);
        return Arrays.stream(times).allMatch(each -> each == times[0]);
    }

    /** Whether the rows go through them in one direction, perhaps several times. */
    boolean areInOrder() {
        int last = count() - 1;
        return IntStream.of(1, -1)
                .anyMatch(step -> IntStream.range(1, ranks.length).allMatch(row -> {
                    int change = ranks[row] - ranks[row - 1];
                    return change == 0 || change == step || change == -step * last;
                }));
    }
}
