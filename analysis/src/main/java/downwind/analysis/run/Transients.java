package downwind.analysis.run;

import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.numeric.projection.Projection;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.fourier.Schemes;

/** Where Fourier analysis does not apply, an estimate of what is left of the non-physical modes of upwind DG. */
final class Transients {
    private static final double SHARE = 0.1;

    private Transients() {}

    /**
     * They start at the distance of the initial data from the corrected interpolant, which is about the Radau term of
     * order k+1, or a power of h less for each correction. They die like exp(-rate a T/h).
     */
    static boolean matter(Plan plan, Scheme scheme, int cells, Measure measure, double error) {
        Problem problem = plan.problem();
        int k = scheme.degree();
        boolean sensitive = measure.place() == Measure.Place.NODES
                || measure.place() == Measure.Place.RADAU_POINTS
                || measure.kind() == Measure.Kind.PROJECTION;
        if (!sensitive
                || k == 0
                || scheme.projection() == Projection.CORRECTED
                || !problem.equation().isScalar()
                || problem.equation().hasDiffusion()
                || problem.finalTime().isZero()) {
            return false;
        }
        double h = plan.meshes().h(cells);
        double speed = problem.range(problem.equation().speed(0)).least();
        int order = k + (scheme.projection() == Projection.L2 ? 1 : 2);
        double start = problem.probe()
                        .range(problem.initial().get(0).derivative("x", order))
                        .size()
                * Math.pow(h, order)
                * Rational.factorial(order)
                        .divide(Rational.factorial(2 * order))
                        .doubleValue();
        double rate = Schemes.upwind(k).dispersion().otherModes().get(0).growth();
        return !problem.windTurns()
                && start
                                * Math.exp(rate * speed * problem.finalTime().doubleValue() / h)
                                / Math.pow(h, measure.derivative())
                        > SHARE * error;
    }
}
