package downwind.analysis.run;

import downwind.analysis.plan.Meshes;
import downwind.numeric.array.Real;
import downwind.numeric.problem.Interval;
import downwind.symbolic.formula.Formula;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The textbook constant of l2 and max in one dimension, by the midpoint rule. It shares no code with the theory. */
final class RadauConstant {
    private static final int POINTS = 6000;

    private RadauConstant() {}

    /** @param u the solution at the final time, or its slope for q */
    static double of(Formula u, int k, Meshes meshes, boolean maximum) {
        Formula derivative = u.derivative("x", k + 1);
        double[] blocks = meshes.widths().stream().mapToDouble(Real::hi).toArray();
        double total = Arrays.stream(blocks).sum();
        double widest = Arrays.stream(blocks).max().orElseThrow();
        Interval domain = meshes.domain().get(0);
        double length = domain.length().doubleValue();
        double start = domain.from().doubleValue();
        double largest = 0;
        double squares = 0;
        for (double block : blocks) {
            double from = start;
            double step = block / total * length / POINTS;
            DoubleUnaryOperator size =
                    i -> Math.abs(derivative.evaluate(Map.of("x", from + i * step))) * Math.pow(block / widest, k + 1);
            for (int i = 0; i <= POINTS; i++) {
                largest = maximum ? Math.max(largest, size.applyAsDouble(i)) : 0;
                squares += maximum || i == POINTS ? 0 : step * Math.pow(size.applyAsDouble(i + 0.5), 2);
            }
            start += POINTS * step;
        }
        double p = meshes.perturb().hi();
        double factor = 1.0 / LongStream.rangeClosed(k + 2, 2 * k + 2).reduce(1, (a, b) -> a * b);
        return maximum
                ? 2 * factor * largest * Math.pow(1 + 2 * p, k + 1)
                : factor * Math.sqrt(squares * meanPower(p, 2 * k + 3) * (1.0 / (2 * k + 1) + 1.0 / (2 * k + 3)));
    }

    /** The mean of w^n, where w - 1 has a triangular density on [-2p, 2p]. */
    private static double meanPower(double p, int n) {
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> 2 * (i + 0.5) / POINTS - 1)
                .map(s -> 2 * (1 - Math.abs(s)) * Math.pow(1 + 2 * p * s, n))
                .average()
                .orElseThrow();
    }
}
