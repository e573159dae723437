package downwind.symbolic.form;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Legendre products that span a cell's polynomials: Q^k, or P^k if the total degree is bounded. The constant comes
 * first.
 *
 * @param indices for each mode, its degree in each direction
 */
@Internal
public record Modes(int dimension, int degree, List<List<Integer>> indices) {
    public static Modes of(int dimension, int degree, boolean totalDegree) {
        List<List<Integer>> indices = new ArrayList<>();
        for (int q = 0; q <= (dimension == 1 ? 0 : degree); q++) {
            for (int p = 0; p <= degree - (totalDegree ? q : 0); p++) {
                indices.add(dimension == 1 ? List.of(p) : List.of(p, q));
            }
        }
        return new Modes(dimension, degree, List.copyOf(indices));
    }

    public int size() {
        return indices.size();
    }

    public boolean isTensorProduct() {
        return size() == (dimension == 1 ? degree + 1 : (degree + 1) * (degree + 1));
    }

    /** A mode's degree along an axis; 0 along an axis that the space lacks. */
    public int degree(int mode, int axis) {
        return axis < dimension ? indices.get(mode).get(axis) : 0;
    }

    /** The least degree whose space holds a mode. */
    public int degree(int mode) {
        return isTensorProduct() ? Math.max(degree(mode, 0), degree(mode, 1)) : degree(mode, 0) + degree(mode, 1);
    }

    /** The modes in groups that differ along this axis only, each in rising degree. */
    public List<int[]> lines(int axis) {
        return IntStream.rangeClosed(0, dimension == 1 ? 0 : degree)
                .mapToObj(other -> IntStream.range(0, size())
                        .filter(mode -> degree(mode, 1 - axis) == other)
                        .toArray())
                .toList();
    }

    /** A one-dimensional matrix acting along one axis. */
    public <T extends Element<T>> Matrix<T> along(int axis, Matrix<T> matrix) {
        T zero = matrix.get(0, 0).zero();
        return Matrix.of(
                size(),
                size(),
                (i, j) -> degree(i, 1 - axis) == degree(j, 1 - axis)
                        ? matrix.get(degree(i, axis), degree(j, axis))
                        : zero);
    }
}
