package downwind.analysis.predict;

import downwind.analysis.error.ErrorModel;
import downwind.analysis.error.Lead;
import downwind.analysis.error.Remnants;
import downwind.analysis.error.Truncation;
import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.analysis.wave.Transients;
import downwind.numeric.operator.LastStep;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.symbolic.time.Multistep;
import java.util.stream.IntStream;

/** The sizes of what the error equation leaves out of one measure. */
public record Omissions(Plan plan, Scheme scheme, ErrorModel model, Measure measure) {
    // Up to this share of an error, what the initial data leave is noise. Beyond it a row says little.
    static final double LASTING = 0.2;

    // What the prediction of a short last step leaves open, as a share of the error of a whole one.
    private static final double OF_A_SHORT_STEP = 0.1;
    // The terms of order 2k+2 hold most of what the start leaves.
    private static final double OF_THE_START = 0.5;
    // Half of what a maximum loses by missing its peak, for the square of the angle of a cell.
    private static final double OF_A_KINK = 1.0 / 16;
    // A pulse is seldom at the peak of the Radau term, and is estimated on the large side.
    private static final double OF_PULSES_IN_A_NORM = 0.1;
    // The scale counts 0.4 of the next term, and the slope of a layer is all of it.
    private static final double IN_A_LAYER = 2.5;
    // Each step of another method at the start takes its share of the time error away, where the scale counts 0.4 of
    // it.
    private static final double FOR_A_FIRST_STEP = 3;

    /** The non-physical modes. */
    double shortWaves(int cells) {
        Remnants.Size size = model.remnants().shortWaves(cells, measure);
        return measure.isMaximum() ? size.largest() : size.mean() * unit();
    }

    /** All that the initial data and the kinks of E leave. */
    public double remnants(int cells, double error) {

        // The scheme rounds each kink of E over a cell or so, and its place in that cell varies.
        double angle = variation() * plan.meshes().finest() / cells;
        double kinks = model.remnants().hasKinks() ? OF_A_KINK * angle * angle * error : 0;
        // At degree 0 it spreads a kink over many cells, and a maximum may lie there. A mean sees it over that width.
        if (scheme.degree() == 0) {
            double travel =
                    plan.problem().fastestWind() * plan.problem().finalTime().doubleValue();
            double loss = model.remnants().lossAtKink(cells, travel);
            kinks += error
                    * loss
                    * (measure.isMaximum() ? 1 : loss * travel / plan.size().doubleValue());
        }
        return kinks + shortWaves(cells) + pulses(cells, error);
    }

    /** Pulses are narrow, so they add to a mean square. */
    private double pulses(int cells, double error) {
        Remnants.Rough pulses = model.remnants().pulses(cells, measure.derivative());
        return measure.isMaximum()
                ? pulses.size().largest()
                : Math.hypot(error, pulses.size().mean() * unit()) - error + pulses.jumps() * unit();
    }

    /** A norm of order k+1 has its own estimate of the other modes, which holds most of the pulses. */
    public double pulsesInNorm(int cells, double error) {
        double pulses = pulses(cells, error);
        boolean canBePlaced = plan.problem().dimension() == 1 && !plan.meshes().isRandom();
        // A pulse that the wind has carried to the peak counts in full.
        double atPeak = pulses > 0 && measure.isMaximum() && canBePlaced
                ? pulses - model.on(cells).peakAbovePulses(measure)
                : 0;
        return Math.max(OF_PULSES_IN_A_NORM * pulses, atPeak);
    }

    /** Whether that is so much that the error says little of the expansion. */
    public boolean remnantsRule(int cells, double error) {
        return remnants(cells, error) > LASTING * error;
    }

    /** The share by which the local terms change across a cell of the finest mesh. That of a norm is known already. */
    double variation() {
        return measure.isNorm()
                ? 0
                : model.survey(measure).wavenumber()
                        * plan.meshes().h(plan.meshes().finest());
    }

    /**
     * The share of the leading terms by which the next ones, in space or in time, change an error on the finest mesh.
     *
     * @param transportShare that of E in the leading terms
     */
    double nextTerms(double transportShare) {
        Problem problem = plan.problem();
        int firstSteps = scheme.time() instanceof Multistep method ? method.steps() : 0;
        double start = FOR_A_FIRST_STEP * firstSteps / problem.finalTime().doubleValue();
        double inTime = model.steps(measure)
                .map(steps ->
                        steps.step(plan.meshes().finest()) * (steps.truncation().frequency(problem) + start))
                .orElse(0.0);
        // The layer that the steps leave at an end is as thin as the root of that share, and a derivative sees its
        // slope.
        boolean seesLayer = measure.slopes() > 0
                && !problem.isPeriodic()
                && problem.law().hasDiffusion()
                && model.steps(measure)
                        .filter(steps ->
                                steps.order() <= Lead.of(measure, scheme).order(measure, scheme.degree()))
                        .isPresent();
        inTime = seesLayer ? Math.max(inTime, IN_A_LAYER * Math.sqrt(inTime)) : inTime;
        return Math.max(
                Math.max(variation(), inTime),
                (model.remnants().startsRough() && problem.law().hasDiffusion() && !measure.isNorm()
                                ? 1
                                : transportShare)
                        * settling());
    }

    /**
     * E grows with time, while the start leaves an error of one cell's worth. This is the share of the time that a cell
     * takes.
     */
    private double settling() {
        Problem problem = plan.problem();
        double h = plan.meshes().widest(plan.meshes().finest());
        double end = problem.finalTime().doubleValue();
        double byWind = IntStream.range(0, problem.dimension())
                        .mapToDouble(axis -> Transients.slowestWind(problem, axis))
                        .min()
                        .orElseThrow()
                * end;
        double byDiffusion =
                Math.pow(scheme.degree() + 1, 2) * problem.law().diffusion().doubleValue() * end / h;
        double share = h / Math.max(byWind, byDiffusion);
        // Rough initial data leave a layer that diffusion has spread over the root of its time.
        boolean hasLayer = byDiffusion > byWind && model.remnants().startsRough();
        return (model.refines(measure) ? OF_THE_START : 1) * (hasLayer ? Math.max(share, Math.sqrt(share)) : share);
    }

    /**
     * What a last step that does not fit adds, beyond the powers of h. One that overshoots moves the final time. One
     * that is short takes up to a step's error away, of which the prediction holds all but a layer at a boundary.
     */
    public double unevenSteps(int cells, double error) {
        return model.steps(measure)
                .map(steps -> unevenSteps(steps.truncation(), steps.step(cells), error))
                .orElse(0.0);
    }

    private double unevenSteps(Truncation method, double dt, double error) {
        Problem problem = plan.problem();
        double steps = problem.finalTime().doubleValue() / dt;
        if (Math.abs(steps - Math.rint(steps)) < 1e-9 * steps) {
            return 0;
        }
        double slopes = Math.pow(model.survey(measure).wavenumber(), measure.slopes());
        double oneStep = Math.pow(dt, method.order() + 1) * method.size(problem) * slopes * unit();
        return scheme.lastStep() == LastStep.OVERSHOOT
                ? oneStep + error * Math.max(1 / steps, dt * method.frequency(problem))
                : OF_A_SHORT_STEP * oneStep;
    }

    /** The measure of an error of 1. */
    private double unit() {
        return Math.sqrt(Predictor.weight(plan, measure).doubleValue());
    }
}
