package downwind.analysis.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Picks the rows to judge from a table of many close meshes, in which noise rules the slope between neighbours. */
final class Sweep {
    // Between meshes this close, a change of 1% in an error moves the slope by 0.2.
    private static final double CLOSE = 1.05;
    // A table of up to this many rows is a chosen sequence of meshes, and is judged as it stands.
    private static final int FEW_ROWS = 10;
    private static final double WIDEST_STEP = 1.5;
    // Five steps are as many as an extrapolation looks at.
    private static final int STEPS = 5;

    private Sweep() {}

    /** All rows; of a sweep, the finest and others at about equal ratios. Both lists run from coarse to fine. */
    static List<Integer> rowsToJudge(List<Double> h) {
        int last = h.size() - 1;
        boolean isSweep =
                h.size() > FEW_ROWS && IntStream.range(0, last).anyMatch(i -> h.get(i) < CLOSE * h.get(i + 1));
        if (!isSweep) {
            return IntStream.rangeClosed(0, last).boxed().toList();
        }
        // One step is to spare, since each is a little longer than asked for.
        double step = Math.min(WIDEST_STEP, Math.pow(h.get(0) / h.get(last), 1.0 / (STEPS + 1)));
        List<Integer> rows = new ArrayList<>(List.of(last));
        for (int row = last - 1; row >= 0; row--) {
            if (h.get(row) >= step * h.get(rows.get(rows.size() - 1))) {
                rows.add(row);
            }
        }
        Collections.reverse(rows);
        return rows;
    }
}
