package downwind.analysis.table;

import downwind.symbolic.text.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells whether a column without a known name holds the widths of cells. */
final class WidthEvidence {
    // Meshes are seldom more than halved, and errors of order 2 or more fall by 4 or more when they are.
    private static final double USUAL_STEP = 3.5;
    // Cells are counted in whole numbers, so that a ratio of widths is a fraction with a small denominator.
    private static final int MOST_CELLS = 128;

    private WidthEvidence() {}

    /** A relation that widths keep, in every row, and errors seldom do. */
    static Optional<String> evidence(Column column) {
        if (column.rows().allMatch(i -> NumberText.isFraction(CellText.bare(column.text(i))))) {
            return Optional.of("fractions");
        }
        if (!hasSteps(column, USUAL_STEP)) {
            return Optional.empty();
        }
        int widest = column.rows()
                .boxed()
                .max(Comparator.comparingDouble(column::value))
                .orElseThrow();
        boolean areSimple = IntStream.rangeClosed(1, MOST_CELLS)
                .anyMatch(cells -> column.rows().allMatch(i -> dividesEvenly(column, widest, cells, i)));
        return areSimple ? Optional.of("one length over whole numbers") : Optional.empty();
    }

    /** Whether widths could fall so, be it on irregular meshes, or by 4 or 10 at a time. */
    static boolean mayBe(Column column) {
        boolean arePowersOfTen =
                column.numbers().map(Math::log10).allMatch(power -> Math.abs(power - Math.rint(power)) < 1e-12);
        boolean areReciprocals = column.numbers().allMatch(h -> Math.abs(1 / h - Math.rint(1 / h)) < 1e-9 / h);
        return hasSteps(column, USUAL_STEP)
                || (arePowersOfTen && hasSteps(column, 10.5))
                || (areReciprocals && hasSteps(column, 5.5));
    }

    private static boolean hasSteps(Column column, double largest) {
        double[] sorted = column.numbers().distinct().sorted().toArray();
        return sorted.length > 0
                && sorted[0] > 0
                && IntStream.range(1, sorted.length).allMatch(i -> sorted[i] < largest * sorted[i - 1]);
    }

    /**
     * A count that the digits leave open by more than 0.02 would too often be whole by chance, unless it is so exactly.
     */
    private static boolean dividesEvenly(Column column, int widest, int coarseCells, int row) {
        double cells = coarseCells * column.value(widest) / column.value(row);
        double slack =
                cells * (column.rounding(widest) / column.value(widest) + column.rounding(row) / column.value(row));
        return Math.abs(cells - Math.rint(cells)) <= (slack < 0.02 ? slack : 1e-9 * cells);
    }

    /** A number of two digits, perhaps times pi or the diagonal of a square or a cube. */
    static boolean isUsualLength(double length, double rounding) {
        return length > 0
                && DoubleStream.of(1, Math.PI, Math.sqrt(2), Math.sqrt(3)).anyMatch(unit -> {
                    double rounded = new BigDecimal(length / unit, new MathContext(2)).doubleValue();
                    return Math.abs(rounded * unit - length) <= rounding + 1e-12 * length;
                });
    }
}
