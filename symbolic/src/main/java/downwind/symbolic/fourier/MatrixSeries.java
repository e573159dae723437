package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.form.Stencil;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** M(x) = M_0 + M_1 x + .... Each coefficient is derived when it is first read, by one thread at a time. */
final class MatrixSeries {
    private final IntFunction<FractionMatrix> rule;
    private final List<FractionMatrix> known = new ArrayList<>();
    private final Map<Complex<Surd>, Optional<InvariantSubspace>> subspaces = new HashMap<>();

    /** @param rule gives the coefficient of a power, and may read those of the lower ones */
    MatrixSeries(IntFunction<FractionMatrix> rule) {
        this.rule = rule;
    }

    /** The sum of A_m exp(x distance(m)) over the offsets m. */
    static MatrixSeries of(Stencil<Complex<Surd>> stencil, Function<List<Integer>, Complex<Surd>> distance) {
        Map<Complex<Surd>, Matrix<Complex<Surd>>> sums = new HashMap<>();
        sums.put(ExactNumbers.ONE.zero(), Matrix.diagonal(stencil.rows(), ExactNumbers.ONE.zero()));
        stencil.blocks().forEach((offset, block) -> sums.merge(distance.apply(offset), block, Matrix::add));
        Map<Complex<Surd>, FractionMatrix> blocks = new HashMap<>();
        sums.forEach((along, block) -> blocks.put(along, FractionMatrix.of(block)));
        return new MatrixSeries(power -> FractionMatrix.sum(blocks.entrySet().stream()
                .map(block -> block.getValue()
                        .times(block.getKey().pow(power).scale(Rational.ONE.divide(Rational.factorial(power)))))
                .toList()));
    }

    /** Whether the value is an eigenvalue of the matrix, and just once. */
    static boolean simpleEigenvalue(Matrix<Complex<Surd>> matrix, Complex<Surd> value) {
        return new MatrixSeries(power -> FractionMatrix.of(matrix))
                .subspace(value)
                .filter(space -> space.block().rows() == 1)
                .isPresent();
    }

    FractionMatrix coefficient(int power) {
        while (known.size() <= power) {
            known.add(rule.apply(known.size()));
        }
        return known.get(power);
    }

    int rows() {
        return coefficient(0).above().rows();
    }

    /** (M - M_0)/x. */
    MatrixSeries tail() {
        return new MatrixSeries(power -> coefficient(power + 1));
    }

    MatrixSeries transpose() {
        return new MatrixSeries(power -> coefficient(power).transpose());
    }

    /** The c with M_0 = c I, if there is one. */
    Optional<Complex<Surd>> scalarAtZero() {
        Matrix<Complex<Surd>> start = coefficient(0).above();
        return start.subtract(Matrix.diagonal(rows(), start.get(0, 0))).isZero()
                ? Optional.of(coefficient(0).entries().get(0, 0))
                : Optional.empty();
    }

    /** That of the eigenvalues that have this value at x = 0, if there are any. */
    Optional<InvariantSubspace> subspace(Complex<Surd> value) {
        return subspaces.computeIfAbsent(value, any -> InvariantSubspace.of(this, value));
    }

    /** The terms below x^cap. */
    Matrix<Series<Complex<Surd>>> below(int cap) {
        return IntStream.range(0, cap)
                .mapToObj(power -> coefficient(power).entries().map(c -> Series.monomial(c, power, cap)))
                .reduce(Matrix::add)
                .orElseThrow()
                .map(entry -> entry.through(cap - 1));
    }
}
