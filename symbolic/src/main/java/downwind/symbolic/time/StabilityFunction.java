package downwind.symbolic.time;

import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;

/** R(z) = P(z)/Q(z), by which a step multiplies the solution of u' = (z/dt) u. */
record StabilityFunction(Polynomial numerator, Polynomial denominator) {
    /** The approximant of exp that has these degrees, and their sum as its order. */
    static StabilityFunction pade(int above, int below) {
        return new StabilityFunction(padeNumerator(above, below), mirrored(padeNumerator(below, above)));
    }

    /** The coefficient of z^j is m! (m + n - j)! / ((m + n)! j! (m - j)!). */
    private static Polynomial padeNumerator(int m, int n) {
        return Polynomial.tabulate(
                m,
                j -> Rational.factorial(m)
                        .multiply(Rational.factorial(m + n - j))
                        .divide(Rational.factorial(m + n).multiply(Rational.factorial(j)))
                        .divide(Rational.factorial(m - j)));
    }

    /** The coefficient of z^power in P(z) P(-z) - Q(z) Q(-z), which on the imaginary axis is |P|^2 - |Q|^2. */
    Rational imaginaryGrowth(int power) {
        return numerator
                .multiply(mirrored(numerator))
                .subtract(denominator.multiply(mirrored(denominator)))
                .coefficient(power);
    }

    /** p(-z). */
    static Polynomial mirrored(Polynomial p) {
        return Polynomial.tabulate(p.degree(), n -> p.coefficient(n).multiply(n % 2 == 0 ? 1 : -1));
    }
}
