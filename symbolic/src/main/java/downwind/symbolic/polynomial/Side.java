package downwind.symbolic.polynomial;

/** The side of a node from which a trace is taken. */
public enum Side {
    /** u^-, from the left: each cell gives the value at its right end. */
    MINUS,
    /** u^+, from the right: each cell gives the value at its left end. */
    PLUS;

    public Side opposite() {
        return this == MINUS ? PLUS : MINUS;
    }

    /** The end of the reference cell that gives the trace: 1 or -1. */
    public int end() {
        return this == MINUS ? 1 : -1;
    }
}
