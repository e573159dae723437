package downwind.analysis.data;

import downwind.numeric.array.Real;
import downwind.numeric.mesh.Quadrature;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.polynomial.Family;

/** What the numbers in a row of DG data are. In two dimensions they are the products of these. */
public enum Basis {
    /** Coefficients of the Legendre polynomials P_n. */
    LEGENDRE,
    /** Coefficients of sqrt(n + 1/2) P_n. */
    ORTHONORMAL,
    /** Coefficients of sqrt(2n + 1) P_n. */
    UNIT_MEAN_SQUARE,
    /** Values at the Gauss points, from left to right. */
    GAUSS,
    /** Values at the Gauss-Lobatto points, from left to right. */
    LOBATTO;

    Matrix<Real> toLegendre(int degree) {
        if (this == LOBATTO && degree == 0) {
            throw new InvalidInputException("Lobatto points need a degree of 1 or more");
        }
        return this == GAUSS || this == LOBATTO
                ? Quadrature.interpolation(Quadrature.of(this == GAUSS ? Family.LEGENDRE : Family.LOBATTO, degree + 1)
                        .points())
                : Matrix.of(
                        degree + 1,
                        degree + 1,
                        (n, m) -> n != m
                                ? Real.ZERO
                                : Real.of(this == LEGENDRE ? 1 : this == ORTHONORMAL ? n + 0.5 : 2 * n + 1)
                                        .power(Real.HALF));
    }
}
