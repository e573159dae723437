package downwind.numeric.operator;

import downwind.numeric.array.Real;
import downwind.numeric.array.Tape;
import downwind.numeric.array.Vec;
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
final class WeakForm {
    private final Tape tape;
    private final Space space;
    private final Quadrature gauss;
    private final AxisDerivative derivative;
    private final int cells;

    WeakForm(Tape tape, Space space, int points) {
        this.tape = tape;
        this.space = space;
        gauss = Quadrature.gauss(points);
        derivative = new AxisDerivative(space, 0, Real.MINUS_ONE);
        cells = space.mesh().cells();
    }

    List<Real> points() {
        return gauss.points();
    }

    Vec at(Vec[] field, Real s, int order) {
        Vec value = tape.combine(space.basis(List.of(s), 0, order), field);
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

    /** Minus the weak derivative of a flux, given at the Gauss points and at the nodes. */
    Vec[] convergence(List<Vec> inside, Vec atNodes) {
        Matrix<Real> moments = gauss.moments(space.degree());
        Vec[] values = inside.toArray(Vec[]::new);
        Vec[] flux = IntStream.rangeClosed(0, space.degree())
                .mapToObj(n -> n < space.degree() ? tape.combine(moments.row(n), values) : values[0])
                .toArray(Vec[]::new);
        Vec left = tape.record(cells, out -> out.copy(atNodes, 0, 0, cells));
        Vec right = tape.record(cells, out -> out.copy(atNodes, 1, 0, cells));
        Vec[] result = space.zeros(1);
        tape.record(() -> derivative.lift(flux, right, left, result));
        return result;
    }
}
