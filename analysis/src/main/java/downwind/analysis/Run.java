package downwind.analysis;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What one run of a study leaves besides its errors.
 *
 * @param precision {@code double} or {@code double-double}
 * @param growthTime when the L2 error is predicted to start growing
 * @param histories each measure against time, as observed and as predicted
 * @param profiles the solution and its errors against x
 */
public record Run(
        int degree,
        int cells,
        String precision,
        long steps,
        OptionalDouble growthTime,
        List<Curve> histories,
        List<Curve> profiles) {
    /** Values against time or place. A prediction or an exact solution is {@code theory}. */
    public record Curve(String name, boolean theory, List<Double> x, List<Double> y) {}
}
