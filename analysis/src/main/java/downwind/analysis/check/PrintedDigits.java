package downwind.analysis.check;

import java.math.BigDecimal;
import java.util.List;

/** How far the numbers of a table may be from those that were rounded to print them. */
final class PrintedDigits {
    // Widths whose ratios are whole or simple to this share were not rounded: 0.1, 0.05, 0.025.
    private static final double EXACT = 1e-12;
    private static final int SIMPLE_DENOMINATOR = 60;

    private PrintedDigits() {}

    /**
     * Half a unit of the last place. Zeros at the end are often dropped, so a column counts as printed with the most
     * significant digits, or the most decimals, that any of its numbers has.
     */
    static double rounding(List<Double> column, int row) {
        List<BigDecimal> numbers = column.stream()
                .map(value -> BigDecimal.valueOf(value).stripTrailingZeros())
                .toList();
        int digits = numbers.stream().mapToInt(BigDecimal::precision).max().orElseThrow();
        int decimals = numbers.stream().mapToInt(BigDecimal::scale).max().orElseThrow();
        BigDecimal number = numbers.get(row);
        return Math.pow(10, -Math.min(decimals, number.scale() + digits - number.precision())) / 2;
    }

    /** The share by which a width may be rounded. */
    static double shareOfWidth(List<Double> widths, int row) {
        boolean areExact = widths.stream()
                .map(h -> widths.get(0) / h * SIMPLE_DENOMINATOR)
                .allMatch(ratio -> Math.abs(ratio / Math.rint(ratio) - 1) < EXACT);
        return areExact ? 0 : rounding(widths, row) / widths.get(row);
    }
}
