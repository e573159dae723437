package downwind.analysis.verdict;

/**
 * Bounds on what an error holds besides its terms in powers of h.
 *
 * @param roundOff of the run, or of the digits that a table prints
 * @param data from a seam of the data, or a singularity that is excluded
 * @param modes from the non-physical modes
 * @param mesh from where the nodes happen to lie, and from the change between convection and diffusion
 * @param time from a time stepping that the theory does not hold
 */
public record Noise(double roundOff, double data, double modes, double mesh, double time) {
    public static Noise ofRoundOff(double roundOff) {
        return new Noise(roundOff, 0, 0, 0, 0);
    }

    public Noise withData(double other) {
        return new Noise(roundOff, other, modes, mesh, time);
    }

    /** All but the time error. */
    double inSpace() {
        return roundOff + data + modes + mesh;
    }
}
