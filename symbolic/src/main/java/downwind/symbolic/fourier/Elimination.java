package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Surd;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gauss-Jordan elimination of [A | I], for a square matrix of exact numbers that may be singular. */
final class Elimination {
    private static final Complex<Surd> ZERO = ExactNumbers.ONE.zero();

    private final int size;
    private final List<List<Complex<Surd>>> rows = new ArrayList<>();
    // The column of each row's pivot. The rows after these are 0 in A.
    private final List<Integer> pivots = new ArrayList<>();

    Elimination(Matrix<Complex<Surd>> matrix) {
        size = matrix.rows();
        Matrix<Complex<Surd>> identity = matrix.identity();
        for (int i = 0; i < size; i++) {
            rows.add(new ArrayList<>(matrix.row(i)));
            rows.get(i).addAll(identity.row(i));
        }
        // The highest modes come first, so that the free entries tend to be cell averages.
        for (int column = size - 1; column >= 0; column--) {
            int at = column;
            bestRow(column).ifPresent(row -> clearBelow(row, at));
        }
        for (int row = pivots.size() - 1; row > 0; row--) {
            for (int above = 0; above < row; above++) {
                subtractPivotRow(rows.get(above), row);
            }
        }
    }

    private Optional<Integer> bestRow(int column) {
        return IntStream.range(pivots.size(), size)
                .filter(row -> !rows.get(row).get(column).isZero())
                .boxed()
                .max(Comparator.comparingDouble(row -> rows.get(row).get(column).pivotRank()));
    }

    private void clearBelow(int row, int column) {
        int rank = pivots.size();
        Collections.swap(rows, row, rank);
        pivots.add(column);
        Complex<Surd> inverse = ExactNumbers.ONE.divide(rows.get(rank).get(column));
        rows.get(rank).replaceAll(entry -> ExactNumbers.reduced(entry.multiply(inverse)));
        rows.subList(rank + 1, size).forEach(below -> subtractPivotRow(below, rank));
    }

    private void subtractPivotRow(List<Complex<Surd>> row, int pivotRow) {
        List<Complex<Surd>> pivot = rows.get(pivotRow);
        Complex<Surd> factor = row.get(pivots.get(pivotRow));
        for (int j = 0; j < row.size() && !factor.isZero(); j++) {
            if (!pivot.get(j).isZero()) {
                row.set(j, ExactNumbers.reduced(row.get(j).subtract(factor.multiply(pivot.get(j)))));
            }
        }
    }

    /** The dimension of the null space. */
    int nullity() {
        return size - pivots.size();
    }

    /** Columns that span the v with A v = 0. */
    Matrix<Complex<Surd>> rightNullSpace() {
        int[] free = IntStream.range(0, size).filter(j -> !pivots.contains(j)).toArray();
        return Matrix.of(size, free.length, (i, n) -> {
            int row = pivots.indexOf(i);
            if (row >= 0) {
                return rows.get(row).get(free[n]).negate();
            }
            return i == free[n] ? ExactNumbers.ONE : ZERO;
        });
    }

    /** Rows that span the w with w A = 0. */
    Matrix<Complex<Surd>> leftNullSpace() {
        return Matrix.of(nullity(), size, (n, j) -> rows.get(pivots.size() + n).get(size + j));
    }

    /** A matrix G with A G f = f for each f in the range of A. It is the inverse, if there is one. */
    Matrix<Complex<Surd>> solver() {
        return Matrix.of(
                size,
                size,
                (i, j) -> pivots.contains(i) ? rows.get(pivots.indexOf(i)).get(size + j) : ZERO);
    }
}
