package downwind.symbolic.polynomial;

import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Polynomials p_n of degree n on [-1, 1], and the quadrature rules on their zeros. */
public enum Family {
    /** L_n, with the Gauss points. */
    LEGENDRE,
    /** L_n + L_(n-1), which vanishes at -1. */
    RADAU_LEFT,
    /** L_n - L_(n-1), which vanishes at 1. */
    RADAU_RIGHT,
    /** L_n - L_(n-2), which vanishes at both ends. */
    LOBATTO;

    /** p_(n+1) = (a x + b) p_n - c p_(n-1). */
    public record Recurrence(Rational a, Rational b, Rational c) {}

    /** Points in rising order, and weights that sum to 2. */
    public record Rule(List<BigDecimal> nodes, List<BigDecimal> weights) {}

    /** The Radau family that vanishes at the end which gives this trace. */
    public static Family radau(Side side) {
        return side == Side.MINUS ? RADAU_RIGHT : RADAU_LEFT;
    }

    /** The coefficients of L_0 to L_n in p_n. A Legendre polynomial of negative degree counts as zero. */
    public List<Rational> legendreCoefficients(int n) {
        Limits.require("the degree", n, 0, Limits.POLYNOMIAL_DEGREE);
        List<Rational> coefficients = new ArrayList<>(Collections.nCopies(n + 1, Rational.ZERO));
        coefficients.set(n, Rational.ONE);
        if (this != LEGENDRE && n >= fixedEnds()) {
            coefficients.set(n - fixedEnds(), Rational.of(this == RADAU_LEFT ? 1 : -1));
        }
        return List.copyOf(coefficients);
    }

    public Polynomial polynomial(int n) {
        List<Rational> coefficients = legendreCoefficients(n);
        Polynomial top = Legendre.polynomial(n);
        int lower = n - fixedEnds();
        return lower < 0 || lower == n
                ? top
                : top.add(Legendre.polynomial(lower).multiply(coefficients.get(lower)));
    }

    /** How many of the zeros are ends of the interval. The recurrence holds from this n on. */
    public int fixedEnds() {
        return this == LEGENDRE ? 0 : this == LOBATTO ? 2 : 1;
    }

    /** Found by matching the three highest coefficients. */
    public Recurrence recurrence(int n) {
        Limits.require("the degree of a recurrence", n, fixedEnds(), Limits.POLYNOMIAL_DEGREE - 1);
        Polynomial p = polynomial(n);
        Polynomial next = polynomial(n + 1);
        Rational a = next.coefficient(n + 1).divide(p.coefficient(n));
        Polynomial rest = next.subtract(p.multiply(Polynomial.X).multiply(a));
        Rational b = rest.coefficient(n).divide(p.coefficient(n));
        rest = rest.subtract(p.multiply(b));
        Rational c = n == 0
                ? Rational.ZERO
                : rest.coefficient(n - 1).divide(polynomial(n - 1).coefficient(n - 1));
        return new Recurrence(a, b, c.negate());
    }

    /** The rule on the n zeros of p_n, rounded to this many significant digits. */
    public Rule rule(int n, int digits) {
        Limits.require("the number of points", n, Math.max(1, fixedEnds()), Limits.POLYNOMIAL_DEGREE);
        Limits.require(
                "the number of points times their digits", (long) n * Math.max(0, digits), 0, Limits.RULE_DIGITS);
        return new Zeros(this, n, Limits.require("the number of digits", digits, 1, Limits.DIGITS)).rule();
    }
}
