package downwind.symbolic.tableau;

import downwind.symbolic.algebra.Rational;

/**
 * An identity that the numbers of a layout must meet.
 *
 * @param complaint what to say if it fails
 * @param margin the gap that the rounding of the numbers explains
 */
record Check(String complaint, double gap, double margin) {
    // A smaller gap is a typo in the right layout, and a larger one a wrong layout.
    static final double TYPO = 1e-2;
    // Published stage times are often no better: that of Carpenter and Kennedy's third stage is off by 4e-8.
    private static final double HARMLESS = 1e-6;

    /** That a quantity is 1. The complaint goes on with its value. */
    static Check isOne(String what, Sensitive<Rational> quantity, Slack slack) {
        double value = quantity.value().doubleValue();
        return new Check(what + " " + value + ", not 1", Math.abs(value - 1), quantity.change(slack.allowed()));
    }

    boolean fails() {
        return !(gap <= TYPO + margin);
    }

    boolean suggestsTypo() {
        return gap > HARMLESS + margin;
    }
}
