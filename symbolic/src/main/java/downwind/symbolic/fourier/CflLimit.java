package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Rational;
import java.util.Optional;

/**
 * The largest time step, on cells of width 1, up to which no wave grows.
 *
 * @param limit 0 if the scheme is unstable, and infinite if it is unconditionally stable
 * @param xi the wave that grows first, from 0 to pi; NaN if none does
 * @param longWaves whether the physical mode sets the limit as xi tends to 0
 * @param power for an unstable scheme, the least p for which dt = O(h^p) keeps the growth per step O(dt), if any does
 */
public record CflLimit(double limit, double xi, boolean longWaves, Optional<Rational> power) {
    /** Whether some, all or no steps are stable. */
    public enum Verdict {
        CONDITIONAL,
        UNCONDITIONAL,
        UNSTABLE
    }

    public Verdict verdict() {
        return limit == 0 ? Verdict.UNSTABLE : Double.isInfinite(limit) ? Verdict.UNCONDITIONAL : Verdict.CONDITIONAL;
    }
}
