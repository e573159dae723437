package downwind.numeric.problem;

import downwind.symbolic.ComputationException;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.ComplexRoots;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.PolynomialOver;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Pde;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Waves;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves a linear system from trigonometric data. Each wave exp(i w.x) a(t) has a' = P(i w) a, and so is a sum of
 * t^j exp(lambda t) over the eigenvalues lambda, with j below their multiplicity.
 */
final class WaveSolution {
    // A decimal trusts half of its digits, and eigenvalues that are close cost some of those.
    private static final int DIGITS = 240;
    // Of the constants in the solution: well past double-double.
    private static final int KEPT_DIGITS = 45;
    private static final Formula T = Formula.variable("t");

    /** t^power exp(rate t). */
    private record Mode(Complex<Decimal> rate, int power) {
        /** Its derivative of some order at t = 0. */
        Complex<Decimal> derivative(int order) {
            return order < power
                    ? rate.zero()
                    : rate.pow((long) order - power)
                            .scale(Rational.factorial(order).divide(Rational.factorial(order - power)));
        }
    }

    private WaveSolution() {}

    static Optional<List<Formula>> of(Pde pde, List<Formula> initial) {
        // For each pair of frequencies, the amplitude of each unknown.
        Map<List<Formula>, List<Complex<Decimal>>> amplitudes = new LinkedHashMap<>();
        Complex<Decimal> zero = Complex.real(decimal(Formula.ZERO));
        for (int c = 0; c < initial.size(); c++) {
            Optional<List<Waves.Wave>> waves = Waves.of(initial.get(c));
            if (waves.isEmpty()) {
                return Optional.empty();
            }
            for (Waves.Wave wave : waves.get()) {
                int copies = copies(wave);
                if (copies > 0) {
                    amplitudes
                            .computeIfAbsent(
                                    List.of(wave.wx(), wave.wy()),
                                    w -> new ArrayList<>(Collections.nCopies(initial.size(), zero)))
                            .set(c, new Complex<>(decimal(wave.re()), decimal(wave.im())).scale(Rational.of(copies)));
                }
            }
        }
        List<List<Formula>> waves = amplitudes.entrySet().stream()
                .map(wave -> evolved(pde, wave.getKey(), Matrix.column(wave.getValue())))
                .toList();
        return Optional.of(IntStream.range(0, initial.size())
                .mapToObj(
                        c -> Formula.sum(waves.stream().map(wave -> wave.get(c)).toList()))
                .toList());
    }

    /** Conjugate waves come in pairs. That whose first frequency other than 0 is positive stands for both. */
    static int copies(Waves.Wave wave) {
        return (int) Math.signum((wave.wx().isZero() ? wave.wy() : wave.wx()).doubleValue()) + 1;
    }

    /** The real part of one wave, for each unknown. The modes' weights match its derivatives P^n a at t = 0. */
    private static List<Formula> evolved(Pde pde, List<Formula> frequency, Matrix<Complex<Decimal>> start) {
        Matrix<Complex<Decimal>> symbol = pde.symbol(
                pde.unknowns(),
                frequency.stream()
                        .map(w -> new Complex<>(decimal(Formula.ZERO), decimal(w)))
                        .toList(),
                c -> Complex.real(decimal(pde.coefficients().formula(c.re()))));
        List<Mode> modes = modes(symbol);
        int size = symbol.rows();
        List<Matrix<Complex<Decimal>>> derivatives =
                Stream.iterate(start, symbol::multiply).limit(size).toList();
        Matrix<Complex<Decimal>> atStart =
                Matrix.of(size, size, (n, j) -> modes.get(j).derivative(n));
        Matrix<Complex<Decimal>> weights =
                atStart.solve(Matrix.of(size, size, (n, c) -> derivatives.get(n).get(c, 0)));
        return IntStream.range(0, size)
                .mapToObj(c -> Formula.sum(IntStream.range(0, size)
                        .mapToObj(j -> real(weights.get(j, c), modes.get(j), frequency))
                        .toList()))
                .toList();
    }

    private static Formula real(Complex<Decimal> weight, Mode mode, List<Formula> frequency) {
        Formula phase = frequency
                .get(0)
                .multiply(Formula.variable("x"))
                .add(frequency.get(1).multiply(Formula.variable("y")))
                .add(formula(mode.rate.im()).multiply(T));
        Formula wave = formula(weight.re())
                .multiply(phase.apply(Elementary.COS))
                .subtract(formula(weight.im()).multiply(phase.apply(Elementary.SIN)));
        return wave.multiply(T.pow(mode.power))
                .multiply(formula(mode.rate.re()).multiply(T).apply(Elementary.EXP));
    }

    private static List<Mode> modes(Matrix<Complex<Decimal>> symbol) {
        try {
            List<List<Complex<Decimal>>> roots = ComplexRoots.byMultiplicity(PolynomialOver.characteristic(symbol));
            return IntStream.range(0, roots.size())
                    .boxed()
                    .flatMap(power -> roots.get(power).stream().map(root -> new Mode(root, power)))
                    .toList();
        } catch (ArithmeticException e) {
            throw new ComputationException("the eigenvalues of the PDE did not converge; give 'exact' in [problem]");
        }
    }

    private static Decimal decimal(Formula constant) {
        return Digits.decimal(constant, DIGITS);
    }

    /** What the iteration leaves of a zero is far below any constant of a study. */
    private static Formula formula(Decimal value) {
        return value.pivotRank() < -DIGITS / 3.0
                ? Formula.ZERO
                : Formula.of(Rational.of(value.value().round(new MathContext(KEPT_DIGITS))));
    }
}
