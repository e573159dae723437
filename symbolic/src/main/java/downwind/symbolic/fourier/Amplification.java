package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.time.Tableau;
import java.util.stream.IntStream;

/**
 * From an eigenvalue of L, or of G - 1, to that of G - 1. The 1 is left out so that small changes keep their digits.
 */
final class Amplification {
    private final boolean staged;
    private final Polynomial above;
    private final Polynomial below;
    private final double[] roundedAbove;
    private final double[] roundedBelow;

    Amplification(LinearScheme scheme) {
        staged = scheme.timeMethod().isPresent();
        below = scheme.timeMethod().map(Tableau::denominator).orElse(Polynomial.ONE);
        above = scheme.timeMethod()
                .map(time -> time.numerator().subtract(below))
                .orElse(Polynomial.X);
        roundedAbove =
                above.coefficients().stream().mapToDouble(Rational::doubleValue).toArray();
        roundedBelow =
                below.coefficients().stream().mapToDouble(Rational::doubleValue).toArray();
    }

    /** Whether the coefficients agree to 13 digits, so that the ten digits of a step limit do. */
    boolean isIndistinctFrom(Amplification other) {
        return agree(roundedAbove, other.roundedAbove) && agree(roundedBelow, other.roundedBelow);
    }

    private static boolean agree(double[] a, double[] b) {
        return a.length == b.length
                && IntStream.range(0, a.length).allMatch(n -> Math.abs(a[n] - b[n]) <= 1e-13 * Math.abs(a[n]));
    }

    Complex<Decimal> change(Complex<Decimal> lambda, Decimal beta) {
        Complex<Decimal> z = staged ? lambda.times(beta) : lambda;
        return above.evaluate(z).divide(below.evaluate(z));
    }

    org.apache.commons.math3.complex.Complex change(org.apache.commons.math3.complex.Complex lambda, double beta) {
        var z = staged ? lambda.multiply(beta) : lambda;
        return horner(roundedAbove, z).divide(horner(roundedBelow, z));
    }

    private static org.apache.commons.math3.complex.Complex horner(
            double[] c, org.apache.commons.math3.complex.Complex z) {
        double re = 0;
        double im = 0;
        for (int n = c.length - 1; n >= 0; n--) {
            double next = re * z.getReal() - im * z.getImaginary() + c[n];
            im = re * z.getImaginary() + im * z.getReal();
            re = next;
        }
        return new org.apache.commons.math3.complex.Complex(re, im);
    }

    /** |1 + change|^2 - 1. */
    static Decimal squaredGrowth(Complex<Decimal> change) {
        return change.squaredModulus().add(change.re()).add(change.re());
    }

    static double squaredGrowth(org.apache.commons.math3.complex.Complex change) {
        return change.getReal() * (2 + change.getReal()) + change.getImaginary() * change.getImaginary();
    }
}
