package downwind.symbolic.stability;

import downwind.symbolic.algebra.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The eigenvalues of the semi-discrete symbol L, in double and with many digits. Long waves are damped by far less than
 * double can see. Where L is a sum over the axes, its eigenvalues are the sums of theirs.
 */
final class Spectrum {
    /** The round-off of a lone eigenvalue in double, as a share of the spectral radius. */
    static final double NOISE = 1e-12;

    // It is seldom above the first of these shares. A matrix that is far from normal can raise it to the second.
    private static final double USUAL_NOISE = 5e-15;
    private static final double ILL_CONDITIONED = 1e-9;
    // The usual round-off rises with the size of the matrix, from this one on.
    private static final double USUAL_SIZE = 8;
    // Eigenvalues that are closer than this share of the radius have more.
    private static final double CLOSE = 1e-3;
    // A part of an eigenvalue that counts as not 0 is known to at least so many digits.
    private static final int SPARE_DIGITS = 15;
    // The eigenvalues that are remembered, at most.
    private static final int REMEMBERED = 500_000;

    private record Request(Wave wave, Discs wanted, double digits) {}

    private final NumericSymbol symbol;
    private final List<Spectrum> axes;
    private final double unit;
    private final int derivatives;
    private final Memo<Wave, List<Complex>> rough;
    private final Memo<Request, List<BigComplex>> precise;
    private double @Nullable [] resolving;

    Spectrum(NumericSymbol symbol) {
        this.symbol = symbol;
        axes = symbol.axes().stream().map(Spectrum::new).toList();
        rough = new Memo<>(REMEMBERED / symbol.scheme().size());
        precise = new Memo<>(REMEMBERED / symbol.scheme().size());
        double radius = radius(this::inDouble);
        unit = radius > 0 ? 1 / radius : 1;
        int reach = axes.isEmpty() ? symbol.reach() : Math.max(axes.get(0).derivatives, axes.get(1).derivatives);
        derivatives = Math.max(
                Math.max(1, reach), (int) Math.ceil(symbol.scheme().stiffness().doubleValue()));
    }

    /** Roughly, from a few waves. */
    double radius(Function<Wave, List<Complex>> eigenvalues) {
        return DoubleStream.of(0, 1, 2, Math.PI)
                .boxed()
                .flatMap(xi -> symbol.scheme().cell().dimension() == 1
                        ? Stream.of(Wave.of(xi))
                        : Stream.of(Wave.of(xi, xi), Wave.of(xi, xi - Math.PI)))
                .flatMapToDouble(wave -> eigenvalues.apply(wave).stream().mapToDouble(Complex::abs))
                .max()
                .orElseThrow();
    }

    NumericSymbol symbol() {
        return symbol;
    }

    /** The size of the matrices whose eigenvalues are found. */
    int matrixSize() {
        return (axes.isEmpty() ? this : axes.get(0)).symbol.scheme().size();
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

    /** In double. Where round-off may have moved one into the right half-plane, it is rounded from many digits. */
    List<Complex> rough(Wave wave) {
        return axes.isEmpty()
                ? rough.get(wave, this::corrected)
                : sums(axis -> axes.get(axis).rough(wave.along(axis)), Complex::add);
    }

    List<Complex> inDouble(Wave wave) {
        return axes.isEmpty()
                ? symbol.rough(wave, NumericSymbol.SEMI_DISCRETE).apply(0).eigenvalues()
                : sums(axis -> axes.get(axis).inDouble(wave.along(axis)), Complex::add);
    }

    /** Whether no solution of this wave gains L2 norm, so that none can grow: L + L* has no positive eigenvalue. */
    boolean gainsNoEnergy(Wave wave) {
        if (!axes.isEmpty()) {
            return IntStream.range(0, axes.size())
                    .allMatch(axis -> axes.get(axis).gainsNoEnergy(wave.along(axis)));
        }
        DoubleMatrix matrix = symbol.rough(wave, NumericSymbol.SEMI_DISCRETE).apply(0);
        return matrix.add(matrix.adjoint()).eigenvalues().stream().allMatch(rate -> rate.getReal() < NOISE / unit);
    }

    private static <T> List<T> sums(IntFunction<List<T>> ofAxis, BinaryOperator<T> add) {
        List<T> alongY = ofAxis.apply(1);
        List<T> sums = new ArrayList<>();
        ofAxis.apply(0).forEach(x -> alongY.forEach(y -> sums.add(add.apply(x, y))));
        return sums;
    }

    private List<Complex> corrected(Wave wave) {
        List<Complex> found = inDouble(wave);
        double usual = USUAL_NOISE * Math.max(1, found.size() / USUAL_SIZE) / unit;
        Discs doubtful = around(IntStream.range(0, found.size())
                .filter(i -> found.get(i).getReal() > usual && isNearAxis(found, i))
                .mapToObj(found::get)
                .toList());
        List<Complex> corrected = new ArrayList<>(found);
        corrected.removeIf(lambda -> doubtful.hold(lambda, 0));
        precise(wave, doubtful).forEach(lambda -> corrected.add(lambda.toDouble()));
        // An eigenvalue on the rim of a disc may be counted twice, or not at all.
        List<Complex> all = corrected.size() == found.size()
                ? corrected
                : precise(wave).stream().map(BigComplex::toDouble).toList();
        return all.stream()
                .map(lambda -> lambda.getReal() > USUAL_NOISE / unit && lambda.getReal() <= usual
                        ? new Complex(0, lambda.getImaginary())
                        : lambda)
                .toList();
    }

    /** Whether round-off could hide the sign of an eigenvalue's real part. */
    private boolean isNearAxis(List<Complex> eigenvalues, int index) {
        double distance = Math.abs(eigenvalues.get(index).getReal());
        return distance < CLOSE / unit && distance < ILL_CONDITIONED / unit + doubt(eigenvalues, index, 1 / unit);
    }

    /** Discs that hold the true values of these eigenvalues in double. */
    Discs around(List<Complex> eigenvalues) {
        return new Discs(eigenvalues, CLOSE / unit);
    }

    /** Discs around the eigenvalues of a wave that double cannot tell from undamped ones, and around some others. */
    Discs nearAxis(Wave wave, Predicate<Complex> others) {
        List<Complex> found = rough(Wave.of(wave.angles()));
        return around(IntStream.range(0, found.size())
                .filter(i -> isNearAxis(found, i) || others.test(found.get(i)))
                .mapToObj(found::get)
                .toList());
    }

    List<BigComplex> precise(Wave wave) {
        return precise(wave, Discs.ALL);
    }

    /** A real or an imaginary part that is below the {@link #digits} is exactly 0. */
    List<BigComplex> precise(Wave wave, Discs wanted) {
        if (wanted.centres().isEmpty()) {
            return List.of();
        }
        // All eigenvalues of a small matrix cost as much as one, and then serve every request.
        return symbol.scheme().size() <= Clusters.SMALL
                ? wanted.select(precise(new Request(wave, Discs.ALL, digits(wave))))
                : precise(new Request(wave, wanted, digits(wave)));
    }

    private List<BigComplex> precise(Request request) {
        return precise.get(request, key -> {
            double scale = -log2(unit);
            int trusted = BigComplex.bits(request.digits);
            int bits = trusted + BigComplex.bits(SPARE_DIGITS);
            IntFunction<Matrix<BigComplex>> matrix =
                    working -> symbol.precise(request.wave, NumericSymbol.SEMI_DISCRETE, working)
                            .apply(BigComplex.of(0, working));
            List<BigComplex> found = axes.isEmpty()
                    ? Clusters.eigenvalues(matrix, symbol.scheme().size(), scale, bits, request.wanted)
                    : request.wanted.select(sums(
                            axis -> axes.get(axis)
                                    .precise(new Request(
                                            request.wave.along(axis), Discs.ALL, request.digits + SPARE_DIGITS)),
                            BigComplex::add));
            return found.stream()
                    .map(lambda -> lambda.withoutPartsBelow(scale - trusted))
                    .toList();
        });
    }

    /** Waves on a line, in rising order, that resolve every branch. */
    double[] resolving() {
        if (resolving == null) {
            resolving = CloseBranches.waves(xi -> rough(Wave.of(xi)));
        }
        return resolving;
    }

    /** The same along an axis of the plane, but no more than so many. */
    double[] resolving(int axis, int most) {
        return axes.isEmpty()
                ? CloseBranches.waves(t -> rough(Wave.onAxis(axis, t)), most)
                : axes.get(axis).resolving();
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
