package downwind.symbolic.stability;

import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.time.ExactInTime;
import downwind.symbolic.time.TimeMethod;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/**
 * The exponents s of the modes exp(s t) of a wave, on cells of width 1. They are the eigenvalues of L, or log(g)/dt for
 * the factors g of one step. A multistep method has several of those for each eigenvalue. A wave is given by the angles
 * by which its phase advances from cell to cell, along each axis.
 */
public final class Exponents {
    private final Spectrum spectrum;
    private final Optional<Step> step;
    private final double dt;

    /** @param dt is not read for exact integration */
    public Exponents(Discretisation scheme, TimeMethod method, double dt) {
        spectrum = new Spectrum(
                new NumericSymbol(scheme, Collections.nCopies(scheme.cell().dimension(), 1.0)));
        step = method instanceof ExactInTime ? Optional.empty() : Optional.of(Step.of(spectrum, method));
        this.dt = dt;
    }

    /** In double: to about 10^-15 of the spectral radius, where no two are close. */
    public List<Complex> rough(List<Double> angles) {
        Wave wave = Wave.of(angles);
        return step.map(method -> method.rates(wave).apply(dt).stream()
                        .flatMap(rate -> method.changes(rate, dt).stream())
                        .map(change -> exponent(change, Step.growth(change)))
                        .toList())
                .orElseGet(() -> spectrum.rough(wave));
    }

    /** Found with many digits, so that even a tiny real part is right, and one that is 0 comes out as 0. */
    public List<Complex> precise(List<Double> angles) {
        Wave wave = Wave.of(angles);
        return step.map(method -> method.changes(wave, BigComplex.of(dt, BigComplex.DOUBLE_BITS), Discs.ALL)
                        .map(change -> exponent(
                                change.value().toDouble(),
                                change.growth().toDouble().getReal())))
                .orElseGet(() -> spectrum.precise(wave).stream().map(BigComplex::toDouble))
                .toList();
    }

    /** The eigenvalues of a small matrix in double, such as the symbol of a PDE. */
    public static List<Complex> ofMatrix(int size, Matrix.Entry<Complex> entry) {
        return size == 1
                ? List.of(entry.at(0, 0))
                : DoubleMatrix.of(size, size, entry).eigenvalues();
    }

    private Complex exponent(Complex change, double growth) {
        return new Complex(
                Math.log1p(Math.max(growth, Math.nextUp(-1.0))) / (2 * dt),
                Math.atan2(change.getImaginary(), 1 + change.getReal()) / dt);
    }
}
