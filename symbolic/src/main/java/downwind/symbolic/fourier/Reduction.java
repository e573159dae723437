package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.PolynomialOver;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The eigenvalues of M(x) that have the highest order of contact with a target, by Kato's reduction process.
 *
 * <p>Those that start as the target does belong to a block B(x), which is smaller than M. If B(0) = c I, they are c + x
 * times those of (B - B(0))/x, which is reduced in turn. Otherwise B(0) has a Jordan block, or eigenvalues that part,
 * and Newton's polygon of B's characteristic polynomial takes over.
 */
final class Reduction {
    private final MatrixSeries matrix;
    private final IntFunction<Complex<Surd>> target;
    // Whether an earlier term differs from the target's. Then all these eigenvalues are equally near it.
    private final boolean hasLeft;
    private @Nullable Step step;

    /** How the eigenvalues of a block go on. */
    private sealed interface Rest {}

    /** They are start + x times those of the next reduction. */
    private record Shared(Complex<Surd> start, Reduction next) implements Rest {}

    /** They are roots of its characteristic polynomial. */
    private record Roots(IntFunction<PhysicalRoot.Terms> through) implements Rest {}

    /** @param subspace empty if the block is the whole matrix */
    private record Step(Optional<InvariantSubspace> subspace, MatrixSeries block, Rest rest) {}

    /** @param target through a given power */
    Reduction(MatrixSeries matrix, IntFunction<Series<Complex<Surd>>> target) {
        this(matrix, power -> target.apply(power).coefficient(power), false);
    }

    private Reduction(MatrixSeries matrix, IntFunction<Complex<Surd>> target, boolean hasLeft) {
        this.matrix = matrix;
        this.target = target;
        this.hasLeft = hasLeft;
    }

    private Step step() {
        if (step == null) {
            Complex<Surd> wanted = target.apply(0);
            boolean mayShrink = !hasLeft && matrix.scalarAtZero().isEmpty();
            Optional<InvariantSubspace> subspace = mayShrink ? matrix.subspace(wanted) : Optional.empty();
            MatrixSeries block = subspace.map(InvariantSubspace::block).orElse(matrix);
            Rest rest = block.scalarAtZero()
                    .<Rest>map(start -> new Shared(
                            start,
                            new Reduction(
                                    block.tail(), power -> target.apply(power + 1), hasLeft || !start.equals(wanted))))
                    .orElseGet(() -> roots(block, subspace.isPresent()));
            step = new Step(subspace, block, rest);
        }
        return step;
    }

    private Roots roots(MatrixSeries block, boolean followsTarget) {
        PhysicalRoot root =
                new PhysicalRoot(cap -> PolynomialOver.characteristic(block.below(cap)), this::targetThrough, 0);
        return new Roots(followsTarget ? root::through : root::ofAllRoots);
    }

    private Series<Complex<Surd>> targetThrough(int last) {
        Series<Complex<Surd>> sum = Series.monomial(target.apply(0), 0, last + 1);
        for (int power = 1; power <= last; power++) {
            sum = sum.add(Series.monomial(target.apply(power), power, last + 1));
        }
        return sum.through(last);
    }

    PhysicalRoot.Terms through(int power) {
        if (!(step().rest instanceof Shared shared)) {
            return ((Roots) step().rest).through.apply(power);
        }
        if (power == 0) {
            int size = step().block.rows();
            return new PhysicalRoot.Terms(
                    Series.monomial(shared.start, 0, 1).through(0), size, Optional.empty(), size == 1);
        }
        PhysicalRoot.Terms later = shared.next.through(power - 1);
        int cap = later.series().precision() + 1;
        return new PhysicalRoot.Terms(
                Series.monomial(shared.start, 0, cap)
                        .add(Series.monomial(ExactNumbers.ONE, 1, cap + 1).multiply(later.series())),
                later.multiplicity(),
                later.parting().map(parting -> new Parting(parting.power().add(Rational.ONE), parting.polynomial())),
                later.isolated());
    }

    /** The right eigenvector, where the target is a simple eigenvalue; see {@link SymbolSpectrum#eigenvector}. */
    Optional<List<Series<Complex<Surd>>>> eigenvector(int cap) {
        return eigenvectorOfBlock(cap)
                .map(vector -> step().subspace
                        .map(space -> space.basis()
                                .below(cap)
                                .multiply(Matrix.column(vector))
                                .entries())
                        .orElse(vector));
    }

    private Optional<List<Series<Complex<Surd>>>> eigenvectorOfBlock(int cap) {
        if (step().block.rows() == 1) {
            return Optional.of(List.of(Series.monomial(ExactNumbers.ONE, 0, cap)));
        }
        return step().rest instanceof Shared shared
                ? shared.next.eigenvector(cap)
                : NullVector.of(step().block.below(cap), targetThrough(cap - 1));
    }
}
