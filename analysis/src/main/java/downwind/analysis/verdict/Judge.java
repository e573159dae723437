package downwind.analysis.verdict;

import downwind.analysis.Verdict;
import downwind.analysis.measure.Estimate;
import downwind.analysis.measure.Measure;
import downwind.analysis.measure.Numbers;
import downwind.analysis.predict.Theory;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/**
 * Sets the rows of one measure against the strongest claim of its theory.
 *
 * @param scattered whether the meshes are random
 * @param guesses without theory, the whole orders that may have a constant if the rows settle on them
 */
public record Judge(Theory theory, Origin origin, boolean scattered, IntPredicate guesses) {
    // The same extrapolation of the predicted errors misses their known limit. An uncertainty is this multiple of that.
    private static final double CONTROL = 1.5;
    private static final String RISES = "The errors rise on every mesh.";

    /**
     * Without theory, only the L1 or L2 norm of order k+1 has a constant. No scheme does better than that, while a
     * superconvergent order may give way to a lower one on finer meshes.
     */
    public static IntPredicate guesses(int degree, Measure measure) {
        return order -> measure.inL2().kind() == Measure.Kind.L2 && order == degree + 1;
    }

    /** @param failed the meshes on which the run failed */
    public Judgement of(List<Sample> samples, List<Integer> failed) {
        Evidence all = evidence(samples, Set.of(Obstacle.TRANSIENT, Obstacle.ROUGH_DATA, Obstacle.TIME_ERROR));
        if (origin == Origin.SOLVER || !all.rises()) {
            return byTheory(samples, failed);
        }
        if (expectsFall(all)) {
            Finding finding = Finding.differs(
                    RISES + " Look for an unstable step or flux, or a wrong exact solution or final time.");
            return stated(finding, theory, all, Estimate.UNKNOWN, failed);
        }
        return byTheory(samples, failed).remarking(RISES);
    }

    /** Whether theory has the errors fall on these very meshes. An unstable scheme is predicted to let them rise. */
    private boolean expectsFall(Evidence all) {
        if (theory.remainder().timeOrder() <= 0) {
            return false;
        }
        if (all.isPredictedRowByRow()) {
            double coarsest = all.rows().get(0).row().predicted().orElseThrow();
            return all.finest().row().predicted().orElseThrow() <= (1 - Thresholds.CONSTANT_RESOLUTION) * coarsest;
        }
        return theory.order() > 0 && theory.doubt().isEmpty() && !all.isUnresolved();
    }

    private Judgement byTheory(List<Sample> samples, List<Integer> failed) {
        boolean isFull = theory.strength() == Theory.Strength.SERIES;
        Evidence evidence = evidence(samples, isFull ? Set.of(Obstacle.TRANSIENT) : Set.of());
        boolean vanishes = theory.vanishes()
                || samples.stream().allMatch(sample -> sample.row().predicted().orElse(1) == 0);
        if (vanishes && !samples.isEmpty()) {
            Evidence none = evidence(List.of(), Set.of());
            return judgement(Trial.zero(samples), theory, none, Estimate.UNKNOWN, failed);
        }
        Finding finding = finding(evidence, samples);
        boolean finestFailed = evidence.size() > 0
                && failed.stream()
                        .anyMatch(
                                cells -> cells > evidence.finest().row().cells().orElse(0));
        boolean finestStray = evidence.endsInTimeError()
                || evidence.endsInRoughData()
                || evidence.floor().isPresent();
        if (finding.confirms() && (finestStray || finestFailed)) {
            finding = Finding.inconclusive("The coarser meshes agree, but the finest ones do not follow them.", 0);
        }
        return theory.timeRules()
                ? underTimeError(finding, evidence, samples, failed)
                : judgement(finding, theory, evidence, constant(evidence), failed);
    }

    private Evidence evidence(List<Sample> samples, Set<Obstacle> covered) {
        return Evidence.of(samples, covered, theory.remainder(), origin);
    }

    private Trial trial(Evidence evidence) {
        return new Trial(evidence, origin, scattered);
    }

    private Finding finding(Evidence evidence, List<Sample> samples) {
        Trial trial = trial(evidence);
        return switch (theory.strength()) {
            case NONE -> Finding.NO_THEORY;
            case BEST_POSSIBLE -> byBestOrder(evidence);
            case BOUND -> trial.order(theory.order(), true);
            case LEADING -> byLeadingTerm(evidence, origin.rowsForAnOrder());
            case SERIES -> byEachError(evidence, samples);
        };
    }

    /** No scheme beats the best order, and no theorem says that this one reaches it. So it can only agree. */
    private Finding byBestOrder(Evidence evidence) {
        Finding finding = trial(evidence).order(theory.order(), true);
        if (evidence.slope(scattered) > theory.order() + Thresholds.SAME_ORDER) {
            return Finding.inconclusive("An error that falls faster still hides that order.", 4);
        }
        return finding.outcome() == Verdict.Outcome.DIFFERS ? Finding.inconclusive(finding.reason(), 0) : finding;
    }

    /** Another code need share only the limit with the prediction, and not its transients. */
    private Finding byEachError(Evidence evidence, List<Sample> samples) {
        if (!evidence.isPredictedRowByRow()) {
            return byLeadingTerm(evidence(samples, Set.of()), origin.rowsForAnOrder());
        }
        Finding exactly = trial(evidence).eachError();
        return exactly.isInconclusive() && origin == Origin.TABLE
                ? byLeadingTerm(evidence(samples, Set.of()), origin.rowsForAnError())
                : exactly;
    }

    private Finding byLeadingTerm(Evidence evidence, int leastRows) {
        Trial trial = trial(evidence);
        boolean hasOrder = !Double.isNaN(theory.order());
        if (Double.isNaN(theory.constant()) && !(evidence.size() > 0 && evidence.isPredictedRowByRow())) {
            return hasOrder ? trial.order(theory.order(), false) : Finding.NO_THEORY;
        }
        Finding byConstant = trial.leadingTerm(expected(evidence), leastRows);
        if (byConstant.confirms() && theory.doubt().isPresent() && !evidence.hasSteadyRatio()) {
            return Finding.inconclusive("The ratio to the predicted errors is not steady.", 2);
        }
        if (!byConstant.isInconclusive()) {
            return byConstant;
        }
        // A ratio that has no limit is that of another order. A full prediction has its own slope on these meshes.
        double slope = theory.strength() == Theory.Strength.SERIES && evidence.isPredictedRowByRow()
                ? evidence.predictedSlope()
                : theory.order();
        Finding byOrder = trial.order(slope, false);
        // Terms of higher order, or random widths, give the predicted errors a slope of their own too.
        return byOrder.outcome() == Verdict.Outcome.DIFFERS && !evidence.followsPredictedSlope() ? byOrder : byConstant;
    }

    private ToDoubleFunction<Sample> expected(Evidence evidence) {
        return evidence.isPredictedRowByRow()
                ? sample -> sample.row().predicted().orElseThrow()
                : sample -> theory.constant() * Math.pow(sample.h(), theory.order());
    }

    /** The observed constant. An order that is only a bound has none. */
    private Estimate constant(Evidence evidence) {
        if (evidence.size() < origin.rowsForAnOrder()) {
            return Estimate.UNKNOWN;
        }
        Estimate constant = switch (theory.strength()) {
            case BEST_POSSIBLE, BOUND -> Estimate.UNKNOWN;
            case NONE -> atWholeOrder(evidence);
            case LEADING -> ofLeadingTerm(evidence);
            case SERIES -> controlled(evidence);
        };
        return constant.widened(theory.remainder().constantError() * Math.abs(constant.value()));
    }

    /** Rows that confirm terms of higher order do not thereby show the constant of the leading one. */
    private Estimate ofLeadingTerm(Evidence evidence) {
        if (Double.isNaN(theory.constant())) {
            return atExpectedOrder(evidence);
        }
        if (theory.remainder().higher().share() <= Thresholds.CONSTANT_RESOLUTION) {
            return evidence.ratio(expected(evidence)).times(theory.constant());
        }
        // The control has only the first terms, and those after them may mislead as much again.
        Estimate controlled = controlled(evidence);
        return controlled.widened(controlled.uncertainty());
    }

    /** A table that has settled on another order than the expected one has the constant of its own. */
    private Estimate atExpectedOrder(Evidence evidence) {
        Estimate expected = evidence.constant(theory.order());
        return expected.isKnownTo(Thresholds.ONE_DIGIT) ? expected : atWholeOrder(evidence);
    }

    private Estimate atWholeOrder(Evidence evidence) {
        Estimate order = evidence.trend().order();
        int whole = (int) Math.round(order.value());
        boolean hasSettled = evidence.size() >= Thresholds.ROWS_TO_DIFFER
                && order.largestGap(whole) <= Thresholds.WHOLE_ORDER
                && !evidence.endsInTimeError();
        boolean mayHold = guesses.test(whole)
                && theory.notes().isEmpty()
                && theory.remainder().timeOrder() >= whole;
        return hasSettled && mayHold ? evidence.constant(whole) : Estimate.UNKNOWN;
    }

    /** From the errors alone. The predicted errors only tell how far such an extrapolation may be off. */
    private Estimate controlled(Evidence evidence) {
        if (Double.isNaN(theory.constant()) || !evidence.isPredictedRowByRow()) {
            return Estimate.UNKNOWN;
        }
        ToDoubleFunction<Sample> power = sample -> Math.pow(sample.h(), theory.order());
        Estimate observed = evidence.limit(power);
        Estimate control = evidence.limit(expected(evidence), power);
        double missed = CONTROL * control.gap(theory.constant()) / theory.constant() * Math.abs(observed.value());
        return observed.widened(missed);
    }

    /**
     * The limit is that of the time error. The runs confirm the theory if they show that order, or if their time error
     * is still too small to see and they confirm the theory of space.
     */
    private Judgement underTimeError(Finding inSpace, Evidence clean, List<Sample> samples, List<Integer> failed) {
        double timeOrder = theory.remainder().timeOrder();
        Evidence all = evidence(samples, Set.of(Obstacle.TIME_ERROR));
        String space = "order " + Numbers.plain(theory.order())
                + (Double.isNaN(theory.constant()) ? "" : " and the constant " + Numbers.scientific(theory.constant()));
        Theory limit = timeOrder > 0
                ? theory.withLimit(timeOrder, Double.NaN)
                        .noting("The time error has order " + Numbers.plain(timeOrder)
                                + " in h, and rules in the limit; space alone has " + space + ".")
                : theory.withLimit(Double.NaN, Double.NaN).noting("Space alone has " + space + ".");
        if (inSpace.confirms()) {
            Finding finding =
                    Finding.agrees("These meshes do not show the time error yet, and agree with space alone.");
            return judgement(finding, limit, clean, Estimate.UNKNOWN, failed);
        }
        if (all.size() == 0 || !all.finest().showsTimeError()) {
            return judgement(inSpace, limit, clean, Estimate.UNKNOWN, failed);
        }
        if (timeOrder > 0
                && failed.isEmpty()
                && all.floor().isEmpty()
                && trial(all).order(timeOrder, false).confirms()) {
            Finding finding = Finding.agrees("The runs show the time error; that of space needs a smaller step.");
            return judgement(finding, limit, all, all.constant(timeOrder), failed);
        }
        Finding finding = Finding.inconclusive(
                "The time error shows on the finest meshes, and the order has not settled; that of space needs a "
                        + "smaller step.",
                inSpace.shortfall());
        return judgement(finding, limit, all, Estimate.UNKNOWN, failed);
    }

    private Judgement judgement(
            Finding finding, Theory limit, Evidence evidence, Estimate constant, List<Integer> failed) {
        if (finding.outcome() == Verdict.Outcome.DIFFERS && theory.doubt().isPresent()) {
            Finding open = Finding.inconclusive("The rows do not show the predicted limit.", 1);
            return judgement(open, limit, evidence, Estimate.UNKNOWN, failed);
        }
        if (finding.isInconclusive() && theory.doubt().isPresent() && !Double.isNaN(constant.value())) {
            // What is in doubt may look like a constant.
            return judgement(finding, limit, evidence, Estimate.UNKNOWN, failed);
        }
        return stated(finding, limit, evidence, constant, failed);
    }

    private Judgement stated(
            Finding finding, Theory limit, Evidence evidence, Estimate constant, List<Integer> failed) {
        List<String> remarks = new ArrayList<>(limit.notes());
        remarks.add(finding.reason());
        theory.doubt().filter(doubt -> finding.isInconclusive()).ifPresent(remarks::add);
        if (finding.confirms() && theory.strength() == Theory.Strength.BOUND && !theory.timeRules()) {
            remarks.add("The order is a bound, so there is no constant.");
        }
        if (theory.timeCounts() && !Double.isNaN(theory.constant())) {
            remarks.add("The predicted constant leaves out the time error, which has the same order.");
        }
        evidence.omissions(failed).ifPresent(remarks::add);
        evidence.floor()
                .ifPresent(level -> remarks.add("The errors level off at " + Numbers.scientific(level)
                        + ", far above round-off. " + Floor.CAUSES));
        // The second of two rows may be bent by the floor already, and no third one would show it.
        boolean showsOrder = evidence.floor().isEmpty() || evidence.size() >= origin.rowsForAnOrder();
        Set<Obstacle> obstacles = EnumSet.noneOf(Obstacle.class);
        obstacles.addAll(evidence.leftOut().keySet());
        if (!failed.isEmpty()) {
            obstacles.add(Obstacle.FAILED_RUN);
        }
        return new Judgement(
                finding.outcome(),
                limit.order(),
                limit.constant(),
                showsOrder ? evidence.slope(scattered) : Double.NaN,
                constant,
                theory.source(),
                remarks,
                obstacles,
                finding.shortfall());
    }
}
