package downwind.symbolic.formula;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula.Kind;
import java.util.List;
import java.util.stream.Collectors;

/** Prints a formula. Rational functions come out in the syntax that SymPy and Mathematica share. */
final class Infix {
    private Infix() {}

    static String of(Formula formula) {
        StringBuilder text = new StringBuilder();
        for (Formula term : formula.kind() == Kind.SUM ? formula.operands() : List.of(formula)) {
            Quotient quotient = Quotient.of(term);
            if (text.length() > 0) {
                text.append(quotient.negative() ? " - " : " + ");
            } else if (quotient.negative()) {
                text.append('-');
            }
            text.append(quotient.above().isEmpty() ? "1" : factors(quotient.above()));
            if (!quotient.below().isEmpty()) {
                String below = factors(quotient.below());
                text.append('/').append(quotient.below().size() > 1 ? "(" + below + ")" : below);
            }
        }
        return text.toString();
    }

    private static String factors(List<Formula> factors) {
        return factors.stream().map(Infix::factor).collect(Collectors.joining("*"));
    }

    private static String factor(Formula factor) {
        if (factor.kind() != Kind.POWER) {
            return atom(factor);
        }
        Formula base = factor.operands().get(0);
        Formula exponent = factor.operands().get(1);
        return exponent.equals(Formula.of(Rational.HALF))
                ? "sqrt(" + of(base) + ")"
                : atom(base) + "^" + atom(exponent);
    }

    private static String atom(Formula formula) {
        return switch (formula.kind()) {
            case PI -> "pi";
            case VARIABLE -> formula.name();
            case CALL ->
                formula.function().symbol() + "(" + of(formula.operands().get(0)) + ")";
            case NUMBER ->
                formula.number().isInteger() && formula.number().signum() >= 0
                        ? formula.number().toString()
                        : "(" + formula.number() + ")";
            default -> "(" + of(formula) + ")";
        };
    }
}
