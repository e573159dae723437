package downwind.symbolic.fourier;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.form.Modes;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.form.TriangleCell;

/**
 * The cells of a uniform periodic mesh, with their polynomials. Each has the side 1. Triangles are halves of such
 * squares, cut from the lower left to the upper right corner.
 */
public enum Cells {
    LINE,
    /** Squares with the degree k in each variable. */
    SQUARES_Q,
    /** Squares with the total degree k. */
    SQUARES_P,
    /** Triangles with the total degree k. */
    TRIANGLES;

    public int dimension() {
        return this == LINE ? 1 : 2;
    }

    /** Such as "Q^k on squares". */
    @Internal
    public String words() {
        return switch (this) {
            case LINE -> "P^k on a line";
            case SQUARES_Q -> "Q^k on squares";
            case SQUARES_P -> "P^k on squares";
            case TRIANGLES -> "P^k on triangles";
        };
    }

    ReferenceCell cell(int degree, LinearScheme.Quadrature quadrature) {
        Limits.require("the degree", degree, 0, Limits.SCHEME_DEGREE);
        boolean lobatto = quadrature == LinearScheme.Quadrature.LOBATTO;
        if (this != TRIANGLES) {
            return new TensorCell(Modes.of(dimension(), degree, this == SQUARES_P), lobatto);
        }
        if (lobatto) {
            throw new InvalidInputException("Lobatto quadrature is for a line and for squares, not for triangles");
        }
        return TriangleCell.of(degree);
    }
}
