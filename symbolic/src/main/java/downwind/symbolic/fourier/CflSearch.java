package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Rational;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Finds the least step at which some wave grows. The exact series decides the longest waves. The others are sampled in
 * double; the result is then checked from both sides with many digits, and sought again with them if it fails.
 */
final class CflSearch {
    private static final int WAVES = 64;
    private static final double NOISE = 1e-12;
    private static final double ACCURACY = 2e-11;
    // Steps are scanned between these multiples of 1/(spectral radius).
    private static final double SMALLEST = 1e-2;
    private static final double MODERATE = 50;
    private static final double LARGEST = 1e9;

    private record Onset(double beta, double xi) {}

    private final LinearScheme scheme;
    private final Spectrum spectrum;
    private final Amplification amplification;
    private final double allowed;
    private final double unit;
    private final Map<Double, List<Complex<Decimal>>> polished = new HashMap<>();

    CflSearch(LinearScheme scheme, double growth) {
        this.scheme = scheme;
        spectrum = new Spectrum(scheme);
        amplification = new Amplification(scheme);
        allowed = growth * (2 + growth);
        Spectrum generator = new Spectrum(scheme.semiDiscrete());
        unit = 1
                / DoubleStream.of(0, 1, 2, Math.PI)
                        .flatMap(xi ->
                                generator.approximate(xi).apply(0).stream().mapToDouble(lambda -> lambda.abs()))
                        .max()
                        .orElseThrow();
    }

    CflLimit limit() {
        LongWaves longWaves = allowed > 0 ? null : new LongWaves(scheme);
        if (longWaves != null) {
            Optional<CflLimit> unstable = unstable(longWaves);
            if (unstable.isPresent()) {
                return unstable.get();
            }
        }
        Onset first = search(false);
        double series = longWaves == null
                ? Double.POSITIVE_INFINITY
                : longWaves.onset(Math.min(first.beta, MODERATE * unit)).orElse(Double.POSITIVE_INFINITY);
        boolean bySeries = series < first.beta * (1 - ACCURACY);
        if (!isStableBelow(Math.min(first.beta, series), first.xi) || !(bySeries || growsAbove(first))) {
            first = search(true);
            bySeries = series < first.beta * (1 - ACCURACY);
        }
        return bySeries
                ? new CflLimit(series, 0, true, Optional.empty())
                : new CflLimit(first.beta, first.xi, false, Optional.empty());
    }

    /** Looks for growth at every step, however small: in the series, and in waves of finite length. */
    private Optional<CflLimit> unstable(LongWaves longWaves) {
        CflLimit worst = longWaves.growAtEveryStep() ? new CflLimit(0, 0, true, longWaves.stablePower()) : null;
        double tiny = unit * 1e-6;
        for (double xi : new double[] {Math.PI, 2.5, 1.5, 0.7, 0}) {
            // The semi-discrete damping can be so weak that only far smaller steps feel it.
            double growth = preciseGrowth(xi, tiny);
            int gamma = growth > 0 ? (int) Math.round(Math.log(preciseGrowth(xi, 2 * tiny) / growth) / Math.log(2)) : 0;
            if (gamma == 1 || (gamma > 1 && isUndamped(xi, tiny, gamma))) {
                Optional<Rational> power = longWaves.power(Rational.of(gamma));
                if (worst == null || rank(power) > rank(worst.power())) {
                    worst = new CflLimit(0, xi, false, power);
                }
            }
        }
        return Optional.ofNullable(worst);
    }

    private static double rank(Optional<Rational> power) {
        return power.map(Rational::doubleValue).orElse(Double.POSITIVE_INFINITY);
    }

    private boolean isUndamped(double xi, double beta, int gamma) {
        double smaller = unit * Math.pow(10, -(spectrum.trustedDigits() - 12.0) / gamma);
        return preciseGrowth(xi, Math.min(beta, smaller)) > 0
                && scheme.accuracy().spatial().dissipation().isEmpty();
    }

    private boolean isStableBelow(double limit, double critical) {
        double beta = Math.min(limit, LARGEST * unit) * (1 - ACCURACY);
        return DoubleStream.of(critical, 0.03, 0.1, 0.25, 0.5, 0.9, 1.4, 2, 2.6, Math.PI)
                .filter(Double::isFinite)
                .allMatch(xi ->
                        DoubleStream.of(1, 0.6, 0.2).allMatch(share -> preciseGrowth(xi, share * beta) <= allowed));
    }

    private boolean growsAbove(Onset onset) {
        return Double.isInfinite(onset.beta) || preciseGrowth(onset.xi, onset.beta * (1 + ACCURACY)) > allowed;
    }

    /** The largest |lambda|^2 - 1, with many digits. */
    private double preciseGrowth(double xi, double beta) {
        List<Complex<Decimal>> eigenvalues = scheme.isOneStep()
                ? spectrum.precise(xi, beta)
                : polished.computeIfAbsent(xi, wave -> spectrum.precise(wave, beta));
        double growth = eigenvalues.stream()
                .mapToDouble(lambda -> spectrum.trusted(
                        Amplification.squaredGrowth(amplification.change(lambda, spectrum.decimal(beta)))))
                .max()
                .orElse(0);
        double rough = eigenvalues.size() <= scheme.degree() ? roughGrowth(xi).applyAsDouble(beta) : 0;
        return rough > NOISE ? Math.max(rough, growth) : growth;
    }

    private DoubleUnaryOperator roughGrowth(double xi) {
        var eigenvalues = spectrum.approximate(xi);
        return beta -> eigenvalues.apply(beta).stream()
                .mapToDouble(lambda -> Amplification.squaredGrowth(amplification.change(lambda, beta)))
                .max()
                .orElseThrow();
    }

    private Onset search(boolean precise) {
        double[] onsets = new double[WAVES + 1];
        Onset first = new Onset(Double.POSITIVE_INFINITY, Double.NaN);
        // The ends come first, so that they win ties.
        for (int i : IntStream.concat(IntStream.of(0, WAVES), IntStream.range(1, WAVES))
                .toArray()) {
            double xi = Math.PI * i / WAVES;
            onsets[i] = onset(xi, 1.2 * first.beta, precise);
            first = onsets[i] < first.beta * (1 - NOISE) ? new Onset(onsets[i], xi) : first;
        }
        double bound = 1.2 * first.beta;
        for (int i = 0; i <= WAVES && first.beta > 0; i++) {
            int left = Math.max(i - 1, 0);
            int right = Math.min(i + 1, WAVES);
            boolean dips = onsets[i] <= Math.min(onsets[left], onsets[right])
                    && onsets[i] < Math.max(onsets[left], onsets[right]) * (1 - NOISE);
            if (dips && onsets[i] < bound) {
                var least = new BrentOptimizer(1e-9, 1e-8)
                        .optimize(
                                new MaxEval(200),
                                new UnivariateObjectiveFunction(xi -> Math.min(bound, onset(xi, bound, precise))),
                                GoalType.MINIMIZE,
                                new SearchInterval(
                                        Math.PI * left / WAVES, Math.PI * right / WAVES, Math.PI * i / WAVES));
                first = least.getValue() < first.beta * (1 - 4 * NOISE)
                        ? new Onset(least.getValue(), least.getPoint())
                        : first;
            }
        }
        return first;
    }

    /** The first step at which this wave grows, or infinity if none does up to the bound. */
    private double onset(double xi, double bound, boolean precise) {
        DoubleUnaryOperator rough = roughGrowth(xi);
        DoublePredicate grows = beta -> {
            double excess = rough.applyAsDouble(beta) - allowed;
            double noise = NOISE * Math.max(1, beta / unit / MODERATE);
            boolean unclear = precise && Math.abs(excess) < 100 * noise;
            return unclear ? preciseGrowth(xi, beta) > allowed : !(excess <= noise);
        };
        double last = Math.min(bound, LARGEST * unit);
        double stable = 0;
        for (double beta = Math.min(SMALLEST * unit, last); stable < last; ) {
            if (grows.test(beta)) {
                return bisect(stable, beta, grows);
            }
            stable = beta;
            beta = Math.min(last, beta * (beta < unit / 4 || beta > MODERATE * unit ? 2 : 1.1));
        }
        return Double.POSITIVE_INFINITY;
    }

    static double bisect(double stable, double growing, DoublePredicate grows) {
        double low = stable;
        double high = growing;
        while (high - low > 1e-14 * high && high > 1e-40 * growing) {
            double middle = (low + high) / 2;
            if (grows.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }
}
