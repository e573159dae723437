package downwind.analysis.check;

import downwind.analysis.verdict.Slopes;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the finest rows of a convergence table in which the error has levelled off, or reached zero. */
final class Floor {
    // Below this slope an error has stopped falling.
    private static final double FLAT = 0.35;
    // An error that is flat from the start is round-off below this, and a fault above.
    private static final double TINY = 1e-12;

    private Floor() {}

    /** Round-off scatters, and may rise like 1/h^2. Errors that rise faster are those of an unstable run. */
    private static boolean grows(Slopes slopes, int from, int end) {
        return IntStream.range(from, end)
                .anyMatch(row -> slopes.errors().get(row)
                        > Math.max(
                                100 * TINY,
                                3
                                        * slopes.errors().get(from)
                                        * Math.pow(
                                                slopes.h().get(from)
                                                        / slopes.h().get(row),
                                                2)));
    }

    /** The first row on the floor; the number of rows if there is none. */
    static int start(Slopes slopes) {
        List<Double> errors = slopes.errors();
        int end = errors.contains(0.0) ? errors.indexOf(0.0) : errors.size();
        int steepest = IntStream.range(1, end)
                .boxed()
                .max(Comparator.comparingDouble(slopes::slope))
                .orElse(0);
        if (steepest == 0 || slopes.slope(steepest) < 2 * FLAT || errors.get(0) < TINY / 100) {
            return end > 0 && Collections.max(errors) < TINY ? 0 : end;
        }
        // A row is on the floor if from it on the errors, taken together, no longer fall.
        int flat = end;
        for (int row = end - 2; row >= steepest; row--) {
            double lowest = Collections.min(errors.subList(row + 1, end));
            boolean stalls = slopes.slope(row + 1) < FLAT
                    && Math.log(errors.get(row) / lowest)
                            < FLAT * Math.log(slopes.h().get(row) / slopes.h().get(end - 1))
                                    + (errors.get(row) < TINY ? 3 : 0);
            flat = stalls ? row : flat;
        }
        if (flat == end && errors.get(end - 1) >= TINY) {
            // A steady order that breaks off in the last row has met a floor. A lower order takes over gradually.
            boolean breaks = end > 3
                    && Math.abs(slopes.slope(end - 2) - slopes.slope(end - 3)) < 0.2
                    && slopes.slope(end - 1) < slopes.slope(end - 2) / 2;
            return breaks ? end - 1 : end;
        }
        if (flat < end && grows(slopes, flat, end)) {
            return end;
        }
        // The rows just above the floor are bent by it.
        double level = flat == end ? errors.get(end - 1) : errors.get(flat);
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
