package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.fourier.Growth.Sample;
import downwind.symbolic.time.Tableau;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the least step at which some wave grows. The exact series decides the longest waves. The others are sampled in
 * double, first evenly, and then wherever two branches come close. The result is checked from both sides with many
 * digits, and sought again with them if it fails.
 */
final class CflSearch {
    private static final int WAVES = 64;
    // A limit is checked this share below and above: a little finer than the ten digits that are printed.
    private static final double ACCURACY = 2e-11;
    // Steps are scanned between these multiples of 1/(spectral radius).
    private static final double SMALLEST = 1e-2;
    private static final double LARGEST = 1e9;
    // Waves whose onset is further above the least one than this are not followed up.
    private static final double RIVAL = 1.2;
    // Narrow bands are looked for just below the limit, and at this many even shares of it.
    private static final int SHARES = 8;
    // A minimum is flat, so placing it to this share gives twelve digits of the step.
    private static final double FLAT = 1e-6;

    private record Onset(double beta, double xi) {
        /** The other one, if it is earlier by more than round-off. */
        Onset or(Onset other) {
            return other.beta < beta * (1 - 4 * Growth.NOISE) ? other : this;
        }
    }

    private final LinearScheme scheme;
    private final Growth growth;
    private final boolean allowsGrowth;
    private final double unit;
    // Steps rise by this ratio up to the moderate one, and are doubled from there.
    private final double ratio;
    private final double moderate;

    CflSearch(LinearScheme scheme, double share) {
        this.scheme = scheme;
        growth = new Growth(scheme, share);
        allowsGrowth = share > 0;
        unit = growth.unit();
        // A polynomial of degree s can stay below 1 up to |z| = 2 s^2, with humps a share of 10/s^2 apart (Chebyshev).
        double squared = Math.pow(scheme.timeMethod().map(Tableau::stages).orElse(1), 2);
        ratio = 1 + Math.min(0.1, Math.max(0.005, 2 / squared));
        moderate = Math.max(Growth.MODERATE, 2 * squared) * unit;
    }

    CflLimit limit() {
        return limit(true);
    }

    /** As double finds it, which is enough to compare it with that of a slightly different method. */
    double roughLimit() {
        return limit(false).limit();
    }

    private CflLimit limit(boolean checked) {
        Optional<LongWaves> longWaves = allowsGrowth ? Optional.empty() : Optional.of(new LongWaves(scheme));
        Optional<CflLimit> unstable = longWaves.flatMap(this::unstable);
        if (unstable.isPresent()) {
            return unstable.get();
        }
        Onset sampled = search(false);
        double series = longWaves
                .map(waves -> waves.onset(Math.min(sampled.beta, moderate)))
                .orElse(Double.POSITIVE_INFINITY);
        Onset first = narrowBand(Math.min(sampled.beta, series), false).orElse(sampled);
        if (checked && !passesCheck(first, series)) {
            first = polished(first)
                    .filter(onset -> passesCheck(onset, series))
                    .orElseGet(() -> searchCarefully(series));
        }
        return isBefore(series, first)
                ? new CflLimit(series, 0, true, Optional.empty())
                : new CflLimit(first.beta, first.xi, false, Optional.empty());
    }

    private Onset searchCarefully(double series) {
        Onset sampled = search(true);
        return narrowBand(Math.min(sampled.beta, series), true).orElse(sampled);
    }

    private boolean passesCheck(Onset first, double series) {
        return isStableBelow(Math.min(first.beta, series), first.xi) && (isBefore(series, first) || growsAbove(first));
    }

    private static boolean isBefore(double beta, Onset onset) {
        return beta < onset.beta * (1 - ACCURACY);
    }

    /** Looks for growth at every step, however small: in the series, and in waves of finite length. */
    private Optional<CflLimit> unstable(LongWaves longWaves) {
        CflLimit worst = longWaves.growAtEveryStep() ? new CflLimit(0, 0, true, longWaves.stablePower()) : null;
        double tiny = unit * 1e-6;
        double fastest = Collections.max(growth.waves(tiny), Comparator.comparingDouble(growth::rough))
                .xi();
        for (double xi : new double[] {Math.PI, 2.5, 1.5, 0.7, 0, fastest}) {
            // The growth is beta^gamma. The semi-discrete damping can be so weak that only far smaller steps feel it.
            double atTiny = growth.precise(xi, tiny);
            int gamma =
                    atTiny > 0 ? (int) Math.round(Math.log(growth.precise(xi, 2 * tiny) / atTiny) / Math.log(2)) : 0;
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
        double smaller = unit * Math.pow(10, -(growth.trustedDigits() - 12.0) / gamma);
        return growth.precise(xi, Math.min(beta, smaller)) > 0
                && scheme.accuracy().spatial().dissipation().isEmpty();
    }

    private boolean isStableBelow(double limit, double critical) {
        double beta = Math.min(limit, LARGEST * unit) * (1 - ACCURACY);
        return DoubleStream.of(critical, 0.03, 0.1, 0.25, 0.5, 0.9, 1.4, 2, 2.6, Math.PI)
                .filter(Double::isFinite)
                .noneMatch(xi -> DoubleStream.of(1, 0.6, 0.2).anyMatch(share -> growth.isTooLarge(xi, share * beta)));
    }

    private boolean growsAbove(Onset onset) {
        return Double.isInfinite(onset.beta) || growth.isTooLarge(onset.xi, onset.beta * (1 + ACCURACY));
    }

    /** The least onset of evenly spaced waves, and of those in the dips between them. */
    private Onset search(boolean careful) {
        double[] onsets = new double[WAVES + 1];
        Onset first = new Onset(Double.POSITIVE_INFINITY, Double.NaN);
        // The ends come first, so that they win ties.
        for (int i : IntStream.concat(IntStream.of(0, WAVES), IntStream.range(1, WAVES))
                .toArray()) {
            onsets[i] = onset(wave(i), RIVAL * first.beta, careful);
            first = onsets[i] < first.beta * (1 - Growth.NOISE) ? new Onset(onsets[i], wave(i)) : first;
        }
        double bound = RIVAL * first.beta;
        for (int i = 0; i <= WAVES && first.beta > 0; i++) {
            int left = Math.max(i - 1, 0);
            int right = Math.min(i + 1, WAVES);
            boolean dips = onsets[i] <= Math.min(onsets[left], onsets[right])
                    && onsets[i] < Math.max(onsets[left], onsets[right]) * (1 - Growth.NOISE);
            if (dips && onsets[i] < bound) {
                double xi = Search.peak(
                        x -> -Math.min(bound, onset(x, bound, careful)),
                        wave(left),
                        wave(i),
                        wave(right),
                        Search.SMOOTH);
                first = first.or(new Onset(onset(xi, bound, careful), xi));
            }
        }
        return first;
    }

    private static double wave(int index) {
        return Math.PI * index / WAVES;
    }

    /** The same minimum with many digits, if double had most of them right. */
    private Optional<Onset> polished(Onset rough) {
        if (rough.beta == 0 || Double.isInfinite(rough.beta)) {
            return Optional.empty();
        }
        double bound = RIVAL * rough.beta;
        double reach = wave(1) / 10;
        double xi = Search.peak(
                x -> -Math.min(bound, onset(x, bound, true)),
                Math.max(0, rough.xi - reach),
                rough.xi,
                Math.min(Math.PI, rough.xi + reach),
                FLAT);
        return Optional.of(new Onset(onset(rough.xi, bound, true), rough.xi).or(new Onset(onset(xi, bound, true), xi)))
                .filter(onset -> Math.abs(onset.beta - rough.beta) < FLAT * rough.beta);
    }

    /** The onset of a band of waves that grows below this limit, but lies between the evenly spaced waves. */
    private Optional<Onset> narrowBand(double limit, boolean careful) {
        double top = Math.min(limit, LARGEST * unit) * (1 - ACCURACY);
        double[] steps = DoubleStream.concat(
                        IntStream.range(1, SHARES).mapToDouble(i -> Math.min(top, moderate) * i / SHARES),
                        DoubleStream.of(top))
                .filter(beta -> beta > 0)
                .toArray();
        double stable = 0;
        for (double beta : steps) {
            if (growing(beta).isPresent()) {
                double last = Search.bisect(stable, beta, step -> growing(step).isPresent());
                double above = Math.min(beta, last * (1 + ACCURACY));
                double xi = growing(above).or(() -> growing(beta)).orElseThrow().xi();
                return Optional.of(new Onset(Math.min(last, onset(xi, above, careful)), xi));
            }
            stable = beta;
        }
        return Optional.empty();
    }

    private Optional<Sample> growing(double beta) {
        return growth.waves(beta).stream().filter(growth::isClearlyTooLarge).findFirst();
    }

    /** The first step at which this wave grows, or infinity if none does up to the bound. */
    private double onset(double xi, double bound, boolean careful) {
        DoubleFunction<Sample> wave = growth.wave(xi);
        double last = Math.min(bound, LARGEST * unit);
        List<Sample> scan = new ArrayList<>();
        for (double beta = Math.min(SMALLEST * unit, last), before = 0; before < last; ) {
            Sample sample = wave.apply(beta);
            scan.add(sample);
            // A hump between the steps can rise above what is allowed and fall back.
            List<Sample> humps = scan.size() < 3
                    ? List.of()
                    : growth.humps(scan.subList(scan.size() - 3, scan.size()), Sample::beta, wave);
            Optional<Sample> grows = Stream.concat(humps.stream(), Stream.of(sample))
                    .filter(each -> growth.isTooLarge(each, careful))
                    .min(Comparator.comparingDouble(Sample::beta));
            if (grows.isPresent()) {
                double high = grows.get().beta();
                double low = high > before ? before : scan.get(scan.size() - 3).beta();
                return Search.bisect(low, high, step -> growth.isTooLarge(wave.apply(step), careful));
            }
            before = beta;
            beta = Math.min(last, beta * (beta < unit / 4 || beta > moderate ? 2 : ratio));
        }
        return Double.POSITIVE_INFINITY;
    }
}
