package downwind.symbolic.fourier;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Fractions;
import downwind.symbolic.operator.Operator;
import downwind.symbolic.operator.OperatorForm;
import downwind.symbolic.scheme.NamedScheme;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A scheme in space: its form as it was given, and the values of its parameters.
 *
 * @param defaults the values of the parameters that are not set
 * @param letters the same operator L in Dm, Dp and the like, for display
 * @param named the entry of the catalogue that it comes from
 */
record Description(
        Form typed,
        Map<String, Formula> defaults,
        Map<String, Formula> settings,
        Optional<Operator> letters,
        Optional<NamedScheme> named) {
    // These mean something else in a form or in the results.
    static final Set<String> RESERVED =
            Set.of("h", "i", "I", "E", "Pi", "xi", "z", "omega", "dt", "dx", "nx", "ny", "x", "y", "t");

    static Description of(Form form) {
        return new Description(form, Map.of(), Map.of(), Optional.empty(), Optional.empty());
    }

    static Description of(Operator rate) {
        return new Description(
                OperatorForm.of(rate),
                Map.of(),
                Map.of(),
                Optional.of(rate.substitute(OperatorForm.BETA, RationalFunction.variable(Form.STEP))),
                Optional.empty());
    }

    static Description of(NamedScheme scheme, int degree) {
        return new Description(
                scheme.form(degree),
                scheme.defaults(),
                Map.of(),
                scheme.letters().map(Operator::parse),
                Optional.of(scheme));
    }

    /** A typed form is the same on all cells. Letters become derivatives along the velocity (a, b). */
    Description on(ReferenceCell cell) {
        if (cell.dimension() == 1) {
            return this;
        }
        if (named.isPresent()) {
            NamedScheme inPlane = named.get().on(cell);
            return new Description(inPlane.form(cell.degree()), inPlane.defaults(), settings, Optional.empty(), named);
        }
        return letters.map(rate -> new Description(
                        OperatorForm.inPlane(rate), OperatorForm.UNIT_VELOCITY, settings, Optional.empty(), named))
                .orElse(this);
    }

    /** The names that can be given a value. */
    Set<String> settable() {
        Set<String> names = new TreeSet<>(form().parameters());
        defaults.keySet().stream().filter(name -> !settings.containsKey(name)).forEach(names::add);
        return names;
    }

    /** Whether a parameter bears this name, with or without a value. */
    boolean mentions(String name) {
        return typed.parameters().contains(name) || settings.values().stream().anyMatch(value -> value.dependsOn(name));
    }

    Description with(String parameter, Formula value) {
        value.variables().stream().filter(RESERVED::contains).findFirst().ifPresent(name -> {
            throw new InvalidInputException(
                    "the value of " + parameter + " may hold numbers, the degree k and parameters, but not " + name);
        });
        Map<String, Formula> more = new LinkedHashMap<>(settings);
        // A parameter that is set and still free stands in its own value.
        more.merge(parameter, value, (earlier, later) -> earlier.substitute(parameter, later));
        return new Description(typed, defaults, more, letters, named);
    }

    Description unset(String parameter) {
        Map<String, Formula> fewer = new LinkedHashMap<>(settings);
        fewer.remove(parameter);
        return new Description(typed, defaults, fewer, letters, named);
    }

    /** The settings and the other defaults, each before those that its value holds. */
    Map<String, Formula> values() {
        Map<String, Formula> left = new LinkedHashMap<>(defaults);
        left.putAll(settings);
        Map<String, Formula> ordered = new LinkedHashMap<>();
        while (!left.isEmpty()) {
            String next = left.keySet().stream()
                    .filter(name -> left.entrySet().stream()
                            .noneMatch(other -> !other.getKey().equals(name)
                                    && other.getValue().dependsOn(name)))
                    .findFirst()
                    .orElseThrow(() -> new InvalidInputException(
                            "the values of " + String.join(", ", left.keySet()) + " depend on each other in a circle"));
            ordered.put(next, Objects.requireNonNull(left.remove(next)));
        }
        return ordered;
    }

    /** The same by name, with the degree and the other values put in. */
    Map<String, Formula> valuesAt(int degree) {
        Map<String, Formula> resolved = new TreeMap<>();
        values().forEach((name, value) -> {
            Formula atDegree = value.substitute("k", Formula.of(degree));
            resolved.replaceAll((other, earlier) -> earlier.substitute(name, atDegree));
            resolved.put(name, atDegree);
        });
        resolved.entrySet().removeIf(each -> each.getValue().equals(Formula.variable(each.getKey())));
        return Collections.unmodifiableMap(resolved);
    }

    Form form() {
        return typed.with(values());
    }

    /** With the values put in, unless one is no quotient of polynomials. */
    Optional<Operator> letters(int degree) {
        Optional<Operator> operator = letters;
        for (Map.Entry<String, Formula> value : values().entrySet()) {
            Formula atDegree = value.getValue().substitute("k", Formula.of(degree));
            operator = operator.filter(any -> atDegree.nodes().stream().allMatch(Description::isArithmetic))
                    .map(before -> before.substitute(value.getKey(), Fractions.from(atDegree)));
        }
        return operator;
    }

    private static boolean isArithmetic(Formula node) {
        return switch (node.kind()) {
            case PI, CALL -> false;
            case POWER ->
                node.operands().get(1).rational().filter(Rational::isInteger).isPresent();
            default -> true;
        };
    }
}
