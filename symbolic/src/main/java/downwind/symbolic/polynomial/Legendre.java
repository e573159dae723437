package downwind.symbolic.polynomial;

import downwind.symbolic.Internal;
import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Legendre polynomials on [-1, 1], with L_n(1) = 1. */
public final class Legendre {
    private Legendre() {}

    /** L_n, from its closed form 2^-n sum_j (-1)^j (2n-2j)! / (j! (n-j)! (n-2j)!) x^(n-2j). */
    public static Polynomial polynomial(int n) {
        Limits.require("the degree", n, 0, Limits.POLYNOMIAL_DEGREE + 1);
        return Polynomial.tabulate(n, power -> {
            int j = (n - power) / 2;
            if ((n - power) % 2 != 0) {
                return Rational.ZERO;
            }
            Rational below =
                    Rational.factorial(j).multiply(Rational.factorial(n - j)).multiply(Rational.factorial(power));
            return Rational.factorial(2 * n - 2 * j)
                    .divide(below)
                    .multiply(Rational.HALF.pow(n))
                    .multiply(parity(j));
        });
    }

    /** (-1)^n, which is L_n(-1). */
    @Internal
    public static int parity(int n) {
        return n % 2 == 0 ? 1 : -1;
    }

    /** The coefficients of L_0 to L_degree in the polynomial. */
    public static List<Rational> expand(Polynomial polynomial, int degree) {
        List<Rational> coefficients =
                new ArrayList<>(Collections.nCopies(Math.max(degree, polynomial.degree()) + 1, Rational.ZERO));
        // Horner's rule, with x L_n = ((n+1) L_(n+1) + n L_(n-1)) / (2n+1).
        for (int power = polynomial.degree(); power >= 0; power--) {
            List<Rational> next = new ArrayList<>(Collections.nCopies(coefficients.size(), Rational.ZERO));
            next.set(0, polynomial.coefficient(power));
            for (int n = 0; n < polynomial.degree() - power; n++) {
                Rational c = coefficients.get(n).divide(2L * n + 1);
                next.set(n + 1, next.get(n + 1).add(c.multiply(n + 1)));
                if (n > 0) {
                    next.set(n - 1, next.get(n - 1).add(c.multiply(n)));
                }
            }
            coefficients = next;
        }
        return List.copyOf(coefficients.subList(0, degree + 1));
    }

    /** The sum of coefficient_n L_n. */
    public static Polynomial sum(List<Rational> coefficients) {
        Polynomial sum = Polynomial.ZERO;
        for (int n = 0; n < coefficients.size(); n++) {
            sum = sum.add(polynomial(n).multiply(coefficients.get(n)));
        }
        return sum;
    }

    /** L_0 to L_degree at x, or their derivatives of some order, by the three-term recurrence. */
    @Internal
    public static <T extends Element<T>> List<T> values(int degree, int derivative, T x) {
        List<T> lower = derivative == 0 ? List.of() : values(degree, derivative - 1, x);
        List<T> values = new ArrayList<>(List.of(derivative == 0 ? x.one() : x.zero()));
        for (int n = 0; n < degree; n++) {
            T product = x.multiply(values.get(n));
            product = derivative == 0 ? product : product.add(lower.get(n).scale(Rational.of(derivative)));
            T sum = product.scale(Rational.of(2L * n + 1));
            sum = n == 0 ? sum : sum.subtract(values.get(n - 1).scale(Rational.of(n)));
            values.add(sum.divide(x.constant(Rational.of(n + 1L))));
        }
        return values;
    }
}
