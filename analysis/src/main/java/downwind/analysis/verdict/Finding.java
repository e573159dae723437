package downwind.analysis.verdict;

import downwind.analysis.Verdict;

/**
 * The outcome of one comparison, and its reason.
 *
 * @param shortfall how many times too large the uncertainty is for a conclusion; 0 if finer meshes are not the remedy
 */
record Finding(Verdict.Outcome outcome, String reason, double shortfall) {
    static final Finding NO_THEORY = new Finding(Verdict.Outcome.NO_THEORY, "", 0);
    static final Finding AGREES = agrees("");

    static Finding agrees(String reason) {
        return new Finding(Verdict.Outcome.AGREES, reason, 0);
    }

    static Finding differs(String reason) {
        return new Finding(Verdict.Outcome.DIFFERS, reason, 0);
    }

    static Finding inconclusive(String reason, double shortfall) {
        return new Finding(Verdict.Outcome.INCONCLUSIVE, reason, shortfall);
    }

    boolean confirms() {
        return outcome == Verdict.Outcome.AGREES || outcome == Verdict.Outcome.BETTER;
    }

    boolean isInconclusive() {
        return outcome == Verdict.Outcome.INCONCLUSIVE;
    }
}
