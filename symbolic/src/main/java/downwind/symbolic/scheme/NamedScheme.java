package downwind.symbolic.scheme;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.form.TriangleCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.operator.LaxWendroff;
import downwind.symbolic.operator.OperatorForm;
import downwind.symbolic.operator.WeakDerivative;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A scheme of the literature, for a PDE whose coefficients are 1. Most are stated on a line, and {@link
 * #on} gives them in the plane.
 *
 * @param defaults the values that parameters take unless they are given others; they may hold k
 * @param lobatto whether its integrals are taken with Gauss-Lobatto points
 * @param text its weak form; empty for a one-step scheme, whose form grows with its order
 * @param letters the same operator in Dm, Dp and the like, for display
 * @param taylorTerms of a one-step scheme
 * @param plane its form in two dimensions, if it has one
 */
public record NamedScheme(
        String name,
        String title,
        String source,
        Map<String, Formula> defaults,
        boolean lobatto,
        String text,
        Optional<String> letters,
        Optional<TaylorTerms> taylorTerms,
        Optional<Plane> plane) {
    private static final Map<String, NamedScheme> ALL = SchemeList.read();
    private static final Map<String, Form> PARSED = new ConcurrentHashMap<>();

    /**
     * A scheme in two dimensions. A velocity is (a, b).
     *
     * @param onTriangles whether it holds on triangles too, and not on squares alone
     */
    public record Plane(Map<String, Formula> defaults, String text, boolean onTriangles) {}

    /** How a one-step scheme takes the derivatives in its Taylor terms. */
    public enum TaylorTerms {
        /** All are weak derivatives, on alternating sides. */
        ALTERNATING,
        /** Inside the cell, under one weak derivative with the mean trace. */
        AVERAGED,
        /** Inside the cell, under one weak derivative with the upwind trace. */
        UPWIND;

        public LaxWendroff words(int order) {
            return switch (this) {
                case ALTERNATING -> LaxWendroff.alternating(order);
                case AVERAGED -> LaxWendroff.original(order, WeakDerivative.CENTRAL);
                case UPWIND -> LaxWendroff.original(order, WeakDerivative.MINUS);
            };
        }
    }

    public static List<NamedScheme> all() {
        return List.copyOf(ALL.values());
    }

    /** The name may be in any letter case, and have _ for -. */
    public static NamedScheme find(String name) {
        return Optional.ofNullable(ALL.get(name.strip().toLowerCase(Locale.ROOT).replace('_', '-')))
                .orElseThrow(() -> Suggestions.unknown("scheme", name, ALL.keySet()));
    }

    /**
     * The scheme as it is stated for a kind of cell.
     *
     * @throws InvalidInputException if it has no form there
     */
    public NamedScheme on(ReferenceCell cell) {
        if (cell.dimension() == 1 || dimension() == 2) {
            return this;
        }
        boolean triangles = cell instanceof TriangleCell;
        Plane stated = inPlane(cell.degree())
                .filter(form -> form.onTriangles || !triangles)
                .orElseThrow(() -> new InvalidInputException("the scheme " + name + " is not defined on "
                        + (triangles ? "triangles" : "squares") + "; give a weak form of your own"));
        return new NamedScheme(
                name,
                title,
                source,
                stated.defaults,
                lobatto,
                stated.text,
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    /** Its form in two dimensions, beside that on a line. A one-step scheme has the time order k+1. */
    public Optional<Plane> inPlane(int degree) {
        return taylorTerms
                .map(terms -> new Plane(
                        OperatorForm.UNIT_VELOCITY,
                        terms.words(degree + 1).formInPlane().text(),
                        true))
                .or(() -> plane);
    }

    /** 2 for a scheme that has no form on a line. */
    public int dimension() {
        return taylorTerms.isPresent() ? 1 : form(0).dimension();
    }

    /** Its form, with every parameter as a symbol. A one-step scheme has the time order k+1. */
    public Form form(int degree) {
        return taylorTerms
                .map(terms -> terms.words(degree + 1).form(List.of(Formula.ONE)))
                .orElseGet(() -> PARSED.computeIfAbsent(text, Form::generated));
    }

    /** Its form with these values, and the defaults for the other parameters that have one. */
    public Form form(int degree, Map<String, Formula> values) {
        Map<String, Formula> all = new LinkedHashMap<>(defaults);
        all.putAll(values);
        return form(degree).with(all);
    }
}
