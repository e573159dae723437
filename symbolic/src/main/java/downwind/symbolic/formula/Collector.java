package downwind.symbolic.formula;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Builds formulas with like terms and like factors collected. Terms keep their order; factors are sorted. */
final class Collector {
    private static final int MAX_BITS = 1 << 17;

    private Collector() {}

    static Formula sum(List<Formula> terms) {
        Map<Formula, Rational> weights = new LinkedHashMap<>();
        for (Formula term : terms) {
            for (Formula part : parts(term, Kind.SUM)) {
                List<Formula> factors = parts(part, Kind.PRODUCT);
                Optional<Rational> weight = factors.get(0).rational();
                Formula rest = weight.isEmpty() ? part : join(Kind.PRODUCT, factors.subList(1, factors.size()));
                weights.merge(rest, weight.orElse(Rational.ONE), Rational::add);
            }
        }
        List<Formula> collected = new ArrayList<>();
        weights.forEach((rest, weight) -> {
            if (!weight.isZero()) {
                collected.add(scaled(weight, rest.equals(Formula.ONE) ? List.of() : parts(rest, Kind.PRODUCT)));
            }
        });
        return join(Kind.SUM, collected);
    }

    static Formula product(List<Formula> factors) {
        Rational weight = Rational.ONE;
        Map<Formula, Rational> exponents = new TreeMap<>(Collector::compare);
        for (Formula factor : factors) {
            for (Formula part : parts(factor, Kind.PRODUCT)) {
                if (part.kind() == Kind.NUMBER) {
                    weight = bounded(weight.multiply(part.number()));
                } else if (part.kind() == Kind.POWER && part.operands().get(1).kind() == Kind.NUMBER) {
                    exponents.merge(
                            part.operands().get(0), part.operands().get(1).number(), Rational::add);
                } else {
                    exponents.merge(part, Rational.ONE, Rational::add);
                }
            }
        }
        List<Formula> rest = new ArrayList<>();
        for (Map.Entry<Formula, Rational> entry : exponents.entrySet()) {
            for (Formula part : parts(power(entry.getKey(), Formula.of(entry.getValue())), Kind.PRODUCT)) {
                if (part.kind() == Kind.NUMBER) {
                    weight = weight.multiply(part.number());
                } else {
                    rest.add(part);
                }
            }
        }
        if (weight.isZero()) {
            return Formula.ZERO;
        }
        if (rest.size() == 1 && rest.get(0).kind() == Kind.SUM && !weight.equals(Rational.ONE)) {
            Rational common = weight;
            return sum(rest.get(0).operands().stream()
                    .map(term -> term.multiply(common))
                    .toList());
        }
        return scaled(weight, rest);
    }

    static Formula power(Formula base, Formula exponent) {
        if (exponent.isZero() || base.equals(Formula.ONE)) {
            return Formula.ONE;
        }
        if (exponent.equals(Formula.ONE)) {
            return base;
        }
        if (base.kind() == Kind.CALL
                && base.function() == Elementary.EXP
                && base.operands().get(0).equals(Formula.ONE)) {
            return exponent.apply(Elementary.EXP);
        }
        Rational p = exponent.rational().orElse(null);
        if (p != null && base.isZero()) {
            if (p.signum() < 0) {
                throw new InvalidInputException("division by zero");
            }
            return base;
        }
        if (p != null && base.kind() == Kind.NUMBER) {
            Optional<Rational> exact = exactPower(base.number(), p);
            if (exact.isPresent()) {
                return Formula.of(exact.get());
            }
        }
        // (a b)^n = a^n b^n and (a^p)^n = a^(p n) hold for whole n only.
        if (p != null && p.isInteger() && base.kind() == Kind.PRODUCT) {
            return product(base.operands().stream()
                    .map(factor -> power(factor, exponent))
                    .toList());
        }
        if (p != null && p.isInteger() && base.kind() == Kind.POWER) {
            return power(base.operands().get(0), base.operands().get(1).multiply(exponent));
        }
        return new Formula(Kind.POWER, Rational.ZERO, List.of(base, exponent));
    }

    static Formula call(Elementary function, Formula argument) {
        if (argument.isZero() && function != Elementary.DELTA) {
            double value = function.apply(0);
            if (value == 0 || value == 1) {
                return Formula.of((long) value);
            }
        }
        if (function == Elementary.LOG && argument.equals(Formula.ONE)) {
            return Formula.ZERO;
        }
        return new Formula(Kind.CALL, function, List.of(argument));
    }

    /** base^p where p is whole, or half of a whole number and the base is a square. */
    private static Optional<Rational> exactPower(Rational base, Rational p) {
        if (p.isInteger()) {
            if (p.numerator().bitLength() > 20
                    || bits(base) * Math.abs(p.numerator().longValue()) > MAX_BITS) {
                throw tooLarge();
            }
            return Optional.of(base.pow(p.numerator().intValueExact()));
        }
        if (base.signum() > 0 && p.multiply(2).isInteger()) {
            Rational root =
                    Rational.of(base.numerator().sqrt(), base.denominator().sqrt());
            return root.pow(2).equals(base) ? exactPower(root, p.multiply(2)) : Optional.empty();
        }
        return Optional.empty();
    }

    private static long bits(Rational number) {
        return Math.max(number.numerator().bitLength(), number.denominator().bitLength());
    }

    private static Rational bounded(Rational number) {
        if (bits(number) > 8L * MAX_BITS) {
            throw tooLarge();
        }
        return number;
    }

    private static InvalidInputException tooLarge() {
        return new InvalidInputException("a number in the formula has too many digits");
    }

    private static Formula scaled(Rational weight, List<Formula> factors) {
        List<Formula> all = new ArrayList<>(factors);
        if (!weight.equals(Rational.ONE)) {
            all.add(0, Formula.of(weight));
        }
        return join(Kind.PRODUCT, all);
    }

    private static List<Formula> parts(Formula formula, Kind kind) {
        return formula.kind() == kind ? formula.operands() : List.of(formula);
    }

    private static Formula join(Kind kind, List<Formula> operands) {
        return switch (operands.size()) {
            case 0 -> kind == Kind.SUM ? Formula.ZERO : Formula.ONE;
            case 1 -> operands.get(0);
            default -> new Formula(kind, Rational.ZERO, operands);
        };
    }

    /** The imaginary unit comes right after any digits, as mathematicians write it. */
    private static String sortKey(String name) {
        return name.equalsIgnoreCase("i") ? ":" + name : name;
    }

    /** A total order that agrees with equality. */
    private static int compare(Formula a, Formula b) {
        if (a.equals(b)) {
            return 0;
        }
        if (a.kind() != b.kind()) {
            return a.kind().compareTo(b.kind());
        }
        int order = switch (a.kind()) {
            case NUMBER -> a.number().compareTo(b.number());
            case VARIABLE -> sortKey(a.name()).compareTo(sortKey(b.name()));
            case CALL -> a.function().compareTo(b.function());
            default -> Integer.compare(a.operands().size(), b.operands().size());
        };
        for (int i = 0; order == 0 && i < a.operands().size(); i++) {
            order = compare(a.operands().get(i), b.operands().get(i));
        }
        return order;
    }
}
