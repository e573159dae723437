package downwind.numeric.time;

import downwind.numeric.array.Vec;

/** The derivative J of a rate, in double, and the systems that implicit stages solve with it. */
interface Linearisation {
    /** 1 - mu J, for a complex mu. */
    interface Shifted {
        /** For J as it was last probed. */
        void factor(double muRe, double muIm);

        /** Overwrites the right side with the solution. */
        void solve(double[] re, double[] im);
    }

    /** The length of a vector. */
    int size();

    /** Finds J at u, by differences of this size. */
    void probe(Vec[] u, Vec[] data, double increment);

    /** About the largest sum of magnitudes in a row. */
    double norm();

    Shifted shifted();

    /** A field as a vector. */
    void gather(Vec[] field, double[] into);

    void scatter(double[] values, Vec[] field);
}
