package downwind.analysis.measure;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Quadrature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The negative norm of a function on a periodic mesh in one dimension. */
final class NegativeNorm {
    private NegativeNorm() {}

    /** The function is taken as the polynomial through this many Gauss points of each cell. */
    static double of(Function<List<Real>, Vec> function, Axis axis, int points, int order) {
        int size = points + 4 + (int) (2 * axis.widest().hi());
        Quadrature gauss = Quadrature.gauss(points);
        Vec[] samples =
                gauss.points().stream().map(s -> function.apply(List.of(s))).toArray(Vec[]::new);
        Vec[] modes = Fields.product(gauss.moments(points - 1), samples);
        List<List<Real>> v = IntStream.range(0, axis.cells())
                .mapToObj(j -> Arrays.stream(modes).map(mode -> mode.get(j)).toList())
                .toList();
        Map<Real, List<Real>> homogeneous = new HashMap<>();
        IntFunction<Resolvent<Real>> cell = j -> new Resolvent<>(axis.width(j).multiply(0.5), size);
        for (int n = 0; n < order; n++) {
            v = solve(
                    v,
                    cell,
                    j -> homogeneous.computeIfAbsent(
                            axis.width(j), width -> cell.apply(j).homogeneous()));
        }
        double sum = 0;
        for (int j = 0; j < v.size(); j++) {
            for (int n = 0; n < v.get(j).size(); n++) {
                sum += axis.width(j).hi() * Math.pow(v.get(j).get(n).hi(), 2) / (2 * n + 1);
            }
        }
        return Math.sqrt(sum);
    }

    private static List<List<Real>> solve(
            List<List<Real>> e, IntFunction<Resolvent<Real>> cell, IntFunction<List<Real>> homogeneous) {
        List<List<Real>> v = new ArrayList<>();
        Real value = Real.ZERO;
        Real decay = Real.ONE;
        for (int j = 0; j < e.size(); j++) {
            v.add(cell.apply(j).particular(e.get(j)));
            Real factor = Resolvent.rightEnd(homogeneous.apply(j));
            value = value.multiply(factor).add(Resolvent.rightEnd(v.get(j)));
            decay = decay.multiply(factor);
        }
        // The value that comes back to itself after one period.
        value = value.divide(Real.ONE.subtract(decay));
        for (int j = 0; j < e.size(); j++) {
            v.set(j, Resolvent.through(value, homogeneous.apply(j), v.get(j)));
            value = Resolvent.rightEnd(v.get(j));
        }
        return v;
    }
}
