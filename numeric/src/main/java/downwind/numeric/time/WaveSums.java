package downwind.numeric.time;

import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.array.Weights;
import downwind.numeric.mesh.Mesh;
import downwind.symbolic.algebra.Complex;
import java.util.List;
import java.util.stream.IntStream;

/** The discrete Fourier transform over the cells of a mesh in the plane, in double-double, as direct sums. */
final class WaveSums {
    private static final Precision WIDE = Precision.DOUBLE_DOUBLE;

    private final Mesh mesh;
    // For each axis, exp(-2 pi i j/n).
    private final List<List<Complex<Real>>> roots;
    // For each axis, the real parts of all frequencies and then the imaginary ones, from the values in that order.
    private final List<List<Weights>> sweeps;

    WaveSums(Mesh mesh) {
        this.mesh = mesh;
        roots = mesh.axes().stream().map(axis -> roots(axis.cells())).toList();
        sweeps = roots.stream().map(WaveSums::sweep).toList();
    }

    private static List<Complex<Real>> roots(int n) {
        return IntStream.range(0, n)
                .mapToObj(j -> Real.PI.multiply(-2.0 * j).divide(n))
                .map(Real::turn)
                .toList();
    }

    private static List<Weights> sweep(List<Complex<Real>> roots) {
        int n = roots.size();
        return IntStream.range(0, 2 * n)
                .mapToObj(row -> Weights.of(2 * n, column -> {
                    Complex<Real> root = roots.get((row % n) * (column % n) % n);
                    return row / n == column / n
                            ? root.re()
                            : row < n ? root.im().negate() : root.im();
                }))
                .toList();
    }

    /** What the value in the cell (i, j) is multiplied by in the sum for a wave. Waves are numbered as cells are. */
    Complex<Real> factor(int wave, int i, int j) {
        return root(0, mesh.index(wave, 0) * i).multiply(root(1, mesh.index(wave, 1) * j));
    }

    private Complex<Real> root(int axis, int power) {
        return roots.get(axis).get(Math.floorMod(power, mesh.axis(axis).cells()));
    }

    /** The wave with the opposite frequencies. */
    int opposite(int wave) {
        return IntStream.range(0, 2)
                .map(axis ->
                        Math.floorMod(-mesh.index(wave, axis), mesh.axis(axis).cells()) * mesh.stride(axis))
                .sum();
    }

    /** Overwrites the values with their sums for each wave. */
    void apply(Vec re, Vec im) {
        // A sweep sums whole rows, and leaves its result transposed for the next one.
        for (int axis = 1; axis >= 0; axis--) {
            int count = mesh.axis(axis).cells();
            int length = mesh.cells() / count;
            Vec[] rows = new Vec[2 * count];
            for (int j = 0; j < rows.length; j++) {
                rows[j] = WIDE.zeros(length);
                rows[j].copy(j < count ? re : im, (j % count) * length, 0, length);
            }
            Vec sum = WIDE.zeros(length);
            for (int j = 0; j < rows.length; j++) {
                sum.combine(sweeps.get(axis).get(j), rows);
                (j < count ? re : im).copy(sum, 0, 1, j % count, count, length);
            }
        }
    }
}
