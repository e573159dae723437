package downwind.symbolic.formula;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula.Kind;
import java.util.ArrayList;
import java.util.List;

/** A term as it is printed: a sign, factors above the line and factors below it. Either list may be empty. */
@Internal
public record Quotient(boolean negative, List<Formula> above, List<Formula> below) {
    public static Quotient of(Formula term) {
        boolean negative = false;
        List<Formula> above = new ArrayList<>();
        List<Formula> below = new ArrayList<>();
        for (Formula factor : term.kind() == Kind.PRODUCT ? term.operands() : List.of(term)) {
            if (factor.kind() == Kind.NUMBER) {
                negative = factor.number().signum() < 0;
                above.add(Formula.of(Rational.of(factor.number().numerator().abs())));
                below.add(Formula.of(Rational.of(factor.number().denominator())));
            } else if (factor.kind() == Kind.POWER
                    && factor.operands()
                            .get(1)
                            .rational()
                            .filter(p -> p.signum() < 0)
                            .isPresent()) {
                below.add(factor.operands().get(0).pow(factor.operands().get(1).negate()));
            } else {
                above.add(factor);
            }
        }
        above.removeIf(Formula.ONE::equals);
        below.removeIf(Formula.ONE::equals);
        return new Quotient(negative, List.copyOf(above), List.copyOf(below));
    }
}
