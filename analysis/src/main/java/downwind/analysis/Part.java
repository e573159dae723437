package downwind.analysis;

/** The sources of a predicted error. As functions they sum to the whole; their norms need not. */
public enum Part {
    /** The exact solution less the physical mode of the initial data: what the mesh cannot hold, whatever the time. */
    INITIAL_PROJECTION,
    /** The dissipation and dispersion of the physical mode in space. */
    TRANSPORT,
    /** What is left of the other modes of the initial data. */
    NON_PHYSICAL_MODES,
    /** The fully discrete physical mode less the semi-discrete one. */
    TIME_STEPPING,
    /** What the filter does to the exact solution. */
    KERNEL
}
