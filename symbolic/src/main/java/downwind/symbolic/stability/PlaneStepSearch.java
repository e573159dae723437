package downwind.symbolic.stability;

import downwind.symbolic.stability.Descent.Arithmetic;
import downwind.symbolic.stability.Descent.Onset;
import downwind.symbolic.stability.Sample.Mode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * Finds the least step at which a wave of the plane grows. A few waves give a first bound. At the bound the whole grid
 * is sampled, and each hump of growth that may be too high is climbed. One that is gives a lower bound.
 */
final class PlaneStepSearch {
    // The humps at a step that is up to this multiple of the bound are those at the bound.
    private static final double ALIKE = 1.02;
    // A neutral mode that grows between the samples does so at one of them at this multiple of the step.
    private static final double BEYOND = 1.05;
    // A mode that changes by less than this share a step may seem neutral without being so.
    private static final double SLOW = 0.1;
    // Bands of steps are looked for at this many even shares of the bound: where eigenvalues serve all steps, and else.
    private static final int SHARES = 8;
    private static final int COSTLY_SHARES = 4;
    // Without a bound, steps rise by this factor.
    private static final double RISE = 8;
    // The first onsets are found to this share.
    private static final double FIRST = 1e-2;
    // An onset in double is confirmed at this multiple of it.
    private static final double JUST_ABOVE = 1 + 1e-6;
    // If the growth rises by this much up to there, its round-off of 1e-15 leaves the onset eleven digits.
    private static final double STEEP = 1e-10;
    // Between the samples an eigenvalue is larger or smaller by less than this factor.
    private static final double NEARBY = 1.4;
    private static final Onset NONE =
            new Onset(Double.POSITIVE_INFINITY, new Mode(Wave.of(List.of()), Complex.NaN, Double.NaN));

    private final StepScan scan;
    private final Growth growth;
    private final WaveGrid grid;
    private final List<Wave> growing;
    private final Descent precise;

    /** @param growing waves that grow in the semi-discrete scheme, and that the grid may miss */
    PlaneStepSearch(StepScan scan, WaveGrid grid, List<Wave> growing) {
        this.growing = growing;
        this.scan = scan;
        this.grid = grid;
        growth = scan.growth();
        precise = new Descent(growth, grid, Arithmetic.PRECISE);
    }

    /** The least onset, below a bound, of the longest and the shortest waves and two between. They win all ties. */
    Onset first(double bound) {
        Onset first = NONE;
        for (Wave wave : Stream.concat(PlaneSearch.CORNERS.stream(), Stream.of(Wave.of(1.4, 1.4), Wave.of(1.4, -1.4)))
                .toList()) {
            double step = scan.quickOnset(wave, Math.min(bound, first.step()), FIRST);
            if (Double.isFinite(step)) {
                double above = step * (1 + 2 * FIRST);
                Mode mode = growth.wave(wave).apply(above).highestMode();
                first = first.or(
                        step == 0 ? new Onset(0, mode) : confirmed(descent -> descent.onset(mode, above, 4 * FIRST)));
            }
        }
        return first;
    }

    /**
     * The least onset of all, if it is below a bound; else the first one.
     *
     * @param lower the grid on which smaller steps are sampled too, since a wave may grow in a band of steps only
     */
    Onset least(Onset first, double bound, Optional<WaveGrid> lower) {
        Onset least = first;
        while (least.step() > 0) {
            double dt = Math.min(bound, least.step());
            if (Double.isFinite(dt)) {
                least = least.or(earliest(grid, dt));
                if (least.step() * ALIKE < dt) {
                    continue;
                }
            }
            Onset known = least;
            Optional<Onset> earlier = smallerSteps(Math.min(bound, least.step()), lower.isPresent())
                    .mapToObj(step -> earliest(lower.orElse(grid), step))
                    .filter(onset -> !known.or(onset).equals(known))
                    .findFirst();
            if (earlier.isEmpty()) {
                break;
            }
            least = earlier.get();
        }
        return least;
    }

    /** In rising order. */
    private DoubleStream smallerSteps(double bound, boolean withBands) {
        DoubleStream large = DoubleStream.iterate(scan.top(bound), dt -> dt < scan.last(bound), dt -> RISE * dt);
        int shares = growth.step().hasFixedRates() ? SHARES : COSTLY_SHARES;
        if (withBands) {
            return DoubleStream.concat(scan.shares(bound, shares), large);
        }
        return Double.isFinite(bound) ? DoubleStream.empty() : large;
    }

    /**
     * The least onset of the humps that are too high at a step. A neutral mode, as under leapfrog, has no hump until it
     * grows, and then at first only between the samples. So those are looked for at a larger step.
     */
    private Onset earliest(WaveGrid waves, double dt) {
        boolean isNeutral = hasNeutralMode(dt);
        Onset earliest = NONE;
        for (Mode hump : humps(waves, isNeutral ? BEYOND * dt : dt)) {
            double step = isNeutral ? BEYOND * dt : Math.min(dt, earliest.step());
            if (step * ALIKE < dt) {
                break;
            }
            earliest = earliest.or(confirmed(descent -> {
                Mode top = descent.climb(hump, step, 1);
                return top.height() > 0 ? descent.from(top, step, FIRST) : NONE;
            }));
        }
        return earliest;
    }

    private boolean hasNeutralMode(double dt) {
        Sample sample = growth.wave(PlaneSearch.GENERIC).apply(dt);
        return IntStream.range(0, sample.rates().size())
                .mapToObj(sample::mode)
                .anyMatch(mode ->
                        Math.abs(mode.height()) < Growth.NOISE && mode.rate().abs() * dt > SLOW);
    }

    /** The onset that a descent finds in double, if its wave does grow just above it; else that of a guarded one. */
    private Onset confirmed(Function<Descent, Onset> search) {
        Onset onset = search.apply(new Descent(growth, grid, Arithmetic.DOUBLE));
        boolean isSure = Double.isInfinite(onset.step())
                || (onset.step() > 0
                        && growth.isTooLarge(growth.wave(onset.mode().wave()).apply(onset.step() * JUST_ABOVE), false));
        return isSure ? onset : search.apply(new Descent(growth, grid, Arithmetic.GUARDED));
    }

    private List<Mode> humps(WaveGrid waves, double dt) {
        Stream<Mode> islands = growing.stream()
                .map(wave -> growth.wave(wave).apply(dt).highestMode())
                .filter(mode -> mode.height() > growth.threshold(dt));
        List<Mode> onGrid = waves.survey(wave -> growth.wave(wave).apply(dt))
                .humps(growth.threshold(dt), growth.ripple(dt), rate -> mayGrow(rate, dt));
        return Stream.concat(onGrid.stream(), islands).toList();
    }

    /** The samples at the tops of the humps that may be too high at a step. */
    Stream<Sample> tops(double dt) {
        Descent descent = new Descent(growth, grid, Arithmetic.GUARDED);
        return humps(grid, dt).stream()
                .map(hump -> growth.wave(descent.climb(hump, dt, 1).wave()).apply(dt));
    }

    /**
     * Whether a point near an eigenvalue, or between it and an axis, is outside the stability region. That spares the
     * climbs to the eigenvalue 0, whose growth is always just allowed.
     */
    private boolean mayGrow(Complex rate, double dt) {
        if (!growth.step().hasFixedRates() || rate.getReal() * growth.unit() > Spectrum.NOISE) {
            return true;
        }
        double[] factors = {0, 1 / NEARBY, 1, NEARBY};
        return Arrays.stream(factors)
                .anyMatch(x -> Arrays.stream(factors)
                        .mapToObj(y -> new Complex(x * rate.getReal(), y * rate.getImaginary()))
                        .anyMatch(near -> !(growth.step().growth(near, dt) <= growth.threshold(dt))));
    }

    /** The same onset with many digits. Where the hump is so low that double cannot place its top, that too. */
    Onset polished(Onset rough) {
        double dt = rough.step();
        if (dt == 0 || Double.isInfinite(dt)) {
            return rough;
        }
        Mode mode = rough.mode();
        double rise = growth.wave(mode.wave()).apply(dt * JUST_ABOVE).highest() - growth.threshold(dt);
        Onset onset = precise.from(rise > STEEP ? mode : precise.climb(mode, dt, FIRST), dt, StepSearch.ACCURACY);
        return onset.step() > 0 && Double.isFinite(onset.step()) ? onset : rough;
    }

    /** The onset of a growth that is below the round-off of double, if one of these waves has any below a limit. */
    Onset faint(List<Wave> waves, double limit) {
        double top = scan.last(limit) * (1 - StepSearch.ACCURACY);
        List<Sample> found = waves.parallelStream()
                .flatMap(wave -> DoubleStream.of(0.2, 0.6, 1)
                        .mapToObj(share -> growth.wave(wave).apply(share * top)))
                .filter(sample -> growth.excess(sample.wave(), sample.dt(), growth.doubtful(sample)) > 0)
                .toList();
        return found.stream()
                .min(Comparator.comparingDouble(Sample::dt))
                .flatMap(sample -> IntStream.range(0, sample.rates().size())
                        .mapToObj(sample::mode)
                        .filter(mode -> growth.doubtful(sample).hold(mode.rate(), 0))
                        .filter(mode -> growth.excess(mode, sample.dt()) > 0)
                        .findFirst()
                        .map(mode -> precise.from(precise.climb(mode, sample.dt(), 1), sample.dt(), FIRST)))
                .orElse(NONE);
    }
}
