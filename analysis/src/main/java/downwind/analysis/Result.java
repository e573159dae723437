package downwind.analysis;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * One measure of one run. In a table that {@code ConvergenceTable} read, the degree or the cells may be unknown.
 *
 * @param h the widest cell, before any random moves; on a mesh from a formula, the length over the cells
 * @param order from the row before
 * @param predicted the theory's error on this mesh
 * @param parts the measure of each part of the prediction alone
 */
public record Result(
        OptionalInt degree,
        OptionalInt cells,
        double h,
        String measure,
        double error,
        OptionalDouble order,
        OptionalDouble predicted,
        Optional<Flag> flag,
        Map<Part, Double> parts) {

    /** What disturbs a row. It is then left out of a verdict, unless the theory holds the disturbance. */
    public enum Flag {
        ROUND_OFF,
        /** A time error that no prediction covers. */
        TIME_ERROR,
        /** The non-physical modes have not died out. */
        TRANSIENT,
        /** Another code's errors have levelled off, far above round-off. */
        FLOOR
    }

    /** The largest part of the prediction. */
    public Optional<Part> rulingPart() {
        return parts.entrySet().stream()
                .filter(part -> part.getValue() > 0)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }
}
