package downwind.analysis.solution;

/** How the numbers of a solution stand in a table. A flat list is read along the rows of its layout. */
public enum Layout {
    /** One row for each cell. */
    CELL_ROWS,
    /** One column for each cell, as in MATLAB's nodal codes. */
    CELL_COLUMNS,
    /** One row for each node or mode, and one column for each variable. */
    NODE_ROWS
}
