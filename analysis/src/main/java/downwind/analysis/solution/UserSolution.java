package downwind.analysis.solution;

import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Mesh;
import downwind.symbolic.Internal;
import downwind.symbolic.form.Modes;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A solution from another code.
 *
 * @param coefficients of the Legendre products, in double-double: all modes of the first field, then of the next
 * @param digits the significant digits of the file's numbers; 0 if all are whole
 * @param time if the file states it
 * @param warnings they do not name the file
 */
@Internal
public record UserSolution(
        Mesh mesh,
        Modes modes,
        List<Vec> coefficients,
        int digits,
        OptionalDouble time,
        Account account,
        List<String> warnings) {
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    /** The n-th of a sample of the cells. Steps of the golden ratio fall in with no period of a mesh. */
    public static int sampledCell(int n, int sampled, int cells) {
        return sampled == cells ? n : (int) (n * GOLDEN_RATIO % 1 * cells);
    }

    public Vec[] field() {
        return coefficients.toArray(Vec[]::new);
    }
}
