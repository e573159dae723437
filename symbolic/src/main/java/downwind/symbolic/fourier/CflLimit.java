package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Rational;
import java.util.List;
import java.util.Optional;

/**
 * The largest time step, on cells of width 1, up to which no wave grows.
 *
 * @param limit 0 if the scheme is unstable, and infinite if it is unconditionally stable
 * @param xi the wave that grows first, from 0 to pi, or for a complex scheme in the plane from -pi; NaN if none does
 * @param longWaves whether the limit is only reached as the wave tends to 0, by a mode whose eigenvalue tends to 0
 * @param power for an unstable scheme, the least p for which dt = O(h^p) keeps the growth per step O(dt), if any does
 * @param practical for a weakly unstable scheme, which is one with a power, the limits for the growths 1e-8, 1e-6 and
 *     1e-4; empty for any other
 * @param uncertainty how far the rounding of the tableau can move the limit; 0 if it cannot, in the digits that count
 * @param eta in the plane, that wave is exp(i (xi x + eta y)), with eta from -pi to pi; else NaN
 * @param waveAngle for long waves in the plane, the angle of (xi, eta) from the x axis, in degrees; else NaN
 */
public record CflLimit(
        double limit,
        double xi,
        boolean longWaves,
        Optional<Rational> power,
        List<Practical> practical,
        double uncertainty,
        double eta,
        double waveAngle) {
    /** Whether some, all or no steps are stable. */
    public enum Verdict {
        CONDITIONAL,
        UNCONDITIONAL,
        UNSTABLE
    }

    /** The largest step up to which no wave grows by more than this share per step. */
    public record Practical(double growth, double limit) {}

    public CflLimit {
        practical = List.copyOf(practical);
    }

    /** On a line. */
    public CflLimit(
            double limit,
            double xi,
            boolean longWaves,
            Optional<Rational> power,
            List<Practical> practical,
            double uncertainty) {
        this(limit, xi, longWaves, power, practical, uncertainty, Double.NaN, Double.NaN);
    }

    public CflLimit(double limit, double xi, boolean longWaves, Optional<Rational> power) {
        this(limit, xi, longWaves, power, List.of(), 0);
    }

    public Verdict verdict() {
        return limit == 0 ? Verdict.UNSTABLE : Double.isInfinite(limit) ? Verdict.UNCONDITIONAL : Verdict.CONDITIONAL;
    }
}
