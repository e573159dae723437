package downwind.analysis.predict;

/**
 * What is known of one measure at one degree.
 *
 * @param order NaN if there is none, and infinite if the error is zero
 * @param constant NaN if there is none
 * @param source the series, the expansion or the theorem, in words
 */
public record Theory(Strength strength, double order, double constant, String source) {
    public static final Theory NONE = new Theory(Strength.NONE, Double.NaN, Double.NaN, "");

    /** How much is known. */
    public enum Strength {
        NONE,
        /** A proven order, which the runs may beat. */
        BOUND,
        /** The order itself, and perhaps the leading constant. */
        LEADING,
        /** The error on each mesh. */
        SERIES
    }

    static Theory bound(double order, String source) {
        return new Theory(Strength.BOUND, order, Double.NaN, source);
    }
}
