package downwind.numeric.projection;

/** How data become a piecewise polynomial. */
public enum Projection {
    L2,
    /** The Gauss-Radau projection, which is exact at the end that gives the trace. */
    RADAU,
    /** The Gauss-Radau projection less the correction functions: the interpolant that u_h stays closest to. */
    CORRECTED,
    /** Interpolation at the k+1 Radau points. */
    RADAU_INTERPOLATION
}
