package downwind.numeric.operator;

import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Scope;
import downwind.numeric.array.Tape;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Quadrature;
import downwind.numeric.problem.Equation;
import downwind.numeric.problem.Probe;
import downwind.numeric.problem.Problem;
import downwind.numeric.problem.RiemannSolver;
import downwind.numeric.problem.Roots;
import downwind.symbolic.formula.Formula;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Numerical fluxes from the states on the two sides of each node, recorded on a tape. */
record InterfaceFlux(Tape tape, Problem problem, List<Vec> minus, List<Vec> plus) {
    private static final int MEAN_POINTS = 6;
    // Below this share of the solution's size, a jump is small enough for the Gauss mean to be exact.
    private static final double SMALL_JUMP = 1e-2;

    private Scope scope(List<Vec> state) {
        List<String> names = problem.equation().unknowns();
        return tape.scope(
                state.get(0).length(),
                IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, state::get)));
    }

    private List<Vec> flux(List<Vec> state) {
        Scope scope = scope(state);
        return problem.equation().flux().get(0).stream().map(scope::of).toList();
    }

    List<Vec> of(Scheme.NumericalFlux kind) {
        if (kind == Scheme.NumericalFlux.LAX_FRIEDRICHS) {
            return laxFriedrichs();
        }
        Formula gamma = problem.equation().gamma();
        return gamma == null ? List.of(godunov()) : flux(riemann(gamma));
    }

    /** The least f between the states if they rise, and the greatest if they fall. It is at an end, or where f' = 0. */
    private Vec godunov() {
        Vec a = minus.get(0);
        Vec b = plus.get(0);
        Vec fa = flux(minus).get(0);
        Vec fb = flux(plus).get(0);
        Vec least = tape.min(fa, fb);
        Vec most = tape.max(fa, fb);
        Probe.Range range = problem.range(Formula.variable("u"));
        double margin = range.most() - range.least() + 0.1 * range.size();
        for (Real critical : Roots.of(
                problem.equation().velocity(0), "u", Real.of(range.least() - margin), Real.of(range.most() + margin))) {
            Vec between = flux(List.of(
                            tape.max(tape.min(a, b), tape.min(tape.max(a, b), tape.constant(a.length(), critical)))))
                    .get(0);
            least = tape.min(least, between);
            most = tape.max(most, between);
        }
        return tape.select(tape.difference(b, a), least, most);
    }

    private List<Vec> riemann(Formula gamma) {
        List<Formula> primitive = Equation.primitive(gamma);
        List<Vec> state = new RiemannSolver(
                        tape,
                        gamma,
                        primitive.stream().map(scope(minus)::of).toList(),
                        primitive.stream().map(scope(plus)::of).toList())
                .stateAtRest();
        Scope atRest =
                tape.scope(state.get(0).length(), Map.of("rho", state.get(0), "v", state.get(1), "p", state.get(2)));
        return Equation.conserved(
                        gamma, Stream.of("rho", "v", "p").map(Formula::variable).toList())
                .stream()
                .map(atRest::of)
                .toList();
    }

    /** (f(u^-) + f(u^+) - alpha [u])/2. Alpha is the fastest speed of a scalar's data, or of a system's traces. */
    private List<Vec> laxFriedrichs() {
        Formula speed = problem.equation().speed(0);
        int nodes = minus.get(0).length();
        Vec alpha;
        if (problem.equation().isScalar()) {
            alpha = tape.constant(
                    nodes,
                    speed.variables().isEmpty()
                            ? Real.from(speed)
                            : Real.of(problem.range(speed).most()));
        } else {
            Vec speeds = tape.max(scope(minus).of(speed), scope(plus).of(speed));
            alpha = tape.record(nodes, out -> out.fill(speeds.maxAbs(), 0));
        }
        List<Vec> left = flux(minus);
        List<Vec> right = flux(plus);
        return IntStream.range(0, minus.size())
                .mapToObj(c -> tape.combine(
                        Collections.nCopies(3, Real.HALF),
                        left.get(c),
                        right.get(c),
                        tape.product(alpha, tape.difference(minus.get(c), plus.get(c)))))
                .toList();
    }

    /** [f]/[u] of a scalar flux. For a small jump it is the mean of f' between the states, which does not cancel. */
    Vec secant() {
        Vec a = minus.get(0);
        Vec b = plus.get(0);
        Quadrature gauss = Quadrature.gauss(a.precision() == Precision.DOUBLE ? MEAN_POINTS / 2 + 1 : MEAN_POINTS + 1);
        Vec[] slopes = gauss.points().stream()
                .map(s -> tape.combine(
                        List.of(
                                Real.ONE.subtract(s).multiply(0.5),
                                Real.ONE.add(s).multiply(0.5)),
                        a,
                        b))
                .map(u -> scope(List.of(u)).of(problem.equation().velocity(0)))
                .toArray(Vec[]::new);
        Vec mean =
                tape.combine(gauss.weights().stream().map(w -> w.multiply(0.5)).toList(), slopes);
        Probe.Range range = problem.range(Formula.variable("u"));
        Scope jumps = tape.scope(
                a.length(),
                Map.of(
                        "du", tape.difference(b, a),
                        "df", tape.difference(flux(plus).get(0), flux(minus).get(0)),
                        "small", tape.constant(a.length(), Real.of(SMALL_JUMP * (range.most() - range.least())))));
        return tape.select(jumps.of("small - abs(du)"), mean, jumps.of("df/du"));
    }
}
