package downwind.symbolic.fourier;

import downwind.symbolic.fourier.Dispersion.Mode;
import downwind.symbolic.stability.Search;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * Finds the longest wave whose nearest mode is further from the equation's than a given share. Where another branch
 * crosses the physical one the two repel, and the error has a peak that may be far narrower than any scan. It lies
 * where the second nearest mode comes closest, and that the scan can see from afar.
 */
final class ResolvedWaves {
    private static final int STEPS_PER_PI = 64;
    private static final double STEP = Math.PI / STEPS_PER_PI;
    private static final double RATIO = 1.05;
    // A scheme of first order meets the finest error that can be asked for, 1e-12, at a shorter wave than this.
    private static final double LONGEST = 1e-14;
    // As shares of the spectral radius: the usual round-off of an eigenvalue in double, and a safe bound on it.
    private static final double ROUND_OFF = 1e-13;
    private static final double DOUBTFUL = 1e-10;

    private final WaveModes waves;
    private final double error;
    private final List<Double> direction;
    private final double radius;
    private final Map<Integer, List<Mode>> scanned = new HashMap<>();

    /** @param direction of the waves, with the length 1 */
    ResolvedWaves(WaveModes waves, double error, List<Double> direction) {
        this.waves = waves;
        this.error = error;
        this.direction = direction;
        radius = DoubleStream.of(0, 1, 2, Math.PI)
                .flatMap(xi -> modes(xi).stream().mapToDouble(ResolvedWaves::size))
                .max()
                .orElseThrow();
    }

    /** The xi up to which every wave is within the error, if that is below the shortest; 0 if there is none. */
    double lastResolved(double shortest) {
        OptionalDouble broad = broadMiss(shortest);
        double end = broad.orElse(shortest);
        for (int i = 1; (i - 1) * STEP < end; i++) {
            OptionalDouble missed =
                    suspects(i).filter(xi -> xi < end && misses(xi)).min();
            if (missed.isPresent()) {
                return startOfBand(missed.getAsDouble());
            }
        }
        return broad.isPresent() ? startOfBand(end) : shortest;
    }

    private double startOfBand(double missed) {
        double met = missed;
        do {
            met = Math.max(met - STEP, met / RATIO);
        } while (met > LONGEST && misses(met));
        return met <= LONGEST ? 0 : Search.bisect(met, missed, this::misses);
    }

    /** Walks down from the shortest wave past the last one that misses; below a tenth of that the series rules. */
    private OptionalDouble broadMiss(double shortest) {
        OptionalDouble missed = OptionalDouble.empty();
        for (double xi = shortest; xi > missed.orElse(shortest) / 10 && xi > LONGEST; xi /= RATIO) {
            missed = misses(xi) ? OptionalDouble.of(xi) : missed;
        }
        return missed;
    }

    /** The waves around step i that may miss: its own, and the tops of the peaks that it and its neighbours bracket. */
    private DoubleStream suspects(int i) {
        double xi = i * STEP;
        DoubleStream.Builder suspects = DoubleStream.builder();
        double[] here = errors(i);
        if (here[0] > error / 4) {
            suspects.add(xi);
        }
        if (i > 1) {
            double[] left = errors(i - 1);
            double[] right = errors(i + 1);
            if (Search.mayReach(error, left[0], here[0], right[0], 0)) {
                suspects.add(Search.peak(this::error, xi - STEP, xi, xi + STEP, Search.SMOOTH));
            }
            if (here.length > 1 && Search.mayReach(-error, -left[1], -here[1], -right[1], 0)) {
                suspects.add(Search.peak(x -> -errors(x, modes(x))[1], xi - STEP, xi, xi + STEP, Search.SHARP));
            }
        }
        return suspects.build();
    }

    /** At step i, in double. A first error that may be round-off is 0, and left to the broad walk. */
    private double[] errors(int i) {
        // On a line the modes repeat with the period 2 pi.
        int same = direction.size() == 1 ? i % (2 * STEPS_PER_PI) : i;
        List<Mode> modes = scanned.computeIfAbsent(same, n -> modes(n * STEP));
        double[] errors = errors(i * STEP, modes);
        errors[0] = errors[0] < ROUND_OFF * scale(i * STEP) ? 0 : errors[0];
        return errors;
    }

    /**
     * How far the equation's waves are from their nearest modes, at most; and from the next ones, at least, if there
     * are any. Both are shares of the equation's largest exponent.
     */
    private double[] errors(double xi, List<Mode> modes) {
        List<Mode> exact = waves.exact(direction, xi);
        double size = largest(exact);
        double worst = 0;
        double next = Double.POSITIVE_INFINITY;
        for (Mode wave : exact) {
            // A wave that the equation has twice needs two modes.
            int copies = 0;
            for (Mode other : exact) {
                copies += other.distance(wave) <= DOUBTFUL * size ? 1 : 0;
            }
            double[] distances = new double[modes.size()];
            Arrays.setAll(distances, n -> modes.get(n).distance(wave) / size);
            Arrays.sort(distances);
            worst = Math.max(worst, distances[copies - 1]);
            next = copies < distances.length ? Math.min(next, distances[copies]) : next;
        }
        return Double.isInfinite(next) ? new double[] {worst} : new double[] {worst, next};
    }

    private List<Mode> modes(double xi) {
        return waves.rough(direction, xi);
    }

    private static double largest(List<Mode> modes) {
        return modes.stream().mapToDouble(ResolvedWaves::size).max().orElseThrow();
    }

    private boolean misses(double xi) {
        return error(xi) > error;
    }

    /** With many digits, where round-off could decide whether the wave misses. */
    private double error(double xi) {
        double[] rough = errors(xi, modes(xi));
        double roundOff = ROUND_OFF * scale(xi);
        boolean clearlyMet = rough[0] + roundOff < error / 4;
        boolean accurate = DOUBTFUL * scale(xi) < Math.max(error, rough[0]);
        if (clearlyMet || accurate) {
            return rough[0];
        }
        return errors(xi, waves.precise(direction, xi))[0];
    }

    /** The spectral radius, in the unit of this wave's error. */
    private double scale(double xi) {
        return radius / largest(waves.exact(direction, xi));
    }

    private static double size(Mode mode) {
        return Math.hypot(mode.frequency(), mode.growth());
    }
}
