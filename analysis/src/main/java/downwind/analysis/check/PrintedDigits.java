package downwind.analysis.check;

import java.math.BigDecimal;
import java.util.List;

/**
 * How far the numbers of a column may be from those that were rounded to print them. Zeros at the end are often
 * dropped, so a column counts as printed with the most significant digits, or the most decimals, that any of its
 * numbers has.
 */
public record PrintedDigits(int digits, int decimals) {
    // Widths whose ratios are whole or simple to this share were not rounded: 0.1, 0.05, 0.025.
    private static final double EXACT = 1e-12;
    private static final int SIMPLE_DENOMINATOR = 60;

    static PrintedDigits of(List<Double> column) {
        return ofPrinted(column.stream().map(PrintedDigits::shortest).toList());
    }

    /** Of numbers that still have the scale that they were printed with. */
    public static PrintedDigits ofPrinted(List<BigDecimal> numbers) {
        return new PrintedDigits(
                numbers.stream().mapToInt(BigDecimal::precision).max().orElse(0),
                numbers.stream().mapToInt(BigDecimal::scale).max().orElse(0));
    }

    private static BigDecimal shortest(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros();
    }

    /** Half a unit of the last place. */
    double rounding(double value) {
        return rounding(shortest(value));
    }

    public double rounding(BigDecimal number) {
        return Math.pow(10, -Math.min(decimals, number.scale() + digits - number.precision())) / 2;
    }

    static boolean areExact(List<Double> widths) {
        return widths.stream()
                .map(h -> widths.get(0) / h * SIMPLE_DENOMINATOR)
                .allMatch(ratio -> Math.abs(ratio / Math.rint(ratio) - 1) < EXACT);
    }
}
