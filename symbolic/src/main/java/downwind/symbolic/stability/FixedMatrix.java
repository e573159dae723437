package downwind.symbolic.stability;

import downwind.symbolic.algebra.Matrix;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * An immutable complex matrix of whole numbers, times 2^exponent. Sums and products are exact, so an inner product
 * rounds nothing, and is several times as fast as one of {@link BigComplex}.
 */
final class FixedMatrix {
    // A matrix from double keeps so many bits of its largest entry.
    private static final int KEPT = 55;

    private final int rows;
    private final int columns;
    private final int exponent;
    // Row by row.
    private final BigInteger[] re;
    private final BigInteger[] im;

    private FixedMatrix(int rows, int columns, int exponent, IntFunction<BigInteger> re, IntFunction<BigInteger> im) {
        this.rows = rows;
        this.columns = columns;
        this.exponent = exponent;
        this.re = new BigInteger[rows * columns];
        this.im = new BigInteger[rows * columns];
        Arrays.setAll(this.re, re);
        Arrays.setAll(this.im, im);
    }

    /** Rounded to multiples of 2^exponent. */
    static FixedMatrix of(Matrix<BigComplex> matrix, int exponent) {
        IntFunction<BigComplex> entry = matrix.entries()::get;
        return new FixedMatrix(
                matrix.rows(),
                matrix.columns(),
                exponent,
                n -> entry.apply(n).re().shiftLeft(entry.apply(n).exponent() - exponent),
                n -> entry.apply(n).im().shiftLeft(entry.apply(n).exponent() - exponent));
    }

    /** The matrix times 2^power. Its entries must be finite. */
    static FixedMatrix of(DoubleMatrix matrix, int power) {
        int shift = KEPT - Math.getExponent(matrix.largest());
        int width = matrix.columns();
        return new FixedMatrix(
                matrix.rows(),
                width,
                power - shift,
                n -> whole(matrix.get(n / width, n % width).getReal(), shift),
                n -> whole(matrix.get(n / width, n % width).getImaginary(), shift));
    }

    private static BigInteger whole(double value, int shift) {
        return BigInteger.valueOf((long) Math.scalb(value, shift));
    }

    int rows() {
        return rows;
    }

    /** The entries are multiples of 2 to this power. */
    int lastPlace() {
        return exponent;
    }

    /** All parts of all entries are below 2 to this power. */
    int magnitude() {
        int longest = 0;
        for (int n = 0; n < re.length; n++) {
            longest = Math.max(longest, Math.max(re[n].bitLength(), im[n].bitLength()));
        }
        return longest + exponent;
    }

    BigComplex get(int row, int column, int bits) {
        return new BigComplex(re[row * columns + column], im[row * columns + column], exponent, bits);
    }

    /** This matrix over 2^power. */
    DoubleMatrix toDouble(int power) {
        return DoubleMatrix.of(
                rows,
                columns,
                (i, j) -> get(i, j, BigComplex.DOUBLE_BITS).shifted(-power).toDouble());
    }

    /** The other one is rounded to the last place of this one. */
    FixedMatrix plus(FixedMatrix other) {
        int shift = other.exponent - exponent;
        return new FixedMatrix(
                rows,
                columns,
                exponent,
                n -> re[n].add(other.re[n].shiftLeft(shift)),
                n -> im[n].add(other.im[n].shiftLeft(shift)));
    }

    FixedMatrix negate() {
        return new FixedMatrix(rows, columns, exponent, n -> re[n].negate(), n -> im[n].negate());
    }

    /** With its last place at 2^last. */
    FixedMatrix rounded(int last) {
        return new FixedMatrix(
                rows, columns, last, n -> re[n].shiftLeft(exponent - last), n -> im[n].shiftLeft(exponent - last));
    }

    FixedMatrix times(FixedMatrix other) {
        int width = other.columns;
        FixedMatrix product =
                new FixedMatrix(rows, width, exponent + other.exponent, n -> BigInteger.ZERO, n -> BigInteger.ZERO);
        for (int n = 0; n < re.length; n++) {
            for (int j = 0; j < width && (re[n].signum() != 0 || im[n].signum() != 0); j++) {
                int from = n % columns * width + j;
                int to = n / columns * width + j;
                product.re[to] =
                        product.re[to].add(re[n].multiply(other.re[from]).subtract(im[n].multiply(other.im[from])));
                product.im[to] =
                        product.im[to].add(re[n].multiply(other.im[from]).add(im[n].multiply(other.re[from])));
            }
        }
        return product;
    }
}
