package downwind.symbolic.fourier;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.algebra.Work;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Stencil;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * In the plane the symbols are too large for a characteristic polynomial in two exponentials. So the symbol is expanded
 * along the wave's direction, and reduced to the few eigenvalues that matter.
 */
final class PlaneSpectrum implements SymbolSpectrum {
    // For each request: about half a minute.
    private static final long MAX_STEPS = 400_000_000;
    // The largest symbols that take seconds: in numbers, and with one, two, or more parameters or the step.
    private static final List<Integer> SIZES = List.of(128, 50, 30, 20);

    private final Discretisation scheme;
    private final WaveSeries wave;
    private final Stencil<Complex<Surd>> stencil;
    private final MatrixSeries symbol;
    private final MatrixSeries transpose;

    PlaneSpectrum(Discretisation scheme, WaveSeries wave) {
        this.scheme = scheme;
        this.wave = wave;
        stencil = wave.stencil(scheme, block -> true);
        symbol = MatrixSeries.of(stencil, wave::distance);
        transpose = symbol.transpose();
    }

    /** Refuses a scheme that is too large, before any work on its blocks. */
    static void requireFeasible(Discretisation scheme) {
        int symbols = scheme.form().parameters().size() + (scheme.form().isOneStep() ? 1 : 0);
        int most = SIZES.get(Math.min(symbols, SIZES.size() - 1));
        if (scheme.size() > most) {
            throw new InvalidInputException("at degree " + scheme.cell().degree() + " a square has " + scheme.size()
                    + " unknowns, and the limit of a derivation"
                    + (symbols == 0
                            ? " is " + most
                            : " with these symbols is " + most + "; give the parameters and the step values"));
        }
    }

    /** The series share their terms, so one task runs at a time. */
    synchronized <T> T limited(Supplier<T> task) {
        return Work.limited(MAX_STEPS, tooLarge(scheme), task);
    }

    private static String tooLarge(Discretisation scheme) {
        return "at degree " + scheme.cell().degree() + " this scheme is past the limit on the size of a derivation;"
                + " lower the degree or the last power, or give its symbols values";
    }

    /** For tasks within {@link #limited}. */
    MatrixSeries symbolAlong(WaveSeries other) {
        return other.direction().equals(wave.direction()) ? symbol : MatrixSeries.of(stencil, other::distance);
    }

    @Override
    public IntFunction<PhysicalRoot.Terms> nearest(IntFunction<Series<Complex<Surd>>> target, int likelyPower) {
        Reduction reduction = new Reduction(symbol, target);
        return power -> limited(() -> reduction.through(power));
    }

    @Override
    public int multiplicity(Complex<Surd> value) {
        return limited(
                () -> symbol.subspace(value).map(space -> space.block().rows()).orElse(0));
    }

    @Override
    public Optional<List<Series<Complex<Surd>>>> eigenvector(
            IntFunction<Series<Complex<Surd>>> eigenvalue, int cap, boolean left) {
        return limited(() -> new Reduction(left ? transpose : symbol, eigenvalue).eigenvector(cap));
    }

    /** Whether the symbol is Hermitian, or skew-Hermitian, in the norm of L2. */
    @Override
    public boolean isMirrored(int sign) {
        Matrix<Complex<Surd>> zero = Matrix.diagonal(scheme.size(), ExactNumbers.ONE.zero());
        return stencil.blocks().entrySet().stream().allMatch(block -> {
            List<Integer> opposite = block.getKey().stream().map(n -> -n).toList();
            Matrix<Complex<Surd>> adjoint = timesMass(stencil.blocks().getOrDefault(opposite, zero))
                    .transpose()
                    .map(Complex::conjugate);
            return timesMass(block.getValue())
                    .subtract(adjoint.scale(Rational.of(sign)))
                    .isZero();
        });
    }

    private Matrix<Complex<Surd>> timesMass(Matrix<Complex<Surd>> block) {
        int modes = scheme.cell().size();
        return Matrix.of(
                block.rows(),
                block.columns(),
                (i, j) -> block.get(i, j).scale(scheme.cell().norm(i % modes)));
    }
}
