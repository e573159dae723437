package downwind.symbolic.stability;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.stability.SlowGrowth.Approach;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The waves on a line. The coefficients are real, so those from 0 to pi are all. */
final class LineSearch implements WaveSearch {
    // The evenly spaced waves from 0 to pi: for ten digits, and for an estimate.
    private static final int WAVES = 64;
    private static final int ESTIMATE_WAVES = 24;

    private final Spectrum spectrum;
    private @Nullable Top fastest;

    LineSearch(Spectrum spectrum) {
        this.spectrum = spectrum;
    }

    private Extent extent() {
        return new Extent(spectrum, spectrum.resolving());
    }

    @Override
    public double radius() {
        return extent().radius();
    }

    @Override
    public Top growth() {
        if (fastest == null) {
            Top seen = extent().growth();
            fastest = seen.value() > 0 ? seen : extent().faintGrowth();
        }
        return fastest;
    }

    @Override
    public double estimatedGrowthRate() {
        return extent().growth().value();
    }

    @Override
    public Limit limit(Stepping stepping, boolean isStrict, Care care, DoubleConsumer progress) {
        StepSearch search =
                new StepSearch(stepping.scan(), waves(WAVES, stepping.longest().orElse(Math.PI / WAVES)));
        if (!isStrict) {
            return search.limit(top -> Limit.NONE, care == Care.CHECKED);
        }
        SlowGrowth slow = new SlowGrowth(spectrum, stepping.scan().growth().step());
        DoubleFunction<Limit> nearEnds =
                top -> slow.near(approach(0), top).or(slow.near(approach(Math.PI), top), StepSearch.ACCURACY);
        Limit atSmallSteps = atSmallSteps(slow);
        return atSmallSteps.step() == 0
                ? nearEnds.apply(spectrum.unit()).or(atSmallSteps, 0)
                : search.limit(nearEnds, care == Care.CHECKED);
    }

    private static Approach approach(double end) {
        return new Approach(Wave.of(end), List.of(1.0));
    }

    /**
     * Growth at every step, in waves of finite length. No instability is worse than that of the semi-discrete scheme.
     */
    private Limit atSmallSteps(SlowGrowth slow) {
        if (growth().value() > 0) {
            return Limit.unstable(growth().wave(), Rational.ONE);
        }
        return Stream.concat(
                        DoubleStream.of(Math.PI, 2.5, 1.4, 0.7, 0)
                                .mapToObj(Wave::of)
                                .map(slow::atSmallSteps),
                        extent().undampedWaves().mapToObj(Wave::of).map(slow::nextToUndamped))
                .reduce(Limit.NONE, (a, b) -> a.or(b, 0));
    }

    @Override
    public double estimatedLimit(Stepping stepping, double bound) {
        return Math.min(
                bound,
                new StepSearch(stepping.scan(), estimateWaves(stepping))
                        .estimate(bound)
                        .step());
    }

    @Override
    public Stream<Sample> worstWaves(Stepping stepping, double dt) {
        Growth growth = stepping.scan().growth();
        return growth
                .withHumps(Arrays.stream(estimateWaves(stepping))
                        .mapToObj(xi -> growth.wave(Wave.of(xi)).apply(dt))
                        .toList())
                .stream();
    }

    private static double[] estimateWaves(Stepping stepping) {
        return waves(ESTIMATE_WAVES, stepping.longest().orElse(LONG));
    }

    /** Evenly spaced from 0 to pi, and below the first of those each half as far, down to the longest. */
    private static double[] waves(int even, double longest) {
        return DoubleStream.concat(
                        IntStream.rangeClosed(0, even).mapToDouble(i -> i == even ? Math.PI : Math.PI * i / even),
                        DoubleStream.iterate(Math.PI / even / 2, xi -> xi >= longest, xi -> xi / 2))
                .sorted()
                .toArray();
    }
}
