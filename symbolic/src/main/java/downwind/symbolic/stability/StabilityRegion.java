package downwind.symbolic.stability;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.time.Multistep;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * What a Runge-Kutta or a multistep method does to u' = (z/dt) u. A step multiplies it by g = 1 + w, where the changes
 * w are the roots of sum_j c_j(z) w^j. The region holds the z at which no |g| is above 1.
 */
@Internal
public final class StabilityRegion {
    // Far beyond the region of any explicit method, yet its 40th power is within the range of a double. Its
    // reciprocal is well above the round-off of an amplification.
    private static final double FAR = 1e7;

    private final List<Polynomial> c;
    private final double[][] rounded;

    private StabilityRegion(List<Polynomial> c) {
        this.c = List.copyOf(c);
        rounded = c.stream()
                .map(p -> p.coefficients().stream()
                        .mapToDouble(DoubleMatrix::rounded)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Empty for an IMEX pair, a one-step scheme and exact integration. */
    public static Optional<StabilityRegion> of(TimeMethod method) {
        if (method instanceof Tableau tableau) {
            return Optional.of(ofTableau(tableau));
        }
        return method instanceof Multistep multistep ? Optional.of(ofMultistep(multistep)) : Optional.empty();
    }

    /** Q(z) w = P(z) - Q(z), for the stability function P/Q. */
    static StabilityRegion ofTableau(Tableau method) {
        Polynomial below = method.denominator();
        return new StabilityRegion(List.of(below.subtract(method.numerator()), below));
    }

    /** rho(g) = z sigma(g). */
    static StabilityRegion ofMultistep(Multistep method) {
        Polynomial g = Polynomial.of(Rational.ONE, Rational.ONE);
        Polynomial rho = method.rho().compose(g);
        Polynomial sigma = method.sigma().compose(g);
        return new StabilityRegion(IntStream.rangeClosed(0, method.steps())
                .mapToObj(j ->
                        Polynomial.of(rho.coefficient(j), sigma.coefficient(j).negate()))
                .toList());
    }

    /** The largest |g| at z = re + i im, in double. It is infinite at a pole. */
    public double amplification(double re, double im) {
        double largest = 0;
        for (Complex w : changes(new Complex(re, im))) {
            largest = Math.max(
                    largest, w.isNaN() ? Double.POSITIVE_INFINITY : w.add(1).abs());
        }
        return largest;
    }

    /**
     * Whether the region holds the far end of the negative axis, but only a part of the imaginary one, as for BDF from
     * order 3 on. A large step then lets only those waves grow that are long enough to fall into that gap.
     */
    public boolean hasGapNearOrigin() {
        return amplification(-FAR, 0) <= 1 + 1 / FAR && growsOnImaginaryAxis(0);
    }

    /** Whether some undamped wave grows by more than this share a step. */
    public boolean growsOnImaginaryAxis(double share) {
        return DoubleStream.iterate(0.01, y -> y < 1000, y -> 1.1 * y)
                .anyMatch(y -> amplification(0, y) > 1 + share + 1 / FAR);
    }

    /** The c_j, from j = 0 up. */
    List<Polynomial> coefficients() {
        return c;
    }

    /** The changes w in double. At a pole they are NaN. */
    List<Complex> changes(Complex z) {
        Complex leading = horner(rounded[rounded.length - 1], z);
        if (rounded.length == 2 || leading.abs() == 0) {
            return List.of(horner(rounded[0], z).divide(leading).negate());
        }
        List<Complex> monic = new ArrayList<>();
        for (int j = rounded.length - 2; j >= 0; j--) {
            monic.add(horner(rounded[j], z).divide(leading));
        }
        return DoubleMatrix.roots(monic);
    }

    private static Complex horner(double[] p, Complex z) {
        double re = 0;
        double im = 0;
        for (int n = p.length - 1; n >= 0; n--) {
            double next = re * z.getReal() - im * z.getImaginary() + p[n];
            im = re * z.getImaginary() + im * z.getReal();
            re = next;
        }
        return new Complex(re, im);
    }
}
