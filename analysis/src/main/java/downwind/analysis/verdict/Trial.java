package downwind.analysis.verdict;

import downwind.analysis.Result;
import downwind.analysis.Verdict;
import downwind.analysis.measure.Estimate;
import downwind.analysis.measure.Numbers;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Sets evidence against one claim of a theory. It agrees if the uncertainty is small enough to have shown a gap, and
 * shows none. It differs if there is a gap that the uncertainty cannot cover. All else is inconclusive.
 *
 * @param scattered whether the meshes are random
 */
record Trial(Evidence evidence, Origin origin, boolean scattered) {
    private static final Finding TOO_FEW = Finding.inconclusive("Too few rows can be judged.", 1);

    /** The claim that the error is zero. */
    static Finding zero(List<Sample> samples) {
        if (samples.stream().allMatch(sample -> sample.has(Result.Flag.ROUND_OFF))) {
            return Finding.agrees("It is zero in theory, and round-off in the runs.");
        }
        String reason = "It is zero in theory, but above round-off in the runs.";
        // Data that a mesh aliases leave an error that falls faster than any power of h, so the finest row must show
        // it.
        Sample finest = samples.get(samples.size() - 1);
        boolean surely = !finest.has(Result.Flag.ROUND_OFF)
                && finest.error() > Thresholds.SURELY_NOT_ZERO * finest.noise().inSpace();
        return surely ? Finding.differs(reason) : Finding.inconclusive(reason, 0);
    }

    /** The claim that each error is the predicted one, with no term left out. */
    Finding eachError() {
        if (evidence.size() < origin.rowsForAnError()) {
            return TOO_FEW;
        }
        boolean allMatch = evidence.rows().stream().allMatch(sample -> sample.miss() <= allowed(sample));
        boolean couldHaveMissed =
                evidence.rows().stream().anyMatch(sample -> allowed(sample) <= Thresholds.CONSTANT_RESOLUTION / 2);
        if (allMatch && couldHaveMissed) {
            return Finding.AGREES;
        }
        if (allMatch) {
            return Finding.inconclusive("The errors are too near their round-off to confirm the prediction.", 0);
        }
        Sample worst = Collections.max(evidence.rows(), Comparator.comparingDouble(row -> row.miss() - allowed(row)));
        String reason = "At h = " + Numbers.plain(worst.h()) + " the error misses the predicted one by "
                + Numbers.percentAtMost(worst.miss()) + ", which round-off does not explain.";
        Sample finest = evidence.finest();
        boolean surely = origin == Origin.SOLVER && finest.miss() > Thresholds.SAME_CONSTANT + allowed(finest);
        return surely
                ? Finding.differs("The finest error is " + Numbers.plain(finest.ratio()) + " times the predicted one.")
                : Finding.inconclusive(reason, 0);
    }

    private double allowed(Sample sample) {
        double slack = origin == Origin.SOLVER ? Thresholds.ROUND_OFF_SLACK : 1;
        return (slack * sample.noise().roundOff() + sample.noise().data()) / sample.error()
                + Thresholds.PREDICTION_ERROR;
    }

    /** The claim that error/expected tends to 1. */
    Finding leadingTerm(ToDoubleFunction<Sample> expected, int leastRows) {
        if (evidence.size() < Math.max(2, leastRows)) {
            return TOO_FEW;
        }
        Estimate ratio = evidence.ratio(expected);
        boolean showsNoGap = ratio.gap(1) <= Math.max(Thresholds.SAME_CONSTANT, ratio.uncertainty());
        if (showsNoGap && ratio.largestGap(1) <= Thresholds.CONSTANT_RESOLUTION) {
            return Finding.AGREES;
        }
        if (mayDiffer() && ratio.gap(1) > Thresholds.SAME_CONSTANT + Thresholds.SURE_GAP * ratio.uncertainty()) {
            return Finding.differs("The errors tend to " + Numbers.within(ratio) + " times the predicted ones.");
        }
        double finest = evidence.finest().error() / expected.applyAsDouble(evidence.finest());
        return Finding.inconclusive(
                "The finest error is " + Numbers.plain(finest)
                        + " times the predicted one, and the rows do not show where that ratio ends.",
                ratio.uncertainty() / (Thresholds.CONSTANT_RESOLUTION / 2));
    }

    /** The claim that the order is this one, or at least this one. */
    Finding order(double claimed, boolean atLeast) {
        if (evidence.size() < origin.rowsForAnOrder()) {
            return TOO_FEW;
        }
        if (evidence.isUnresolved()) {
            return Finding.inconclusive("The meshes are too coarse to show the order.", 1);
        }
        double least = evidence.rows().stream().mapToDouble(Sample::error).min().orElseThrow();
        if (mayDiffer() && evidence.finest().error() > Thresholds.GROWTH * least) {
            return Finding.differs("The error grows on the finest meshes, as that of an unstable run does.");
        }
        Trend trend = evidence.trend();
        Estimate order = trend.order();
        double slope = evidence.slope(scattered);
        // Against a bound, an order that is higher counts as a gap below zero.
        DoubleUnaryOperator gap = value -> atLeast ? claimed - value : Math.abs(value - claimed);
        double limitGap = gap.applyAsDouble(order.value());
        double slopeGap = gap.applyAsDouble(slope);
        boolean sinks = trend.sinksBelow(claimed);
        // Theory tells the size of what a solver's rows leave out. Those of a table must show it themselves.
        boolean staysOff = origin == Origin.SOLVER || trend.staysOff(claimed);
        boolean surelyAbove = staysOff && slopeGap < -Thresholds.SAME_ORDER && limitGap + order.uncertainty() < 0;
        if (surelyAbove && evidence.isResolved() && !sinks) {
            return new Finding(Verdict.Outcome.BETTER, "", 0);
        }
        boolean showsNoGap =
                slopeGap <= Thresholds.SAME_ORDER && limitGap <= Math.max(Thresholds.SAME_ORDER, order.uncertainty());
        // A bound of k+1/2 is half an order above what a solver of one degree less reaches.
        boolean couldHaveShown =
                limitGap + order.uncertainty() <= Thresholds.ORDER_RESOLUTION * (claimed % 1 == 0.5 ? 0.5 : 1);
        if ((showsNoGap && couldHaveShown && !sinks) || (atLeast && trend.descendsTo(claimed))) {
            return Finding.AGREES;
        }
        boolean hasSettled = mayDiffer() && staysOff && slopeGap > Thresholds.SAME_ORDER && !trend.approaches(claimed);
        if (hasSettled && limitGap > Thresholds.SAME_ORDER + Thresholds.SURE_GAP * order.uncertainty()) {
            return Finding.differs("The order tends to " + Numbers.within(order) + ".");
        }
        return Finding.inconclusive(
                sinks
                        ? "The order falls off on the finest meshes, as with a floor or a term of lower order."
                        : "The order has not settled.",
                order.uncertainty() / Thresholds.SAME_ORDER);
    }

    private boolean mayDiffer() {
        return evidence.size() >= Thresholds.ROWS_TO_DIFFER
                && evidence.isResolved()
                && !evidence.finest().showsTimeError();
    }
}
