package downwind.symbolic.stability;

import downwind.symbolic.time.Multistep;
import downwind.symbolic.time.Tableau;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * A Runge-Kutta or a multistep method. Each eigenvalue lambda of L is stepped on its own, at z = dt lambda.
 */
final class ScalarStep implements Step {
    // A growth is told from 0 down to this many bits below the size that its leading term should have.
    private static final int KEPT_BITS = 300;
    // Terms of a polynomial can be far larger than their sum: 10^30 for Chebyshev's of degree 40.
    private static final int GUARD_BITS = 120;
    // At a z that is so many bits below 1, the leading term of the growth rules.
    private static final int SMALL = 200;
    // Double is sure that a mode with this growth decays.
    private static final double DECAYS = -1e-3;

    private final Spectrum spectrum;
    private final StabilityRegion region;
    private final int degree;
    private final Map<Integer, List<List<BigComplex>>> precise = new ConcurrentHashMap<>();

    private ScalarStep(Spectrum spectrum, StabilityRegion region, int degree) {
        this.spectrum = spectrum;
        this.region = region;
        this.degree = degree;
    }

    static ScalarStep of(Spectrum spectrum, Tableau method) {
        return new ScalarStep(spectrum, StabilityRegion.ofTableau(method), method.stages());
    }

    static ScalarStep of(Spectrum spectrum, Multistep method) {
        return new ScalarStep(spectrum, StabilityRegion.ofMultistep(method), method.steps());
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public DoubleFunction<List<Complex>> rates(Wave wave) {
        List<Complex> rates = spectrum.rough(wave);
        return dt -> rates;
    }

    @Override
    public boolean hasFixedRates() {
        return true;
    }

    @Override
    public List<Complex> changes(Complex rate, double dt) {
        return region.changes(rate.multiply(dt));
    }

    @Override
    public boolean isStableNearZero() {
        BigComplex one = BigComplex.of(1, KEPT_BITS);
        return Stream.of(one.timesI(), one.negate())
                .flatMap(lambda -> changes(lambda, BigComplex.powerOfTwo(-SMALL)))
                .allMatch(change -> change.growth().signum() <= 0);
    }

    @Override
    public Stream<Change> changes(Wave wave, BigComplex dt, Discs modes) {
        return spectrum.precise(wave, modes).stream().flatMap(lambda -> changes(lambda, dt));
    }

    private Stream<Change> changes(BigComplex lambda, BigComplex dt) {
        Complex rough = lambda.multiply(dt).toDouble();
        // The roots of a multistep method are costly, and most modes need only their sign.
        if (region.coefficients().size() > 2 && growth(rough, 1) < DECAYS) {
            return changes(rough, 1).stream()
                    .map(w -> Change.of(BigComplex.of(w, BigComplex.DOUBLE_BITS), Double.NEGATIVE_INFINITY));
        }
        // The growth starts with 2 Re(z), or on the imaginary axis with a power of z up to twice the degree.
        double small = lambda.isZero() ? 0 : Math.max(0, -lambda.log2() - dt.log2());
        double cancelled = lambda.signum() == 0
                ? 2 * degree * small
                : small + lambda.log2() - lambda.realPart().log2();
        int trusted = (int) cancelled + KEPT_BITS;
        int bits = trusted + GUARD_BITS;
        BigComplex z = lambda.withBits(bits).multiply(dt.withBits(bits));
        List<BigComplex> polynomial = coefficients(bits).stream()
                .map(p -> p.stream()
                        .reduce(z.zero(), (sum, next) -> sum.multiply(z).add(next)))
                .toList();
        if (polynomial.get(polynomial.size() - 1).isZero()) {
            // A pole of the stability function.
            return Stream.of(Change.of(z.one().shifted(bits), 0));
        }
        return Roots.of(polynomial).stream().map(w -> Change.of(w, -trusted));
    }

    /** Of each c_j, from the highest power down, with at least these bits. */
    private List<List<BigComplex>> coefficients(int bits) {
        return precise.computeIfAbsent(
                2 * Integer.highestOneBit(bits),
                stored -> region.coefficients().stream()
                        .map(p -> IntStream.rangeClosed(0, p.degree())
                                .mapToObj(n -> BigComplex.of(p.coefficient(p.degree() - n), stored))
                                .toList())
                        .toList());
    }
}
