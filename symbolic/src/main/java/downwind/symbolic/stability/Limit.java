package downwind.symbolic.stability;

import downwind.symbolic.algebra.Rational;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The largest step up to which no wave grows.
 *
 * @param step 0 if waves grow at every step, and infinite if they never do
 * @param angles of the wave that grows first, along each axis; empty if none does
 * @param longWaves whether the limit is only reached as the angles tend to 0
 * @param heading in the plane, the angle from the x axis of the direction in which they do
 * @param exponent if waves grow at every step, the gamma for which the worst of them grows like dt^gamma a step
 */
public record Limit(
        double step, List<Double> angles, boolean longWaves, OptionalDouble heading, Optional<Rational> exponent) {
    static final Limit NONE =
            new Limit(Double.POSITIVE_INFINITY, List.of(), false, OptionalDouble.empty(), Optional.empty());

    static Limit at(double step, Wave wave) {
        return new Limit(step, wave.angles(), false, OptionalDouble.empty(), Optional.empty());
    }

    static Limit at(double step, double xi) {
        return at(step, Wave.of(xi));
    }

    static Limit unstable(Wave wave, Rational exponent) {
        return new Limit(0, wave.angles(), false, OptionalDouble.empty(), Optional.of(exponent));
    }

    /** The same, for waves that tend to this one from a direction. */
    Limit approached(List<Double> direction) {
        boolean isLong = Wave.of(angles).isLongest();
        OptionalDouble from = isLong && direction.size() > 1
                ? OptionalDouble.of(Math.atan2(direction.get(1), direction.get(0)))
                : OptionalDouble.empty();
        return new Limit(step, angles, isLong, from, exponent);
    }

    /** The same, set by a wave that grows alike. */
    Limit setBy(Wave other) {
        return new Limit(step, other.angles(), longWaves, heading, exponent);
    }

    /** NaN if no wave grows. */
    public double xi() {
        return angles.isEmpty() ? Double.NaN : angles.get(0);
    }

    /** The other one, if it is earlier by more than this share, or if both are 0 and its waves grow faster. */
    Limit or(Limit other, double share) {
        boolean growsFaster = exponent.isPresent()
                && other.exponent.isPresent()
                && other.exponent.get().compareTo(exponent.get()) < 0;
        return growsFaster || other.step < step * (1 - share) ? other : this;
    }
}
