package downwind.symbolic.polynomial;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The orthogonal polynomials of the triangle 0 &lt;= y &lt;= x &lt;= 1 (Dubiner 1991), scaled to rational coefficients:
 * x^p L_p(2y/x - 1) P_q(2x - 1), where P_q is Jacobi's polynomial for the weights (0, 2p + 1).
 */
@Internal
public record Dubiner(int p, int q) {
    /** Those that span P^k, by rising degree and then rising p. */
    public static List<Dubiner> upTo(int degree) {
        return IntStream.rangeClosed(0, degree)
                .boxed()
                .flatMap(n -> IntStream.rangeClosed(0, n).mapToObj(p -> new Dubiner(p, n - p)))
                .toList();
    }

    public int degree() {
        return p + q;
    }

    /** The integral of its square over the triangle. */
    public Rational norm() {
        return Rational.of(1, (2L * p + 1) * (2L * degree() + 2));
    }

    /** The coefficient of x^i y^j. */
    public Rational coefficient(int i, int j) {
        int fromJacobi = i + j - p;
        if (i < 0 || j < 0 || j > p || fromJacobi < 0 || fromJacobi > q) {
            return Rational.ZERO;
        }
        return shiftedJacobi(p, 0, j).multiply(shiftedJacobi(q, 2 * p + 1, fromJacobi));
    }

    /** The coefficient of s^j in P_n(2s - 1), for the weights (0, b). */
    private static Rational shiftedJacobi(int n, int b, int j) {
        return binomial(n, j).multiply(binomial(n + j + b, n)).multiply(Legendre.parity(n - j));
    }

    private static Rational binomial(int n, int j) {
        return Rational.factorial(n).divide(Rational.factorial(j).multiply(Rational.factorial(n - j)));
    }

    /** The values of {@link #upTo} at a point. Recurrences give them, since sums of monomials would cancel. */
    public static <T extends Element<T>> List<T> values(int degree, T x, T y) {
        // x^p L_p(2y/x - 1), which needs no division.
        List<T> across = new ArrayList<>(List.of(x.one(), y.add(y).subtract(x)));
        for (int p = 1; p < degree; p++) {
            across.add(across.get(1)
                    .multiply(across.get(p))
                    .scale(Rational.of(2L * p + 1, p + 1L))
                    .subtract(x.multiply(x).multiply(across.get(p - 1)).scale(Rational.of(p, p + 1L))));
        }
        T centred = x.add(x).subtract(x.one());
        List<List<T>> along = IntStream.rangeClosed(0, degree)
                .mapToObj(p -> jacobi(degree - p, 2L * p + 1, centred))
                .toList();
        return upTo(degree).stream()
                .map(each -> across.get(each.p).multiply(along.get(each.p).get(each.q)))
                .toList();
    }

    /** P_0 to P_degree for the weights (0, b), b above 0. */
    private static <T extends Element<T>> List<T> jacobi(int degree, long b, T t) {
        List<T> values = new ArrayList<>(List.of(t.one()));
        for (int n = 0; n < degree; n++) {
            long s = 2L * n + b;
            long divisor = 2 * (n + 1L) * (n + b + 1) * s;
            T factor = t.scale(Rational.of((s + 1) * (s + 2) * s, divisor))
                    .subtract(t.constant(Rational.of((s + 1) * b * b, divisor)));
            T earlier = n == 0 ? t.zero() : values.get(n - 1);
            values.add(factor.multiply(values.get(n))
                    .subtract(earlier.scale(Rational.of(2L * n * (n + b) * (s + 2), divisor))));
        }
        return values;
    }

    /** Entry (n, m) is the coefficient of polynomial n in the derivative of polynomial m along an axis. */
    public static Matrix<Rational> derivative(int degree, int axis) {
        List<Dubiner> basis = upTo(degree);
        // Polynomial (p, q) ends in x^q y^p. With the monomials in that order, the change of basis is triangular.
        int size = basis.size();
        Matrix<Rational> monomials =
                Matrix.of(size, size, (n, m) -> basis.get(m).coefficient(basis.get(n).q, basis.get(n).p));
        return monomials.solve(Matrix.of(size, size, (n, m) -> {
            int i = basis.get(n).q;
            int j = basis.get(n).p;
            return axis == 0
                    ? basis.get(m).coefficient(i + 1, j).multiply(i + 1L)
                    : basis.get(m).coefficient(i, j + 1).multiply(j + 1L);
        }));
    }

    /** Its values at (x(s), y(s)). */
    public Polynomial along(Polynomial x, Polynomial y) {
        Polynomial sum = Polynomial.ZERO;
        for (int j = p; j >= 0; j--) {
            int power = j;
            sum = sum.multiply(y)
                    .add(Polynomial.tabulate(degree() - j, i -> coefficient(i, power))
                            .compose(x));
        }
        return sum;
    }
}
