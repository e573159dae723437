package downwind.symbolic.time;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Explicit Runge-Kutta methods for any order, or any number of stages. */
final class ExplicitFamilies {
    private ExplicitFamilies() {}

    /** The Taylor polynomial of exp in Horner's form. On nonlinear problems its order is 2 at most. */
    static Tableau taylor(String name, int order) {
        return lower(
                name,
                order,
                (i, j) -> j == i - 1 ? Rational.of(1, order - j) : Rational.ZERO,
                j -> j == order - 1 ? Rational.ONE : Rational.ZERO);
    }

    /** Stage j is (1 + z)^j, and the weights follow from 1 + z sum_j b_j (1 + z)^j being the Taylor polynomial. */
    static Tableau linearSsp(String name, int order) {
        Polynomial weights = Polynomial.tabulate(order - 1, n -> Rational.ONE.divide(Rational.factorial(n + 1)))
                .compose(Polynomial.of(Rational.of(-1), Rational.ONE));
        return lower(name, order, (i, j) -> Rational.ONE, weights::coefficient);
    }

    /** s Euler steps of length dt/(s - 1), and then a mean with the old value. */
    static Tableau secondOrderSsp(String name, int stages) {
        return lower(name, stages, (i, j) -> Rational.of(1, stages - 1), j -> Rational.of(1, stages));
    }

    private static Tableau lower(String name, int stages, Matrix.Entry<Rational> a, IntFunction<Rational> b) {
        Matrix<Rational> matrix = Matrix.of(stages, stages, (i, j) -> j < i ? a.at(i, j) : Rational.ZERO);
        return new Tableau(
                name,
                IntStream.range(0, stages).mapToObj(matrix::row).toList(),
                IntStream.range(0, stages).mapToObj(b).toList());
    }

    /**
     * Gragg's rule crosses the step in n = 2, 4, ... substeps: one of Euler, and then leapfrog. Its error is a series
     * in 1/n^2, which is extrapolated to 0. The stability polynomial has no more terms than the order fixes.
     */
    static Tableau extrapolatedMidpoint(String name, int order) {
        if (order % 2 != 0) {
            throw new InvalidInputException("the N of gbsN must be even, not " + order);
        }
        int stages = order * order / 4 + 1;
        // A value u + dt sum_j w_j F_j is the row w.
        Matrix<Rational> start = Matrix.of(1, stages, (i, j) -> Rational.ZERO);
        IntFunction<Matrix<Rational>> rate =
                stage -> Matrix.diagonal(1, Rational.ONE).placed(1, stages, 0, stage);
        List<List<Rational>> rows = new ArrayList<>(List.of(start.entries()));
        Matrix<Rational> weights = start;
        for (int n = 2; n <= order; n += 2) {
            Matrix<Rational> before = start;
            Matrix<Rational> value = rate.apply(0).scale(Rational.of(1, n));
            for (int substep = 1; substep < n; substep++) {
                Matrix<Rational> next = before.add(rate.apply(rows.size()).scale(Rational.of(2, n)));
                rows.add(value.entries());
                before = value;
                value = next;
            }
            for (int m = 2; m <= order; m += 2) {
                value = m == n ? value : value.scale(Rational.of((long) n * n, (long) (n - m) * (n + m)));
            }
            weights = weights.add(value);
        }
        rows.add(weights.entries());
        return Tableau.known(name, rows, order, StabilityFunction.pade(order, 0), List.of());
    }
}
