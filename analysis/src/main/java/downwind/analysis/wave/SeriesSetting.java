package downwind.analysis.wave;

import downwind.analysis.measure.Conventions;
import downwind.analysis.measure.Measure;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.time.Imex;
import downwind.symbolic.time.Multistep;
import downwind.symbolic.time.OneStep;
import java.util.List;
import java.util.Optional;

/**
 * A scheme whose errors are to be expanded in h, with what that needs to know of its step and its modes.
 *
 * @param lastPower errors are expanded through this power
 */
public record SeriesSetting(
        Problem problem, Scheme scheme, Conventions conventions, PowerStep step, ModeKinds modes, int lastPower) {
    // Of a step of Newton's method, in products of coefficients, roughly: 21 coupled modes in the plane, and two
    // unknowns of degree 9 on a line, whose measures cost less. Past that, a series takes half a minute to hours.
    private static final double MOST_WORK_IN_THE_PLANE = 1.8e6;
    private static final double MOST_WORK_ON_A_LINE = 8e6;
    // The same for all of a series by perturbation, which takes some seconds then.
    private static final double MOST_WORK_BY_PERTURBATION = 4e6;

    /** Through h^(2k+4). */
    public SeriesSetting(Problem problem, Scheme scheme, Conventions conventions, PowerStep step, ModeKinds modes) {
        this(problem, scheme, conventions, step, modes, 2 * scheme.degree() + 4);
    }

    /** Twice as far. */
    public SeriesSetting longer() {
        return new SeriesSetting(problem, scheme, conventions, step, modes, 2 * lastPower);
    }

    /** Whether a series is tried for this many waves. */
    public boolean isSmallEnough(int waves) {
        if (!modes.effort().sortsModes()) {
            return false;
        }
        return affordsNewton(modes.slowModes())
                || (problem.dimension() > 1
                        && waves * perturbationWork() * Math.pow(lastPower * step.root(), 2)
                                <= MOST_WORK_BY_PERTURBATION);
    }

    /** Whether Newton's method may look for a subspace with this many coordinates. */
    boolean affordsNewton(int coordinates) {
        double work = modes.effort().newtonStep(Math.min(coordinates, modes.slowModes())) * Math.pow(lastPower, 2);
        return work <= (problem.dimension() == 1 ? MOST_WORK_ON_A_LINE : MOST_WORK_IN_THE_PLANE);
    }

    /** In products of series: the subspace, the motion of its block, and the elimination of the auxiliaries. */
    private double perturbationWork() {
        Discretisation discretisation = scheme.discretisation();
        int slow = modes.slowModes();
        int earlier = scheme.time() instanceof Multistep method ? method.steps() - 1 : 0;
        // The blocks of an auxiliary are sparse, and many entries are constants. An IMEX step solves with the whole
        // symbol.
        double symbol = discretisation.auxiliaries().size()
                        * Math.pow(discretisation.cell().size(), 3)
                        / 16
                + (stepping().isFunctionOf(discretisation) || scheme.time() instanceof OneStep
                        ? 0
                        : 8 * Math.pow(discretisation.size(), 3));
        return slow * Math.pow(modes.effort().coupled(), 2)
                + Math.pow(slow, 4) * (1 + 4 * Math.pow(earlier, 3))
                + symbol;
    }

    private Stepping<Rational> stepping() {
        return new Stepping<>(scheme.time(), Optional.of(Rational.ONE));
    }

    /** Each division by h or by dt costs terms. */
    public int lostPowers(List<Measure> measures) {
        // The other slow modes couple to the physical ones by a negative power of h, and are as far from the fast ones.
        int operator = Wave.order(scheme) * (modes.hasOtherSlowModes() ? 2 : 1);
        int stepping = scheme.isExactInTime() ? 0 : (int) Math.ceil(step.power().doubleValue());
        stepping += scheme.time() instanceof OneStep
                        && (stepping > 1 || scheme.time().order() > scheme.degree() + 1)
                ? scheme.time().order()
                : scheme.time() instanceof Imex ? 4 : 0;
        return operator
                + stepping
                + measures.stream()
                        .mapToInt(measure -> measure.derivative()
                                + derivativesIn(measure)
                                + Math.min(1, measure.quotient())
                                + Math.min(1, measure.index()))
                        .max()
                        .orElse(0);
    }

    /** A numerical trace may hold other fields, and a penalty. */
    private int derivativesIn(Measure measure) {
        return measure.variable().fields().stream()
                .flatMap(field -> scheme.trace(field, 0).parts().stream())
                .filter(part -> measure.place() == Measure.Place.NODES)
                .mapToInt(part -> scheme.discretisation().order(part.field()) - part.widthPower())
                .reduce(measure.variable().order(), Math::max);
    }
}
