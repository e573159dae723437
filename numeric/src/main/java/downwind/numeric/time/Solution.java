package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Space;
import java.util.List;

/**
 * The unknowns at one time, mode by mode.
 *
 * @param q the LDG variable; empty without diffusion
 * @param steps how many steps led here
 * @param size the largest coefficient on the way, which sets the round-off
 */
public record Solution(Space space, Real time, List<Vec> u, List<Vec> q, long steps, double size) {
    public Vec[] unknown(int component) {
        return Fields.component(u.toArray(Vec[]::new), component, space.modes().size());
    }
}
