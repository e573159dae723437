package downwind.numeric.operator;

import downwind.numeric.array.Vec;

/**
 * The right side of u_t = R(u, data), or a part of it. The data are laid out as in {@link Forcing}. The result need not
 * be tidy.
 */
public interface Rate {
    void apply(Vec[] u, Vec[] data, Vec[] out);
}
