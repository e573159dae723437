package downwind.analysis.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers as a verdict holds and prints them. */
public final class Numbers {
    private Numbers() {}

    public static OptionalDouble known(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Such as 2.51 +/- 0.04. */
    public static String within(Estimate estimate) {
        Estimate.Rounded rounded =
                estimate.widened(1e-3 * Math.abs(estimate.value())).rounded();
        return rounded.value().toPlainString() + " +/- " + rounded.uncertainty().toPlainString();
    }

    /** Four digits at most, such as 2.5 or 3. */
    public static String plain(double value) {
        boolean isShort = value == 0 || (Math.abs(value) > 1e-5 && Math.abs(value) < 1e6);
        return isShort
                ? new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
                : scientific(value);
    }

    /** Three digits and an exponent. */
    public static String scientific(double value) {
        return String.format(Locale.ROOT, "%.2e", value);
    }

    /** A share that is at most this, as a percentage of one digit. */
    public static String percentAtMost(double share) {
        return new BigDecimal(Math.min(100 * share, 1e6), new MathContext(1, RoundingMode.UP))
                        .stripTrailingZeros()
                        .toPlainString()
                + "%";
    }
}
