package downwind.analysis.wave;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.time.TimeMethod;
import java.util.Optional;

/**
 * How much of the analysis of a wave a scheme's size allows. In the plane a symbol has hundreds of rows at modest
 * degrees. All is counted in products of complex entries, so that every machine decides alike.
 *
 * @param coupled the size of the largest matrix that is solved with
 */
public record Effort(int dimension, int size, int coupled) {
    // A product of decimals takes 3 microseconds, and Newton's method about eight steps. So this is a second a mesh.
    private static final double NEWTON_STEP = 5e4;
    // The slow modes are counted by one elimination in decimals, which takes a second at this size.
    private static final int MOST_SORTED = 60;
    // Double-double carries a wave by some forty products of matrices. At this size that takes 20 seconds.
    private static final int MOST_CARRIED = 200;
    // The same on five more meshes, for a limit that has no series: 8 seconds.
    private static final int MOST_REFINED = 80;

    public static Effort of(Discretisation scheme, TimeMethod time) {
        boolean factorises =
                !scheme.axes().isEmpty() && new Stepping<>(time, Optional.of(Rational.ONE)).isFunctionOf(scheme);
        return new Effort(
                scheme.cell().dimension(),
                scheme.size(),
                factorises ? scheme.cell().degree() + 1 : scheme.size());
    }

    /** Whether all is done on a line, or on one for each axis. */
    boolean isOnLines() {
        return dimension == 1 || coupled < size;
    }

    /** Of one Sylvester equation for a subspace with this many coordinates, by Horner's rule and an elimination. */
    double newtonStep(int coordinates) {
        return coordinates * Math.pow(Math.max(0, coupled - coordinates), 3) + Math.pow(coordinates, 4);
    }

    /** Whether an invariant subspace with this many coordinates is sought in decimals. */
    boolean findsSubspace(int coordinates) {
        // For one coordinate only the elimination is left, which is a third of a product of matrices.
        return isOnLines()
                || coordinates == size
                || newtonStep(coordinates) <= (coordinates == 1 ? 3 : 1) * NEWTON_STEP;
    }

    /** Whether the slow modes are counted. */
    public boolean sortsModes() {
        return isOnLines() || size <= MOST_SORTED;
    }

    /** Whether this many waves are followed on each mesh. */
    public boolean carries(int waves) {
        return isOnLines() || waves * Math.pow(size, 3) <= Math.pow(MOST_CARRIED, 3);
    }

    /** Whether they are followed on far finer meshes too. */
    public boolean refines(int waves) {
        return waves * Math.pow(size, 3) <= Math.pow(MOST_REFINED, 3);
    }
}
