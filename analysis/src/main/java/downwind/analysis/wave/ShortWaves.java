package downwind.analysis.wave;

import downwind.numeric.array.Real;
import downwind.numeric.mesh.Quadrature;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Symbol;
import downwind.symbolic.stability.Exponents;
import downwind.symbolic.time.TimeMethod;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether waves of a few cells grow without bound as h tends to 0. Round-off holds them, if the data do not. */
final class ShortWaves {
    // Along each axis they are sampled at the multiples of pi over this: on a line, and in the plane.
    private static final List<Integer> SAMPLES = List.of(8, 4);
    // They are followed for 10^10 periods. Round-off splits a double eigenvalue by 1e-16, which then does not pass for
    // growth.
    private static final int RUN = 10;
    // A real part below this share of the spectral radius does not show in such a run.
    private static final double UNSEEN = 1e-10;

    private final Discretisation scheme;
    private final List<Real> widths;
    private final Optional<Real> step;

    ShortWaves(Discretisation scheme, VirtualMesh fine) {
        this.scheme = scheme;
        widths = fine.widths().stream().map(Real::from).toList();
        step = fine.step();
    }

    boolean grow(TimeMethod method, double finalTime) {
        Stream<List<Real>> waves = widths.size() == 1
                ? angles(1, SAMPLES.get(0), SAMPLES.get(0)).stream().map(List::of)
                : fastestInPlane().stream();
        return waves.map(angles -> symbol(scheme, widths, angles))
                .anyMatch(symbol -> Damping.of(() -> run(symbol, method, finalTime)) == Damping.GROWING);
    }

    private static List<Real> angles(int first, int last, int samples) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(j -> Real.PI.multiply(j).divide(samples))
                .toList();
    }

    /** A run in the plane costs too much to try each wave. Eigenvalues in double pick the one that grows fastest. */
    private Optional<List<Real>> fastestInPlane() {
        int samples = SAMPLES.get(1);
        List<Real> half = angles(0, samples, samples);
        if (!scheme.axes().isEmpty()) {
            List<Optional<List<Real>>> alongAxes = IntStream.range(0, 2)
                    .mapToObj(axis ->
                            fastest(scheme.axes().get(axis), List.of(widths.get(axis)), Quadrature.grid(List.of(half))))
                    .toList();
            return Optional.of(alongAxes.stream()
                            .map(wave -> wave.orElse(List.of(Real.ZERO)).get(0))
                            .toList())
                    .filter(wave -> alongAxes.stream().anyMatch(Optional::isPresent));
        }
        // A real scheme treats opposite waves alike.
        return fastest(scheme, widths, Quadrature.grid(List.of(half, angles(1 - samples, samples, samples))));
    }

    /** Empty if none seems to grow. */
    private static Optional<List<Real>> fastest(Discretisation scheme, List<Real> widths, List<List<Real>> waves) {
        Optional<List<Real>> fastest = Optional.empty();
        double most = 0;
        double radius = 0;
        for (List<Real> wave : waves) {
            Matrix<Complex<Real>> rate = symbol(scheme, widths, wave).semiDiscrete();
            var exponents = Exponents.ofMatrix(
                    rate.rows(),
                    (i, j) -> new org.apache.commons.math3.complex.Complex(
                            rate.get(i, j).re().hi(), rate.get(i, j).im().hi()));
            for (var exponent : exponents) {
                radius = Math.max(radius, exponent.abs());
                fastest = exponent.getReal() > most ? Optional.of(wave) : fastest;
                most = Math.max(most, exponent.getReal());
            }
        }
        return most > UNSEEN * radius ? fastest : Optional.empty();
    }

    private static Symbol<Real> symbol(Discretisation scheme, List<Real> widths, List<Real> angles) {
        return new Symbol<>(
                scheme, Real::from, widths, angles.stream().map(Real::turn).toList());
    }

    private Matrix<Complex<Real>> run(Symbol<Real> symbol, TimeMethod method, double finalTime) {
        if (step.isPresent()) {
            return Powers.power(symbol.step(method, step.get()), BigInteger.TEN.pow(RUN));
        }
        Matrix<Complex<Real>> rate = symbol.semiDiscrete();
        double time = Math.min(finalTime, Math.pow(10, RUN - Powers.logNorm(rate)));
        return Powers.exp(rate.times(Complex.real(Real.of(time))));
    }
}
