package downwind.analysis.compare;

import java.util.Optional;

/** One change that might bring a variant nearer to the user's solution. */
@FunctionalInterface
interface Guess {
    /** The changed variant, run. Empty if the change does not apply. */
    Optional<VariantRuns.Tried> from(VariantRuns.Tried variant);
}
