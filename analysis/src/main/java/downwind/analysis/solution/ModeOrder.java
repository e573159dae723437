package downwind.analysis.solution;

/** In two dimensions: the order of the modes, or of the nodes, in a cell. */
public enum ModeOrder {
    /** 1, x, x^2, y, xy, ... */
    X_FASTEST,
    /** 1, y, y^2, x, xy, ... */
    Y_FASTEST,
    /** By total degree: 1, x, y, x^2, xy, y^2, ... */
    DEGREE_X_FIRST,
    /** By total degree: 1, y, x, y^2, xy, x^2, ... */
    DEGREE_Y_FIRST
}
