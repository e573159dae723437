package downwind.numeric.time;

import downwind.numeric.array.Vec;

/** One step of a fixed length. It allocates nothing. */
public interface Stepper {
    /** Advances u from the time that is the clock's one entry. */
    void step(Vec[] u, Vec clock);
}
