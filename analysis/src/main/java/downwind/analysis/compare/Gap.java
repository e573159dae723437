package downwind.analysis.compare;

import downwind.analysis.verdict.Thresholds;

/**
 * One measure of a user's solution beside the same measure of our run.
 *
 * @param roundOff of the two together
 */
record Gap(int cells, double theirs, double ours, double roundOff) {
    // A smaller share is half of what tells two constants apart, and counts as noise.
    private static final double VISIBLE = 0.01;

    double size() {
        return Math.abs(theirs - ours);
    }

    double share() {
        return size() / ours;
    }

    boolean isAboveRoundOff() {
        return size() > Thresholds.ROUND_OFF_SLACK * roundOff;
    }

    boolean isVisible() {
        return isAboveRoundOff() && size() > VISIBLE * ours;
    }
}
