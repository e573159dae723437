package downwind.analysis.verdict;

/** Why a row is left out. */
public enum Obstacle {
    ROUND_OFF("round-off"),
    FLOOR("floor"),
    ROUGH_DATA("a jump or a kink of the data shows"),
    TIME_ERROR("time error"),
    TRANSIENT("the non-physical modes have not died out"),
    FAILED_RUN("the run failed");

    private final String words;

    Obstacle(String words) {
        this.words = words;
    }

    String words() {
        return words;
    }
}
