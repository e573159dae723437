package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Solves A v = 0 for a square matrix whose rank falls short by one, by elimination with the best pivot of all. */
final class NullVector {
    private NullVector() {}

    /** The eigenvector of a matrix for one of its eigenvalues. */
    static <T extends Element<T>> Optional<List<T>> of(Matrix<T> matrix, T eigenvalue) {
        return of(matrix.subtract(Matrix.diagonal(matrix.rows(), eigenvalue)));
    }

    /** Empty if the rank is lower, as far as the entries are known. */
    private static <T extends Element<T>> Optional<List<T>> of(Matrix<T> matrix) {
        int rest = matrix.rows() - 1;
        if (rest == 0) {
            return Optional.of(List.of(matrix.get(0, 0).one()));
        }
        // Among equals the last one wins, so that the free entry tends to be the first: a cell average.
        int best = IntStream.iterate(matrix.entries().size() - 1, n -> n >= 0, n -> n - 1)
                .boxed()
                .max(Comparator.comparingDouble(n -> matrix.entries().get(n).pivotRank()))
                .orElseThrow();
        int row = best / matrix.columns();
        int column = best % matrix.columns();
        T pivot = matrix.get(row, column);
        if (pivot.isZero()) {
            return Optional.empty();
        }
        List<T> weights = IntStream.range(0, rest)
                .mapToObj(
                        j -> matrix.get(row, skipping(column, j)).divide(pivot).negate())
                .toList();
        Matrix<T> smaller = Matrix.of(
                rest,
                rest,
                (i, j) -> matrix.get(skipping(row, i), skipping(column, j))
                        .add(matrix.get(skipping(row, i), column).multiply(weights.get(j))));
        return of(smaller).map(others -> {
            List<T> vector = new ArrayList<>(others);
            vector.add(
                    column,
                    IntStream.range(0, rest)
                            .mapToObj(j -> weights.get(j).multiply(others.get(j)))
                            .reduce(T::add)
                            .orElseThrow());
            return vector;
        });
    }

    private static int skipping(int left, int index) {
        return index < left ? index : index + 1;
    }
}
