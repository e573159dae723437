package downwind.numeric.time;

import downwind.numeric.array.Vec;
import java.util.List;

/** The matrix of a linear step without forcing, in double-double. */
sealed interface StepMatrix permits DenseStep, WaveStep {
    /** A square costs as much as the product with this many arrays. */
    int storedColumns();

    StepMatrix squared();

    List<Vec> times(List<Vec> vectors);
}
