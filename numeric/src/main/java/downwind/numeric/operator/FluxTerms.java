package downwind.numeric.operator;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Scope;
import downwind.numeric.array.Tape;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Space;
import downwind.numeric.problem.Equation;
import downwind.numeric.problem.Problem;
import downwind.numeric.problem.Profile;
import downwind.numeric.projection.Projections;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.operator.LaxWendroff;
import downwind.symbolic.operator.WeakDerivative;
import downwind.symbolic.polynomial.Side;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * For any flux in one dimension: the DG convection term, and the higher Taylor terms of both Lax-Wendroff schemes. Term
 * j+1 is -D(G_j) plus the source's jth time derivative. The new scheme builds G_j from weak derivatives of the lower
 * terms, on the sides that its word gives; the original one differentiates inside each cell.
 */
final class FluxTerms implements TaylorTerms {
    private final Problem problem;
    private final Space space;
    private final Forcing forcing;
    private final Tape tape;
    private final WeakForm form;
    private final CauchyKowalewski series;
    private final Vec[] state;
    private final Vec time;
    private final List<Vec[]> unknowns;
    private final Vec[] data;
    private final InterfaceFlux interfaces;
    private final Map<List<Side>, List<Vec[]>> known = new HashMap<>();
    private final Map<List<Object>, Vec> values = new HashMap<>();
    private final Vec[][] terms;

    FluxTerms(Problem problem, Scheme scheme, Space space, Forcing forcing) {
        this.problem = problem;
        this.space = space;
        this.forcing = forcing;
        Equation equation = problem.equation();
        tape = new Tape(space.precision());
        form = new WeakForm(tape, space, points());
        series = new CauchyKowalewski(equation);
        state = space.zeros(equation.unknowns().size());
        time = space.precision().zeros(1);
        unknowns = IntStream.range(0, equation.unknowns().size())
                .mapToObj(c -> Fields.component(state, c, space.modes().size()))
                .toList();
        LaxWendroff words = scheme.words();
        data = words == null ? Fields.blank(forcing.values()[0]) : forcing.values()[0];
        interfaces = new InterfaceFlux(tape, problem, traces(Side.MINUS), traces(Side.PLUS));
        terms = new Vec[words == null ? 2 : words.order() + 1][];
        List<Vec[]> first = convergence(
                series.inTimeDerivatives(0), s -> inside(List.of(unknowns), s), interfaces.of(scheme.numericalFlux()));
        terms[1] = joined(words == null ? first : withSource(first, 0));
        for (int j = 2; words != null && j <= words.order(); j++) {
            List<WeakDerivative> word = words.words().get(j - 1).stream()
                    .map(letter -> letter.towards(problem.upwind(0)))
                    .toList();
            terms[j] = joined(
                    scheme.method() == Scheme.Method.LWDG
                            ? weak(word.stream().map(FluxTerms::side).toList())
                            : local(j - 1, word.get(j - 1)));
        }
    }

    private static Side side(WeakDerivative letter) {
        return letter.equals(WeakDerivative.MINUS) ? Side.MINUS : Side.PLUS;
    }

    /** Enough for a cubic flux to be exact, and for the flux of the initial data to be converged. */
    private int points() {
        Equation equation = problem.equation();
        Projections projections = new Projections(space, equation);
        return Math.max(
                2 * space.degree() + 1,
                equation.flux().get(0).stream()
                        .mapToInt(f -> projections.points(Profile.of(equation.at(f, problem.initial()), Real.ZERO)))
                        .max()
                        .orElseThrow());
    }

    private static Vec[] joined(List<Vec[]> components) {
        return components.stream().flatMap(Arrays::stream).toArray(Vec[]::new);
    }

    private List<Vec> traces(Side side) {
        int first = forcing.position(0, 0, side);
        return IntStream.range(0, unknowns.size())
                .mapToObj(c ->
                        form.trace(unknowns.get(c), side, 0, first == AxisDerivative.NO_DATA ? null : data[first + c]))
                .toList();
    }

    /** The variables of G_j at a point: u and the fields that stand for its derivatives. */
    private Map<String, Vec> inside(List<List<Vec[]>> derivatives, Real s) {
        return variables(
                derivatives.size(),
                (c, n) -> values.computeIfAbsent(
                        List.of(derivatives.get(n).get(c), s),
                        key -> form.at(derivatives.get(n).get(c), s, 0)));
    }

    private Map<String, Vec> variables(int orders, BiFunction<Integer, Integer, Vec> value) {
        Map<String, Vec> variables = new HashMap<>();
        for (int c = 0; c < unknowns.size(); c++) {
            for (int n = 0; n < orders; n++) {
                variables.put(
                        CauchyKowalewski.name(problem.equation().unknowns().get(c), n), value.apply(c, n));
            }
        }
        return variables;
    }

    private List<Vec> evaluate(List<Formula> flux, Map<String, Vec> variables) {
        Scope scope = tape.scope(variables.values().iterator().next().length(), variables);
        return flux.stream().map(scope::of).toList();
    }

    private List<Vec[]> convergence(List<Formula> flux, Function<Real, Map<String, Vec>> variables, List<Vec> atNodes) {
        List<List<Vec>> inside = form.points().stream()
                .map(s -> evaluate(flux, variables.apply(s)))
                .toList();
        return IntStream.range(0, flux.size())
                .mapToObj(c -> form.convergence(
                        inside.stream().map(point -> point.get(c)).toList(), atNodes.get(c)))
                .toList();
    }

    private List<Vec[]> withSource(List<Vec[]> term, int derivative) {
        if (forcing.sourceSize() > 0) {
            Vec[] all = joined(term);
            Vec[] source = forcing.values()[derivative];
            tape.record(() -> Fields.add(all, Real.ONE, source));
        }
        return term;
    }

    /** The time derivative of u that a word stands for. */
    private List<Vec[]> weak(List<Side> word) {
        List<Vec[]> term = word.isEmpty() ? unknowns : known.get(word);
        if (term == null) {
            int j = word.size() - 1;
            Side side = word.get(j);
            List<List<Vec[]>> lower = IntStream.rangeClosed(0, j)
                    .mapToObj(n -> weak(word.subList(0, n)))
                    .toList();
            List<Vec> outer = side == Side.MINUS ? interfaces.minus() : interfaces.plus();
            int first = forcing.position(0, 0, side);
            Map<String, Vec> traces = variables(
                    j + 1,
                    (c, n) -> n == 0
                            ? outer.get(c)
                            : form.trace(
                                    lower.get(n).get(c),
                                    side,
                                    0,
                                    first == AxisDerivative.NO_DATA ? null : forcing.values()[n][first + c]));
            List<Formula> flux = series.inTimeDerivatives(j);
            List<Vec> atNodes = j == 1 && problem.equation().isScalar()
                    ? List.of(tape.product(
                            interfaces.secant(), Objects.requireNonNull(traces.get(CauchyKowalewski.name("u", 1)))))
                    : evaluate(flux, traces);
            term = withSource(convergence(flux, s -> inside(lower, s), atNodes), j);
            known.put(word, term);
        }
        return term;
    }

    /** Term j+1 of the original scheme. */
    private List<Vec[]> local(int j, WeakDerivative outer) {
        List<Formula> flux = series.inSpaceDerivatives(j);
        Axis axis = space.mesh().axis(0);
        Function<Side, List<Vec>> onSide = side -> evaluate(
                flux,
                placed(
                        variables(j + 1, (c, n) -> form.trace(unknowns.get(c), side, n, null)),
                        space.precision().tabulate(axis.cells() + 1, axis::node)));
        List<Vec> minus = onSide.apply(outer.equals(WeakDerivative.PLUS) ? Side.PLUS : Side.MINUS);
        List<Vec> plus = outer.equals(WeakDerivative.CENTRAL) ? onSide.apply(Side.PLUS) : minus;
        List<Vec> mean = IntStream.range(0, flux.size())
                .mapToObj(c -> tape.combine(List.of(Real.HALF, Real.HALF), minus.get(c), plus.get(c)))
                .toList();
        return withSource(
                convergence(
                        flux,
                        s -> placed(
                                variables(j + 1, (c, n) -> form.at(unknowns.get(c), s, n)),
                                space.precision().tabulate(axis.cells(), cell -> axis.point(cell, s))),
                        mean),
                j);
    }

    private Map<String, Vec> placed(Map<String, Vec> variables, Vec x) {
        variables.put("x", x);
        variables.put("t", tape.record(x.length(), out -> out.fill(time.hi(0), time.lo(0))));
        return variables;
    }

    /** -f(u)_x alone. It lasts until the next call. */
    Vec[] convection(Vec[] u, Vec[] boundaryData) {
        Fields.copy(u, state);
        for (int i = forcing.sourceSize(); i < data.length; i++) {
            data[i].copy(boundaryData[i]);
        }
        tape.run();
        return terms[1];
    }

    @Override
    public Vec[][] of(Vec[] u, Vec clock) {
        forcing.evaluate(clock);
        time.set(0, clock.hi(0), clock.lo(0));
        Fields.copy(u, state);
        tape.run();
        terms[0] = u;
        return terms;
    }
}
