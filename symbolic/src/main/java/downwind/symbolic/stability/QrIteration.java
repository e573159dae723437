package downwind.symbolic.stability;

import downwind.symbolic.ComputationException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The eigenvalues of a complex matrix in double: balancing, Hessenberg form, and QR steps with Wilkinson's shift. EJML
 * and Commons Math have this for real matrices only, which would have to be twice as large.
 */
final class QrIteration {
    private static final double EPSILON = Math.ulp(1.0) / 2;
    // Three steps an eigenvalue are usual. A Jordan block takes some dozens, until round-off parts its eigenvalues.
    private static final int MAX_STEPS = 500;
    // Wilkinson's shift can cycle, as on a permutation matrix. So each tenth is another.
    private static final int CYCLE = 10;
    private static final int BALANCING_SWEEPS = 6;

    /** The matrix is basis triangle basis*, with a unitary basis. */
    record Schur(DoubleMatrix triangle, DoubleMatrix basis) {
        List<Complex> diagonal() {
            return IntStream.range(0, triangle.rows())
                    .mapToObj(i -> triangle.get(i, i))
                    .toList();
        }

        /** With the eigenvalues at these places, which rise, moved to the first ones. */
        Schur withFirst(List<Integer> places) {
            QrIteration work = over(triangle, basis);
            work.isHessenberg = true;
            for (int goal = 0; goal < places.size(); goal++) {
                for (int row = places.get(goal) - 1; row >= goal; row--) {
                    work.exchange(row);
                }
            }
            return work.result();
        }
    }

    private final int n;
    private final double[] re;
    private final double[] im;
    // Whether a basis lies below the matrix. Then the whole triangle is kept up, and not only its diagonal.
    private final boolean hasBasis;
    private boolean isHessenberg;

    /** Works in these arrays, which hold the entries row by row. */
    QrIteration(int size, double[] re, double[] im) {
        n = size;
        this.re = re;
        this.im = im;
        hasBasis = re.length > n * n;
    }

    private static QrIteration over(DoubleMatrix matrix, DoubleMatrix basis) {
        int n = matrix.rows();
        QrIteration work = new QrIteration(n, new double[2 * n * n], new double[2 * n * n]);
        for (int i = 0; i < 2 * n * n; i++) {
            Complex entry = (i < n * n ? matrix : basis).get(i / n % n, i % n);
            work.re[i] = entry.getReal();
            work.im[i] = entry.getImaginary();
        }
        return work;
    }

    /** The largest entry must be near 1. */
    static Schur schur(DoubleMatrix matrix) {
        QrIteration work = over(matrix, matrix.one());
        work.triangulate();
        return work.result();
    }

    private Schur result() {
        return new Schur(DoubleMatrix.of(n, n, this::entry), DoubleMatrix.of(n, n, (i, j) -> entry(n + i, j)));
    }

    /** Exchanges this eigenvalue with the next, by the rotation that turns the eigenvector of that one. */
    private void exchange(int row) {
        int at = row * n + row;
        rotate(row, re[at + 1], im[at + 1], re[at + n + 1] - re[at], im[at + n + 1] - im[at], row, 0, n - 1);
        clear(row + 1, row);
    }

    /** Not numbers, if an entry has overflowed. */
    List<Complex> eigenvalues() {
        balance();
        double largest = 0;
        for (int i = 0; i < n * n; i++) {
            largest = Math.max(largest, size(i / n, i % n));
        }
        if (largest == 0 || !Double.isFinite(largest)) {
            return Collections.nCopies(n, largest == 0 ? Complex.ZERO : Complex.NaN);
        }
        double scale = Math.scalb(1.0, Math.getExponent(largest));
        scale(0, 1, n * n, 1 / scale);
        triangulate();
        List<Complex> eigenvalues = new ArrayList<>(n);
        for (int last = n - 1; last >= 0; last--) {
            eigenvalues.add(entry(last, last).multiply(scale));
        }
        return eigenvalues;
    }

    private void triangulate() {
        for (int column = 0; column < n - 2; column++) {
            for (int row = n - 2; row > column; row--) {
                clearBelow(row, column, 0, n - 1);
            }
        }
        isHessenberg = true;
        for (int last = n - 1; last >= 0; last--) {
            isolate(last);
        }
    }

    /** Scales each row against its column by a power of 2, since the unknowns of a system may differ by powers of h. */
    private void balance() {
        boolean changed = true;
        for (int sweep = 0; changed && sweep < BALANCING_SWEEPS; sweep++) {
            changed = false;
            for (int i = 0; i < n; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < n; j++) {
                    row += size(i, j);
                    column += size(j, i);
                }
                int power = row > 0 && column > 0 ? (Math.getExponent(row) - Math.getExponent(column)) / 2 : 0;
                if (power != 0) {
                    scale(i * n, 1, n, Math.scalb(1.0, -power));
                    scale(i, n, n, Math.scalb(1.0, power));
                    changed = true;
                }
            }
        }
    }

    private void scale(int start, int stride, int count, double factor) {
        for (int i = 0; i < count; i++) {
            re[start + i * stride] *= factor;
            im[start + i * stride] *= factor;
        }
    }

    /** Takes QR steps until the last row of the leading block holds only an eigenvalue. */
    private void isolate(int last) {
        for (int step = 1; step <= MAX_STEPS; step++) {
            int first = last;
            while (first > 0 && !isNegligibleBeside(first)) {
                first--;
            }
            if (first > 0) {
                clear(first, first - 1);
            }
            if (first == last) {
                return;
            }
            Complex shift = step % CYCLE == 0
                    ? entry(last, last).add(new Complex(0.6, 0.45).multiply(size(last, last - 1)))
                    : wilkinsonShift(last);
            int top = first * n + first;
            rotate(
                    first,
                    re[top] - shift.getReal(),
                    im[top] - shift.getImaginary(),
                    re[top + n],
                    im[top + n],
                    first,
                    first,
                    last);
            for (int row = first + 1; row < last; row++) {
                clearBelow(row, row - 1, first, last);
            }
        }
        throw new ComputationException("the eigenvalues of the symbol did not converge");
    }

    /** Whether the entry left of the diagonal is round-off. No shift resolves less than an ulp of the diagonal. */
    private boolean isNegligibleBeside(int row) {
        return size(row, row - 1) <= EPSILON * Math.max(1, size(row, row) + size(row - 1, row - 1));
    }

    /** The eigenvalue of the last 2 by 2 block that is nearer to its last entry. */
    private Complex wilkinsonShift(int last) {
        // With the block (a b; c d) and t = (a - d)/2, it is d + t - r, for the root r of t^2 + bc that is nearer to t.
        int d = last * n + last;
        int b = d - n;
        double tr = (re[b - 1] - re[d]) / 2;
        double ti = (im[b - 1] - im[d]) / 2;
        double x = tr * tr - ti * ti + re[b] * re[d - 1] - im[b] * im[d - 1];
        double y = 2 * tr * ti + re[b] * im[d - 1] + im[b] * re[d - 1];
        double larger = Math.sqrt((Math.sqrt(x * x + y * y) + Math.abs(x)) / 2);
        double smaller = larger == 0 ? 0 : y / (2 * larger);
        double rr = x >= 0 ? larger : smaller;
        double ri = x >= 0 ? smaller : larger;
        double sign = tr * rr + ti * ri >= 0 ? 1 : -1;
        return new Complex(re[d] + tr - sign * rr, im[d] + ti - sign * ri);
    }

    /** Makes the entry below this one 0, in the block from first to last. */
    private void clearBelow(int row, int column, int first, int last) {
        int at = row * n + column;
        if (size(row + 1, column) > 0) {
            rotate(row, re[at], im[at], re[at + n], im[at + n], column, first, last);
            clear(row + 1, column);
        }
    }

    /**
     * The similarity by the Givens rotation of rows p and p + 1 that turns (x + iy, u + iv) into (r, 0).
     * These rows are 0 to the left of the given column.
     */
    private void rotate(int p, double x, double y, double u, double v, int column, int first, int last) {
        double largest = Math.abs(x) + Math.abs(y) + Math.abs(u) + Math.abs(v);
        double cr = x / largest;
        double ci = y / largest;
        double sr = u / largest;
        double si = v / largest;
        double length = Math.sqrt(cr * cr + ci * ci + sr * sr + si * si);
        cr /= length;
        ci /= length;
        sr /= length;
        si /= length;
        for (int j = column, end = hasBasis ? n - 1 : last; j <= end; j++) {
            mix(p * n + j, p * n + n + j, cr, -ci, sr, -si);
        }
        // During a QR step the matrix is in Hessenberg form but for one entry.
        int lowest = isHessenberg ? Math.min(p + 2, last) : last;
        for (int i = hasBasis ? 0 : first; i <= lowest; i++) {
            mix(i * n + p, i * n + p + 1, cr, ci, sr, si);
        }
        for (int at = n * n + p; at < re.length; at += n) {
            mix(at, at + 1, cr, ci, sr, si);
        }
    }

    /** (a, b) becomes (c a + s b, conj(c) b - conj(s) a). */
    private void mix(int a, int b, double cr, double ci, double sr, double si) {
        double ar = re[a];
        double ai = im[a];
        double br = re[b];
        double bi = im[b];
        re[a] = cr * ar - ci * ai + sr * br - si * bi;
        im[a] = cr * ai + ci * ar + sr * bi + si * br;
        re[b] = cr * br + ci * bi - sr * ar - si * ai;
        im[b] = cr * bi - ci * br - sr * ai + si * ar;
    }

    private void clear(int row, int column) {
        re[row * n + column] = 0;
        im[row * n + column] = 0;
    }

    private double size(int row, int column) {
        return Math.abs(re[row * n + column]) + Math.abs(im[row * n + column]);
    }

    private Complex entry(int row, int column) {
        return new Complex(re[row * n + column], im[row * n + column]);
    }
}
