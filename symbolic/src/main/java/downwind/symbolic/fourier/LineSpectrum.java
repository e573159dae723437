package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.PolynomialOver;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.form.Discretisation;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** On a line the eigenvalues are the roots of one polynomial in lambda and z = exp(x), which is found whole. */
record LineSpectrum(Discretisation scheme, WaveSeries wave, CharacteristicPolynomial polynomial)
        implements SymbolSpectrum {
    @Override
    public IntFunction<PhysicalRoot.Terms> nearest(IntFunction<Series<Complex<Surd>>> target, int likelyPower) {
        return new PhysicalRoot(this::below, target, likelyPower + 1)::through;
    }

    /** The polynomial with its coefficients as series below x^cap. */
    private PolynomialOver<Series<Complex<Surd>>> below(int cap) {
        List<Series<Complex<Surd>>> coefficients = polynomial.evaluate(
                cells -> wave.shift(List.of(cells), cap),
                c -> Series.monomial(wave.numbers().of(c, scheme.coefficients()), 0, cap));
        return new PolynomialOver<>(coefficients);
    }

    @Override
    public int multiplicity(Complex<Surd> value) {
        return below(1).map(c -> c.coefficient(0)).shifted(value).zeroRoots();
    }

    @Override
    public Optional<List<Series<Complex<Surd>>>> eigenvector(
            IntFunction<Series<Complex<Surd>>> eigenvalue, int cap, boolean left) {
        Matrix<Series<Complex<Surd>>> symbol = wave.symbol(scheme, block -> true, cap);
        return NullVector.of(left ? symbol.transpose() : symbol, eigenvalue.apply(cap - 1));
    }

    @Override
    public boolean isMirrored(int sign) {
        return polynomial.hasMirroredRoots(sign);
    }
}
