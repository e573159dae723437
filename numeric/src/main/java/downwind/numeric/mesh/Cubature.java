package downwind.numeric.mesh;

import downwind.numeric.array.Real;
import java.util.Collections;
import java.util.List;

/** Points of a cell, with weights that sum to 1. */
public record Cubature(List<List<Real>> points, List<Real> weights) {
    /** On an interval or a square. */
    public static Cubature product(Quadrature line, int dimension) {
        return new Cubature(
                Quadrature.grid(Collections.nCopies(dimension, line.points())),
                Quadrature.grid(Collections.nCopies(dimension, line.weights())).stream()
                        .map(factors ->
                                factors.stream().map(w -> w.multiply(0.5)).reduce(Real.ONE, Real::multiply))
                        .toList());
    }
}
