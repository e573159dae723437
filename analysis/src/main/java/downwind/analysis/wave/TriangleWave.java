package downwind.analysis.wave;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.TriangleCell;
import downwind.symbolic.polynomial.Dubiner;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plane wave on the two triangles of a square, in the polynomials of {@link Dubiner}. Each triangle has a table whose
 * entry (q, p) is the coefficient of polynomial (p, q). The phase is 0 at the centre of the square.
 *
 * @param tables of the lower triangle, and of the upper one
 */
record TriangleWave<R extends Element<R>>(TriangleCell cell, List<Matrix<Complex<R>>> tables) {
    /**
     * @param a i w h along x
     * @param b the same along y
     * @param terms the polynomials below this degree are kept
     */
    static <R extends Element<R>> TriangleWave<R> of(TriangleCell cell, Complex<R> a, Complex<R> b, int terms) {
        Complex<R> atCorner = Analytic.exp(a.add(b).scale(Rational.HALF).negate());
        return new TriangleWave<>(
                cell,
                List.of(table(a, b, terms).times(atCorner), table(b, a, terms).times(atCorner)));
    }

    /** Of exp(a x + b y), on the triangle 0 &lt;= y &lt;= x &lt;= 1. */
    private static <R extends Element<R>> Matrix<Complex<R>> table(Complex<R> a, Complex<R> b, int terms) {
        List<List<Complex<R>>> columns = new ArrayList<>();
        Complex<R> first = a.one();
        for (int p = 0; p < terms; p++) {
            columns.add(inJacobi(inPowers(a, b, p, first, terms - p), p, terms - p));
            first = first.multiply(b).scale(Rational.of(1, 4L * p + 2));
        }
        return Matrix.of(terms, terms, (q, p) -> p + q < terms ? columns.get(p).get(q) : a.zero());
    }

    /**
     * The wave's coefficient of L_p(2y/x - 1) is x^p f(x), for f = sum d_n x^n. Bessel's equation turns into x f'' +
     * (2p + 2) f' = (2a + b)(x f' + (p + 1) f) - a (a + b) x f, which gives each d_n from the two before it.
     */
    private static <R extends Element<R>> List<Complex<R>> inPowers(
            Complex<R> a, Complex<R> b, int p, Complex<R> first, int least) {
        Complex<R> sum = a.add(a).add(b);
        Complex<R> product = a.multiply(a.add(b));
        List<Complex<R>> powers = new ArrayList<>(List.of(first));
        Complex<R> before = first.zero();
        Complex<R> last = first;
        for (int n = 0; n < least || !Analytic.isNegligible(last) || !Analytic.isNegligible(before); n++) {
            Complex<R> next = sum.multiply(last)
                    .scale(Rational.of(n + p + 1L))
                    .subtract(product.multiply(before))
                    .scale(Rational.of(1, (n + 1L) * (n + 2L * p + 2)));
            powers.add(next);
            before = last;
            last = next;
        }
        return powers;
    }

    /** x^n holds Jacobi's polynomial q with the factor (2p + 2q + 2) n! (n + 2p + 1)!/((n - q)! (n + 2p + q + 2)!). */
    private static <T extends Element<T>> List<T> inJacobi(List<T> powers, int p, int count) {
        List<T> shares = new ArrayList<>(powers);
        List<T> coefficients = new ArrayList<>();
        for (int q = 0; q < count; q++) {
            T sum = powers.get(0).zero();
            for (int n = q; n < shares.size(); n++) {
                shares.set(n, shares.get(n).scale(Rational.of(q == 0 ? 1 : n - q + 1L, n + 2L * p + q + 2)));
                sum = sum.add(shares.get(n));
            }
            coefficients.add(sum.scale(Rational.of(2L * (p + q + 1))));
        }
        return coefficients;
    }

    /** The L2 projection, mode by mode. */
    Matrix<Complex<R>> projected() {
        return Matrix.of(
                cell.size(),
                1,
                (mode, j) -> tables.get(cell.half(mode) == TriangleCell.Half.LOWER ? 0 : 1)
                        .get(cell.polynomial(mode).q(), cell.polynomial(mode).p()));
    }

    /** The wave with this amplitude, less a function with these modes. */
    WaveError<R> less(Complex<R> amplitude, Matrix<Complex<R>> modes) {
        List<Dubiner> basis = Dubiner.upTo(cell.degree());
        int terms = tables.get(0).rows();
        return new WaveError<>(
                WaveError.Basis.DUBINER,
                IntStream.range(0, tables.size())
                        .mapToObj(half -> Matrix.of(terms, terms, (q, p) -> {
                            Complex<R> exact = tables.get(half).get(q, p).multiply(amplitude);
                            return p + q > cell.degree()
                                    ? exact
                                    : exact.subtract(
                                            modes.get(half * basis.size() + basis.indexOf(new Dubiner(p, q)), 0));
                        }))
                        .toList());
    }
}
