package downwind.symbolic.form;

import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.polynomial.Legendre;
import downwind.symbolic.polynomial.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Reads the numerical traces off a real scheme. With all derivatives moved to the test function, the highest one of an
 * equation stands in c int(u*dx(v, n)) + c U*jump(dx(v, n - 1)), and U is the trace of u. Where the two cells see
 * different values, it is their mean. The first equation that gives a field's trace counts.
 */
public final class NumericalTraces {
    /** One side of a field, times a power of h. */
    private record Value(String field, Side side, int widthPower) {}

    /** The sum of weight times trace over the fields equals the flux. */
    private record Relation(Map<String, RationalFunction> weights, Map<Value, RationalFunction> flux) {}

    private final Discretisation scheme;
    private final int axis;
    private final Map<String, Trace> traces = new LinkedHashMap<>();

    private NumericalTraces(Discretisation scheme, int axis) {
        this.scheme = scheme;
        this.axis = axis;
    }

    /** Across the faces normal to an axis. A field that no equation differentiates has none. */
    public static Map<String, Trace> of(Discretisation scheme, int axis) {
        NumericalTraces reader = new NumericalTraces(scheme, axis);
        Set<String> needed = reader.needed();
        scheme.stages().stream()
                .filter(stage -> stage.fields().stream().anyMatch(needed::contains))
                .forEach(reader::read);
        return reader.traces;
    }

    /** The fields that the time derivatives depend on as dt tends to 0. */
    private Set<String> needed() {
        Set<String> needed = new HashSet<>(scheme.unknowns());
        List<String> fields = new ArrayList<>(scheme.auxiliaries());
        fields.addAll(scheme.unknowns());
        Collections.reverse(fields);
        for (String field : fields) {
            if (needed.contains(field)) {
                scheme.couplings(field)
                        .filter(term -> !weight(term).isZero())
                        .forEach(term -> needed.add(term.source()));
            }
        }
        return needed;
    }

    private static RationalFunction weight(Coupling term) {
        return Pde.withoutStep(term.coefficient()).re();
    }

    private void read(Stage stage) {
        List<Relation> relations = stage.fields().stream()
                .map(this::relation)
                .filter(relation -> !relation.weights.isEmpty())
                .toList();
        List<String> fields = relations.stream()
                .flatMap(relation -> relation.weights.keySet().stream())
                .distinct()
                .toList();
        List<Value> values = relations.stream()
                .flatMap(relation -> relation.flux.keySet().stream())
                .distinct()
                .toList();
        if (values.isEmpty() || fields.size() != relations.size()) {
            return;
        }
        int size = fields.size();
        Matrix<RationalFunction> left = Matrix.of(
                size, size, (i, j) -> relations.get(i).weights.getOrDefault(fields.get(j), RationalFunction.ZERO));
        Matrix<RationalFunction> right = Matrix.of(
                size,
                values.size(),
                (i, j) -> relations.get(i).flux.getOrDefault(values.get(j), RationalFunction.ZERO));
        try {
            Matrix<RationalFunction> solved = left.solve(right);
            IntStream.range(0, size).forEach(i -> add(fields.get(i), values, solved.row(i)));
        } catch (ArithmeticException singular) {
            // A wave that stands still has no flux, so the fluxes do not fix the traces.
        }
    }

    /** A trace counts only if a continuous solution has its own value there. */
    private void add(String field, List<Value> values, List<RationalFunction> weights) {
        Map<List<Object>, RationalFunction> excess =
                new HashMap<>(Map.of(List.of(field, 0), RationalFunction.ONE.negate()));
        List<Trace.Part> parts = new ArrayList<>();
        for (int j = 0; j < values.size(); j++) {
            Value value = values.get(j);
            excess.merge(List.of(value.field, value.widthPower), weights.get(j), RationalFunction::add);
            if (!weights.get(j).isZero()) {
                parts.add(new Trace.Part(
                        value.field, value.side, scheme.coefficients().formula(weights.get(j)), value.widthPower));
            }
        }
        if (excess.values().stream().allMatch(RationalFunction::isZero)) {
            traces.put(field, new Trace(field, List.copyOf(parts)));
        }
    }

    private Relation relation(String target) {
        List<Coupling> terms =
                scheme.couplings(target).filter(this::isAlongAxis).toList();
        List<Coupling> integrals = terms.stream()
                .filter(term -> term.face().isEmpty() && term.widthPower() == 0)
                .toList();
        int highest = integrals.stream()
                .filter(term -> !traces.containsKey(term.source()))
                .mapToInt(this::derivatives)
                .reduce(0, Math::max);
        Relation relation = new Relation(new LinkedHashMap<>(), new LinkedHashMap<>());
        // A field whose trace is known brings a flux of its own, as convection does beside LDG's q.
        // A penalty on it has a power of h, and belongs to the trace.
        Set<String> known = new HashSet<>();
        for (Coupling term : integrals.stream()
                .filter(each -> highest > 0 && derivatives(each) == highest)
                .toList()) {
            if (traces.containsKey(term.source())) {
                known.add(term.source());
            } else {
                addIntegral(term, relation);
            }
        }
        terms.stream()
                .filter(term -> term.face().isPresent())
                .filter(term -> !known.contains(term.source()) || term.widthPower() != 0)
                .filter(term -> term.trial().order(axis) == 0 && term.test().order(axis) == highest - 1)
                .forEach(term -> relation.flux.merge(
                        new Value(term.source(), term.trial().side().orElseThrow(), term.widthPower()),
                        weight(term)
                                .scale(Rational.of(
                                        -term.test().side().orElseThrow().end(), 2)),
                        RationalFunction::add));
        relation.weights.values().removeIf(RationalFunction::isZero);
        return relation;
    }

    /** Integration by parts leaves each cell's own value on the faces. */
    private void addIntegral(Coupling term, Relation relation) {
        RationalFunction c =
                weight(term).scale(Rational.of(Legendre.parity(term.trial().order(axis))));
        relation.weights.merge(term.source(), c, RationalFunction::add);
        if (term.trial().order(axis) > 0) {
            for (Side side : Side.values()) {
                relation.flux.merge(new Value(term.source(), side, 0), c.scale(Rational.HALF), RationalFunction::add);
            }
        }
    }

    private int derivatives(Coupling term) {
        return term.trial().order(axis) + term.test().order(axis);
    }

    /** Terms with modes vanish on the longest waves, or are tested by the higher modes alone. */
    private boolean isAlongAxis(Coupling term) {
        return !weight(term).isZero()
                && !term.trial().hasMode()
                && !term.test().hasMode()
                && term.trial().order(1 - axis) + term.test().order(1 - axis) == 0
                && term.face()
                        .map(face -> face.axis() == axis && !face.isDiagonal())
                        .orElse(true);
    }
}
