package downwind.analysis.check;

/** What the sizes of a table's meshes are. */
public enum SizeKind {
    /** Cells per direction, so that h is the length over them. They need not be whole. */
    CELLS,
    /** The same, as the D-th roots of totals of cells or unknowns in D dimensions. */
    ROOTS_OF_TOTALS,
    /** The widths h. */
    WIDTHS,
    /** The widths up to a common factor, as in 1, 1/2, 1/4. They give orders, but no constant and no mesh. */
    RELATIVE;

    boolean countsCells() {
        return this == CELLS || this == ROOTS_OF_TOTALS;
    }
}
