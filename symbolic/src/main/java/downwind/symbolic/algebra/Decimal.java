package downwind.symbolic.algebra;

import downwind.symbolic.Internal;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A decimal with a fixed number of digits. A sum that cancels more than half of them is exactly zero: that is how a
 * series in decimals finds its leading term.
 */
@Internal
public record Decimal(BigDecimal value, MathContext context) implements Element<Decimal> {
    public static Decimal from(Rational value, int digits) {
        return new Decimal(value.round(digits), new MathContext(digits));
    }

    /** The exact binary value, rounded to this decimal's digits. */
    public Decimal constant(double number) {
        return new Decimal(new BigDecimal(number, context), context);
    }

    @Override
    public Decimal constant(Rational number) {
        return new Decimal(
                number.isInteger() ? new BigDecimal(number.numerator()) : number.round(context.getPrecision()),
                context);
    }

    @Override
    public Decimal add(Decimal other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        Decimal sum = new Decimal(value.add(other.value, context), context);
        return sum.pivotRank() < pivotRank() - context.getPrecision() / 2.0 ? zero() : sum;
    }

    @Override
    public Decimal multiply(Decimal other) {
        if (isZero() || other.isZero()) {
            return isZero() ? this : other;
        }
        return new Decimal(value.multiply(other.value, context), context);
    }

    /** Numerator and denominator are short as a rule, so this is cheaper than a product of two long decimals. */
    @Override
    public Decimal scale(Rational factor) {
        return isZero()
                ? this
                : new Decimal(
                        value.multiply(new BigDecimal(factor.numerator()))
                                .divide(new BigDecimal(factor.denominator()), context),
                        context);
    }

    @Override
    public Decimal divide(Decimal other) {
        return isZero() && !other.isZero() ? this : new Decimal(value.divide(other.value, context), context);
    }

    @Override
    public Decimal negate() {
        return new Decimal(value.negate(), context);
    }

    @Override
    public boolean isZero() {
        return value.signum() == 0;
    }

    @Override
    public double pivotRank() {
        return isZero() ? Double.NEGATIVE_INFINITY : value.precision() - value.scale();
    }

    public double doubleValue() {
        return value.round(MathContext.DECIMAL128).doubleValue();
    }
}
