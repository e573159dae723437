package downwind.analysis.wave;

import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What becomes of the fast modes as h tends to 0. Upwinding and diffusion make them die like exp(-c T/h) or faster. A
 * scheme that conserves energy keeps them. So may a step: it may sit on the edge of the stability region, leave the
 * region, or, as with the trapezoidal rule and diffusion, move towards a point at infinity where it does not damp.
 */
public enum Damping {
    // From the best to the worst.
    DAMPED,
    UNDAMPED,
    GROWING;

    // In decimal digits: far above what a stable matrix that is not normal can grow by for a while.
    private static final int UNBOUNDED = 12;

    /**
     * Judges a matrix that carries them to the final time. Its diagonal does not depend on the units of the unknowns.
     */
    static <T extends Element<T>> Damping of(Supplier<Matrix<T>> propagator) {
        try {
            Matrix<T> matrix = propagator.get();
            if (matrix.isZero()) {
                return DAMPED;
            }
            return IntStream.range(0, matrix.rows())
                            .allMatch(i -> matrix.get(i, i).pivotRank() < UNBOUNDED)
                    ? UNDAMPED
                    : GROWING;
        } catch (ArithmeticException overflow) {
            return GROWING;
        }
    }
}
