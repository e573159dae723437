package downwind.symbolic.stability;

import downwind.symbolic.algebra.Rational;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Finds the growth that double cannot see: at steps that tend to 0, and in waves that tend to one whose eigenvalue is
 * 0. There the growth is a sum of powers of dt and xi. With as many digits as it takes, both can be made so small that
 * one or two terms rule, and two such waves then give the exponents. So no series is needed, and the eigenvalues may be
 * multiple, or part like fractional powers.
 *
 * <p>Steps and growths are far below the range of a double, and are given by their binary logarithms.
 */
final class SlowGrowth {
    // A step is small once it is this many bits below the damping of each mode, as a share of the radius squared.
    private static final int SMALL = 64;
    // The first long wave has xi = 10^-12, and each next one is the square of the last.
    private static final int FIRST_DECADES = 12;
    private static final int LAST_DECADES = 96;
    // Once two such waves agree this well on a step, the second has twice as many digits. Likewise for exponents.
    private static final double SETTLED = 1e-6;
    // The denominator of an exponent is the difference of two powers of dt; twice that, if eigenvalues part like a
    // root.
    private static final int MAX_DENOMINATOR = 100;
    // The steps that are tried: each has this share of the last one's logarithm, and in the end they are even.
    private static final double LADDER = 0.7;
    private static final int EVEN_STEPS = 50;
    // A glance takes a wave at 10^-6, fewer steps, and this error in the logarithm of the onset.
    private static final int GLANCE_DECADES = 6;
    private static final int FEW_STEPS = 8;
    private static final double GLANCE = 1e-6;
    // At this multiple of 1/(spectral radius) double still sees a growth that is linear in the step.
    private static final double FAIRLY_SMALL = 1e-4;

    /** The waves centre + t direction, as t falls to 0. */
    record Approach(Wave centre, List<Double> direction) {}

    private final Spectrum spectrum;
    private final Step step;

    SlowGrowth(Spectrum spectrum, Step step) {
        this.spectrum = spectrum;
        this.step = step;
    }

    /** Whether this wave grows however small the step is. */
    Limit atSmallSteps(Wave wave) {
        Branches modes = unsure(wave);
        return modes.grow(modes.smallStep()) ? Limit.unstable(wave, modes.exponent()) : Limit.NONE;
    }

    /** The modes that double does not show to decay at small steps. A multistep method can let damped ones grow. */
    private Branches unsure(Wave wave) {
        return new Branches(
                wave, spectrum.nearAxis(wave, rate -> step.growth(rate, FAIRLY_SMALL * spectrum.unit()) > 0));
    }

    /**
     * The same for a wave that is only next to an undamped one, so that what is left of its damping rules the smallest
     * steps. The growth is read at the first step where it is far beyond that, and must be a power of the step there.
     */
    Limit nextToUndamped(Wave wave) {
        Branches modes = new Branches(wave, Discs.ALL);
        double unit = Spectrum.log2(spectrum.unit());
        double beyond = Spectrum.log2(1000 * Extent.UNDAMPED) - unit;
        for (double dt = unit + Spectrum.log2(Extent.UNDAMPED); dt < unit; dt++) {
            BigComplex growth = modes.growth(dt);
            if (growth.log2() > beyond + dt) {
                double gamma = modes.growth(dt + 1).log2() - growth.log2();
                boolean isPower = growth.signum() > 0 && Math.abs(gamma - Math.rint(gamma)) < 0.1;
                return isPower ? Limit.unstable(wave, Rational.of(Math.round(gamma))) : Limit.NONE;
            }
        }
        return Limit.NONE;
    }

    /**
     * The limit that waves set as they tend to one, on the branches whose eigenvalue tends to 0.
     *
     * @param top the largest step that matters
     */
    Limit near(Approach approach, double top) {
        Wave centre = approach.centre;
        if (spectrum.precise(centre, spectrum.around(List.of(Complex.ZERO))).stream()
                .noneMatch(BigComplex::isZero)) {
            return Limit.NONE;
        }
        Limit limit = settled(approach, top);
        return Double.isInfinite(limit.step()) ? limit : limit.approached(approach.direction);
    }

    private Limit settled(Approach approach, double top) {
        Branches modes = slowBranches(approach, FIRST_DECADES);
        double onset = modes.onset(top, EVEN_STEPS, Search.SHARP);
        for (int decades = 2 * FIRST_DECADES; Double.isFinite(onset); decades *= 2) {
            Branches longer = slowBranches(approach, decades);
            double next = longer.onset(top, EVEN_STEPS, Search.SHARP);
            boolean isLast = decades == LAST_DECADES;
            // The onset falls like xi^sigma, and the growth just above it like xi^(sigma gamma).
            double fall = decades / 2.0 * BigComplex.BITS_PER_DIGIT;
            double sigma = (onset - next) / fall;
            boolean falls = sigma > 1.0 / MAX_DENOMINATOR;
            if (Double.isFinite(next) && falls) {
                double power = (modes.growthAbove(onset) - longer.growthAbove(next)) / fall;
                if (isLast || (isFraction(sigma) && isFraction(power))) {
                    return Limit.unstable(approach.centre, fraction(power).divide(fraction(sigma)));
                }
            } else if (Double.isFinite(next) && (isLast || Math.abs(next - onset) < SETTLED)) {
                return Limit.at(Math.pow(2, next), approach.centre);
            }
            modes = longer;
            onset = next;
        }
        return onset < 0 ? Limit.unstable(approach.centre, modes.exponent()) : Limit.NONE;
    }

    /** The onset of a wave that is only fairly near: enough to compare directions. */
    double glance(Approach approach, double top) {
        return slowBranches(approach, GLANCE_DECADES).onset(top, FEW_STEPS, GLANCE);
    }

    /** The onset of the first of the waves that tend to one. Where it does not fall, it has some twelve digits. */
    double firstOnset(Approach approach, double top) {
        return slowBranches(approach, FIRST_DECADES).onset(top, FEW_STEPS, Search.SHARP);
    }

    /** About the exponent of an instability, given the glance at it; infinite if the onset does not fall. */
    double roughExponent(Approach approach, double top, double glanced) {
        Branches modes = slowBranches(approach, GLANCE_DECADES);
        if (Double.isInfinite(glanced)) {
            return glanced < 0 ? modes.exponent().doubleValue() : glanced;
        }
        Branches longer = slowBranches(approach, FIRST_DECADES);
        double next = longer.onset(top, FEW_STEPS, GLANCE);
        boolean falls = Double.isFinite(next)
                && glanced - next > (FIRST_DECADES - GLANCE_DECADES) * BigComplex.BITS_PER_DIGIT / MAX_DENOMINATOR;
        return falls
                ? (modes.growth(glanced + 1).log2() - longer.growth(next + 1).log2()) / (glanced - next)
                : Double.POSITIVE_INFINITY;
    }

    /** Eigenvalues that tend to 0 do so like xi, or like a root of it. */
    private Branches slowBranches(Approach approach, int decades) {
        double fastest = Math.pow(10, -0.2 * Math.max(decades, FIRST_DECADES)) / spectrum.unit();
        return new Branches(
                approach.centre.nudged(Math.pow(10, -decades), approach.direction), Discs.aroundZero(fastest));
    }

    private static boolean isFraction(double value) {
        return Math.abs(fraction(value).doubleValue() - value) < SETTLED;
    }

    /** The nearest one that can be an exponent. */
    private static Rational fraction(double value) {
        int denominator = IntStream.rangeClosed(1, MAX_DENOMINATOR)
                .boxed()
                .min(Comparator.comparingDouble(n -> Math.abs(Math.rint(value * n) / n - value)))
                .orElseThrow();
        return Rational.of(Math.round(value * denominator), denominator);
    }

    /** The modes of one wave whose rates are in some discs. */
    private final class Branches {
        // The growth is measured this far above an onset, and its exponent over steps this far apart.
        private static final double JUST_ABOVE = 0.01;
        private static final int APART = 16;

        private final Wave wave;
        private final Discs rates;

        Branches(Wave wave, Discs rates) {
            this.wave = wave;
            this.rates = rates;
        }

        private BigComplex growth(double dt) {
            return step.growth(wave, BigComplex.powerOfTwo(dt), rates);
        }

        boolean grow(double dt) {
            return growth(dt).signum() > 0;
        }

        double growthAbove(double onset) {
            return growth(onset + JUST_ABOVE).log2();
        }

        /** A step at which each mode's growth has the sign that it keeps as dt tends to 0. */
        double smallStep() {
            double unit = Spectrum.log2(spectrum.unit());
            double damping = spectrum.precise(wave, rates).stream()
                    .filter(lambda -> lambda.signum() != 0)
                    .mapToDouble(lambda -> lambda.realPart().log2() + unit)
                    .reduce(0, Math::min);
            return unit + damping - SMALL;
        }

        /** The gamma in dt^gamma, if they grow at small steps. */
        Rational exponent() {
            double dt = smallStep();
            return fraction((growth(dt + APART).log2() - growth(dt).log2()) / APART);
        }

        /** The first step at which one grows: minus infinity if small steps do, and infinity if none up to the top. */
        double onset(double top, int evenSteps, double tolerance) {
            double stable = smallStep();
            if (grow(stable)) {
                return Double.NEGATIVE_INFINITY;
            }
            double firstEven = Spectrum.log2(top / evenSteps);
            DoubleStream ladder = DoubleStream.iterate(
                            LADDER * (firstEven - stable), gap -> gap > 1, gap -> LADDER * gap)
                    .map(gap -> firstEven - gap);
            DoubleStream even = IntStream.rangeClosed(1, evenSteps).mapToDouble(i -> firstEven + Spectrum.log2(i));
            for (double dt : DoubleStream.concat(ladder, even).toArray()) {
                if (grow(dt)) {
                    return signChange(stable, dt, tolerance);
                }
                stable = dt;
            }
            return Double.POSITIVE_INFINITY;
        }

        /** By bisection until the growth is nearly linear, and then by Brent's method. */
        private double signChange(double stable, double growing, double tolerance) {
            double low = stable;
            double high = growing;
            while (high - low > 0.1) {
                double middle = (low + high) / 2;
                boolean grows = grow(middle);
                low = grows ? low : middle;
                high = grows ? middle : high;
            }
            BigComplex size = growth(high);
            return Search.signChange(
                    low,
                    high,
                    tolerance,
                    dt -> growth(dt).divide(size).toDouble().getReal());
        }
    }
}
