package downwind.analysis.verdict;

import downwind.analysis.Result;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The finest rows of another code, in which the error has levelled off or reached zero. It needs only the errors.
 *
 * @param start the first row that is on the floor, or bent by it; the number of rows if there is none
 * @param level the finest error; 0 if there is no floor
 * @param isRoundOff whether double precision explains that level
 */
public record Floor(int start, double level, boolean isRoundOff) {
    /** A sentence on what keeps errors from falling, far above round-off. */
    public static final String CAUSES = "Likely causes are the time step, a solver's tolerance, single precision, or a "
            + "reference solution that is not exact.";

    // Below this slope an error has stopped falling.
    private static final double FLAT = 0.35;
    // An error that never falls is round-off if it starts below this, and a fault above.
    private static final double TINY = 1e-12;
    // Many steps, or a derivative, lift the round-off of double precision up to this, for a solution of size 1.
    private static final double MOST_ROUND_OFF = 1e-10;
    // Errors that fall steadily to below this come from more than double precision.
    private static final double BELOW_DOUBLE = 1e-16;

    public static Floor of(Slopes slopes) {
        List<Double> errors = slopes.errors();
        int end = errors.contains(0.0) ? errors.indexOf(0.0) : errors.size();
        boolean risesFromZero = end == 0 && slopes.rise() && Collections.max(errors) > MOST_ROUND_OFF;
        int start = risesFromZero ? errors.size() : start(slopes, end);
        if (start == errors.size() || errors.get(errors.size() - 1) == 0) {
            return new Floor(start, 0, true);
        }
        double least = errors.stream()
                .skip(start)
                .filter(error -> error > 0)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        // An error above 1 shows that the solution is as large, and its round-off with it.
        boolean isRoundOff = least < MOST_ROUND_OFF * Math.max(1, errors.get(0));
        // A plateau may begin with the second row, although the slope down to it looks right.
        boolean takesSecondRow = !isRoundOff && start == 2 && end > 2 && slopes.slope(2) < FLAT;
        return new Floor(takesSecondRow ? 1 : start, errors.get(errors.size() - 1), isRoundOff);
    }

    /** No floor under this many rows. */
    public static Floor none(int rows) {
        return new Floor(rows, 0, true);
    }

    public Optional<Result.Flag> flag(int row) {
        return row < start ? Optional.empty() : Optional.of(isRoundOff ? Result.Flag.ROUND_OFF : Result.Flag.FLOOR);
    }

    /** What the floor adds to an error above it. That is little, or the row would count as on the floor. */
    public double under(double error) {
        return Math.min(level, error / 100);
    }

    /** Round-off scatters, and may rise like 1/h^2. Errors that rise faster are those of an unstable run. */
    private static boolean grows(Slopes slopes, int from, int end) {
        List<Double> h = slopes.h();
        List<Double> errors = slopes.errors();
        return IntStream.range(from, end)
                .anyMatch(row -> errors.get(row)
                        > Math.max(MOST_ROUND_OFF, 3 * errors.get(from) * Math.pow(h.get(from) / h.get(row), 2)));
    }

    /** @param end the first row that is zero, or the number of rows */
    private static int start(Slopes slopes, int end) {
        List<Double> errors = slopes.errors();
        if (end == 0) {
            return 0;
        }
        int steepest = IntStream.range(1, end)
                // Round-off may fall steeply by chance.
                .filter(row -> row == 1 || errors.get(row - 1) >= TINY || errors.get(0) < TINY)
                .boxed()
                .max(Comparator.comparingDouble(slopes::slope))
                .orElse(0);
        boolean neverFalls = steepest == 0 || slopes.slope(steepest) < 2 * FLAT;
        boolean hasMoreDigits = end > 2
                && Math.min(slopes.slope(1), slopes.slope(2)) > 2 * FLAT
                && Collections.min(errors.subList(0, end)) < BELOW_DOUBLE;
        if (neverFalls || (errors.get(0) < TINY && !hasMoreDigits)) {
            return errors.get(0) < TINY && !grows(slopes, 0, end) ? 0 : end;
        }
        int flat = firstFlat(slopes, steepest, end);
        if (flat == end && errors.get(end - 1) >= TINY) {
            // A steady order that breaks off in the last row has met a floor. A lower order takes over gradually.
            boolean breaks = end > 3
                    && Math.abs(slopes.slope(end - 2) - slopes.slope(end - 3))
                            < Math.max(0.2, slopes.slope(end - 2) / 8)
                    && slopes.slope(end - 1) < slopes.slope(end - 2) / 2;
            return breaks ? end - 1 : end;
        }
        return flat < end && grows(slopes, flat, end) ? end : firstBent(slopes, flat, end);
    }

    /** The first row after the steepest fall from which on the errors, taken together, no longer fall. */
    private static int firstFlat(Slopes slopes, int steepest, int end) {
        List<Double> errors = slopes.errors();
        int flat = end;
        double lowest = errors.get(end - 1);
        for (int row = end - 2; row >= steepest; row--) {
            // Round-off may scatter by a factor of 20.
            double allowedFall =
                    FLAT * Math.log(slopes.h().get(row) / slopes.h().get(end - 1)) + (errors.get(row) < TINY ? 3 : 0);
            boolean stalls = slopes.slope(row + 1) < FLAT && Math.log(errors.get(row) / lowest) < allowedFall;
            flat = stalls ? row : flat;
            lowest = Math.min(lowest, errors.get(row));
        }
        return flat;
    }

    /** The rows just above the floor are bent by it. */
    private static int firstBent(Slopes slopes, int flat, int end) {
        List<Double> errors = slopes.errors();
        double level = errors.get(Math.min(flat, end - 1));
        int start = Math.min(end, flat + 1);
        while (start > 2 && errors.get(start - 1) < 100 * level) {
            double bend =
                    Math.max(slopes.slope(start - 2), slopes.slope(Math.max(1, start - 3))) - slopes.slope(start - 1);
            // The third row is worth keeping while its order is good, since a verdict needs three.
            if (start - 1 != flat && bend <= (start > 3 ? 0.05 : 0.2)) {
                break;
            }
            start--;
        }
        return start;
    }
}
