package downwind.symbolic.formula;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The names of a formula. Functions and constants are read in any letter case; variables are not. */
record FormulaAlgebra(List<String> variables, boolean anyName) implements Algebra<Formula> {
    private static final Map<String, UnaryOperator<Formula>> FUNCTIONS = catalogue();
    private static final Map<String, String> ALIASES = Map.of(
            "ln", "log",
            "arcsin", "asin",
            "arccos", "acos",
            "arctan", "atan",
            "heaviside", "step",
            "unitstep", "step",
            "heavisidetheta", "step",
            "diracdelta", "delta",
            "sgn", "sign");

    private static Map<String, UnaryOperator<Formula>> catalogue() {
        Map<String, UnaryOperator<Formula>> functions = new LinkedHashMap<>();
        for (Elementary function : Elementary.values()) {
            functions.put(function.symbol(), x -> x.apply(function));
        }
        functions.put("sqrt", Formula::sqrt);
        functions.put("sec", x -> x.apply(Elementary.COS).pow(-1));
        functions.put("csc", x -> x.apply(Elementary.SIN).pow(-1));
        functions.put("cot", x -> x.apply(Elementary.COS).divide(x.apply(Elementary.SIN)));
        functions.put("sech", x -> x.apply(Elementary.COSH).pow(-1));
        return functions;
    }

    private static String canonical(String function) {
        String lower = function.toLowerCase(Locale.ROOT);
        return ALIASES.getOrDefault(lower, lower);
    }

    private static Optional<Formula> constant(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "pi" -> Optional.of(Formula.PI);
            case "e" -> Optional.of(Formula.ONE.apply(Elementary.EXP));
            default -> Optional.empty();
        };
    }

    @Override
    public Formula number(Rational value) {
        return Formula.of(value);
    }

    @Override
    public Formula name(String name) {
        if (variables.contains(name) || (anyName && constant(name).isEmpty())) {
            return Formula.variable(name);
        }
        return constant(name).orElseThrow(() -> unknown(name));
    }

    private InvalidInputException unknown(String name) {
        List<String> known = new ArrayList<>(variables);
        known.addAll(List.of("pi", "e"));
        for (int cut = Math.min(name.length() - 1, 8); cut > 0; cut--) {
            String head = name.substring(0, cut);
            String tail = name.substring(cut);
            if (known.contains(tail) && (isFunction(head) || known.contains(head))) {
                String meant = isFunction(head) ? head + "(" + tail + ")" : head + "*" + tail;
                return new InvalidInputException("unknown name '" + name + "'; did you mean '" + meant + "'?");
            }
        }
        Optional<String> function = name.length() > 2 ? Suggestions.nearest(name, functions()) : Optional.empty();
        return Suggestions.unknown("name", name, function.map(List::of).orElse(known));
    }

    @Override
    public boolean isFunction(String name) {
        return !variables.contains(name) && FUNCTIONS.containsKey(canonical(name));
    }

    @Override
    public boolean isValue(String name) {
        return variables.contains(name)
                || constant(name).isPresent()
                || (anyName && Suggestions.nearest(name, functions()).isEmpty());
    }

    @Override
    public Collection<String> functions() {
        return FUNCTIONS.keySet();
    }

    @Override
    public Formula call(String function, Formula argument) {
        return Objects.requireNonNull(FUNCTIONS.get(canonical(function))).apply(argument);
    }

    @Override
    public Formula add(Formula left, Formula right) {
        return left.add(right);
    }

    @Override
    public Formula negate(Formula operand) {
        return operand.negate();
    }

    @Override
    public Formula multiply(Formula left, Formula right) {
        return left.multiply(right);
    }

    @Override
    public Formula divide(Formula left, Formula right) {
        return left.divide(right);
    }

    @Override
    public Formula power(Formula base, Formula exponent) {
        return base.pow(exponent);
    }
}
