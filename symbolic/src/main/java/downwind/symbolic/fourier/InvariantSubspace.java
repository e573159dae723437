package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Surd;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The series V and B with M V = V B, where B has just those eigenvalues of M(x) that start at a given value.
 *
 * <p>With N = M_0 - value, the columns of V_0 and the rows of W span the generalised null spaces of N, with W V_0 = I.
 * The other terms of V are fixed by W V_j = 0. Then the power j of x gives, with sums over i from 1 to j,
 *
 * <pre>
 * B_j = W sum M_i V_(j-i),      N V_j - V_j (B_0 - value) = sum (V_(j-i) B_i - M_i V_(j-i)).
 * </pre>
 */
final class InvariantSubspace {
    private final MatrixSeries matrix;
    private final FractionMatrix left;
    private final FractionMatrix solver;
    private final FractionMatrix nilpotent;
    private final MatrixSeries basis;
    private final MatrixSeries block;
    // The sums of M_i V_(j-i), which both equations need. The first term is M_0 V_0.
    private final MatrixSeries driving;

    private InvariantSubspace(
            MatrixSeries matrix,
            FractionMatrix singular,
            FractionMatrix solver,
            FractionMatrix right,
            FractionMatrix left) {
        this.matrix = matrix;
        this.left = left;
        this.solver = solver;
        nilpotent = left.multiply(singular.multiply(right)).reduced();
        basis = new MatrixSeries(power -> power == 0 ? right : basisTerm(power));
        driving = new MatrixSeries(this::drivingTerm);
        block = new MatrixSeries(
                power -> left.multiply(driving.coefficient(power)).reduced());
    }

    /** Empty if the value is no eigenvalue of M_0. */
    static Optional<InvariantSubspace> of(MatrixSeries matrix, Complex<Surd> value) {
        FractionMatrix singular =
                FractionMatrix.of(matrix.coefficient(0).entries().subtract(Matrix.diagonal(matrix.rows(), value)));
        Elimination first = new Elimination(singular.entries());
        if (first.nullity() == 0) {
            return Optional.empty();
        }
        // The null spaces of a power of N pair up once that power reaches the size of the largest Jordan block.
        FractionMatrix power = singular;
        for (Elimination spaces = first; ; spaces = new Elimination(power.entries())) {
            FractionMatrix right = FractionMatrix.of(spaces.rightNullSpace());
            FractionMatrix left = FractionMatrix.of(spaces.leftNullSpace());
            Elimination pairing = new Elimination(left.multiply(right).entries());
            if (pairing.nullity() == 0) {
                FractionMatrix dual =
                        FractionMatrix.of(pairing.solver()).multiply(left).reduced();
                return Optional.of(
                        new InvariantSubspace(matrix, singular, FractionMatrix.of(first.solver()), right, dual));
            }
            power = power.multiply(singular).reduced();
        }
    }

    /** V. */
    MatrixSeries basis() {
        return basis;
    }

    /** B. */
    MatrixSeries block() {
        return block;
    }

    private FractionMatrix drivingTerm(int power) {
        List<FractionMatrix> terms = new ArrayList<>();
        for (int i = Math.min(1, power); i <= power; i++) {
            terms.add(matrix.coefficient(i).multiply(basis.coefficient(power - i)));
        }
        return FractionMatrix.sum(terms);
    }

    /** N V - V J = F has the solution S F + S^2 F J + ..., where S inverts N off the subspace and J is nilpotent. */
    private FractionMatrix basisTerm(int power) {
        List<FractionMatrix> sources =
                new ArrayList<>(List.of(driving.coefficient(power).negate()));
        for (int i = 1; i <= power; i++) {
            sources.add(basis.coefficient(power - i).multiply(block.coefficient(i)));
        }
        List<FractionMatrix> terms = new ArrayList<>();
        FractionMatrix source = FractionMatrix.sum(sources);
        do {
            FractionMatrix solution = solver.multiply(source).reduced();
            FractionMatrix within = basis.coefficient(0).multiply(left.multiply(solution));
            terms.add(FractionMatrix.sum(List.of(solution, within.negate())));
            source = terms.get(terms.size() - 1).multiply(nilpotent);
        } while (!source.isZero());
        return terms.size() == 1 ? terms.get(0) : FractionMatrix.sum(terms);
    }
}
