package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.form.Symbol;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Fractions;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Holds a series against the matrix of one long wave, in many digits. It shares no code with the derivation. */
final class Residual {
    // xi is 10 to the minus this.
    private static final int DECADES = 8;

    private Residual() {}

    /** The p for which the series is within xi^p of an eigenvalue. Each parameter has a value; so has beta, if any. */
    static double order(LinearScheme scheme, List<Term> series, int through) {
        // A sum that loses half of its digits counts as 0.
        int digits = 2 * DECADES * (through + 2) + 60;
        Function<Formula, Decimal> number = formula -> Digits.decimal(formula, digits);
        Formula xi = Formula.of(10).pow(-DECADES);
        List<Complex<Decimal>> shifts = scheme.direction().stream()
                .map(xi::multiply)
                .map(angle -> new Complex<>(
                        number.apply(angle.apply(Elementary.COS)), number.apply(angle.apply(Elementary.SIN))))
                .toList();
        Complex<Decimal> z = shifts.get(0);
        Symbol<Decimal> symbol =
                new Symbol<>(scheme.discretisation(), number, Collections.nCopies(shifts.size(), z.re().one()), shifts);
        Matrix<Complex<Decimal>> matrix = scheme.isFullyDiscrete()
                ? symbol.step(scheme.time(), number.apply(Fractions.formula(scheme.step())))
                : symbol.semiDiscrete();
        Complex<Decimal> lambda = series.stream()
                .map(term -> new Complex<>(number.apply(term.re()), number.apply(term.im()))
                        .times(number.apply(xi.pow(term.power()))))
                .reduce(z.zero(), Complex::add);
        // The trace of the resolvent is the sum of 1/(eigenvalue - lambda), which the nearest eigenvalues rule.
        Complex<Decimal> nudged = lambda.add(Complex.real(number.apply(xi.pow(through + 2))));
        Matrix<Complex<Decimal>> resolvent =
                matrix.subtract(Matrix.diagonal(matrix.rows(), nudged)).solve(matrix.identity());
        return IntStream.range(0, matrix.rows())
                        .mapToObj(n -> resolvent.get(n, n))
                        .reduce(z.zero(), Complex::add)
                        .pivotRank()
                / DECADES;
    }
}
