package downwind.numeric.operator;

import downwind.symbolic.algebra.Rational;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A sum of distinct terms with exact weights, in the order in which they were added. No weight is zero. */
record Combination<T>(List<T> terms, List<Rational> weights) {
    static <T> Combination<T> zero() {
        return new Combination<>(List.of(), List.of());
    }

    static <T> Combination<T> of(T term) {
        return new Combination<>(List.of(term), List.of(Rational.ONE));
    }

    /** Weights past the last term are left out. */
    static <T> Combination<T> of(List<T> terms, List<Rational> weights) {
        return Combination.<T>zero().plus(Rational.ONE, new Combination<>(terms, weights));
    }

    Combination<T> plus(Combination<T> other) {
        return plus(Rational.ONE, other);
    }

    /** This plus factor times the other. */
    Combination<T> plus(Rational factor, Combination<T> other) {
        Map<T, Rational> sum = new LinkedHashMap<>();
        IntStream.range(0, size()).forEach(i -> sum.put(terms.get(i), weights.get(i)));
        IntStream.range(0, other.size())
                .forEach(i -> sum.merge(other.terms.get(i), other.weights.get(i).multiply(factor), Rational::add));
        sum.values().removeIf(Rational::isZero);
        return new Combination<>(List.copyOf(sum.keySet()), List.copyOf(sum.values()));
    }

    int size() {
        return terms.size();
    }

    /** The first weight. */
    Rational leading() {
        return weights.get(0);
    }

    Combination<T> divide(Rational divisor) {
        return new Combination<>(
                terms, weights.stream().map(weight -> weight.divide(divisor)).toList());
    }

    /** With 1 as its first weight. */
    Combination<T> normalised() {
        return divide(leading());
    }
}
