package downwind.symbolic.stability;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** The searches over all waves of a scheme: on a line, or in the plane. */
sealed interface WaveSearch permits LineSearch, PlaneSearch {
    /** An estimate also looks at waves down to this xi, since the longest waves are damped least. */
    double LONG = Math.PI / 512;

    /** The largest value, and the wave that has it. */
    record Top(double value, Wave wave) {
        static final Top ZERO = new Top(0, Wave.of(List.of()));

        Top or(Top other) {
            return other.value > value ? other : this;
        }
    }

    /** How far a search for a limit goes. */
    enum Care {
        /** Only the waves of an estimate, in double. Enough to compare velocities. */
        COARSE,
        /** All waves, in double. Enough to compare a method with a slightly different one. */
        ROUGH,
        /** Ten digits, which many more have checked. */
        CHECKED
    }

    /**
     * A time method with the growth that it is allowed.
     *
     * @param longest the longest wave that can set its limit, if an implicit method lets that be very long
     */
    record Stepping(StepScan scan, OptionalDouble longest) {}

    /** The largest modulus of a semi-discrete eigenvalue. */
    double radius();

    /** The largest real part, however small, or 0 if none is positive. */
    Top growth();

    /** The same from fewer waves, where it is above the round-off of double. */
    double estimatedGrowthRate();

    /**
     * The largest step up to which no wave grows by more than is allowed.
     *
     * @param isStrict whether none is, so that growth counts which double cannot see
     * @param progress is told what share of the work is done
     */
    Limit limit(Stepping stepping, boolean isStrict, Care care, DoubleConsumer progress);

    /** The same from fewer waves, to about six digits; the bound if that is less. */
    double estimatedLimit(Stepping stepping, double bound);

    /** Samples at one step, among which is about the one that grows most. */
    Stream<Sample> worstWaves(Stepping stepping, double dt);
}
