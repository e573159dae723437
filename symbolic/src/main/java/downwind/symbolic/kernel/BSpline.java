package downwind.symbolic.kernel;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Series;

/** The central B-spline: the box on [-1/2, 1/2], convolved with itself until it has this many factors. */
@Internal
public record BSpline(int order) {
    /** The polynomial on the piece from -order/2 + index to the next knot, in the distance from its left knot. */
    public Polynomial piece(int index) {
        if (index < 0 || index >= order) {
            return Polynomial.ZERO;
        }
        // sum_j (-1)^j C(order, j) (y + index - j)^(order-1) / (order-1)!, expanded by the binomial theorem.
        int degree = order - 1;
        return Polynomial.tabulate(degree, power -> {
            Rational sum = Rational.ZERO;
            Rational weight = Rational.ONE;
            for (int j = 0; j <= index; j++) {
                sum = sum.add(weight.multiply(Rational.of(index - j).pow(degree - power)));
                weight = weight.multiply(Rational.of(j - order, j + 1));
            }
            return sum.divide(Rational.factorial(power)).divide(Rational.factorial(degree - power));
        });
    }

    /** The integral of psi(x) exp(t x), which is (sinh(t/2)/(t/2))^order, below t^cap. */
    public Series<Rational> momentSeries(int cap) {
        Series<Rational> t = Series.monomial(Rational.ONE, 1, cap + 1);
        Series<Rational> half = t.scale(Rational.HALF).exp();
        return half.subtract(half.one().divide(half)).divide(t).pow(order);
    }
}
