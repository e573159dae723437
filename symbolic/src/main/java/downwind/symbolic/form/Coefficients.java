package downwind.symbolic.form;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Multinomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Fractions;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the coefficients of a form into exact fractions in its parameters. A constant that is no fraction, such as a
 * wind of pi, gets a variable of its own, and so does abs of parameters.
 */
public final class Coefficients {
    private static final String CONSTANT = "#c";
    // What double can tell of a short formula.
    private static final double SAME = 1e-14;

    private final Map<Formula, String> names = new LinkedHashMap<>();

    private int named;

    Coefficients() {}

    /** The coefficient of each power of h. */
    SortedMap<Integer, Complex<RationalFunction>> byPower(Formula coefficient) {
        Set<Formula> known = Set.copyOf(names.keySet());
        Complex<RationalFunction> typed = exact(coefficient);
        Complex<RationalFunction> value = new Complex<>(withoutSquares(typed.re()), withoutSquares(typed.im()));
        names.entrySet().removeIf(each -> !known.contains(each.getKey()) && !holds(value, each.getValue()));
        SortedMap<Integer, Complex<RationalFunction>> powers = new TreeMap<>();
        split(value.re()).forEach((power, c) -> powers.put(power, Complex.real(c)));
        split(value.im()).forEach((power, c) -> powers.merge(power, new Complex<>(c.zero(), c), Complex::add));
        return powers;
    }

    private static boolean holds(Complex<RationalFunction> value, String variable) {
        return value.re().variables().contains(variable)
                || value.im().variables().contains(variable);
    }

    /** With r^2 = n for each root r = sqrt(n). So the length of a diagonal cancels against its normal. */
    private RationalFunction withoutSquares(RationalFunction value) {
        RationalFunction result = value;
        for (Formula root : List.copyOf(names.keySet())) {
            String name = Objects.requireNonNull(names.get(root));
            if (isSquareRoot(root) && result.variables().contains(name)) {
                RationalFunction square = exact(root.operands().get(0)).re();
                RationalFunction r = RationalFunction.variable(name);
                boolean isMultiple =
                        result.denominator().by(name).keySet().stream().allMatch(n -> n % 2 == 1);
                Multinomial widening = isMultiple ? r.numerator() : Multinomial.ONE;
                RationalFunction below = linearIn(result.denominator().multiply(widening), name, square);
                if (below.isZero()) {
                    throw new InvalidInputException("division by zero");
                }
                result = linearIn(result.numerator().multiply(widening), name, square)
                        .divide(below)
                        .reduced();
            }
        }
        return result;
    }

    private static boolean isSquareRoot(Formula constant) {
        return constant.kind() == Formula.Kind.POWER
                && constant.operands().get(1).equals(Formula.of(Rational.HALF));
    }

    private static RationalFunction linearIn(Multinomial polynomial, String root, RationalFunction square) {
        return polynomial.by(root).entrySet().stream()
                .map(term -> RationalFunction.of(term.getValue())
                        .multiply(square.pow(term.getKey() / 2))
                        .multiply(RationalFunction.variable(root).pow(term.getKey() % 2)))
                .reduce(RationalFunction.ZERO, RationalFunction::add);
    }

    private static Map<Integer, RationalFunction> split(RationalFunction value) {
        RationalFunction lowest = value.reduced();
        SortedMap<Integer, Multinomial> below = lowest.denominator().by(FormVariables.WIDTH);
        if (below.size() > 1) {
            throw new InvalidInputException("a coefficient may be divided by a power of h, but not by a sum with h");
        }
        RationalFunction divisor = RationalFunction.of(below.values().iterator().next());
        Map<Integer, RationalFunction> powers = new TreeMap<>();
        lowest.numerator().by(FormVariables.WIDTH).forEach((power, c) -> {
            Limits.require("a power of h", Math.abs(power - below.firstKey()), 0, FormLimits.POWER);
            powers.put(power - below.firstKey(), RationalFunction.of(c).divide(divisor));
        });
        return powers;
    }

    private Complex<RationalFunction> exact(Formula formula) {
        Stream<Complex<RationalFunction>> operands = formula.operands().stream().map(this::exact);
        return switch (formula.kind()) {
            case NUMBER -> Complex.real(RationalFunction.of(formula.number()));
            case VARIABLE ->
                formula.name().equals(FormVariables.IMAGINARY_UNIT)
                        ? new Complex<>(RationalFunction.ZERO, RationalFunction.ONE)
                        : Complex.real(RationalFunction.variable(formula.name()));
            case SUM -> operands.reduce((a, b) -> bounded(a.add(b))).orElseThrow();
            case PRODUCT -> operands.reduce((a, b) -> bounded(a.multiply(b))).orElseThrow();
            case POWER -> power(formula);
            case CALL ->
                formula.function() == Elementary.ABS ? abs(formula.operands().get(0)) : constant(formula);
            case PI -> constant(formula);
        };
    }

    private Complex<RationalFunction> power(Formula power) {
        Formula exponent = power.operands().get(1);
        requireValues(exponent, "an exponent");
        if (exponent.rational().filter(Rational::isInteger).isEmpty()) {
            if (!power.variables().isEmpty()) {
                throw new InvalidInputException(
                        "an exponent must be a whole number, not " + Suggestions.quote(exponent.toString()));
            }
            Optional<Rational> halves =
                    exponent.multiply(Formula.of(2)).rational().filter(Rational::isInteger);
            Formula root = power.operands().get(0).sqrt();
            return halves.isPresent() && isSquareRoot(root)
                    ? constant(root)
                            .pow(whole(
                                    Formula.of(halves.get()),
                                    "an exponent",
                                    -2 * FormLimits.POWER,
                                    2 * FormLimits.POWER))
                    : constant(power);
        }
        int n = whole(exponent, "an exponent", -FormLimits.POWER, FormLimits.POWER);
        Complex<RationalFunction> base = exact(power.operands().get(0));
        if (n < 0 && base.isZero()) {
            throw new InvalidInputException("division by zero");
        }
        Complex<RationalFunction> result = base.one();
        for (int i = 0; i < Math.abs(n); i++) {
            result = bounded(result.multiply(base));
        }
        return n < 0 ? base.one().divide(result) : result;
    }

    /** The modulus of a product is taken factor by factor, so that each face has the same abs(a) or abs(a - b). */
    private Complex<RationalFunction> abs(Formula argument) {
        argument.variables().stream()
                .filter(name -> !FormVariables.isParameter(name))
                .findFirst()
                .ifPresent(name -> requireValues(Formula.variable(name), "the argument of abs"));
        if (argument.variables().isEmpty()) {
            return isNegative(argument) ? exact(argument).negate() : exact(argument);
        }
        RationalFunction value = withoutSquares(exact(argument).re()).reduced();
        return Complex.real(value.isZero() ? value : abs(value.numerator()).divide(abs(value.denominator())));
    }

    private RationalFunction abs(Multinomial polynomial) {
        BigInteger content = polynomial.content(BigInteger.ZERO);
        Multinomial powers = polynomial.commonMonomial();
        BigInteger signed = polynomial.leadingCoefficient().signum() < 0 ? content.negate() : content;
        RationalFunction product = absOfFactor(RationalFunction.of(
                        polynomial.divideExactly(powers.multiply(signed)).orElseThrow()))
                .scale(Rational.of(content));
        for (String name : powers.variables()) {
            RationalFunction variable = RationalFunction.variable(name);
            int power = powers.degree(name);
            product = product.multiply(
                    power % 2 == 0
                            ? variable.pow(power)
                            : variable.pow(power - 1).multiply(absOfFactor(variable)));
        }
        return product;
    }

    private RationalFunction absOfFactor(RationalFunction factor) {
        Formula formula = formula(factor);
        if (formula.variables().isEmpty()) {
            return isNegative(formula) ? factor.negate() : factor;
        }
        boolean isModulus = formula.kind() == Formula.Kind.CALL && formula.function() == Elementary.ABS;
        return isModulus ? factor : variable(formula.apply(Elementary.ABS));
    }

    private static boolean isNegative(Formula constant) {
        return constant.rational().map(number -> number.signum() < 0).orElseGet(() -> constant.doubleValue() < 0);
    }

    /** An exponent, the order of a derivative or the degree of a mode. */
    static int whole(Formula formula, String role, int least, int most) {
        requireValues(formula, role);
        Rational value = formula.rational()
                .filter(Rational::isInteger)
                .orElseThrow(() -> new InvalidInputException(
                        role + " must be a whole number, not " + Suggestions.quote(formula.toString())));
        return Limits.require(role, (long) value.doubleValue(), least, most);
    }

    private static void requireValues(Formula formula, String role) {
        formula.variables().stream().findFirst().ifPresent(name -> {
            throw new InvalidInputException(
                    FormVariables.isParameter(name)
                            ? "the parameter " + name + " needs a value, since it stands in " + role
                            : role + " cannot hold " + name.replace("#", ""));
        });
    }

    private Complex<RationalFunction> constant(Formula formula) {
        requireValues(formula, "a function");
        if (!Double.isFinite(formula.doubleValue())) {
            throw new InvalidInputException(Suggestions.quote(formula.toString()) + " is not a real number");
        }
        return Complex.real(variable(formula));
    }

    private RationalFunction variable(Formula constant) {
        return RationalFunction.variable(names.computeIfAbsent(constant, key -> CONSTANT + named++));
    }

    private static Complex<RationalFunction> bounded(Complex<RationalFunction> value) {
        for (RationalFunction part : List.of(value.re(), value.im())) {
            for (Multinomial polynomial : List.of(part.numerator(), part.denominator())) {
                Limits.require(
                        "the number of terms in a coefficient",
                        polynomial.terms().size(),
                        0,
                        FormLimits.COEFFICIENT_TERMS);
                FormLimits.requireFewDigits(polynomial.leadingCoefficient().bitLength());
            }
        }
        return value;
    }

    /** Fractions and formulas in parameters must be equal. Other constants may be written in several ways. */
    public static boolean agree(List<Formula> first, List<Formula> second) {
        return first.size() == second.size()
                && IntStream.range(0, first.size()).allMatch(i -> {
                    Formula gap = first.get(i).subtract(second.get(i));
                    boolean isIrrational = gap.variables().isEmpty()
                            && gap.rational().isEmpty()
                            && first.get(i).variables().isEmpty();
                    return gap.isZero()
                            || (isIrrational
                                    && Math.abs(gap.doubleValue())
                                            <= SAME * Math.abs(first.get(i).doubleValue()));
                });
    }

    /** The formulas that have variables of their own. */
    public Set<Formula> constants() {
        return Collections.unmodifiableSet(names.keySet());
    }

    /** Whether every constant is a fraction, and no parameter stands in abs. */
    public boolean areRational() {
        return names.isEmpty();
    }

    /** An exact coefficient as a formula, with each constant in the place of its variable. */
    public Formula formula(RationalFunction value) {
        Map<String, Formula> constants = new HashMap<>();
        names.forEach((constant, name) -> constants.put(name, constant));
        return Fractions.formula(value).substitute(constants);
    }

    /**
     * An exact coefficient in another field.
     *
     * @param number the value of a constant, of a parameter, or of the variable {@link Form#STEP}
     */
    public <R extends Element<R>> R value(RationalFunction value, Function<Formula, R> number, R unit) {
        Multinomial above = value.numerator();
        Multinomial below = value.denominator();
        if (above.isConstant() && below.isConstant()) {
            return unit.constant(Rational.of(above.leadingCoefficient(), below.leadingCoefficient()));
        }
        return value.reduced().evaluate(name -> number.apply(formula(RationalFunction.variable(name))), unit);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Coefficients that && names.equals(that.names);
    }

    @Override
    public int hashCode() {
        return names.hashCode();
    }
}
