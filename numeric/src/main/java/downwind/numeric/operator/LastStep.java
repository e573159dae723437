package downwind.numeric.operator;

import downwind.numeric.array.Real;

/** What happens when the step does not divide the final time. */
public enum LastStep {
    SHORTENED,
    /** All steps are shortened alike. */
    EQUAL,
    /** The run ends after the final time, and is measured there. */
    OVERSHOOT;

    /** The step that is taken when this one is asked for. */
    public Real step(Real finalTime, Real asked) {
        return this == EQUAL && !finalTime.isZero()
                ? finalTime.divide((double) OVERSHOOT.wholeSteps(finalTime, asked))
                : asked;
    }

    /** How many steps fit into the time, or cover it. A quotient that is whole but for round-off is whole. */
    public long wholeSteps(Real time, Real dt) {
        Real quotient = time.divide(dt);
        long nearest = Math.round(quotient.hi());
        double rest = quotient.subtract(Real.of((double) nearest)).hi();
        if (Math.abs(rest) <= 1e-28 * nearest) {
            return nearest;
        }
        return nearest + (long) (this == OVERSHOOT ? Math.ceil(rest) : Math.floor(rest));
    }
}
