package downwind.symbolic.time;

import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The multistep methods of any order, from interpolation. Time is counted in steps from that of u^n. */
final class MultistepFamilies {
    private MultistepFamilies() {}

    /** Integrates the polynomial through the rates at 0, -1, and so on. */
    static TimeMethod adamsBashforth(String name, int order) {
        return adams(name, Rational.ZERO, integrals(lagrange(0, order)));
    }

    /** The same from the rate at 1 on. */
    static TimeMethod adamsMoulton(String name, int order) {
        List<Rational> weights = integrals(lagrange(1, order));
        return adams(name, weights.get(0), order == 1 ? List.of(Rational.ZERO) : weights.subList(1, order));
    }

    /** The polynomial through the values at 1, 0, -1, and so on has the rate as its slope at 1. */
    static TimeMethod backwardDifferences(String name, int order) {
        List<Rational> slopes = lagrange(1, order + 1).stream()
                .map(basis -> basis.derivative().at(Rational.ONE))
                .toList();
        Rational weight = Rational.ONE.divide(slopes.get(0));
        List<Rational> alpha = slopes.stream()
                .skip(1)
                .map(slope -> slope.multiply(weight).negate())
                .toList();
        return simplest(new Multistep(name, alpha, Collections.nCopies(order, Rational.ZERO), weight));
    }

    private static TimeMethod adams(String name, Rational implicitWeight, List<Rational> beta) {
        List<Rational> alpha = IntStream.range(0, beta.size())
                .mapToObj(i -> i == 0 ? Rational.ONE : Rational.ZERO)
                .toList();
        return simplest(new Multistep(name, alpha, beta, implicitWeight));
    }

    /** A method of one step is a Runge-Kutta method, and needs no other to start it. */
    private static TimeMethod simplest(Multistep method) {
        if (method.steps() > 1) {
            return method;
        }
        Rational old = method.beta().get(0);
        Rational next = method.implicitWeight();
        if (old.isZero() || next.isZero()) {
            return new Tableau(method.name(), List.of(List.of(next)), List.of(Rational.ONE));
        }
        List<Rational> b = List.of(old, next);
        return new Tableau(method.name(), List.of(List.of(Rational.ZERO, Rational.ZERO), b), b);
    }

    private static List<Rational> integrals(List<Polynomial> bases) {
        return bases.stream()
                .map(basis -> basis.integral(Rational.ZERO, Rational.ONE))
                .toList();
    }

    /** The Lagrange polynomials of some times that are one step apart, the newest first. */
    private static List<Polynomial> lagrange(int newest, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> IntStream.range(0, count)
                        .filter(j -> j != i)
                        .mapToObj(j -> Polynomial.of(Rational.of(j - newest, j - i), Rational.of(1, j - i)))
                        .reduce(Polynomial.ONE, Polynomial::multiply))
                .toList();
    }
}
