package downwind.symbolic.algebra;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A sparse polynomial with whole coefficients in a few named variables. The exponents of a term are packed into one
 * long, first variable highest, so that multiplying terms adds keys. JAS takes over for common divisors only, since
 * loading it doubles the time of a small derivation.
 */
@Internal
public record Multinomial(List<String> variables, SortedMap<Long, BigInteger> terms) {
    public static final Multinomial ZERO = of(BigInteger.ZERO);
    public static final Multinomial ONE = of(BigInteger.ONE);

    public Multinomial {
        Work.spend(1L + terms.size());
        terms.values().removeIf(c -> c.signum() == 0);
    }

    public static Multinomial of(BigInteger constant) {
        return new Multinomial(List.of(), new TreeMap<>(Map.of(0L, constant)));
    }

    public static Multinomial variable(String name) {
        return new Multinomial(List.of(name), new TreeMap<>(Map.of(1L, BigInteger.ONE)));
    }

    private static int bits(List<String> variables) {
        return Math.min(30, 62 / Math.max(1, variables.size()));
    }

    /** The exponent of a variable in the term with this key. */
    public int exponent(long key, String variable) {
        int index = variables.indexOf(variable);
        int bits = bits(variables);
        return index < 0 ? 0 : (int) ((key >>> (bits * (variables.size() - 1 - index))) & ((1L << bits) - 1));
    }

    static long key(List<String> variables, Function<String, Integer> exponent) {
        long key = 0;
        for (String variable : variables) {
            int power = exponent.apply(variable);
            if (power >= 1L << bits(variables)) {
                throw new InvalidInputException(
                        "the powers of " + variable + " grow too high; give some parameters values");
            }
            key = (key << bits(variables)) + power;
        }
        return key;
    }

    public int degree(String variable) {
        return terms.keySet().stream()
                .mapToInt(key -> exponent(key, variable))
                .max()
                .orElse(0);
    }

    public boolean isZero() {
        return terms.isEmpty();
    }

    public boolean isConstant() {
        return isZero() || terms.lastKey() == 0;
    }

    public BigInteger leadingCoefficient() {
        return isZero() ? BigInteger.ZERO : terms.getOrDefault(terms.lastKey(), BigInteger.ZERO);
    }

    /** The number of terms, where a coefficient counts once more for each 512 bits. */
    long length() {
        return terms.size() * (1L + leadingCoefficient().bitLength() / 512);
    }

    /** The same polynomial over other variables, which include all that occur. */
    Multinomial over(List<String> names) {
        if (names.equals(variables)) {
            return this;
        }
        SortedMap<Long, BigInteger> moved = new TreeMap<>();
        terms.forEach((key, c) -> moved.put(key(names, name -> exponent(key, name)), c));
        return new Multinomial(names, moved);
    }

    Multinomial withoutUnusedVariables() {
        return over(variables.stream().filter(name -> degree(name) > 0).toList());
    }

    List<String> union(Multinomial other) {
        if (other.variables.isEmpty() || variables.equals(other.variables)) {
            return variables;
        }
        return Stream.concat(variables.stream(), other.variables.stream())
                .distinct()
                .sorted()
                .toList();
    }

    public Multinomial add(Multinomial other) {
        List<String> names = union(other);
        SortedMap<Long, BigInteger> sum = new TreeMap<>(over(names).terms);
        other.over(names).terms.forEach((key, c) -> sum.merge(key, c, BigInteger::add));
        return new Multinomial(names, sum);
    }

    public Multinomial subtract(Multinomial other) {
        return add(other.map(BigInteger::negate));
    }

    public Multinomial map(UnaryOperator<BigInteger> change) {
        SortedMap<Long, BigInteger> changed = new TreeMap<>(terms);
        changed.replaceAll((key, c) -> change.apply(c));
        return new Multinomial(variables, changed);
    }

    public Multinomial multiply(BigInteger factor) {
        return factor.equals(BigInteger.ONE) ? this : map(factor::multiply);
    }

    public Multinomial multiply(Multinomial other) {
        if (isConstant() || other.isConstant()) {
            return isConstant() ? other.multiply(leadingCoefficient()) : multiply(other.leadingCoefficient());
        }
        List<String> names = union(other);
        // Refuses exponents that would spill into their neighbours.
        key(names, name -> degree(name) + other.degree(name));
        // A product, a sum and a look-up for each pair of terms.
        Work.spend(3 * length() * other.length());
        Map<Long, BigInteger> product = new HashMap<>();
        Multinomial right = other.over(names);
        over(names)
                .terms
                .forEach((i, a) -> right.terms.forEach((j, b) -> product.merge(i + j, a.multiply(b), BigInteger::add)));
        return new Multinomial(names, new TreeMap<>(product));
    }

    /** The quotient, if it is a polynomial with whole coefficients. */
    public Optional<Multinomial> divideExactly(Multinomial other) {
        List<String> names = union(other);
        Multinomial divisor = other.over(names);
        SortedMap<Long, BigInteger> rest = new TreeMap<>(over(names).terms);
        SortedMap<Long, BigInteger> quotient = new TreeMap<>();
        long lead = divisor.terms.lastKey();
        Map<String, Integer> room = new HashMap<>();
        names.forEach(name -> room.put(name, degree(name) - other.degree(name)));
        while (!rest.isEmpty()) {
            Work.spend(divisor.length() + names.size());
            long top = rest.lastKey();
            BigInteger[] division =
                    Objects.requireNonNull(rest.get(top)).divideAndRemainder(divisor.leadingCoefficient());
            for (String name : names) {
                int power = divisor.exponent(top, name) - divisor.exponent(lead, name);
                if (division[1].signum() != 0 || power < 0 || power > room.getOrDefault(name, 0)) {
                    return Optional.empty();
                }
            }
            if (division[1].signum() != 0) {
                return Optional.empty();
            }
            quotient.put(top - lead, division[0]);
            BigInteger factor = division[0].negate();
            divisor.terms.forEach((key, c) -> rest.merge(key + top - lead, c.multiply(factor), (a, b) -> {
                BigInteger sum = a.add(b);
                return sum.signum() == 0 ? null : sum;
            }));
        }
        return Optional.of(new Multinomial(names, quotient));
    }

    boolean divides(Multinomial other) {
        return other.divideExactly(this).isPresent();
    }

    /** The greatest one, up to its sign. Neither polynomial is 0. */
    public Multinomial commonDivisor(Multinomial other) {
        if (isConstant() || other.isConstant()) {
            return of(other.content(content(BigInteger.ZERO)));
        }
        BigInteger own = content(BigInteger.ZERO);
        Multinomial primitive = map(c -> c.divide(own));
        return (primitive.divides(other) ? primitive : CommonDivisor.of(other, primitive)).multiply(other.content(own));
    }

    /** The greatest common divisor of the start and the coefficients. */
    public BigInteger content(BigInteger start) {
        BigInteger content = start;
        for (BigInteger c : terms.values()) {
            if (content.equals(BigInteger.ONE)) {
                break;
            }
            Work.spend(gcdSteps(content, c));
            content = content.gcd(c);
        }
        return content;
    }

    /** The binary algorithm passes over the shorter number once for each of its bits. */
    static long gcdSteps(BigInteger a, BigInteger b) {
        long words = Math.min(a.bitLength(), b.bitLength()) / 32;
        return words * (8 + words) / 4;
    }

    /** The product of the distinct factors whose squares divide this polynomial, or the number 1 if there are none. */
    public Multinomial repeatedFactors() {
        Multinomial repeated = commonWithDerivatives();
        return repeated.divideExactly(repeated.commonWithDerivatives()).orElseThrow();
    }

    /** Each factor, one time less. */
    private Multinomial commonWithDerivatives() {
        BigInteger content = content(BigInteger.ZERO)
                .multiply(BigInteger.valueOf(leadingCoefficient().signum()));
        Multinomial common = map(c -> c.divide(content));
        for (String variable : variables) {
            SortedMap<Long, BigInteger> slope = new TreeMap<>();
            long once = key(variables, name -> name.equals(variable) ? 1 : 0);
            terms.forEach((key, c) ->
                    slope.merge(key - once, c.multiply(BigInteger.valueOf(exponent(key, variable))), BigInteger::add));
            common = degree(variable) == 0 ? common : CommonDivisor.of(new Multinomial(variables, slope), common);
        }
        return common;
    }

    /** The largest product of variables that divides every term. */
    public Multinomial commonMonomial() {
        long key = key(
                variables,
                name -> terms.keySet().stream()
                        .mapToInt(k -> exponent(k, name))
                        .min()
                        .orElse(0));
        return new Multinomial(variables, new TreeMap<>(Map.of(key, BigInteger.ONE)));
    }

    /** The coefficients of the powers of one variable, as polynomials in the others. */
    public SortedMap<Integer, Multinomial> by(String variable) {
        List<String> others =
                variables.stream().filter(name -> !name.equals(variable)).toList();
        SortedMap<Integer, SortedMap<Long, BigInteger>> groups = new TreeMap<>();
        terms.forEach((key, c) -> groups.computeIfAbsent(exponent(key, variable), power -> new TreeMap<>())
                .put(key(others, name -> exponent(key, name)), c));
        SortedMap<Integer, Multinomial> coefficients = new TreeMap<>();
        groups.forEach((power, group) -> coefficients.put(power, new Multinomial(others, group)));
        return coefficients;
    }

    public <T extends Element<T>> T evaluate(Function<String, T> value, T unit) {
        if (isConstant()) {
            return unit.constant(Rational.of(leadingCoefficient()));
        }
        String first = variables.get(0);
        SortedMap<Integer, Multinomial> coefficients = by(first);
        T sum = unit.zero();
        for (int power = coefficients.lastKey(); power >= 0; power--) {
            sum = sum.add(coefficients.getOrDefault(power, ZERO).evaluate(value, unit));
            sum = power > 0 ? sum.multiply(value.apply(first)) : sum;
        }
        return sum;
    }

    /** For debugging: the terms from the highest down, such as {@code 3*a^2 - 1}. */
    @Override
    public String toString() {
        Deque<String> shown = new ArrayDeque<>();
        terms.forEach((key, c) -> shown.push(c
                + variables.stream()
                        .filter(name -> exponent(key, name) > 0)
                        .map(name -> "*" + name + "^" + exponent(key, name))
                        .collect(Collectors.joining())));
        return isZero() ? "0" : String.join(" + ", shown).replace("+ -", "- ");
    }
}
