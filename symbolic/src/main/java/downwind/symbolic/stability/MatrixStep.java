package downwind.symbolic.stability;

import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.time.Imex;
import downwind.symbolic.time.OneStep;
import downwind.symbolic.time.TimeMethod;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * A one-step scheme, or an IMEX pair on both kinds of term. The step is no function of L, so each has its own
 * eigenvalues.
 */
final class MatrixStep implements Step {
    // An IMEX pair's irrational coefficients have 400 digits. Past those it would seem to miss its order.
    private static final int IMEX_DIGITS = 380;
    // Bounds the work where some modes are undamped and others barely damped.
    private static final int MAX_DIGITS = 4000;
    private static final int SPARE_DIGITS = 15;
    // The entries of the matrices that are remembered, in double and with many digits: some 30 MB of each.
    private static final long ROUGH_ENTRIES = 2_000_000;
    private static final long PRECISE_ENTRIES = 100_000;
    // A search with many digits returns to so many waves.
    private static final int FEW_WAVES = 12;

    /** The two shares of L for one wave, given dt, with up to so many bits. */
    private record Shares(
            int bits, Function<BigComplex, Matrix<BigComplex>> mild, Function<BigComplex, Matrix<BigComplex>> stiff) {}

    private final Spectrum spectrum;
    private final NumericSymbol symbol;
    private final TimeMethod method;
    private final int degree;
    private final Memo<Wave, DoubleFunction<DoubleMatrix>> rough;
    private final Memo<Wave, AtomicReference<Shares>> precise;

    MatrixStep(Spectrum spectrum, TimeMethod method) {
        this.spectrum = spectrum;
        this.method = method;
        symbol = spectrum.symbol();
        degree = method instanceof Imex pair ? pair.explicit().stages() : symbol.stepDegree() + 1;
        long entries = (long) degree * symbol.scheme().size() * symbol.scheme().size();
        rough = new Memo<>(ROUGH_ENTRIES / entries);
        precise = new Memo<>(Math.max(FEW_WAVES, PRECISE_ENTRIES / entries));
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public DoubleFunction<List<Complex>> rates(Wave wave) {
        DoubleFunction<DoubleMatrix> matrix = rough.get(wave, this::roughRate);
        return dt -> matrix.apply(dt).eigenvalues();
    }

    /** (G - 1)/dt, which for a one-step scheme is its symbol. */
    private DoubleFunction<DoubleMatrix> roughRate(Wave wave) {
        if (method instanceof OneStep) {
            return symbol.rough(wave, NumericSymbol.ALL);
        }
        DoubleMatrix mild = symbol.rough(wave, NumericSymbol.MILD).apply(0);
        DoubleMatrix stiff = symbol.rough(wave, NumericSymbol.STIFF).apply(0);
        return dt -> method.amplification(Matrix.diagonal(1, mild.times(dt)), Matrix.diagonal(1, stiff.times(dt)))
                .get(0, 0)
                .subtract(mild.one())
                .times(1 / dt);
    }

    @Override
    public boolean hasFixedRates() {
        return false;
    }

    @Override
    public List<Complex> changes(Complex rate, double dt) {
        return List.of(rate.multiply(dt));
    }

    @Override
    public boolean isStableNearZero() {
        return false;
    }

    @Override
    public Stream<Change> changes(Wave wave, BigComplex dt, Discs modes) {
        double scale = -Spectrum.log2(spectrum.unit());
        double size = dt.log2() + scale;
        int trusted = BigComplex.bits(digits(wave, Math.max(0, -size) / BigComplex.BITS_PER_DIGIT));
        // Taking 1 from G costs digits at a small step, and the stages cancel at a large one.
        int lost = method instanceof OneStep ? 0 : (int) Math.abs(size);
        IntFunction<Matrix<BigComplex>> matrix = bits -> preciseRate(wave, dt.withBits(bits + lost));
        List<BigComplex> rates = Clusters.eigenvalues(
                matrix, symbol.scheme().size(), scale, trusted + BigComplex.bits(SPARE_DIGITS), modes);
        return rates.stream().map(rate -> Change.of(rate.multiply(dt.withBits(rate.bits())), size - trusted));
    }

    /**
     * A damped mode's growth starts with dt. That of an undamped one starts with a power of dt L, up to twice the
     * degree.
     */
    private double digits(Wave wave, double decadesOfStep) {
        boolean isDamped = spectrum.precise(wave, spectrum.nearAxis(wave, rate -> false)).stream()
                .allMatch(lambda -> lambda.signum() != 0);
        double undamped = 2 * degree * (decadesOfStep + spectrum.derivatives() * wave.decades());
        return Math.min(
                spectrum.digits(wave) + (isDamped ? 0 : undamped), method instanceof Imex ? IMEX_DIGITS : MAX_DIGITS);
    }

    private Matrix<BigComplex> preciseRate(Wave wave, BigComplex dt) {
        AtomicReference<Shares> known = precise.get(wave, key -> new AtomicReference<>());
        Shares shares = known.get();
        if (shares == null || shares.bits < dt.bits()) {
            // The next steps may ask for a few more.
            int bits = dt.bits() + dt.bits() / 8;
            shares = new Shares(
                    bits,
                    symbol.precise(wave, NumericSymbol.MILD, bits),
                    symbol.precise(wave, NumericSymbol.STIFF, bits));
            known.set(shares);
        }
        Matrix<BigComplex> mild = shares.mild.apply(dt);
        Matrix<BigComplex> stiff = shares.stiff.apply(dt);
        if (method instanceof OneStep) {
            return mild.add(stiff);
        }
        Matrix<BigComplex> step = method.amplification(mild.times(dt), stiff.times(dt));
        return step.subtract(step.identity()).times(dt.one().divide(dt));
    }
}
