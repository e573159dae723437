package downwind.numeric.operator;

import downwind.numeric.operator.RatePlan.Slot;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Stage;
import java.util.List;
import java.util.Map;

/** Writes the passes for the right side of a stage, with the structure that one shape of cell has. */
sealed interface TermWriter permits LineTerms, TriangleTerms {
    /**
     * Adds the stage's couplings, tested with each mode, to that mode's target.
     *
     * @param scales a further factor for some targets
     */
    void add(Stage stage, Map<String, List<Slot>> targets, Map<Slot, Rational> scales);
}
