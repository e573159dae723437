package downwind.numeric.problem;

import downwind.numeric.array.Real;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Side;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An equation with its domain and data.
 *
 * @param exact each unknown in x, y and t, if one formula holds for all times
 */
public record Problem(
        Equation equation,
        List<Interval> domain,
        Boundary boundary,
        Formula finalTime,
        List<Formula> initial,
        @Nullable List<Formula> exact) {
    /** The problem that this solves. The source follows from it. */
    public static Problem solvedBy(
            Equation equation, List<Interval> domain, Boundary boundary, Formula finalTime, List<Formula> exact) {
        Probe probe = new Probe(domain, finalTime.doubleValue());
        List<Formula> source = IntStream.range(0, exact.size())
                .mapToObj(component -> equation.residualTerms(exact, component))
                .map(terms -> probe.cancels(terms, 1e-26) ? Formula.ZERO : Formula.sum(terms))
                .toList();
        List<Formula> initial =
                exact.stream().map(u -> u.substitute("t", Formula.ZERO)).toList();
        return new Problem(equation.withSource(source), domain, boundary, finalTime, initial, exact);
    }

    /** The problem with these initial data, and with its solution as a formula where there is one. */
    public static Problem startingFrom(
            Equation equation, List<Interval> domain, Boundary boundary, Formula finalTime, List<Formula> initial) {
        Problem unsolved = new Problem(equation, domain, boundary, finalTime, initial, null);
        return ExactSolutions.closedForm(unsolved)
                .map(exact -> new Problem(equation, domain, boundary, finalTime, initial, List.of(exact)))
                .orElse(unsolved);
    }

    public int dimension() {
        return domain.size();
    }

    public boolean isPeriodic() {
        return boundary == Boundary.PERIODIC;
    }

    public Probe probe() {
        return new Probe(domain, finalTime.doubleValue());
    }

    /** The exact solution, or else the initial data. */
    public List<Formula> data() {
        return exact == null ? initial : exact;
    }

    public boolean isSingular() {
        return data().stream().anyMatch(u -> !Profile.singularParts(u).isEmpty());
    }

    /** The values of a formula in the unknowns, over the data. */
    public Probe.Range range(Formula inUnknowns) {
        return probe().range(equation.at(inUnknowns, data()));
    }

    /** The speed of the fastest wave along an axis, over the data. */
    public Probe.Range speeds(int axis) {
        return range(equation.speed(axis));
    }

    /** The speed of the fastest wave along any axis. */
    public double fastestWind() {
        return IntStream.range(0, dimension())
                .mapToDouble(axis -> speeds(axis).most())
                .max()
                .orElseThrow();
    }

    /** The side that the wind comes from; MINUS if there is none, or if it blows both ways. */
    public Side upwind(int axis) {
        if (!equation.isScalar()) {
            return Side.MINUS;
        }
        Formula velocity = equation.velocity(axis);
        Probe.Range range =
                equation.isLinear() ? new Probe.Range(velocity.doubleValue(), velocity.doubleValue()) : range(velocity);
        return range.least() < 0 && range.most() <= 0 ? Side.PLUS : Side.MINUS;
    }

    /** Whether f'(u) of a scalar equation takes both signs. */
    public boolean windTurns() {
        if (!equation.isScalar() || equation.isLinear()) {
            return false;
        }
        Probe.Range range = range(equation.velocity(0));
        return range.least() < 0 && range.most() > 0;
    }

    /** The end at which u (derivative 0) or u_x (1) is given. */
    public Optional<Side> givenEnd(int axis, int derivative) {
        return switch (boundary) {
            case PERIODIC, OUTFLOW -> Optional.empty();
            case INFLOW -> derivative == 0 ? Optional.of(upwind(axis)) : Optional.empty();
            case DIRICHLET_NEUMANN -> Optional.of(derivative == 0 ? Side.MINUS : Side.PLUS);
            case NEUMANN_DIRICHLET -> Optional.of(derivative == 0 ? Side.PLUS : Side.MINUS);
        };
    }

    /**
     * Each unknown at a time, if it can be found.
     *
     * @throws InvalidInputException if a shock has formed by then
     */
    public Optional<List<Profile>> solutionAt(Real time) {
        return exact != null || time.isZero()
                ? Optional.of(data().stream().map(u -> Profile.of(u, time)).toList())
                : ExactSolutions.at(this, time);
    }

    /** The same problem without its jumps and deltas. */
    public Problem smoothPart() {
        List<Formula> smooth = data().stream().map(Profile::smoothPart).toList();
        return exact == null
                ? startingFrom(equation, domain, boundary, finalTime, smooth)
                : solvedBy(equation, domain, boundary, finalTime, smooth);
    }
}
