package downwind.symbolic.stability;

import downwind.symbolic.stability.WaveSearch.Top;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** How far the semi-discrete eigenvalues of the waves on a line reach: in modulus, and into the right half-plane. */
final class Extent {
    /** Double places a zero of the damping only so well that up to this share of the radius is left. */
    static final double UNDAMPED = 1e-14;
    // This far to either side of such a zero, the damping must be above the round-off.
    static final double ASIDE = 0.02;

    private final Spectrum spectrum;
    private final double[] waves;
    private final double noise;

    /** @param waves those to sample, rising from 0 to pi */
    Extent(Spectrum spectrum, double[] waves) {
        this.spectrum = spectrum;
        this.waves = waves.clone();
        noise = Spectrum.NOISE / spectrum.unit();
    }

    /** The waves at which what double has found is checked with many digits. */
    static DoubleStream checkedWaves() {
        return DoubleStream.of(0.03, 0.1, 0.25, 0.5, 0.9, 1.4, 2, 2.6, Math.PI);
    }

    double radius() {
        return precise(highest(Complex::abs).xi(), Complex::abs);
    }

    /** The largest real part, if double can tell it from round-off; else 0. */
    Top growth() {
        Sample highest = highest(Complex::getReal);
        return highest.highest() > noise
                ? Top.ZERO.or(new Top(precise(highest.xi(), Complex::getReal), highest.wave()))
                : Top.ZERO;
    }

    /** The same for a growth that is below the round-off of double, as that of long waves can be. */
    Top faintGrowth() {
        double[] xi = DoubleStream.concat(DoubleStream.of(0, 1e-6, 1e-4, 1e-3, 1e-2), checkedWaves())
                .toArray();
        DoubleUnaryOperator growth = x -> precise(x, Complex::getReal);
        int best = IntStream.range(0, xi.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> growth.applyAsDouble(xi[i])))
                .orElseThrow();
        if (growth.applyAsDouble(xi[best]) <= 0) {
            return Top.ZERO;
        }
        double peak = Search.peak(
                growth, xi[Math.max(0, best - 1)], xi[best], xi[Math.min(xi.length - 1, best + 1)], Search.SMOOTH);
        return new Top(growth.applyAsDouble(peak), Wave.of(peak));
    }

    /** The waves between the ends at which the damping of a mode falls to {@link #UNDAMPED} and rises again. */
    DoubleStream undampedWaves() {
        DoubleFunction<Sample> at = xi -> new Sample(Wave.of(xi), 0, spectrum.rough(Wave.of(xi)), Complex::getReal);
        double level = -UNDAMPED / spectrum.unit();
        return Sample.humps(Arrays.stream(waves).mapToObj(at).toList(), Sample::xi, at, level, noise).stream()
                .filter(top -> top.xi() > ASIDE && top.xi() < Math.PI - ASIDE)
                .filter(top -> touches(level, at.apply(top.xi() - ASIDE), top, at.apply(top.xi() + ASIDE)))
                .mapToDouble(Sample::xi);
    }

    /** The damping of long waves also falls below any level, but does not rise again. */
    private boolean touches(double level, Sample left, Sample top, Sample right) {
        return IntStream.range(0, top.rates().size()).anyMatch(mode -> {
            Complex rate = top.rates().get(mode);
            return top.height(mode) > level && Math.max(left.heightNear(rate), right.heightNear(rate)) < -noise;
        });
    }

    /** Of the sampled waves, and of the tops of the humps between them. */
    private Sample highest(ToDoubleFunction<Complex> height) {
        DoubleFunction<Sample> at = xi -> new Sample(Wave.of(xi), 0, spectrum.rough(Wave.of(xi)), height);
        List<Sample> samples = new ArrayList<>(Arrays.stream(waves).mapToObj(at).toList());
        double level = samples.stream().mapToDouble(Sample::highest).max().orElseThrow();
        samples.addAll(Sample.humps(samples, Sample::xi, at, level, noise));
        return Collections.max(samples, Comparator.comparingDouble(Sample::highest));
    }

    private double precise(double xi, ToDoubleFunction<Complex> height) {
        return spectrum.precise(Wave.of(xi)).stream()
                .map(BigComplex::toDouble)
                .mapToDouble(height)
                .max()
                .orElseThrow();
    }
}
