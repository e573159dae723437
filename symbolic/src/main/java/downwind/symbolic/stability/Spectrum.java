package downwind.symbolic.stability;

import downwind.symbolic.algebra.Matrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The eigenvalues of the semi-discrete symbol L, in double and with many digits. Long waves are damped by far less than
 * double can see.
 */
final class Spectrum {
    /** The round-off of a lone eigenvalue in double, as a share of the spectral radius. */
    static final double NOISE = 1e-12;

    // It is seldom above the first of these shares. A matrix that is far from normal can raise it to the second.
    private static final double USUAL_NOISE = 5e-15;
    private static final double ILL_CONDITIONED = 1e-9;
    // Eigenvalues that are closer than this share of the radius have more.
    private static final double CLOSE = 1e-3;
    // A part of an eigenvalue that counts as not 0 is known to at least so many digits.
    private static final int SPARE_DIGITS = 15;

    private final NumericSymbol symbol;
    private final double unit;
    private final int derivatives;
    private final Map<Wave, List<Complex>> rough = new HashMap<>();
    private final Map<Wave, List<BigComplex>> precise = new HashMap<>();
    private final Map<Wave.Line, double[]> resolving = new HashMap<>();

    Spectrum(NumericSymbol symbol) {
        this.symbol = symbol;
        double radius = radius(this::inDouble);
        unit = radius > 0 ? 1 / radius : 1;
        derivatives = Math.max(Math.max(1, symbol.reach()), (int)
                Math.ceil(symbol.scheme().stiffness().doubleValue()));
    }

    /** Roughly, from a few waves. */
    double radius(Function<Wave, List<Complex>> eigenvalues) {
        Wave.Line line = Wave.Line.in(symbol.scheme().cell().dimension()).get(0);
        return DoubleStream.of(0, 1, 2, Math.PI)
                .flatMap(xi -> eigenvalues.apply(line.at(xi)).stream().mapToDouble(Complex::abs))
                .max()
                .orElseThrow();
    }

    NumericSymbol symbol() {
        return symbol;
    }

    /** 1/(spectral radius), the natural size of a step. */
    double unit() {
        return unit;
    }

    /** A bound on the order of the derivatives in L. */
    int derivatives() {
        return derivatives;
    }

    /**
     * The digits, of the spectral radius, that show the weakest damping of a wave. Upwind DG damps by (k!/(2k+1)!)^2
     * xi^(2k+2), and the constant has under 4 digits for each degree. Higher derivatives and superconvergence add
     * powers.
     */
    double digits(Wave wave) {
        int degree = symbol.scheme().cell().degree();
        return 40 + 4 * degree + (2 * degree + 4 + 2 * derivatives) * wave.decades();
    }

    /** In double. Where round-off may have moved one into the right half-plane, they are rounded from many digits. */
    List<Complex> rough(Wave wave) {
        return rough.computeIfAbsent(wave, key -> {
            List<Complex> found = inDouble(wave);
            return IntStream.range(0, found.size()).anyMatch(index -> mayOnlySeemToGrow(found, index))
                    ? precise(wave).stream().map(BigComplex::toDouble).toList()
                    : found;
        });
    }

    List<Complex> inDouble(Wave wave) {
        return symbol.rough(wave, NumericSymbol.SEMI_DISCRETE).apply(0).eigenvalues();
    }

    private boolean mayOnlySeemToGrow(List<Complex> eigenvalues, int index) {
        double rate = eigenvalues.get(index).getReal();
        return rate > USUAL_NOISE / unit && rate < ILL_CONDITIONED / unit + doubt(eigenvalues, index, 1 / unit);
    }

    /** A real or an imaginary part that is below the {@link #digits} is exactly 0. */
    List<BigComplex> precise(Wave wave) {
        return precise.computeIfAbsent(wave, key -> {
            double scale = -log2(unit);
            int trusted = BigComplex.bits(digits(wave));
            IntFunction<Matrix<BigComplex>> matrix = bits ->
                    symbol.precise(wave, NumericSymbol.SEMI_DISCRETE, bits).apply(BigComplex.of(0, bits));
            return PreciseEigenvalues.of(matrix, symbol.scheme().size(), scale, trusted + BigComplex.bits(SPARE_DIGITS))
                    .stream()
                    .map(lambda -> lambda.withoutPartsBelow(scale - trusted))
                    .toList();
        });
    }

    /** Waves on a line, in rising order, that resolve every branch. */
    double[] resolving(Wave.Line line) {
        return resolving.computeIfAbsent(line, key -> CloseBranches.waves(xi -> rough(line.at(xi))));
    }

    /**
     * A bound on the further round-off of an eigenvalue that has others close by. Each of those magnifies it by the
     * radius over its distance, but it cannot be much larger than the cluster.
     */
    static double doubt(List<Complex> eigenvalues, int index, double radius) {
        double magnified = NOISE * radius;
        double cluster = 0;
        for (int other = 0; other < eigenvalues.size(); other++) {
            double distance =
                    eigenvalues.get(other).subtract(eigenvalues.get(index)).abs();
            if (other != index && distance < CLOSE * radius) {
                magnified *= radius / distance;
                cluster = Math.max(cluster, distance);
            }
        }
        return Math.min(magnified, 10 * cluster);
    }

    static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}
