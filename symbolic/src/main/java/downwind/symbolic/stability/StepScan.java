package downwind.symbolic.stability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the onset of one wave: the first step at which it grows. */
final class StepScan {
    // Steps are scanned between these multiples of 1/(spectral radius).
    private static final double SMALLEST = 1e-2;
    private static final double LARGEST = 1e9;

    private final Growth growth;
    private final double unit;
    // Steps rise by this ratio up to the moderate one, and are doubled from there.
    private final double ratio;
    private final double moderate;

    /** @param explicitUnit 1/(spectral radius) of the terms that are stepped explicitly */
    StepScan(Growth growth, double explicitUnit) {
        this.growth = growth;
        unit = growth.unit();
        // A polynomial of degree s can stay below 1 up to |z| = 2 s^2, with humps a share of 10/s^2 apart (Chebyshev).
        double squared = Math.pow(growth.step().degree(), 2);
        ratio = 1 + Math.min(0.1, Math.max(0.005, 2 / squared));
        moderate = Math.max(Growth.MODERATE, 2 * squared) * explicitUnit;
    }

    Growth growth() {
        return growth;
    }

    /** The largest step that is tried, given a bound. */
    double last(double bound) {
        return Math.min(bound, LARGEST * unit);
    }

    /** The largest step that matters to the growth of long waves, given the limit that others set. */
    double top(double limit) {
        return Math.max(SMALLEST * unit, Math.min(limit, moderate));
    }

    /** So many even shares of a step, less the last one, or of the moderate step if that is less. */
    DoubleStream shares(double dt, int count) {
        return IntStream.range(1, count).mapToDouble(i -> Math.min(dt, moderate) * i / count);
    }

    /** From one look at the bound, or without one, by doubling the step. That misses a band of steps. */
    double quickOnset(Wave wave, double bound, double tolerance) {
        DoubleFunction<Sample> at = growth.wave(wave);
        DoublePredicate grows = dt -> growth.isTooLarge(at.apply(dt), false);
        double last = last(bound);
        for (double dt = Double.isFinite(bound) ? last : unit, before = 0; before < last; ) {
            if (grows.test(dt)) {
                return Search.bisect(before, dt, tolerance, grows);
            }
            before = dt;
            dt = Math.min(last, 2 * dt);
        }
        return Double.POSITIVE_INFINITY;
    }

    /**
     * Infinite if the wave does not grow up to the bound.
     *
     * @param careful whether many digits are taken wherever round-off could decide
     */
    double onset(Wave wave, double bound, double tolerance, boolean careful) {
        DoubleFunction<Sample> at = growth.wave(wave);
        double last = last(bound);
        List<Sample> scan = new ArrayList<>();
        for (double dt = Math.min(SMALLEST * unit, last), before = 0; before < last; ) {
            Sample sample = at.apply(dt);
            scan.add(sample);
            // A hump between the steps can rise above what is allowed and fall back.
            List<Sample> humps = scan.size() < 3
                    ? List.of()
                    : growth.humps(scan.subList(scan.size() - 3, scan.size()), Sample::dt, at);
            Optional<Sample> growing = Stream.concat(humps.stream(), Stream.of(sample))
                    .filter(each -> growth.isTooLarge(each, careful))
                    .min(Comparator.comparingDouble(Sample::dt));
            if (growing.isPresent()) {
                double high = growing.get().dt();
                double low = high > before ? before : scan.get(scan.size() - 3).dt();
                return Search.bisect(low, high, tolerance, step -> growth.isTooLarge(at.apply(step), careful));
            }
            before = dt;
            dt = Math.min(last, dt * (dt < unit / 4 || dt > moderate ? 2 : ratio));
        }
        return Double.POSITIVE_INFINITY;
    }
}
