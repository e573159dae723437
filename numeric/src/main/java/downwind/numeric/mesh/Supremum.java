package downwind.numeric.mesh;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** The greatest value of a function on [-1, 1] or its square, and where it is taken. */
public record Supremum(double value, List<Double> point) {
    private static final int PEAKS = 4;
    private static final int SWEEPS = 12;
    private static final double TOLERANCE = 1e-7;

    /** Samples a grid with this many intervals in each direction, and climbs its highest peaks. */
    public static Supremum of(ToDoubleFunction<double[]> function, int dimension, int intervals) {
        int side = intervals + 1;
        IntFunction<double[]> place = i -> Arrays.copyOf(
                new double[] {2.0 * (i % side) / intervals - 1, 2.0 * Math.floorDiv(i, side) / intervals - 1},
                dimension);
        double[] values = IntStream.range(0, dimension == 1 ? side : side * side)
                .mapToDouble(i -> function.applyAsDouble(place.apply(i)))
                .toArray();
        double highest = Arrays.stream(values).max().orElseThrow();
        return IntStream.range(0, values.length)
                .filter(i -> values[i] >= highest - 0.2 * Math.abs(highest))
                .filter(i -> IntStream.of(
                                i % side > 0 ? i - 1 : i, i % side < intervals ? i + 1 : i, i - side, i + side)
                        .allMatch(j -> j < 0 || j >= values.length || values[j] <= values[i]))
                // Of equal neighbours one will do. A whole row of them is the corner of a triangle.
                .filter(i -> i % side == 0 || dimension == 1 || values[i - 1] != values[i])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .limit(PEAKS)
                .map(i -> climb(function, place.apply(i), values[i], 2.0 / intervals))
                .max(Comparator.comparingDouble(Supremum::value))
                .orElse(new Supremum(highest, Collections.nCopies(dimension, 0.0)));
    }

    private static Supremum climb(ToDoubleFunction<double[]> function, double[] point, double start, double radius) {
        double best = start;
        for (int sweep = 0; sweep < (point.length == 1 ? 1 : SWEEPS); sweep++) {
            double before = best;
            for (int axis = 0; axis < point.length; axis++) {
                int moved = axis;
                double[] trial = point.clone();
                org.apache.commons.math3.analysis.UnivariateFunction along = s -> {
                    trial[moved] = s;
                    return function.applyAsDouble(trial);
                };
                if (Math.abs(point[axis]) == 1 && along.value(point[axis] * (1 - 1e-4)) <= best) {
                    continue;
                }
                var peak = new BrentOptimizer(TOLERANCE, TOLERANCE)
                        .optimize(
                                new MaxEval(500),
                                new UnivariateObjectiveFunction(along),
                                GoalType.MAXIMIZE,
                                new SearchInterval(
                                        Math.max(-1, point[axis] - radius),
                                        Math.min(1, point[axis] + radius),
                                        point[axis]));
                point[axis] = peak.getValue() > best ? peak.getPoint() : point[axis];
                best = Math.max(best, peak.getValue());
            }
            if (best - before <= 1e-12 * Math.abs(best)) {
                break;
            }
        }
        return new Supremum(best, Arrays.stream(point).boxed().toList());
    }
}
