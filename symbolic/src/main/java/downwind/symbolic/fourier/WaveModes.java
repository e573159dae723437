package downwind.symbolic.fourier;

import downwind.symbolic.algebra.SquareRoots;
import downwind.symbolic.form.Pde;
import downwind.symbolic.fourier.Dispersion.Mode;
import downwind.symbolic.stability.Exponents;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The modes of a scheme and of its PDE as numbers, for the wave exp(i xi direction.x) along any direction. */
final class WaveModes {
    /** The round-off of an eigenvalue in double, as a share of the largest. */
    static final double NOISE = 1e-12;

    /** A term of the PDE: a coefficient times a derivative of one unknown, in the equation of another. */
    private record PdeTerm(int row, int column, Pde.Partial partial, Complex coefficient) {
        /** Its share of the symbol. */
        Complex at(List<Double> wave) {
            Complex value = coefficient;
            for (int n = 0; n < partial.order(); n++) {
                value = value.multiply(new Complex(0, wave.get(n < partial.x() ? 0 : 1)));
            }
            return value;
        }
    }

    private final Exponents exponents;
    private final List<PdeTerm> equation = new ArrayList<>();
    private final int unknowns;

    WaveModes(LinearScheme scheme) {
        double beta = scheme.isFullyDiscrete()
                ? scheme.step().rational().orElseThrow().doubleValue()
                : 0;
        exponents = new Exponents(scheme.discretisation(), scheme.time(), beta);
        Pde pde = scheme.discretisation().pde();
        ExactNumbers numbers = scheme.derivation().numbers();
        SquareRoots values = numbers.roots();
        List<String> names = pde.unknowns();
        unknowns = names.size();
        names.forEach(name -> pde.row(name).forEach((partial, c) -> {
            var exact = numbers.of(c, pde.coefficients());
            Complex coefficient = new Complex(values.approximate(exact.re()), values.approximate(exact.im()));
            equation.add(new PdeTerm(names.indexOf(name), names.indexOf(partial.unknown()), partial, coefficient));
        }));
    }

    /** The equation's own, one for each unknown, by falling frequency. */
    List<Mode> exact(List<Double> direction, double xi) {
        List<Double> wave = wave(direction, xi);
        List<Complex> eigenvalues = Exponents.ofMatrix(
                unknowns,
                (i, j) -> equation.stream()
                        .filter(term -> term.row == i && term.column == j)
                        .map(term -> term.at(wave))
                        .reduce(Complex.ZERO, Complex::add));
        if (unknowns == 1) {
            return modes(xi, eigenvalues);
        }
        // Round-off must not order waves that stand still.
        double noise =
                NOISE * eigenvalues.stream().mapToDouble(Complex::abs).max().orElseThrow();
        return modes(xi, eigenvalues).stream()
                .sorted(Comparator.comparingDouble(
                                (Mode mode) -> Math.abs(mode.frequency()) <= noise ? 0 : -mode.frequency())
                        .thenComparingDouble(Mode::growth))
                .toList();
    }

    /** The scheme's, in double. */
    List<Mode> rough(List<Double> direction, double xi) {
        return modes(xi, exponents.rough(wave(direction, xi)));
    }

    /** The same, found with many digits. */
    List<Mode> precise(List<Double> direction, double xi) {
        return modes(xi, exponents.precise(wave(direction, xi)));
    }

    /** Takes out the mode that is nearest to each target. */
    static List<Mode> takeNearest(List<Mode> modes, List<Mode> targets) {
        List<Mode> nearest = new ArrayList<>();
        for (Mode each : targets) {
            nearest.add(Collections.min(modes, Comparator.comparingDouble(each::distance)));
            modes.remove(nearest.get(nearest.size() - 1));
        }
        return nearest;
    }

    /** The round-off of some modes in double. */
    static double noise(List<Mode> modes) {
        return NOISE
                * modes.stream().mapToDouble(new Mode(0, 0, 0)::distance).max().orElseThrow();
    }

    private static List<Double> wave(List<Double> direction, double xi) {
        return direction.stream().map(component -> xi * component).toList();
    }

    private static List<Mode> modes(double xi, List<Complex> exponents) {
        return exponents.stream()
                .map(s -> new Mode(xi, 0 - s.getImaginary(), s.getReal()))
                .toList();
    }
}
