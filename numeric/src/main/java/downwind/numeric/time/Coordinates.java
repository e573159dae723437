package downwind.numeric.time;

import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Space;

/** A field as one array in double-double. The array has parts of equal length, which a linear step does not couple. */
sealed interface Coordinates permits CellCoordinates, WaveCoordinates {
    Vec of(Vec[] field);

    /** The reverse, in the precision of a space. */
    Vec[] field(Vec all, Space space);

    int parts();

    /** What a step that the Taylor series can take does to one part. */
    StepMatrix matrix(int part, Real step);
}
