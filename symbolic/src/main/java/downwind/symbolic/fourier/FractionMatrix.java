package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Multinomial;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.algebra.Surd;
import java.util.List;
import java.util.stream.Stream;

/**
 * A matrix of exact numbers over one denominator. Its products then need no common divisors, which cost far more than
 * the rest of the arithmetic.
 */
record FractionMatrix(Matrix<Complex<Surd>> above, Multinomial below) {
    static FractionMatrix of(Matrix<Complex<Surd>> matrix) {
        Matrix<Complex<Surd>> lowest = matrix.map(ExactNumbers::reduced);
        Multinomial common = commonMultiple(coordinates(lowest).map(RationalFunction::denominator));
        return new FractionMatrix(
                lowest.map(entry -> ExactNumbers.map(
                        entry, c -> RationalFunction.of(c.numerator().multiply(quotient(common, c.denominator()))))),
                common);
    }

    /** Of one term or more, in lowest terms. */
    static FractionMatrix sum(List<FractionMatrix> terms) {
        List<FractionMatrix> counted =
                terms.stream().filter(term -> !term.isZero()).toList();
        Multinomial common = commonMultiple(counted.stream().map(FractionMatrix::below));
        return counted.stream()
                .map(term -> term.above.times(ExactNumbers.real(RationalFunction.of(quotient(common, term.below)))))
                .reduce(Matrix::add)
                .map(total -> new FractionMatrix(total, common).reduced())
                .orElseGet(() -> new FractionMatrix(terms.get(0).above, Multinomial.ONE));
    }

    private static Multinomial commonMultiple(Stream<Multinomial> denominators) {
        return denominators.distinct().reduce(Multinomial.ONE, (a, b) -> a.multiply(quotient(b, a.commonDivisor(b))));
    }

    private static Multinomial quotient(Multinomial multiple, Multinomial factor) {
        return multiple.divideExactly(factor).orElseThrow();
    }

    private static Stream<RationalFunction> coordinates(Matrix<Complex<Surd>> matrix) {
        return matrix.entries().stream().flatMap(ExactNumbers::coordinates).filter(c -> !c.isZero());
    }

    FractionMatrix reduced() {
        // The square of a nested root may have brought in a denominator.
        if (!coordinates(above).allMatch(c -> c.denominator().equals(Multinomial.ONE))) {
            return of(entries());
        }
        Multinomial common =
                coordinates(above).map(RationalFunction::numerator).reduce(below, Multinomial::commonDivisor);
        return new FractionMatrix(
                above.map(entry -> ExactNumbers.map(
                        entry, c -> c.isZero() ? c : RationalFunction.of(quotient(c.numerator(), common)))),
                quotient(below, common));
    }

    FractionMatrix multiply(FractionMatrix other) {
        return new FractionMatrix(above.multiply(other.above), below.multiply(other.below));
    }

    FractionMatrix times(Complex<Surd> factor) {
        FractionMatrix whole = of(Matrix.diagonal(1, factor));
        return new FractionMatrix(above.times(whole.above.get(0, 0)), below.multiply(whole.below));
    }

    FractionMatrix negate() {
        return new FractionMatrix(above.map(Complex::negate), below);
    }

    FractionMatrix transpose() {
        return new FractionMatrix(above.transpose(), below);
    }

    boolean isZero() {
        return above.isZero();
    }

    /** Each in its own lowest terms. */
    Matrix<Complex<Surd>> entries() {
        Complex<Surd> divisor = ExactNumbers.real(RationalFunction.of(below));
        return above.map(entry -> entry.divide(divisor));
    }
}
