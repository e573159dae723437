package downwind.analysis.data;

/** What the numbers in a row of DG data are. In two dimensions they are the products of these. */
public enum Basis {
    /** Coefficients of the Legendre polynomials P_n. */
    LEGENDRE,
    /** Coefficients of sqrt(n + 1/2) P_n. */
    ORTHONORMAL,
    /** Coefficients of sqrt(2n + 1) P_n. */
    UNIT_MEAN_SQUARE,
    /** Values at the Gauss points, from left to right. */
    GAUSS,
    /** Values at the Gauss-Lobatto points, from left to right. */
    LOBATTO
}
