package downwind.numeric.problem;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Side;

/** The ends of a domain, or of a part of it. */
public record Interval(Formula from, Formula to) {
    public Formula length() {
        return to.subtract(from);
    }

    /** The left (MINUS) or right (PLUS) end. */
    public Formula end(Side end) {
        return end == Side.MINUS ? from : to;
    }

    /** The point at this share of the way. */
    public double at(double share) {
        return from.doubleValue() + share * length().doubleValue();
    }

    /** That of the wave with this many periods between the ends. */
    public Formula frequency(int periods) {
        return Formula.PI.multiply(Rational.of(2L * periods)).divide(length());
    }
}
