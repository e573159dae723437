package downwind.symbolic.fourier;

import java.util.List;

/**
 * The direction of the velocity, at one speed, in which a scheme has its least step limit.
 *
 * @param angle in degrees from the x axis, from 0 up to 360. Of several that are equally bad, the first
 * @param components the names of the velocity's two parameters
 * @param velocity their values there
 * @param scheme the scheme with those values
 * @param limit its limit
 * @param samples the limit every 15 degrees, to six digits. They end at a limit of 0, since none is less
 */
public record WorstDirection(
        double angle,
        double speed,
        List<String> components,
        List<Double> velocity,
        LinearScheme scheme,
        CflLimit limit,
        List<Sample> samples) {
    /** The limit at an angle in degrees. */
    public record Sample(double angle, double limit) {}

    public WorstDirection {
        components = List.copyOf(components);
        velocity = List.copyOf(velocity);
        samples = List.copyOf(samples);
    }
}
