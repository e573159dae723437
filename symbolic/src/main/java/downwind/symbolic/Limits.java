package downwind.symbolic;

/** The sizes past which an exact derivation is refused at once. */
@Internal
public final class Limits {
    public static final int POLYNOMIAL_DEGREE = 200;
    public static final int CORRECTION_DEGREE = 100;
    public static final int SCHEME_DEGREE = 24;
    public static final int TIME_ORDER = 25;
    public static final int SERIES_POWER = 100;
    public static final int SPLINES = 61;
    public static final int DIGITS = 10_000;

    public static final int RULE_DIGITS = 200_000;

    private Limits() {}

    /** Returns the value if it is within the bounds. */
    public static int require(String what, long value, int least, int most) {
        if (value < least) {
            throw new InvalidInputException(what + " must be at least " + least + ", not " + value);
        }
        if (value > most) {
            throw new InvalidInputException(what + " is " + value + "; the limit is " + most);
        }
        return (int) value;
    }
}
