package downwind.analysis.predict;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Formula;
import java.util.List;

/**
 * One of a conjugate pair of waves in the initial data: (re + i im) exp(i w x).
 *
 * @param periods how many of its periods fit into the domain, along each axis
 */
record Harmonic(List<Integer> periods, List<Formula> frequencies, Formula re, Formula im) {
    /** The periods of the shortest wave. */
    static int mostPeriods(List<Harmonic> harmonics) {
        return harmonics.stream()
                .flatMap(harmonic -> harmonic.periods.stream())
                .mapToInt(Math::abs)
                .max()
                .orElseThrow();
    }

    Complex<Decimal> amplitude(int digits) {
        return new Complex<>(Digits.decimal(re, digits), Digits.decimal(im, digits));
    }
}
