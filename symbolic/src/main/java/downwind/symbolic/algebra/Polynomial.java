package downwind.symbolic.algebra;

import downwind.symbolic.Internal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A polynomial in one variable with exact coefficients, from the constant term up, without trailing zeros. */
public record Polynomial(List<Rational> coefficients) {
    public static final Polynomial ZERO = of();
    public static final Polynomial ONE = of(Rational.ONE);
    public static final Polynomial X = of(Rational.ZERO, Rational.ONE);

    public Polynomial {
        int size = coefficients.size();
        while (size > 0 && coefficients.get(size - 1).isZero()) {
            size--;
        }
        coefficients = List.copyOf(coefficients.subList(0, size));
    }

    public static Polynomial of(Rational... coefficients) {
        return new Polynomial(List.of(coefficients));
    }

    @Internal
    public static Polynomial tabulate(int degree, IntFunction<Rational> coefficient) {
        return new Polynomial(
                IntStream.rangeClosed(0, degree).mapToObj(coefficient).toList());
    }

    /** -1 for the zero polynomial. */
    public int degree() {
        return coefficients.size() - 1;
    }

    public Rational coefficient(int power) {
        return power >= 0 && power <= degree() ? coefficients.get(power) : Rational.ZERO;
    }

    public Polynomial add(Polynomial other) {
        return tabulate(Math.max(degree(), other.degree()), n -> coefficient(n).add(other.coefficient(n)));
    }

    public Polynomial subtract(Polynomial other) {
        return add(other.multiply(Rational.of(-1)));
    }

    public Polynomial multiply(Rational factor) {
        return tabulate(degree(), n -> coefficient(n).multiply(factor));
    }

    public Polynomial multiply(Polynomial other) {
        return tabulate(degree() + other.degree(), n -> {
            Rational sum = Rational.ZERO;
            for (int i = Math.max(0, n - other.degree()); i <= Math.min(n, degree()); i++) {
                sum = sum.add(coefficient(i).multiply(other.coefficient(n - i)));
            }
            return sum;
        });
    }

    public Polynomial derivative() {
        return tabulate(degree() - 1, n -> coefficient(n + 1).multiply(n + 1));
    }

    @Internal
    public Polynomial derivative(int order) {
        return order == 0 ? this : derivative().derivative(order - 1);
    }

    /** The antiderivative that vanishes at 0. */
    public Polynomial antiderivative() {
        return tabulate(
                degree() + 1, n -> n == 0 ? Rational.ZERO : coefficient(n - 1).divide(n));
    }

    public Rational integral(Rational from, Rational to) {
        Polynomial antiderivative = antiderivative();
        return antiderivative.at(to).subtract(antiderivative.at(from));
    }

    /** p(inner(x)). */
    public Polynomial compose(Polynomial inner) {
        Polynomial value = ZERO;
        for (int n = degree(); n >= 0; n--) {
            value = value.multiply(inner).add(of(coefficient(n)));
        }
        return value;
    }

    public Rational at(Rational x) {
        return evaluate(x);
    }

    @Internal
    public <T extends Element<T>> T evaluate(T x) {
        T value = x.zero();
        for (int n = degree(); n >= 0; n--) {
            value = value.multiply(x).add(x.constant(coefficient(n)));
        }
        return value;
    }
}
