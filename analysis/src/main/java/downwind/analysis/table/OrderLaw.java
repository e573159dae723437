package downwind.analysis.table;

import java.util.List;
import java.util.Optional;

/**
 * A way in which a table may compute its own orders from two rows: log(e_coarse/e_fine) over a step, or the plain
 * ratio.
 *
 * @param dimension the slope against the sizes is multiplied by it
 */
record OrderLaw(Optional<Sizes> sizes, double dimension) {
    /** e_coarse/e_fine. */
    static final OrderLaw RATIO = new OrderLaw(Optional.empty(), 1);

    // Orders that a code took from more digits than it printed, or from another h, are off by up to about this.
    private static final double NEAR = 0.05;
    private static final double NEAR_SHARE = 0.03;
    // Whatever the digits allow, a larger gap shows nothing.
    private static final double WIDEST_GAP = 0.35;

    /** How many pairs of rows could be tested, how many hold to the printed digits, and how many do or nearly do. */
    record Fit(int pairs, int exact, int near) {
        boolean isExact() {
            return pairs > 0 && exact == pairs;
        }

        boolean isNear() {
            return pairs > 0 && near == pairs;
        }

        boolean isMostlyNear() {
            return near > 0 && 2 * near >= pairs;
        }
    }

    /** The order of a pair stands in its finer row, or else all through in the coarser one. Its sign may be either. */
    Fit fit(Column orders, Column errors, List<Series> series) {
        Fit inFiner = fit(orders, errors, series, 0);
        Fit inCoarser = inFiner.isExact() ? inFiner : fit(orders, errors, series, 1);
        return inCoarser.isExact() || (inCoarser.isNear() && !inFiner.isNear()) ? inCoarser : inFiner;
    }

    private Fit fit(Column orders, Column errors, List<Series> series, int shift) {
        int pairs = 0;
        int exact = 0;
        int near = 0;
        for (Series each : series) {
            for (int i = 1; i < each.rows().size(); i++) {
                int coarse = each.rows().get(i - 1);
                int fine = each.rows().get(i);
                int at = each.rows().get(i - shift);
                double fall = Math.log(errors.value(coarse) / errors.value(fine));
                if (!Double.isFinite(fall) || Double.isNaN(orders.value(at))) {
                    continue;
                }
                double fallSlack =
                        errors.rounding(coarse) / errors.value(coarse) + errors.rounding(fine) / errors.value(fine);
                double expected = Math.exp(fall);
                double slack = expected * fallSlack;
                if (sizes.isPresent()) {
                    Sizes meshes = sizes.get();
                    double step = Math.abs(meshes.fineness(fine) - meshes.fineness(coarse)) / dimension;
                    expected = Math.abs(fall) / step;
                    slack = (fallSlack + expected * (meshes.rounding(fine) + meshes.rounding(coarse))) / step;
                }
                double gap = Math.abs(Math.abs(orders.value(at)) - expected);
                double nearly = NEAR + NEAR_SHARE * expected;
                boolean holds = gap <= Math.min(slack + orders.rounding(at), WIDEST_GAP + nearly);
                pairs++;
                exact += holds ? 1 : 0;
                near += holds || gap <= nearly ? 1 : 0;
            }
        }
        return new Fit(pairs, exact, near);
    }
}
