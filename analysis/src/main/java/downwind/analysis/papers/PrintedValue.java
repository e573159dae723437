package downwind.analysis.papers;

import java.math.BigDecimal;
import java.util.OptionalDouble;

/**
 * A value that a paper prints, beside the one that its study file gives.
 *
 * @param printed as it is printed, since its digits say how close a match must be
 * @param computed empty if the run failed
 * @param reason why a value that does not match is known to differ; else empty
 */
public record PrintedValue(
        String paper,
        String table,
        int degree,
        int cells,
        String quantity,
        String printed,
        OptionalDouble computed,
        String reason) {
    /** How close the two numbers are. */
    public enum Status {
        /** Within one unit of the last printed digit. */
        MATCHES,
        /** Within 10%. */
        CLOSE,
        DIFFERS
    }

    public Status status() {
        BigDecimal value = new BigDecimal(printed);
        double gap = Math.abs(computed.orElse(Double.NaN) - value.doubleValue());
        return gap <= value.ulp().doubleValue()
                ? Status.MATCHES
                : gap <= 0.1 * value.doubleValue() ? Status.CLOSE : Status.DIFFERS;
    }
}
