package downwind.symbolic.stability;

import java.util.List;
import java.util.Optional;

/**
 * Reduces a matrix A to a small one M that has a cluster of its eigenvalues, with many digits: A X = X M. The Schur
 * form in double gives X and M to 15 digits. Each step of Newton's method, with that form for its Jacobian, adds nearly
 * as many (Dongarra, Moler and Wilkinson, 1983).
 */
final class InvariantSubspace {
    // A step that gains fewer bits than this shows that the cluster does not stand apart from the other eigenvalues.
    private static final int LEAST_GAIN = 8;
    // The residual is rounded in each step. It counts as 0 within this many bits of its last place.
    private static final int ROUND_OFF = 16;

    private final int power;
    private final DoubleMatrix outside;
    private final DoubleMatrix insideAdjoint;
    private final DoubleMatrix outsideAdjoint;
    // The blocks of the triangular form, with the cluster first.
    private final DoubleMatrix leading;
    private final DoubleMatrix coupling;
    private final DoubleMatrix trailing;
    // The best X and M so far. A request for more digits goes on from them.
    private FixedMatrix x;
    private Optional<FixedMatrix> reduced = Optional.empty();

    /**
     * @param schur that of (A less any multiple of the identity)/2^power
     * @param cluster places on its diagonal, in rising order
     */
    InvariantSubspace(QrIteration.Schur schur, int power, List<Integer> cluster) {
        QrIteration.Schur sorted = schur.withFirst(cluster);
        int m = cluster.size();
        int n = sorted.basis().rows();
        this.power = power;
        DoubleMatrix inside = sorted.basis().part(0, 0, n, m);
        outside = sorted.basis().part(0, m, n, n - m);
        insideAdjoint = inside.adjoint();
        outsideAdjoint = outside.adjoint();
        leading = sorted.triangle().part(0, 0, m, m);
        coupling = sorted.triangle().part(0, m, m, n - m);
        trailing = sorted.triangle().part(m, m, n - m, n - m);
        x = FixedMatrix.of(inside, 0);
    }

    /** M to nearly the last place of A, which is 2^last; empty if the iteration does not converge. */
    Optional<FixedMatrix> reduce(FixedMatrix a, int last) {
        FixedMatrix image = a.times(x).rounded(last);
        FixedMatrix m = reduced.orElseGet(() -> FixedMatrix.of(insideAdjoint, 0).times(image))
                .rounded(last);
        FixedMatrix residual = image.plus(x.times(m).negate());
        x = x.rounded(Math.min(last - a.magnitude(), x.lastPlace()));
        for (int size = residual.magnitude(); size > last + ROUND_OFF; ) {
            DoubleMatrix scaled = residual.toDouble(size);
            // With dX = outside Z: trailing Z - Z leading = -outside* R, and dM = inside* R + coupling Z.
            DoubleMatrix z =
                    trailing.sylvester(leading, outsideAdjoint.multiply(scaled).negate());
            if (!Double.isFinite(z.largest())) {
                return Optional.empty();
            }
            FixedMatrix dx = FixedMatrix.of(outside.multiply(z), size - power);
            FixedMatrix dm = FixedMatrix.of(insideAdjoint.multiply(scaled).add(coupling.multiply(z)), size);
            m = m.plus(dm);
            residual = residual.plus(a.times(dx))
                    .plus(dx.times(m).negate())
                    .plus(x.times(dm).negate());
            x = x.plus(dx);
            int before = size;
            size = residual.magnitude();
            if (size > Math.max(before - LEAST_GAIN, last + ROUND_OFF)) {
                return Optional.empty();
            }
        }
        reduced = Optional.of(m);
        return reduced;
    }
}
