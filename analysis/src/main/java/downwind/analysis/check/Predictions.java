package downwind.analysis.check;

import downwind.analysis.verdict.Noise;
import java.util.OptionalDouble;

/** What is known of a column's error on each mesh, by its cells. By default, nothing. */
interface Predictions {
    Predictions NONE = new Predictions() {};

    default OptionalDouble error(int cells) {
        return OptionalDouble.empty();
    }

    default boolean isTransient(int cells) {
        return false;
    }

    default Noise noise(int cells, double error, double roundOff) {
        return Noise.ofRoundOff(roundOff);
    }
}
