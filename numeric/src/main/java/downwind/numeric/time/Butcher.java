package downwind.numeric.time;

import downwind.numeric.array.Real;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.time.Tableau;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A tableau as numbers. */
public record Butcher(Matrix<Real> a, List<Real> b) {
    // Larger weights come from a matrix that is singular but for its rounding.
    private static final double LARGEST_WEIGHT = 1e3;

    public static Butcher of(Tableau tableau) {
        return new Butcher(
                Matrix.of(
                        tableau.stages(),
                        tableau.stages(),
                        (i, j) -> Real.from(tableau.a().get(i).get(j))),
                tableau.b().stream().map(Real::from).toList());
    }

    int stages() {
        return b.size();
    }

    Real c(int stage) {
        return a.row(stage).stream().reduce(Real.ZERO, Real::add);
    }

    /** The d with d^T a = b^T, so that a step adds the sum of d_i (U_i - u). There is none if a is singular. */
    Optional<List<Real>> weightsOfStages() {
        try {
            return Optional.of(a.transpose().solve(Matrix.column(b)).entries())
                    .filter(d -> d.stream().allMatch(weight -> weight.abs().hi() < LARGEST_WEIGHT));
        } catch (ArithmeticException singular) {
            return Optional.empty();
        }
    }

    /** Whether no stage needs a later one. */
    boolean isTriangular() {
        return IntStream.range(0, stages())
                .allMatch(i -> a.row(i).subList(i + 1, stages()).stream().allMatch(Real::isZero));
    }
}
