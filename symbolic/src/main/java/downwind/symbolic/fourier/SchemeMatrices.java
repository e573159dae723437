package downwind.symbolic.fourier;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.form.Stencil;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Legendre;
import downwind.symbolic.time.Multistep;
import downwind.symbolic.time.Tableau;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A scheme's matrices in the Legendre basis, as lists of rows. They belong to L, or to one step of a fully discrete
 * scheme. The scaled basis takes the monic Legendre polynomials in (x - x_j)/dx, as Guo, Qiu and Qiu do.
 * On squares the basis is the products L_p(x) L_q(y), with p running fastest, and on triangles it is Dubiner's, first
 * on the lower and then on the upper one. In a system the modes of each unknown follow those of the one before. The
 * variable i is the imaginary unit.
 */
public final class SchemeMatrices {
    private final LinearScheme scheme;
    private final int branch;
    private final boolean monic;

    SchemeMatrices(LinearScheme scheme, int branch) {
        this(scheme, branch, false);
    }

    private SchemeMatrices(LinearScheme scheme, int branch, boolean monic) {
        this.scheme = scheme;
        this.branch = branch;
        this.monic = monic;
    }

    /** The same matrices in the basis 1, y, y^2 - 1/12, ..., with y = (x - x_j)/dx; on squares, in its products. */
    public SchemeMatrices inMonicBasis() {
        if (scheme.cells() == Cells.TRIANGLES) {
            throw new InvalidInputException(
                    "the monic Legendre basis is for a line and for squares, not for triangles");
        }
        return new SchemeMatrices(scheme, branch, true);
    }

    /** A_m, by m, in (L u)_j = sum_m A_m u_(j+m) on a line. */
    public SortedMap<Integer, List<List<Formula>>> blocks() {
        if (scheme.cells() != Cells.LINE) {
            throw new InvalidInputException("in the plane an offset has two numbers; take blocksByOffset()");
        }
        SortedMap<Integer, List<List<Formula>>> blocks = new TreeMap<>();
        blocksByOffset().forEach((offset, block) -> blocks.put(offset.get(0), block));
        return blocks;
    }

    /** The same on any cells, by the offset along each axis. */
    public SortedMap<List<Integer>, List<List<Formula>>> blocksByOffset() {
        SortedMap<List<Integer>, List<List<Formula>>> blocks =
                new TreeMap<>(Comparator.<List<Integer>, Integer>comparing(offset -> offset.get(0))
                        .thenComparing(offset -> offset.get(offset.size() - 1)));
        stencil().blocks().forEach((offset, block) -> blocks.put(offset, rows(block)));
        return blocks;
    }

    /**
     * The symbol, or the amplification matrix: sum_m A_m z^m, in the variable z = exp(i xi). In the plane the variables
     * are z_x and z_y, the factors by which a wave changes from a cell to the next along each axis.
     */
    public List<List<Formula>> symbol() {
        SortedMap<List<Integer>, List<List<Formula>>> blocks = blocksByOffset();
        int size = scheme.discretisation().size();
        return IntStream.range(0, size)
                .mapToObj(i -> IntStream.range(0, size)
                        .mapToObj(j -> Formula.sum(blocks.entrySet().stream()
                                .map(block -> block.getValue().get(i).get(j).multiply(shift(block.getKey())))
                                .toList()))
                        .toList())
                .toList();
    }

    private static Formula shift(List<Integer> offset) {
        return offset.size() == 1
                ? Formula.variable("z").pow(offset.get(0))
                : Formula.variable("z_x")
                        .pow(offset.get(0))
                        .multiply(Formula.variable("z_y").pow(offset.get(1)));
    }

    /** The physical mode's coefficients through xi^power. The first of its largest cell averages is 1. */
    public List<List<Term>> rightEigenvector(int power) {
        return eigenvector(power, false);
    }

    /** The row vector that picks out the physical mode, through xi^power, scaled in the same way. */
    public List<List<Term>> leftEigenvector(int power) {
        return eigenvector(power, true);
    }

    /** Why the branch has no eigenvectors to give, if so. */
    public Optional<String> eigenvectorObstacle() {
        Branch own = scheme.branches().get(branch);
        if (own.obstacle().isPresent()) {
            return own.obstacle();
        }
        if (StepSeries.usesBothTableaux(scheme)) {
            return Optional.of("those of a step with both tableaux of an IMEX pair are not derived");
        }
        return ofSymbol().accuracy().isIsolated()
                ? Optional.empty()
                : Optional.of("several eigenvalues follow the PDE's equally well");
    }

    /** A Runge-Kutta or a multistep method keeps the eigenvectors of L. */
    private Branch ofSymbol() {
        return (scheme.isOneStep() ? scheme : scheme.semiDiscrete()).branches().get(branch);
    }

    private List<List<Term>> eigenvector(int power, boolean left) {
        Limits.require("the last power", power, 0, Limits.SERIES_POWER);
        eigenvectorObstacle().ifPresent(reason -> {
            throw new InvalidInputException("there are no eigenvectors: " + reason);
        });
        // Where the eigenvalue at xi = 0 is multiple, a pivot vanishes there and costs terms.
        int most = 3 * power
                + 4
                        * (scheme.discretisation().size()
                                + scheme.derivation().pde().highestOrder());
        for (int through = power; through <= most; through += 2) {
            Optional<List<Series<Complex<Surd>>>> vector = scheme.derivation()
                    .spectrum()
                    .eigenvector(this::rate, through + 1, left)
                    .map(entries -> inBasis(entries, left))
                    .flatMap(this::scaled)
                    .filter(entries -> entries.stream().allMatch(entry -> entry.precision() > power));
            if (vector.isPresent()) {
                return vector.get().stream()
                        .map(entry -> scheme.derivation().terms(entry.through(power)))
                        .toList();
            }
        }
        throw new InvalidInputException(
                "the physical mode of this scheme has no cell average to scale its eigenvector by");
    }

    /** The eigenvalue of L, or of (G - 1)/beta. */
    private Series<Complex<Surd>> rate(int through) {
        Series<Complex<Surd>> lambda = ofSymbol().terms(through).series();
        Complex<Surd> beta = ExactNumbers.real(scheme.step());
        return scheme.isOneStep() ? lambda.subtract(lambda.one()).map((n, c) -> c.divide(beta)) : lambda;
    }

    private Optional<List<Series<Complex<Surd>>>> scaled(List<Series<Complex<Surd>>> vector) {
        ReferenceCell cell = scheme.discretisation().cell();
        return IntStream.range(0, vector.size())
                .filter(n -> cell.degree(n % cell.size()) == 0)
                .mapToObj(vector::get)
                .min(Comparator.comparingInt(Series::valuation))
                .filter(average -> !average.isZero())
                .map(average ->
                        vector.stream().map(entry -> entry.divide(average)).toList());
    }

    private Stencil<Complex<Surd>> stencil() {
        Discretisation blocks = scheme.atStep();
        Stencil<Complex<Surd>> stencil =
                blocks.stencil().map(c -> scheme.derivation().numbers().of(c, blocks.coefficients()));
        if (!scheme.isFullyDiscrete()) {
            return stencil;
        }
        Stencil<Complex<Surd>> identity = Stencil.of(
                Collections.nCopies(scheme.cells().dimension(), 0), Matrix.diagonal(stencil.rows(), ExactNumbers.ONE));
        Stencil<Complex<Surd>> z = stencil.map(ExactNumbers.real(scheme.step())::multiply);
        Polynomial stability = stabilityPolynomial();
        Stencil<Complex<Surd>> step = identity.map(Complex::zero);
        for (int n = stability.degree(); n >= 0; n--) {
            Rational coefficient = stability.coefficient(n);
            step = step.multiply(z).add(identity.map(entry -> entry.scale(coefficient)));
        }
        return step;
    }

    private Polynomial stabilityPolynomial() {
        if (scheme.isOneStep()) {
            return Polynomial.ONE.add(Polynomial.X);
        }
        if (scheme.time() instanceof Tableau tableau && tableau.denominator().degree() == 0) {
            return tableau.numerator();
        }
        String name = scheme.time().name();
        throw new InvalidInputException((scheme.time() instanceof Multistep
                        ? "a step of the multistep method " + name + " reads several time levels"
                        : "a step of the implicit method " + name + " couples all cells")
                + "; leave out the time method to see the stencil of L");
    }

    private List<Series<Complex<Surd>>> inBasis(List<Series<Complex<Surd>>> vector, boolean left) {
        return IntStream.range(0, vector.size())
                .mapToObj(n -> vector.get(n).scale(basisScale(n).pow(left ? -1 : 1)))
                .toList();
    }

    /** The basis function of an entry, over the one in which it is shown. */
    private Rational basisScale(int entry) {
        return monic && scheme.discretisation().cell() instanceof TensorCell cell
                ? cell.modes().indices().get(entry % cell.size()).stream()
                        .map(SchemeMatrices::lead)
                        .reduce(Rational.ONE, Rational::multiply)
                : Rational.ONE;
    }

    /** The coefficient of y^n in L_n(2y). */
    private static Rational lead(int n) {
        return Legendre.polynomial(n).coefficient(n).multiply(Rational.of(2).pow(n));
    }

    private List<List<Formula>> rows(Matrix<Complex<Surd>> block) {
        List<Rational> scales =
                IntStream.range(0, block.rows()).mapToObj(this::basisScale).toList();
        Matrix<Complex<Surd>> matrix = Matrix.of(
                block.rows(),
                block.rows(),
                (i, j) -> block.get(i, j).scale(scales.get(i).divide(scales.get(j))));
        return Derivation.rows(matrix, scheme.derivation()::shown);
    }
}
