package downwind.analysis;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Theory against the runs, for one measure at one degree. A constant is the limit of error/h^order.
 *
 * @param observedConstant empty where the order is only a bound, or the rows do not show one digit of it
 * @param observedConstantUncertainty the true limit lies this close to the observed constant; empty where that is
 * @param basis where the prediction comes from; empty if there is none
 * @param remark why the outcome is what it is, and what to change; may be empty
 */
public record Verdict(
        OptionalInt degree,
        String measure,
        OptionalDouble predictedOrder,
        OptionalDouble observedOrder,
        OptionalDouble predictedConstant,
        OptionalDouble observedConstant,
        OptionalDouble observedConstantUncertainty,
        Outcome outcome,
        String basis,
        String remark) {

    /** The components of release 0.1.0. */
    public Verdict(
            OptionalInt degree,
            String measure,
            OptionalDouble predictedOrder,
            OptionalDouble observedOrder,
            OptionalDouble predictedConstant,
            OptionalDouble observedConstant,
            Outcome outcome,
            String basis,
            String remark) {
        this(
                degree,
                measure,
                predictedOrder,
                observedOrder,
                predictedConstant,
                observedConstant,
                OptionalDouble.empty(),
                outcome,
                basis,
                remark);
    }

    /** How the runs stand to the theory. */
    public enum Outcome {
        AGREES,
        /** The observed order is above a proven bound. */
        BETTER,
        DIFFERS,
        INCONCLUSIVE,
        NO_THEORY
    }
}
