package downwind.analysis.wave;

import downwind.analysis.measure.Measure;
import downwind.numeric.array.Real;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Probe;
import downwind.numeric.problem.Problem;
import downwind.numeric.projection.Projection;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.polynomial.Side;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where Fourier analysis does not apply, an estimate of the non-physical modes. L2 data start L_k away from the
 * physical mode, times the Radau term of order k+1, and Gauss-Radau data a power of h less. That distance is followed
 * for long waves on the widest cell, under the slowest wind.
 */
public record Transients(Problem problem, Scheme scheme, double h) {
    // They are a transient while they change an error by more than this share.
    public static final double SHARE = 0.01;
    // At special points only their size is known, and not how much of it is seen there.
    private static final double SIZE_SHARE = 0.1;

    public boolean matter(Measure measure, double error) {
        int k = scheme.degree();
        if (k == 0
                || scheme.projection() == Projection.CORRECTED
                || !problem.equation().isScalar()
                || problem.finalTime().isZero()
                || scheme.tvb() != null) {
            return false;
        }
        boolean plain = measure.kind() == Measure.Kind.L2 || measure.kind() == Measure.Kind.MAX;
        boolean special = measure.place() == Measure.Place.NODES
                || measure.place() == Measure.Place.RADAU_POINTS
                || measure.kind() == Measure.Kind.PROJECTION;
        int order = k + (scheme.projection() == Projection.L2 ? 1 : 2);
        for (int axis = 0; axis < problem.dimension() && (special || (plain && order == k + 1)); axis++) {
            double size = problem.probe()
                    .range(problem.initial().get(0).derivative(Mesh.COORDINATES.get(axis), order))
                    .size();
            double start = size
                    * Math.pow(h, order - measure.derivative())
                    * Rational.factorial(order)
                            .divide(Rational.factorial(2 * order))
                            .doubleValue();
            double[] left = size == 0 ? new double[0] : left(axis);
            if (left.length > 0
                    && (plain
                            ? Math.abs(norm(left) / norm(new double[k + 1]) - 1) > SHARE
                            : start * Arrays.stream(left).map(Math::abs).sum() > SIZE_SHARE * error)) {
                return true;
            }
        }
        return false;
    }

    /** The L2 norm of L_(k+1) - L_k, with these coefficients added. */
    private static double norm(double[] added) {
        int k = added.length - 1;
        return Math.sqrt(1.0 / (2 * k + 3)
                + IntStream.rangeClosed(0, k)
                        .mapToDouble(n -> Math.pow(added[n] - (n == k ? 1 : 0), 2) / (2 * n + 1))
                        .sum());
    }

    /**
     * What has become of L_k at the final time; nothing if no mode is damped along this axis, or if the wind stalls.
     */
    private double[] left(int axis) {
        Probe.Range speeds = problem.speeds(axis);
        boolean stalls = speeds.least() <= 0.01 * speeds.most();
        if (stalls && !problem.equation().hasDiffusion()) {
            return new double[0];
        }
        Side upwind = problem.upwind(axis);
        Real wind = Real.of(upwind.end() * (stalls ? speeds.most() / 2 : speeds.least()));
        Complex<Real> one = Complex.real(Real.ONE);
        Matrix<Complex<Real>> operator = new Symbol<>(
                        scheme,
                        List.of(new Symbol.Direction<>(wind, upwind, Real.of(h), one)),
                        Real.from(problem.equation().diffusion()))
                .along(0);
        Matrix<Complex<Real>> later = FiniteEvolution.exponential(
                operator, Real.from(problem.finalTime()), Matrix.diagonal(operator.rows(), one));
        return later.transpose().row(scheme.degree()).stream()
                .mapToDouble(z -> z.re().hi())
                .toArray();
    }
}
