package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** The eigenvalues of a scheme's symbol L, or of (G - 1)/beta for a one-step scheme, as series in x = i xi. */
sealed interface SymbolSpectrum permits LineSpectrum, PlaneSpectrum {
    /**
     * Those that have the highest order of contact with a target. Both are series through any power.
     *
     * @param likelyPower one that is likely to be asked for, sooner or later
     */
    IntFunction<PhysicalRoot.Terms> nearest(IntFunction<Series<Complex<Surd>>> target, int likelyPower);

    /** How many have this value at x = 0. */
    int multiplicity(Complex<Surd> value);

    /**
     * The right or left eigenvector of a simple eigenvalue, from the terms below x^cap. It may be right in fewer terms,
     * and is empty if those do not tell the eigenvalue from the others.
     */
    Optional<List<Series<Complex<Surd>>>> eigenvector(
            IntFunction<Series<Complex<Surd>>> eigenvalue, int cap, boolean left);

    /**
     * True only if the eigenvalues of each wave are their own mirror images: in the real axis for the sign 1, and in
     * the imaginary axis for -1.
     */
    boolean isMirrored(int sign);
}
