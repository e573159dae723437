package downwind.analysis.verdict;

/** Where the error model ends in a decision. */
public final class Thresholds {
    /** A row counts if its error is this many times its noise, which then moves an order by 0.15 at most. */
    public static final double NOISE_MARGIN = 20;

    /** A row is flagged if halving the step changes its error by more than this share: a gap in the constant. */
    public static final double TIME_SHARE = 0.02;

    /** Round-off is estimated, not bounded. A run may miss its prediction by this many times the estimate. */
    public static final double ROUND_OFF_SLACK = 3;

    /** A run and its full prediction share this many digits at least: the waves of the data are cut off at 1e-9. */
    public static final double PREDICTION_ERROR = 1e-7;

    /** An error that theory calls zero differs from it only this far above its estimated round-off. */
    static final double SURELY_NOT_ZERO = 1000;

    /** Constants within this share are the same. Papers print two or three digits. */
    static final double SAME_CONSTANT = 0.02;

    /** A constant agrees only if it surely lies within this share, so that one which is off by 10% cannot. */
    public static final double CONSTANT_RESOLUTION = 0.09;

    /** Orders this near are the same. Those of DG are multiples of 1/2. */
    public static final double SAME_ORDER = 0.25;

    /** An order agrees only if it surely lies this near, so that a lost order would have shown. */
    static final double ORDER_RESOLUTION = 0.75;

    /** Slopes that change by more than this from row to row are still on their way. */
    static final double STEADY_SLOPE = 0.05;

    /** A false alarm costs more than a missed one, so `differs` needs a gap of this many uncertainties. */
    static final double SURE_GAP = 2;

    /** Two rows always fit a power law, so `differs` by extrapolation needs a third. */
    static final int ROWS_TO_DIFFER = 3;

    /** The terms left out may be this share of the leading one, and the model still holds well enough to differ. */
    static final double RESOLVED = 0.35;

    /** From this share on, they outweigh the leading term, and a slope says nothing of its order. */
    static final double UNRESOLVED = 1;

    /** A mesh on which they are this share lets four rows reach the resolution of a constant, with room to spare. */
    public static final double WELL_RESOLVED = 0.12;

    /** An error that ends this many times above its least value is that of an unstable run. */
    static final double GROWTH = 10;

    /** A constant that is less certain than this share has no digit to print. */
    static final double ONE_DIGIT = 0.1;

    /** Without theory, a constant needs an order that surely lies this near to a whole number. */
    static final double WHOLE_ORDER = 0.2;

    /** The usual initial projections set off the non-physical modes alike, to within this factor. */
    public static final double OTHER_TRANSIENTS = 10;

    private Thresholds() {}
}
