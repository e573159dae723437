package downwind.symbolic.formula;

import downwind.symbolic.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Walks over a formula that visit each shared subformula once. */
final class Calculus {
    private Calculus() {}

    static Formula derivative(Formula formula, String variable) {
        Map<Formula, Formula> known = new HashMap<>();
        Function<Formula, Formula> slope = node -> known.getOrDefault(node, Formula.ZERO);
        for (Formula node : formula.nodes()) {
            if (node.dependsOn(variable)) {
                known.put(node, chainRule(node, slope));
            }
        }
        return slope.apply(formula);
    }

    private static Formula chainRule(Formula node, Function<Formula, Formula> slope) {
        List<Formula> operands = node.operands();
        return switch (node.kind()) {
            case NUMBER, PI -> Formula.ZERO;
            case VARIABLE -> Formula.ONE;
            case SUM -> Formula.sum(operands.stream().map(slope).toList());
            case CALL -> node.function().derivative(operands.get(0)).multiply(slope.apply(operands.get(0)));
            case PRODUCT -> {
                List<Formula> terms = new ArrayList<>();
                for (int i = 0; i < operands.size(); i++) {
                    List<Formula> factors = new ArrayList<>(operands);
                    factors.set(i, slope.apply(operands.get(i)));
                    terms.add(Formula.product(factors));
                }
                yield Formula.sum(terms);
            }
            case POWER -> {
                Formula base = operands.get(0);
                Formula p = operands.get(1);
                Formula inBase = Formula.product(List.of(p, base.pow(p.subtract(Formula.ONE)), slope.apply(base)));
                yield inBase.add(Formula.product(List.of(node, base.apply(Elementary.LOG), slope.apply(p))));
            }
        };
    }

    static Formula rewrite(Formula node, UnaryOperator<Formula> rule, Map<Formula, Formula> known) {
        Formula result = known.get(node);
        if (result == null) {
            List<Formula> operands = node.operands().stream()
                    .map(operand -> rewrite(operand, rule, known))
                    .toList();
            result = rule.apply(
                    switch (node.kind()) {
                        case NUMBER, PI, VARIABLE -> node;
                        case SUM -> Formula.sum(operands);
                        case PRODUCT -> Formula.product(operands);
                        case POWER -> operands.get(0).pow(operands.get(1));
                        case CALL -> operands.get(0).apply(node.function());
                    });
            known.put(node, result);
        }
        return result;
    }

    static double evaluate(Formula node, Map<String, Double> values, Map<Formula, Double> known) {
        Double result = known.get(node);
        if (result == null) {
            double[] x = node.operands().stream()
                    .mapToDouble(operand -> evaluate(operand, values, known))
                    .toArray();
            result = switch (node.kind()) {
                case NUMBER -> node.number().doubleValue();
                case PI -> Math.PI;
                case VARIABLE ->
                    Optional.ofNullable(values.get(node.name()))
                            .orElseThrow(() -> new InvalidInputException("no value is given for " + node.name()));
                case SUM -> Arrays.stream(x).sum();
                case PRODUCT -> Arrays.stream(x).reduce(1, (a, b) -> a * b);
                case POWER -> Math.pow(x[0], x[1]);
                case CALL -> node.function().apply(x[0]);
            };
            known.put(node, result);
        }
        return result;
    }
}
