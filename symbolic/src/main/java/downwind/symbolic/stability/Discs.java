package downwind.symbolic.stability;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The part of the complex plane whose eigenvalues are wanted with many digits. A few cost far less than all. */
record Discs(List<Complex> centres, double radius) {
    static final Discs ALL = aroundZero(Double.POSITIVE_INFINITY);

    static Discs aroundZero(double radius) {
        return new Discs(List.of(Complex.ZERO), radius);
    }

    /** Whether a point is inside, or outside by no more than the slack. */
    boolean hold(Complex point, double slack) {
        return Double.isInfinite(radius)
                || centres.stream().anyMatch(centre -> centre.subtract(point).abs() <= radius + slack);
    }

    List<BigComplex> select(List<BigComplex> points) {
        return points.stream().filter(point -> hold(point.toDouble(), 0)).toList();
    }
}
