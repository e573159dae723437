package downwind.symbolic.time;

import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.polynomial.Family;
import downwind.symbolic.tableau.Coefficient;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Collocation at the nodes c of a quadrature rule: a_ij is the integral of the jth Lagrange polynomial from 0 to c_i,
 * and b_j that up to 1. The order is that of the rule, and the stability function a Pade approximant of exp.
 */
final class Collocation {
    // A decimal trusts half of its digits, and the Vandermonde matrix of 12 nodes costs 9.
    private static final int DIGITS = 2 * (Coefficient.IRRATIONAL_DIGITS + 10);

    private Collocation() {}

    static Tableau gauss(String name, int stages) {
        return Tableau.known(
                name, rows(Family.LEGENDRE, stages), 2 * stages, StabilityFunction.pade(stages, stages), List.of());
    }

    /** Radau IIA, whose last node is 1. */
    static Tableau radau(String name, int stages) {
        StabilityFunction function = StabilityFunction.pade(stages - 1, stages);
        return Tableau.known(name, rows(Family.RADAU_RIGHT, stages), 2 * stages - 1, function, List.of());
    }

    /** Each row integrates 1, t, ..., t^(s-1) exactly. */
    private static List<List<Rational>> rows(Family family, int stages) {
        List<Decimal> ends = Stream.concat(family.rule(stages, DIGITS).nodes().stream(), Stream.of(BigDecimal.ONE))
                .map(x -> Decimal.from(Rational.of(x).add(Rational.ONE).divide(2), DIGITS))
                .toList();
        Matrix<Decimal> powers = Matrix.of(stages, stages, (n, j) -> ends.get(j).pow(n));
        Matrix<Decimal> integrals =
                Matrix.of(stages, stages + 1, (n, i) -> ends.get(i).pow(n + 1).scale(Rational.of(1, n + 1)));
        Matrix<Rational> rows = powers.solve(integrals).transpose().map(Collocation::rounded);
        return IntStream.rangeClosed(0, stages).mapToObj(rows::row).toList();
    }

    static Rational rounded(Decimal entry) {
        return Rational.of(entry.value().round(new MathContext(Coefficient.IRRATIONAL_DIGITS)));
    }
}
