package downwind.symbolic.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** One wave at one step: its modes, each with a height, such as its growth. */
final class Sample {
    // A mode is looked for up to this multiple of the distance of the nearest one, since that may be another.
    private static final double AMBIGUOUS = 1.5;

    /** One mode of a wave. */
    record Mode(Wave wave, Complex rate, double height) {
        Mode withHeight(double other) {
            return new Mode(wave, rate, other);
        }

        /** The other one, if it is higher by more than the noise. */
        Mode or(Mode other, double noise) {
            return other.height > height + noise ? other : this;
        }
    }

    private final Wave wave;
    private final double dt;
    private final List<Complex> rates;
    private final double[] heights;

    /** @param rates the eigenvalues of L, or of (G - 1)/dt. They tell a mode from the others in nearby samples */
    Sample(Wave wave, double dt, List<Complex> rates, ToDoubleFunction<Complex> height) {
        this(wave, dt, rates, new double[rates.size()]);
        Arrays.setAll(heights, mode -> height.applyAsDouble(rates.get(mode)));
    }

    Sample(Wave wave, double dt, List<Complex> rates, double[] heights) {
        this.wave = wave;
        this.dt = dt;
        this.rates = rates;
        this.heights = heights;
    }

    /** That of the opposite wave, for a scheme with real coefficients. */
    Sample opposite() {
        return new Sample(
                wave.opposite(), dt, rates.stream().map(Complex::conjugate).toList(), heights);
    }

    Wave wave() {
        return wave;
    }

    double xi() {
        return wave.xi();
    }

    double dt() {
        return dt;
    }

    List<Complex> rates() {
        return rates;
    }

    double height(int mode) {
        return heights[mode];
    }

    double highest() {
        double highest = Double.NEGATIVE_INFINITY;
        for (double height : heights) {
            highest = Math.max(highest, height);
        }
        return highest;
    }

    /** A height that is not a number, as at a pole, is taken as infinite. */
    Mode mode(int index) {
        return new Mode(
                wave, rates.get(index), Double.isNaN(heights[index]) ? Double.POSITIVE_INFINITY : heights[index]);
    }

    Mode highestMode() {
        return IntStream.range(0, heights.length)
                .mapToObj(this::mode)
                .reduce((a, b) -> a.or(b, 0))
                .orElseThrow();
    }

    /** The height of the mode that is nearest to this rate. */
    double heightNear(Complex rate) {
        return heights[nearest(rate)];
    }

    /** The highest of the modes that may be the one which has this rate in a nearby sample. */
    Mode follow(Complex rate) {
        int best = nearest(rate);
        double reach = AMBIGUOUS * AMBIGUOUS * squaredDistance(best, rate);
        for (int mode = 0; mode < heights.length; mode++) {
            best = heights[mode] > heights[best] && squaredDistance(mode, rate) <= reach ? mode : best;
        }
        return mode(best);
    }

    private int nearest(Complex rate) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int mode = 0; mode < heights.length; mode++) {
            double distance = squaredDistance(mode, rate);
            if (distance < least) {
                least = distance;
                nearest = mode;
            }
        }
        return nearest;
    }

    private double squaredDistance(int mode, Complex rate) {
        double re = rates.get(mode).getReal() - rate.getReal();
        double im = rates.get(mode).getImaginary() - rate.getImaginary();
        return re * re + im * im;
    }

    /**
     * The tops of the humps that neighbouring samples bracket, if they may be above a level. Each mode is followed on
     * its own: the largest growth would hide a hump behind the physical mode, whose growth is near 0.
     *
     * @param variable what rises along the samples
     * @param at the sample at a value of that
     */
    static List<Sample> humps(
            List<Sample> samples,
            ToDoubleFunction<Sample> variable,
            DoubleFunction<Sample> at,
            double level,
            double noise) {
        List<Sample> tops = new ArrayList<>();
        for (int i = 1; i + 1 < samples.size(); i++) {
            Sample left = samples.get(i - 1);
            Sample middle = samples.get(i);
            Sample right = samples.get(i + 1);
            for (int mode = 0; mode < middle.heights.length; mode++) {
                Complex rate = middle.rates.get(mode);
                if (Search.mayReach(
                        level, left.heightNear(rate), middle.heights[mode], right.heightNear(rate), noise)) {
                    tops.add(at.apply(Search.peak(
                            x -> at.apply(x).heightNear(rate),
                            variable.applyAsDouble(left),
                            variable.applyAsDouble(middle),
                            variable.applyAsDouble(right),
                            Search.SMOOTH)));
                }
            }
        }
        return tops;
    }
}
