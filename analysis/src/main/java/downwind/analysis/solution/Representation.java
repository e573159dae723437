package downwind.analysis.solution;

import downwind.numeric.array.Real;
import downwind.numeric.mesh.Quadrature;
import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.polynomial.Family;
import java.util.List;
import java.util.stream.IntStream;

/** What a cell's numbers are: the bases that a user can name, and equal spacing, which a column of x can show. */
@Internal
public enum Representation {
    LEGENDRE("coefficients of P_n"),
    ORTHONORMAL("coefficients of sqrt(n+1/2) P_n"),
    UNIT_MEAN_SQUARE("coefficients of sqrt(2n+1) P_n"),
    GAUSS("values at the Gauss points"),
    LOBATTO("values at the Lobatto points"),
    EQUISPACED("values at equally spaced points from end to end"),
    MIDPOINTS("values at the midpoints of equal parts");

    private final String prose;

    Representation(String prose) {
        this.prose = prose;
    }

    String prose() {
        return prose;
    }

    boolean isNodal() {
        return compareTo(GAUSS) >= 0;
    }

    /** Whether --basis has it. */
    boolean hasOption() {
        return compareTo(LOBATTO) <= 0;
    }

    /** One point cannot lie at both ends. */
    boolean existsAt(int degree) {
        return degree > 0 || (this != LOBATTO && this != EQUISPACED);
    }

    /** The nodes in [-1, 1]. */
    List<Real> nodes(int degree) {
        if (!existsAt(degree)) {
            throw new InvalidInputException("Lobatto points need a degree of 1 or more");
        }
        if (this == GAUSS || this == LOBATTO) {
            return Quadrature.of(this == GAUSS ? Family.LEGENDRE : Family.LOBATTO, degree + 1)
                    .points();
        }
        int parts = this == EQUISPACED ? degree : degree + 1;
        return IntStream.rangeClosed(0, degree)
                .mapToObj(i -> Real.of(2 * i - degree).divide(parts))
                .toList();
    }

    Matrix<Real> toLegendre(int degree) {
        return isNodal()
                ? Quadrature.interpolation(nodes(degree))
                : Matrix.of(degree + 1, degree + 1, (n, m) -> n == m ? factor(n) : Real.ZERO);
    }

    private Real factor(int n) {
        return Real.of(this == LEGENDRE ? 1 : this == ORTHONORMAL ? n + 0.5 : 2 * n + 1)
                .power(Real.HALF);
    }
}
