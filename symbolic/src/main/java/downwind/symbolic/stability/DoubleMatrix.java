package downwind.symbolic.stability;

import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * An immutable complex matrix in double. A square one is also a single number of the ring of matrices, with a/b for
 * b^-1 a. So a time method's formula for a step runs on it without a boxed entry.
 */
final class DoubleMatrix implements Element<DoubleMatrix> {
    private final int rows;
    private final int columns;
    // Row by row.
    private final double[] re;
    private final double[] im;

    private DoubleMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        re = new double[rows * columns];
        im = new double[rows * columns];
    }

    static DoubleMatrix of(int rows, int columns, Matrix.Entry<Complex> entry) {
        DoubleMatrix matrix = new DoubleMatrix(rows, columns);
        for (int n = 0; n < rows * columns; n++) {
            Complex value = entry.at(n / columns, n % columns);
            matrix.re[n] = value.getReal();
            matrix.im[n] = value.getImaginary();
        }
        return matrix;
    }

    static DoubleMatrix zero(int size) {
        return new DoubleMatrix(size, size);
    }

    /** The roots of x^n + c[0] x^(n-1) + ... + c[n-1]. */
    static List<Complex> roots(List<Complex> c) {
        return of(c.size(), c.size(), (i, j) -> i == 0 ? c.get(j).negate() : i == j + 1 ? Complex.ONE : Complex.ZERO)
                .eigenvalues();
    }

    List<Complex> eigenvalues() {
        return new QrIteration(rows, re.clone(), im.clone()).eigenvalues();
    }

    QrIteration.Schur schur() {
        return QrIteration.schur(this);
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    /** The largest part of an entry. */
    double largest() {
        double largest = 0;
        for (int n = 0; n < re.length; n++) {
            largest = Math.max(largest, Math.max(Math.abs(re[n]), Math.abs(im[n])));
        }
        return largest;
    }

    /** So many rows and columns, from this entry on. */
    DoubleMatrix part(int row, int column, int height, int width) {
        return of(height, width, (i, j) -> get(row + i, column + j));
    }

    DoubleMatrix adjoint() {
        return of(/* rows= */ columns, /* columns= */ rows, (i, j) -> get(j, i).conjugate());
    }

    /** The Z with (this) Z - Z right = c, where this and right are upper triangular. */
    DoubleMatrix sylvester(DoubleMatrix right, DoubleMatrix c) {
        int width = c.columns;
        DoubleMatrix z = c.times(1);
        for (int i = rows - 1; i >= 0; i--) {
            for (int below = i + 1; below < rows; below++) {
                z.addMultiple(i * width, -re[i * rows + below], -im[i * rows + below], z, below * width, width);
            }
            for (int j = 0; j < width; j++) {
                Complex entry = z.get(i, j).divide(get(i, i).subtract(right.get(j, j)));
                int at = i * width + j;
                z.re[at] = entry.getReal();
                z.im[at] = entry.getImaginary();
                z.addMultiple(at + 1, z.re[at], z.im[at], right, j * width + j + 1, width - j - 1);
            }
        }
        return z;
    }

    /** Adds x + iy times the other. Only for a matrix that is still being made. */
    void accumulate(double x, double y, DoubleMatrix other) {
        addMultiple(0, x, y, other, 0, re.length);
    }

    DoubleMatrix times(double factor) {
        return times(factor, 0);
    }

    /** Times x + iy. */
    DoubleMatrix times(double x, double y) {
        DoubleMatrix product = new DoubleMatrix(rows, columns);
        product.addMultiple(0, x, y, this, 0, re.length);
        return product;
    }

    /** Adds x + iy times a run of the other's entries to a run of these. */
    private void addMultiple(int start, double x, double y, DoubleMatrix other, int from, int length) {
        if (x == 0 && y == 0) {
            return;
        }
        for (int n = 0; n < length; n++) {
            re[start + n] += x * other.re[from + n] - y * other.im[from + n];
            im[start + n] += x * other.im[from + n] + y * other.re[from + n];
        }
    }

    @Override
    public DoubleMatrix add(DoubleMatrix other) {
        return plusMultiple(1, other);
    }

    DoubleMatrix plusMultiple(double factor, DoubleMatrix other) {
        DoubleMatrix sum = new DoubleMatrix(rows, columns);
        for (int n = 0; n < re.length; n++) {
            sum.re[n] = re[n] + factor * other.re[n];
            sum.im[n] = im[n] + factor * other.im[n];
        }
        return sum;
    }

    @Override
    public DoubleMatrix multiply(DoubleMatrix other) {
        int width = other.columns;
        DoubleMatrix product = new DoubleMatrix(rows, width);
        for (int n = 0; n < re.length; n++) {
            product.addMultiple(n / columns * width, re[n], im[n], other, n % columns * width, width);
        }
        return product;
    }

    /** other^-1 this, by Gauss-Jordan elimination with row exchanges. */
    @Override
    public DoubleMatrix divide(DoubleMatrix other) {
        int n = rows;
        int width = n + columns;
        DoubleMatrix work = new DoubleMatrix(n, width);
        for (int i = 0; i < n; i++) {
            work.addMultiple(i * width, 1, 0, other, i * n, n);
            work.addMultiple(i * width + n, 1, 0, this, i * columns, columns);
        }
        int[] pivotRow = new int[n];
        boolean[] used = new boolean[n];
        for (int p = 0; p < n; p++) {
            int best = work.largestIn(p, used);
            used[best] = true;
            pivotRow[p] = best;
            for (int i = 0; i < n; i++) {
                Complex factor = i == best ? Complex.ZERO : work.get(i, p).divide(work.get(best, p));
                work.addMultiple(
                        i * width + p, -factor.getReal(), -factor.getImaginary(), work, best * width + p, width - p);
            }
        }
        DoubleMatrix solution = new DoubleMatrix(n, columns);
        for (int p = 0; p < n; p++) {
            Complex inverse = work.get(pivotRow[p], p).reciprocal();
            solution.addMultiple(
                    p * columns, inverse.getReal(), inverse.getImaginary(), work, pivotRow[p] * width + n, columns);
        }
        return solution;
    }

    private int largestIn(int column, boolean[] skipped) {
        int best = -1;
        for (int i = 0; i < rows; i++) {
            best = !skipped[i] && (best < 0 || size(i, column) > size(best, column)) ? i : best;
        }
        return best;
    }

    private double size(int row, int column) {
        return Math.abs(re[row * columns + column]) + Math.abs(im[row * columns + column]);
    }

    Complex get(int row, int column) {
        return new Complex(re[row * columns + column], im[row * columns + column]);
    }

    @Override
    public DoubleMatrix negate() {
        return times(-1);
    }

    @Override
    public boolean isZero() {
        for (int n = 0; n < re.length; n++) {
            if (re[n] != 0 || im[n] != 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public DoubleMatrix scale(Rational factor) {
        return times(rounded(factor));
    }

    @Override
    public DoubleMatrix constant(Rational value) {
        DoubleMatrix diagonal = new DoubleMatrix(rows, rows);
        double entry = rounded(value);
        for (int i = 0; i < rows; i++) {
            diagonal.re[i * rows + i] = entry;
        }
        return diagonal;
    }

    /** Without the long division that a fraction of many digits would take. */
    static double rounded(Rational value) {
        return BigComplex.of(value, BigComplex.DOUBLE_BITS).toDouble().getReal();
    }

    @Override
    public double pivotRank() {
        return isZero() ? Double.NEGATIVE_INFINITY : 0;
    }
}
