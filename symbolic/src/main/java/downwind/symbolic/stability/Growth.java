package downwind.symbolic.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The growth |g|^2 - 1 of waves, for the factors g of one step, and whether it is more than is allowed.
 */
final class Growth {
    // The round-off in a growth that is found in double, for steps up to MODERATE times 1/(spectral radius).
    static final double NOISE = Spectrum.NOISE;
    static final double MODERATE = 50;

    /** A step dt may multiply a wave by (1 + share) exp(rate dt). */
    record Allowance(double share, double rate) {
        double at(double dt) {
            return Math.expm1(2 * (Math.log1p(share) + rate * dt));
        }
    }

    private final Spectrum spectrum;
    private final Step step;
    private final Allowance allowed;
    private final double unit;

    Growth(Spectrum spectrum, Step step, Allowance allowed) {
        this.spectrum = spectrum;
        this.step = step;
        this.allowed = allowed;
        unit = spectrum.unit();
    }

    Step step() {
        return step;
    }

    /** 1/(spectral radius). */
    double unit() {
        return unit;
    }

    /** One wave at any step. The heights are the growths. */
    DoubleFunction<Sample> wave(Wave wave) {
        DoubleFunction<List<Complex>> rates = step.rates(wave);
        return dt -> new Sample(wave, dt, rates.apply(dt), rate -> step.growth(rate, dt));
    }

    /** The waves on a line to look at for this step: enough to resolve each branch, and the tops of its humps. */
    List<Sample> waves(double dt) {
        Map<Double, Sample> known = new HashMap<>();
        DoubleFunction<Sample> at =
                xi -> known.computeIfAbsent(xi, key -> wave(Wave.of(xi)).apply(dt));
        double[] resolving = step.hasFixedRates()
                ? spectrum.resolving()
                : CloseBranches.waves(xi -> at.apply(xi).rates());
        return withHumps(Arrays.stream(resolving).mapToObj(at).toList());
    }

    /** Some waves on a line at one step, and the tops of the humps between them. */
    List<Sample> withHumps(List<Sample> waves) {
        double dt = waves.get(0).dt();
        List<Sample> all = new ArrayList<>(waves);
        all.addAll(humps(waves, Sample::xi, xi -> wave(Wave.of(xi)).apply(dt)));
        return all;
    }

    /** The tops that these samples bracket, if they may be above what is allowed. */
    List<Sample> humps(List<Sample> samples, ToDoubleFunction<Sample> variable, DoubleFunction<Sample> at) {
        double dt = samples.get(1).dt();
        return Sample.humps(samples, variable, at, allowed.at(dt), ripple(dt));
    }

    /** A difference of two growths that is below this may be round-off. */
    double ripple(double dt) {
        return step.hasFixedRates() ? noise(dt) * Math.min(1, dt / unit) : noise(dt);
    }

    /** A growth in double is too large above this. A level far above the round-off needs no margin. */
    double threshold(double dt) {
        double level = allowed.at(dt);
        return level > 1000 * noise(dt) ? level : level + noise(dt);
    }

    /** @param careful whether a growth that is lost in round-off is found with many digits, and not taken for none */
    boolean isTooLarge(Sample sample, boolean careful) {
        double level = allowed.at(sample.dt());
        if (careful && Math.abs(sample.highest() - level) < 100 * noise(sample.dt())) {
            return excess(sample.wave(), sample.dt(), Discs.ALL) > 0;
        }
        double threshold = threshold(sample.dt());
        if (sample.highest() > threshold && mayBeRoundOff(sample, threshold)) {
            return excess(sample.wave(), sample.dt(), doubtful(sample)) > (careful ? 0 : threshold - level);
        }
        return !(sample.highest() <= threshold);
    }

    /** Discs around the modes that double does not show to be below what is allowed. */
    Discs doubtful(Sample sample) {
        double clear = allowed.at(sample.dt()) - 100 * noise(sample.dt());
        return spectrum.around(IntStream.range(0, sample.rates().size())
                .filter(mode -> sample.height(mode) > clear)
                .mapToObj(sample.rates()::get)
                .toList());
    }

    /** Whether each mode above a level has others so close by that round-off could have put it there. */
    private boolean mayBeRoundOff(Sample sample, double level) {
        // The factors of a step that is not unstable lie within 2 of 1.
        double radius = step.hasFixedRates() ? 1 / unit : Math.min(1 / unit, 2 / sample.dt());
        return IntStream.range(0, sample.rates().size())
                .allMatch(mode -> sample.height(mode) <= level
                        || sample.height(mode) - level
                                < 2 * sample.dt() * Spectrum.doubt(sample.rates(), mode, radius));
    }

    /** By more than the round-off that the search for an onset lets pass. */
    boolean isClearlyTooLarge(Sample sample) {
        return !(sample.highest() - allowed.at(sample.dt()) <= 2 * noise(sample.dt())) && isTooLarge(sample, false);
    }

    /** With many digits. */
    boolean isTooLarge(double xi, double dt) {
        return excess(xi, dt) > 0;
    }

    /** The growth of a wave on a line beyond what is allowed, with many digits. */
    double excess(double xi, double dt) {
        return excess(Wave.of(xi), dt, Discs.ALL);
    }

    /** The same for one mode of any wave. */
    double excess(Sample.Mode mode, double dt) {
        return excess(mode.wave(), dt, spectrum.around(List.of(mode.rate())));
    }

    /** The same for the modes in some discs. */
    double excess(Wave wave, double dt, Discs modes) {
        BigComplex growth = step.growth(wave, BigComplex.of(dt, BigComplex.DOUBLE_BITS), modes);
        return growth.toDouble().getReal() - allowed.at(dt);
    }

    private double noise(double dt) {
        return NOISE * Math.max(1, dt / unit / MODERATE);
    }
}
