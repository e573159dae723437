package downwind.analysis.verdict;

/** Where the errors come from. */
public enum Origin {
    /** Downwind's solver: it runs the very scheme of the theory, and its time error is measured. */
    SOLVER(2),
    /** Another code, which may differ in terms of higher order. Nothing but its rows shows that they have settled. */
    TABLE(3);

    private final int rowsForAnOrder;

    Origin(int rowsForAnOrder) {
        this.rowsForAnOrder = rowsForAnOrder;
    }

    int rowsForAnOrder() {
        return rowsForAnOrder;
    }

    /** A predicted error needs no slope, and so one row less. */
    int rowsForAnError() {
        return rowsForAnOrder - 1;
    }
}
