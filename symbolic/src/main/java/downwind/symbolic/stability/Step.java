package downwind.symbolic.stability;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.time.ExactInTime;
import downwind.symbolic.time.Imex;
import downwind.symbolic.time.Multistep;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * What one time step does to a wave. A mode that is multiplied by 1 + w has the growth |1 + w|^2 - 1; the 1 is left out
 * so that small changes keep their digits. Its rate is an eigenvalue of L, or w/dt where the step is no function of L.
 */
sealed interface Step permits ScalarStep, MatrixStep {
    /** w, and its growth as a real number. */
    record Change(BigComplex value, BigComplex growth) {
        /** What is below 2^noise is round-off, and becomes 0. */
        static Change of(BigComplex w, double noise) {
            BigComplex growth = w.multiply(w.conjugate()).add(w.shifted(1)).realPart();
            return new Change(w.withoutPartsBelow(noise), growth.withoutPartsBelow(noise));
        }
    }

    static Step of(Spectrum spectrum, TimeMethod method) {
        if (method instanceof Tableau tableau) {
            return ScalarStep.of(spectrum, tableau);
        }
        if (method instanceof Multistep multistep) {
            return ScalarStep.of(spectrum, multistep);
        }
        if (method instanceof Imex pair && !spectrum.symbol().has(NumericSymbol.STIFF)) {
            return ScalarStep.of(spectrum, pair.explicit());
        }
        if (method instanceof Imex pair && !spectrum.symbol().has(NumericSymbol.MILD)) {
            return ScalarStep.of(spectrum, pair.implicit());
        }
        if (method instanceof ExactInTime) {
            throw new InvalidInputException("exact integration has no step, and so no limit on it");
        }
        return new MatrixStep(spectrum, method);
    }

    /** The degree of a step in dt L, or its number of stages. */
    int degree();

    /** The rates of a wave in double, given dt. */
    DoubleFunction<List<Complex>> rates(Wave wave);

    /** Whether those are the same at every step. */
    boolean hasFixedRates();

    /** The changes w of a mode, in double. A multistep method has several. */
    List<Complex> changes(Complex rate, double dt);

    /** Whether it is sure that, at small enough steps, no mode grows that does not grow in the semi-discrete scheme. */
    boolean isStableNearZero();

    /** The changes of a wave with many digits, for the modes whose rates are in the discs. */
    Stream<Change> changes(Wave wave, BigComplex dt, Discs modes);

    /** The largest growth of a mode, in double. */
    default double growth(Complex rate, double dt) {
        double largest = -1;
        for (Complex change : changes(rate, dt)) {
            largest = Math.max(largest, growth(change));
        }
        return largest;
    }

    /** The largest growth of a wave with many digits; 0 if no mode counts. */
    default BigComplex growth(Wave wave, BigComplex dt, Discs modes) {
        return changes(wave, dt, modes)
                .map(Change::growth)
                .reduce((a, b) -> a.subtract(b).signum() > 0 ? a : b)
                .orElse(dt.zero());
    }

    static double growth(Complex change) {
        return change.getReal() * (2 + change.getReal()) + change.getImaginary() * change.getImaginary();
    }
}
