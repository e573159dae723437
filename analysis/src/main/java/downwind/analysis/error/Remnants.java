package downwind.analysis.error;

import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.numeric.mesh.Axis;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Interval;
import downwind.numeric.problem.Probe;
import downwind.symbolic.moments.LocalMoments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;

/**
 * What initial data leave besides the expansion. Where they lack a moment m and W jumps, E(0) has the mth derivative of
 * a jump, which the scheme spreads into a pulse. They also start waves of about one cell's length, which die only by
 * its dissipation. Both are estimated in size.
 */
public final class Remnants {
    private static final int RAYS = 48;
    // A pulse has left the domain, with its tail, if its centre did so by this share of the final time.
    private static final double GONE_BY = 0.8;
    // A pulse rings for about this many times the width over which it has spread.
    private static final double PULSE_REACH = 4;

    private final Plan plan;
    private final int k;
    private final InitialData data;
    private final List<Moments> moments;
    private final List<Widths> widths;
    private final boolean startsSmooth;
    private final boolean hasPulses;
    private final List<ShortWave> waves = new ArrayList<>();

    /** A disturbance of the error: its largest value and its root mean square. */
    public record Size(double largest, double mean) {}

    /** @param jumps what the jumps of E may add to a mean, by where they fall in their cells */
    public record Rough(Size size, double jumps) {}

    Remnants(Plan plan, Scheme scheme, List<Moments> moments, List<Widths> widths, Region region) {
        this.plan = plan;
        this.moments = moments;
        this.widths = widths;
        k = scheme.degree();
        data = InitialData.of(scheme);
        startsSmooth = plan.problem().isPeriodic()
                && !plan.meshes().isRandom()
                && moments.stream()
                        .allMatch(axis -> hasPeriodicWidths(axis.line().axis()));
        hasPulses = startsRough() && moments.stream().anyMatch(this::keepsPulses);
        for (Moments axis : k == 0 ? List.<Moments>of() : moments) {
            region.sample(RAYS)
                    .forEach(position -> waves.add(ShortWave.arrivingAt(
                            position, axis, widths.get(axis.line().axis()), data)));
        }
    }

    private boolean hasPeriodicWidths(int axis) {
        Interval domain = plan.problem().domain().get(axis);
        return widths.get(axis).blocks() == 1
                && plan.meshes().uniformIn(axis).stream()
                        .allMatch(map -> new Probe(List.of(domain), 0).isPeriodic(map.derivative("x")));
    }

    private boolean keepsPulses(Moments axis) {
        Line line = axis.line();
        return line.diffusion() == 0
                && !Region.carriedEdges(line, widths.get(line.axis()), GONE_BY * line.finalTime())
                        .isEmpty();
    }

    /** Whether E(0) is a smooth and periodic function. */
    boolean startsSmooth() {
        return startsSmooth;
    }

    /** Whether the wind carries kinks of E, from an inflow end or from a jump of the width. */
    public boolean hasKinks() {
        return !startsSmooth && moments.get(0).line().diffusion() == 0;
    }

    /** Whether uncorrected data meet an end or a jump of the width. */
    public boolean startsRough() {
        return !startsSmooth && data.highestUncorrected() >= 0;
    }

    /** Whether uncorrected data have met an inflow end or a jump of the width, and that is still in the domain. */
    public boolean hasPulses() {
        return hasPulses;
    }

    /**
     * A jump J of W mu_m spreads over delta = (c h^(2k+1) a T)^(1/(2k+2)). Its mth derivative then has about the height
     * J/(pi m delta^m), and the integral of its square is J^2/(pi |2m - 1| delta^(2m-1)). For m = 0 that is what the
     * spreading takes.
     *
     * @param slopes how often the measure differentiates
     */
    public Rough pulses(int cells, int slopes) {
        double largest = 0;
        double squares = 0;
        double jumps = 0;
        double h = plan.meshes().h(cells);
        for (Moments along : hasPulses ? moments : List.<Moments>of()) {
            Line line = along.line();
            Axis axis = plan.meshes().of(cells).axis(line.axis());
            Widths own = plan.meshes().isRandom() ? Widths.of(axis, h, k) : widths.get(line.axis());
            for (int block = 0; block < own.blocks(); block++) {
                // Of the width and of W, on the two sides of the block's upwind edge.
                Span span = own.block(block);
                double x = span.at(line.direction() > 0 ? 1e-9 : 1 - 1e-9);
                double beyond = x - line.direction() * 2e-9 * span.length();
                boolean isInflow = !line.isPeriodic() && line.domain().wrap(beyond) != beyond;
                double jump = Math.abs(
                        own.weight(x) - (isInflow ? 0 : own.weight(line.domain().wrap(beyond))));
                Line.Branch branch = line.from(x);
                double travel = Math.abs(line.wind(branch, x, 0)) * line.finalTime();
                double spread = spread(h, own.weight(x), travel);
                List<Jet> initial = along.drive(0).initial(branch, x);
                for (int m = 0; m < initial.size(); m++) {
                    int n = m + slopes;
                    double height = Math.pow(h, 2 * k + 1)
                            * jump
                            * Math.abs(initial.get(m).value())
                            / Math.pow(spread, n);
                    jumps += n == 0 ? height * h / line.domain().length() : 0;
                    largest = Math.max(largest, height / (Math.PI * Math.max(1, n)));
                    squares += height
                            * height
                            * spread
                            / (Math.PI * Math.abs(2 * n - 1) * line.domain().length());
                }
            }
        }
        return new Rough(new Size(largest, Math.sqrt(squares)), plan.meshes().isRandom() ? 0 : jumps);
    }

    /** Whether a point of a line lies in a pulse at the final time. */
    DoublePredicate inPulse(int cells) {
        Line line = moments.get(0).line();
        double h = plan.meshes().widest(cells);
        double reach = h + PULSE_REACH * spread(h, 1, plan.problem().fastestWind() * line.finalTime());
        List<Double> centres = Region.carriedEdges(line, widths.get(0), line.finalTime());
        double length = line.domain().length();
        return x -> centres.stream()
                .mapToDouble(centre -> line.isPeriodic() ? Math.IEEEremainder(x - centre, length) : x - centre)
                .anyMatch(distance -> Math.abs(distance) <= reach);
    }

    private double spread(double h, double weight, double travel) {
        return Math.pow(
                LocalMoments.factor(k).doubleValue() * Math.pow(h, 2 * k + 1) * weight * travel, 1.0 / (2 * k + 2));
    }

    /** The share of E that a kink loses by being spread, if E has grown over this distance. */
    public double lossAtKink(int cells, double travel) {
        return hasKinks() ? spread(plan.meshes().h(cells), 1, travel) / travel : 0;
    }

    /** The short waves, as a measure sees them. */
    public Size shortWaves(int cells, Measure measure) {
        double h = plan.meshes().h(cells);
        double[] sizes =
                waves.stream().mapToDouble(wave -> wave.size(h, measure)).toArray();
        return new Size(
                Arrays.stream(sizes).max().orElse(0), Arrays.stream(sizes).reduce(0, Math::hypot) / Math.sqrt(RAYS));
    }
}
