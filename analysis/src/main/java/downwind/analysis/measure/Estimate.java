package downwind.analysis.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** A number that is known to lie within {@code uncertainty} of {@code value}. */
public record Estimate(double value, double uncertainty) {
    public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.POSITIVE_INFINITY);

    /** A value that ends at the one digit of its uncertainty. */
    public record Rounded(BigDecimal value, BigDecimal uncertainty) {}

    /** Only the digits that are known. The uncertainty is rounded up, and covers the rounding of the value too. */
    public Rounded rounded() {
        BigDecimal least = new BigDecimal(Math.max(uncertainty, Math.ulp(value)));
        MathContext oneDigitUp = new MathContext(1, RoundingMode.UP);
        for (int scale = least.round(oneDigitUp).scale(); ; scale--) {
            BigDecimal shown = new BigDecimal(value).setScale(scale, RoundingMode.HALF_EVEN);
            BigDecimal covering =
                    least.add(shown.subtract(new BigDecimal(value)).abs()).setScale(scale, RoundingMode.UP);
            if (covering.precision() == 1) {
                return new Rounded(shown, covering);
            }
        }
    }

    public Estimate times(double factor) {
        return new Estimate(value * factor, uncertainty * factor);
    }

    public Estimate widened(double more) {
        return new Estimate(value, uncertainty + more);
    }

    /** The distance from the value to a target. */
    public double gap(double target) {
        return Math.abs(value - target);
    }

    /** How far the number itself may be from a target. */
    public double largestGap(double target) {
        return gap(target) + uncertainty;
    }

    /** Whether the uncertainty is at most this share of the value. */
    public boolean isKnownTo(double share) {
        return uncertainty <= share * Math.abs(value);
    }
}
