package downwind.numeric.operator;

import downwind.numeric.array.Real;
import downwind.numeric.array.Tape;
import downwind.numeric.array.Vec;
import downwind.numeric.array.Weights;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Quadrature;
import downwind.numeric.mesh.Space;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.polynomial.Side;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pieces of a nonlinear DG operator in one dimension, recorded on a tape: values at the Gauss points and on both
 * sides of the N+1 nodes, and the divergence of a flux from those.
 */
final class FluxQuadrature {
    private final Tape tape;
    private final Space space;
    private final Quadrature gauss;
    private final int cells;
    private final List<Vec> scales;

    FluxQuadrature(Tape tape, Space space, int points) {
        this.tape = tape;
        this.space = space;
        gauss = Quadrature.gauss(points);
        cells = space.mesh().cells();
        Axis axis = space.mesh().axis(0);
        scales = IntStream.rangeClosed(0, space.degree())
                .mapToObj(n -> space.precision()
                        .tabulate(cells, j -> Real.of(-2.0 * n - 1).divide(axis.width(j))))
                .toList();
    }

    List<Real> points() {
        return gauss.points();
    }

    Vec at(Vec[] field, Real s, int order) {
        Vec value = tape.combine(space.basis().values(List.of(s), 0, order), field);
        return order == 0 ? value : tape.product(value, space.halfWidths(0, -order));
    }

    /** The values on one side of each node. Outside a domain that is not periodic stands the value inside. */
    Vec trace(Vec[] field, Side side, int order) {
        Vec own = at(field, Real.of(side.end()), order);
        Vec outside = space.periodic() ? own : at(field, Real.of(-side.end()), order);
        int from = space.periodic() == (side == Side.MINUS) ? cells - 1 : 0;
        return tape.record(cells + 1, nodes -> {
            nodes.copy(own, 0, side == Side.MINUS ? 1 : 0, cells);
            nodes.copy(outside, from, side == Side.MINUS ? 0 : cells, 1);
        });
    }

    /**
     * Minus the weak derivative of a flux, given at the Gauss points and at the nodes. Mode n is -(2n+1)/h r_n, with
     * r_0 = right - left, r_1 = right + left - 2 f_0, and r_n = r_(n-2) - 2 f_(n-1).
     */
    Vec[] convergence(List<Vec> inside, Vec atNodes) {
        Matrix<Real> moments = gauss.moments(space.degree());
        Vec[] values = inside.toArray(Vec[]::new);
        Vec left = tape.record(cells, out -> out.copy(atNodes, 0, 0, cells));
        Vec right = tape.record(cells, out -> out.copy(atNodes, 1, 0, cells));
        Vec[] residuals = new Vec[space.degree() + 1];
        Vec[] result = new Vec[residuals.length];
        for (int n = 0; n < result.length; n++) {
            if (n == 0) {
                residuals[n] = sum(List.of(Real.ONE, Real.MINUS_ONE), right, left);
            } else {
                Vec mode = sum(moments.row(n - 1), values);
                residuals[n] = n == 1
                        ? sum(List.of(Real.ONE, Real.ONE, Real.of(-2)), right, left, mode)
                        : sum(List.of(Real.ONE, Real.of(-2)), residuals[n - 2], mode);
            }
            result[n] = tape.product(scales.get(n), residuals[n]);
        }
        return result;
    }

    /** One that is only summed and multiplied further, and so need not be tidy. */
    private Vec sum(List<Real> weights, Vec... terms) {
        Weights sparse = Weights.of(weights);
        return tape.record(cells, out -> out.combine(sparse, terms, false));
    }
}
