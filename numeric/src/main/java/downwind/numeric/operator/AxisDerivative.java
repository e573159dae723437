package downwind.numeric.operator;

import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.array.Weights;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Space;
import downwind.symbolic.operator.WeakDerivative;
import downwind.symbolic.polynomial.Legendre;
import downwind.symbolic.polynomial.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A multiple of the weak derivative along one axis, line of modes by line of modes:
 * (Du)_n = (2n+1)/h r_n, with r_n = right trace - (-1)^n left trace - volume_n. Since r_n - r_(n-2) has one term,
 * the cost is linear in the degree.
 */
public final class AxisDerivative {
    /** In place of the position of boundary data, where there are none. */
    public static final int NO_DATA = -1;

    // r_n - r_(n-2) is this multiple of u_(n-1).
    private static final double LAST_STEP =
            WeakDerivative.volume(0, 1).subtract(WeakDerivative.volume(2, 1)).doubleValue();

    private final Space space;
    private final int axis;
    private final int[][] lines;
    private final Weights[] rightEnds;
    private final Weights[] leftEnds;
    private final Weights[] residuals;
    private final Real[] scales;
    private final Vec @Nullable [] cellScales;
    private final Vec right;
    private final Vec left;
    private final Vec[] residual;
    private final Vec[] terms;

    public AxisDerivative(Space space, int axis, Real factor) {
        this.space = space;
        this.axis = axis;
        int size = space.degree() + 1;
        lines = space.modes().lines(axis).toArray(int[][]::new);
        rightEnds = ends(1);
        leftEnds = ends(-1);
        residuals = IntStream.range(0, size).mapToObj(n -> residual(n, size)).toArray(Weights[]::new);
        Axis cells = space.mesh().axis(axis);
        BiFunction<Integer, Integer, Real> scale =
                (n, j) -> factor.scale(WeakDerivative.inverseMass(n)).divide(cells.width(j));
        scales = IntStream.range(0, size).mapToObj(n -> scale.apply(n, 0)).toArray(Real[]::new);
        cellScales = cells.isUniform()
                ? null
                : IntStream.range(0, size)
                        .mapToObj(n -> space.mesh().tabulate(space.precision(), axis, j -> scale.apply(n, j)))
                        .toArray(Vec[]::new);
        right = space.zeros();
        left = space.zeros();
        residual = new Vec[] {space.zeros(), space.zeros()};
        terms = new Vec[size + 3];
    }

    private Weights[] ends(int end) {
        return Arrays.stream(lines)
                .map(line -> new Weights(
                        line,
                        IntStream.range(0, line.length)
                                .mapToObj(n -> Real.of(end).pow(n))
                                .toList()))
                .toArray(Weights[]::new);
    }

    /** r_n from the terms: r_(n-2), the right and the left trace, and the line's modes. */
    private static Weights residual(int n, int size) {
        List<Real> weights = new ArrayList<>(
                n < 2
                        ? List.of(Real.ZERO, Real.ONE, Real.of(-Legendre.parity(n)))
                        : List.of(Real.ONE, Real.ZERO, Real.ZERO));
        for (int m = 0; m < size; m++) {
            weights.add(Real.from(WeakDerivative.volume(n - 2, m).subtract(WeakDerivative.volume(n, m))));
        }
        return Weights.of(weights);
    }

    /** Whose value a trace takes. */
    public enum Trace {
        MINUS,
        PLUS,
        CENTRAL,
        LOCAL;

        public static Trace of(Side side) {
            return side == Side.MINUS ? MINUS : PLUS;
        }

        public static Trace of(WeakDerivative derivative) {
            return values()[
                    List.of(WeakDerivative.MINUS, WeakDerivative.PLUS, WeakDerivative.CENTRAL, WeakDerivative.LOCAL)
                            .indexOf(derivative)];
        }
    }

    /**
     * Sets {@code out} to the derivative of u, or adds it. The result is not tidy.
     *
     * @param first where the boundary values of the lines start in {@code data}, or {@link #NO_DATA}
     */
    public void apply(Trace trace, Vec[] u, Vec[] data, int first, Vec[] out, boolean adds) {
        for (int l = 0; l < lines.length; l++) {
            if (trace != Trace.PLUS) {
                right.combine(rightEnds[l], u, false);
            }
            if (trace != Trace.MINUS) {
                left.combine(leftEnds[l], u, false);
            }
            Vec datum = first == NO_DATA ? null : data[first + l];
            if (trace == Trace.MINUS) {
                fromNeighbour(Side.MINUS, right, left, datum, leftEnds[l], u);
            } else if (trace == Trace.PLUS) {
                fromNeighbour(Side.PLUS, left, right, datum, rightEnds[l], u);
            } else if (trace == Trace.CENTRAL) {
                space.mesh().shift(axis, 1, left, residual[0]);
                right.sum(Real.HALF, right, Real.HALF, residual[0]);
                space.mesh().shift(axis, -1, right, left);
            }
            lift(lines[l], u, right, left, out, adds);
        }
    }

    private void fromNeighbour(Side side, Vec known, Vec other, @Nullable Vec datum, Weights ownEnd, Vec[] u) {
        space.mesh().shift(axis, -side.end(), known, other);
        if (!space.periodic()) {
            if (datum == null) {
                residual[0].combine(ownEnd, u);
            }
            space.mesh().copyEnd(axis, side, datum == null ? residual[0] : datum, datum != null, other);
        }
    }

    /** The derivative in one dimension, with any traces. The top mode of u is not read. */
    void lift(Vec[] u, Vec rightTrace, Vec leftTrace, Vec[] out) {
        lift(lines[0], u, rightTrace, leftTrace, out, false);
    }

    private void lift(int[] line, Vec[] u, Vec rightTrace, Vec leftTrace, Vec[] out, boolean adds) {
        terms[1] = rightTrace;
        terms[2] = leftTrace;
        for (int m = 0; m < line.length; m++) {
            terms[3 + m] = u[line[m]];
        }
        for (int n = 0; n < line.length; n++) {
            Vec r = residual[n % 2];
            Vec target = out[line[n]];
            terms[0] = r;
            if (cellScales == null && !adds && n >= Math.max(2, line.length - 2)) {
                // No later mode needs this r_n, so it is not stored.
                target.scaleSum(scales[n], r, LAST_STEP, u[line[n - 1]]);
                continue;
            }
            r.combine(residuals[n], terms, false);
            if (cellScales == null && adds) {
                target.accumulate(scales[n], r);
            } else if (cellScales == null) {
                target.scale(scales[n], r);
            } else if (adds) {
                target.addProduct(cellScales[n], r);
            } else {
                target.multiply(cellScales[n], r);
            }
        }
    }
}
