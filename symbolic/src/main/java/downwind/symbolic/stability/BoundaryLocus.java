package downwind.symbolic.stability;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Polynomial;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The edge of a stability region: the z at which a step has a factor g = exp(i theta), and none that is larger. */
@Internal
public final class BoundaryLocus {
    // So many values of theta give a smooth curve at the size of a figure.
    private static final int ANGLES = 240;
    // The roots are in double, and may be multiple.
    private static final double ON_THE_EDGE = 1e-5;
    // A root that moves by this share of the picture between two angles has passed through infinity.
    private static final double JUMP = 0.5;

    private BoundaryLocus() {}

    /** A piece of the edge. */
    public record Curve(List<Double> re, List<Double> im) {}

    /** The pieces within this distance of 0. */
    public static List<Curve> of(StabilityRegion region, double distance) {
        List<List<Complex>> curves = new ArrayList<>();
        List<List<Complex>> open = new ArrayList<>();
        for (int n = 0; n <= ANGLES; n++) {
            List<Complex> points = new ArrayList<>(roots(region, 2 * Math.PI * n / ANGLES));
            points.removeIf(z ->
                    !(z.abs() <= distance && region.amplification(z.getReal(), z.getImaginary()) <= 1 + ON_THE_EDGE));
            List<List<Complex>> continued = continued(open, points, JUMP * distance);
            for (Complex start : points) {
                List<Complex> curve = new ArrayList<>(List.of(start));
                curves.add(curve);
                continued.add(curve);
            }
            open = continued;
        }
        return curves.stream()
                .filter(curve -> curve.size() > 1)
                .map(curve -> new Curve(
                        curve.stream().map(Complex::getReal).toList(),
                        curve.stream().map(Complex::getImaginary).toList()))
                .toList();
    }

    /** Moves points to the ends of curves, the nearest pair first, and returns the curves that got one. */
    private static List<List<Complex>> continued(List<List<Complex>> open, List<Complex> points, double farthest) {
        record Pair(int curve, Complex point, double gap) {}
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < open.size(); i++) {
            Complex end = open.get(i).get(open.get(i).size() - 1);
            for (Complex point : points) {
                pairs.add(new Pair(i, point, point.subtract(end).abs()));
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::gap));
        BitSet taken = new BitSet();
        List<List<Complex>> continued = new ArrayList<>();
        for (Pair pair : pairs) {
            if (pair.gap < farthest && !taken.get(pair.curve) && points.remove(pair.point)) {
                taken.set(pair.curve);
                open.get(pair.curve).add(pair.point);
                continued.add(open.get(pair.curve));
            }
        }
        return continued;
    }

    /** The roots in z of sum_j c_j(z) w^j, for w = exp(i theta) - 1. */
    private static List<Complex> roots(StabilityRegion region, double theta) {
        Complex w = new Complex(Math.cos(theta) - 1, Math.sin(theta));
        List<Polynomial> c = region.coefficients();
        int degree = c.stream().mapToInt(Polynomial::degree).max().orElseThrow();
        List<Complex> falling = new ArrayList<>();
        for (int power = degree; power >= 0; power--) {
            Complex sum = Complex.ZERO;
            for (int j = c.size() - 1; j >= 0; j--) {
                sum = sum.multiply(w).add(DoubleMatrix.rounded(c.get(j).coefficient(power)));
            }
            if (!falling.isEmpty() || sum.abs() > 0) {
                falling.add(sum);
            }
        }
        return falling.size() < 2
                ? List.of()
                : DoubleMatrix.roots(falling.stream()
                        .skip(1)
                        .map(each -> each.divide(falling.get(0)))
                        .toList());
    }
}
