package downwind.analysis.data;

import downwind.analysis.run.Rates;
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
    private static boolean grows(Rates rates, int from, int end) {
        return IntStream.range(from, end)
                .anyMatch(row -> rates.errors().get(row)
                        > Math.max(
                                100 * TINY,
                                3
                                        * rates.errors().get(from)
                                        * Math.pow(
                                                rates.h().get(from) / rates.h().get(row), 2)));
    }

    /** The first row on the floor; the number of rows if there is none. */
    static int start(Rates rates) {
        List<Double> errors = rates.errors();
        int end = errors.contains(0.0) ? errors.indexOf(0.0) : errors.size();
        int steepest = IntStream.range(1, end)
                .boxed()
                .max(Comparator.comparingDouble(rates::slope))
                .orElse(0);
        if (steepest == 0 || rates.slope(steepest) < 2 * FLAT || errors.get(0) < TINY / 100) {
            return end > 0 && Collections.max(errors) < TINY ? 0 : end;
        }
        // A row is on the floor if from it on the errors, taken together, no longer fall.
        int flat = end;
        for (int row = end - 2; row >= steepest; row--) {
            double lowest = Collections.min(errors.subList(row + 1, end));
            boolean stalls = rates.slope(row + 1) < FLAT
                    && Math.log(errors.get(row) / lowest)
                            < FLAT * Math.log(rates.h().get(row) / rates.h().get(end - 1))
                                    + (errors.get(row) < TINY ? 3 : 0);
            flat = stalls ? row : flat;
        }
        if (flat == end && errors.get(end - 1) >= TINY) {
            // A steady order that breaks off in the last row has met a floor. A lower order takes over gradually.
            boolean breaks = end > 3
                    && Math.abs(rates.slope(end - 2) - rates.slope(end - 3)) < 0.2
                    && rates.slope(end - 1) < rates.slope(end - 2) / 2;
            return breaks ? end - 1 : end;
        }
        if (flat < end && grows(rates, flat, end)) {
            return end;
        }
        // The rows just above the floor are bent by it.
        double level = flat == end ? errors.get(end - 1) : errors.get(flat);
        int start = Math.min(end, flat + 1);
        while (start > 2 && errors.get(start - 1) < 100 * level) {
            double bend =
                    Math.max(rates.slope(start - 2), rates.slope(Math.max(1, start - 3))) - rates.slope(start - 1);
            // The third row is worth keeping while its order is good, since a verdict needs three.
            if (start - 1 != flat && bend <= (start > 3 ? 0.05 : 0.2)) {
                break;
            }
            start--;
        }
        return start;
    }
}
