package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.PolynomialOver;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.stability.Scaling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Whether each eigenvalue of the PDE's symbol is the limit of one of the scheme's, for a fixed wave exp(i omega x) as h
 * tends to 0. The series on cells of width 1 cannot tell where terms of several orders meet: an error in xi^2 is
 * harmless if it comes from convection, and not if it comes from diffusion.
 *
 * <p>So h is kept in the characteristic polynomial, with z = exp(x h) and x = i omega. The coefficient of the lowest
 * power of h is a polynomial in lambda whose roots are the finite limits, and that of the PDE must divide it.
 */
final class Consistency {
    private static final String WIDTH = "#width";

    /** coefficient h^inWidth z^shift lambda^inLambda. */
    private record Monomial(int inLambda, int shift, int inWidth, Complex<Surd> coefficient) {}

    private Consistency() {}

    /** Empty past the limit on the size of a derivation. */
    static Optional<Boolean> of(LinearScheme semiDiscrete, LineSpectrum spectrum) {
        Discretisation scheme = semiDiscrete.discretisation();
        PdeSymbol pde = semiDiscrete.derivation().pde();
        Scaling scaling = semiDiscrete.derivation().scaling();
        // Where all terms scale alike, h enters only as lambda h^m.
        boolean scalesAlike = !scaling.isMixed() && scaling.power().isInteger();
        int m = scalesAlike ? scaling.power().numerator().intValueExact() : 0;
        return (scalesAlike ? Optional.of(spectrum.polynomial()) : withWidth(scheme))
                .map(polynomial ->
                        limit(monomials(polynomial, m, scheme, spectrum.wave().numbers()), scheme.size()))
                .map(limit -> limit.divide(pde.polynomial()).isExact());
    }

    private static Optional<CharacteristicPolynomial> withWidth(Discretisation scheme) {
        return CharacteristicPolynomial.of(scheme, scheme.stencil(block -> {
            RationalFunction factor =
                    RationalFunction.variable(WIDTH).pow(block.powers().get(0));
            return block.matrix().map(entry -> entry.times(factor));
        }));
    }

    /** With lambda h^m in the place of lambda. */
    private static List<Monomial> monomials(
            CharacteristicPolynomial polynomial, int m, Discretisation scheme, ExactNumbers numbers) {
        List<Monomial> monomials = new ArrayList<>();
        for (int j = 0; j <= scheme.size(); j++) {
            int inLambda = j;
            polynomial.coefficients().get(j).forEach((shift, c) -> {
                Complex<Surd> value = numbers.of(c, scheme.coefficients());
                ExactNumbers.byPower(value, WIDTH)
                        .forEach((inWidth, part) ->
                                monomials.add(new Monomial(inLambda, shift, inWidth + m * inLambda, part)));
            });
        }
        return monomials;
    }

    /** The term of lambda^size is a power of h, so some coefficient is not 0. */
    private static PolynomialOver<Series<Complex<Surd>>> limit(List<Monomial> monomials, int size) {
        Series<Complex<Surd>> zero = Series.monomial(ExactNumbers.ONE.zero(), 0, ExactNumbers.UNCAPPED);
        for (int order = 0; ; order++) {
            List<Series<Complex<Surd>>> limit = new ArrayList<>(Collections.nCopies(size + 1, zero));
            for (Monomial each : monomials) {
                int n = order - each.inWidth;
                if (n >= 0) {
                    Complex<Surd> c = each.coefficient.scale(
                            Rational.of(each.shift).pow(n).divide(Rational.factorial(n)));
                    limit.set(
                            each.inLambda, limit.get(each.inLambda).add(Series.monomial(c, n, ExactNumbers.UNCAPPED)));
                }
            }
            if (!limit.stream().allMatch(Series::isZero)) {
                return new PolynomialOver<>(limit);
            }
        }
    }
}
