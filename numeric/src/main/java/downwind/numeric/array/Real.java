package downwind.numeric.array;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;

/** A scalar of about 32 digits, for set-up and for results. Hot loops use {@link Vec}. */
public record Real(DD value) implements Element<Real>, Comparable<Real> {
    public static final Real ZERO = of(0);
    public static final Real ONE = of(1);
    public static final Real MINUS_ONE = of(-1);
    public static final Real HALF = of(0.5);
    public static final Real PI = of(Math.PI, 1.2246467991473532e-16);

    // Powers of ten up to this one are exact in double-double.
    private static final int EXACT_TENS = 44;
    private static final List<Real> TENS = Stream.iterate(ONE, power -> power.multiply(10))
            .limit(EXACT_TENS + 1)
            .toList();

    public static Real of(double value) {
        return new Real(DD.of(value));
    }

    public static Real of(double hi, double lo) {
        return new Real(DD.ofSum(hi, lo));
    }

    public static Real from(Rational value) {
        return value.numerator().bitLength() < 53 && value.denominator().bitLength() < 53
                ? new Real(DD.fromQuotient(
                        value.numerator().doubleValue(), value.denominator().doubleValue()))
                : from(value.round(40));
    }

    public static Real from(BigDecimal value) {
        BigInteger digits = value.unscaledValue();
        if (value.scale() < 0 || value.scale() > EXACT_TENS || digits.bitLength() > 120) {
            return new Real(DD.from(value));
        }
        DD whole = DD.of(digits.shiftRight(60).longValue()).scalb(60).add(DD.of(digits.longValue() & ((1L << 60) - 1)));
        return new Real(whole.divide(TENS.get(value.scale()).value));
    }

    public static Real from(Formula constant) {
        return from(constant, Map.of());
    }

    /** The formula at one point; not finite outside its real domain. */
    public static Real from(Formula formula, Map<String, Real> variables) {
        Map<Formula, Real> known = new HashMap<>();
        Real last = ZERO;
        for (Formula node : formula.nodes()) {
            List<Real> x = node.operands().stream().map(known::get).toList();
            last = switch (node.kind()) {
                case NUMBER -> from(node.number());
                case PI -> PI;
                case VARIABLE -> Objects.requireNonNull(variables.get(node.name()), node.name());
                case SUM -> x.stream().reduce(ZERO, Real::add);
                case PRODUCT -> x.stream().reduce(ONE, Real::multiply);
                case POWER -> x.get(0).power(x.get(1));
                case CALL -> x.get(0).apply(node.function());
            };
            known.put(node, last);
        }
        return last;
    }

    public double hi() {
        return value.hi();
    }

    public double lo() {
        return value.lo();
    }

    @Override
    public Real add(Real other) {
        return new Real(value.add(other.value));
    }

    @Override
    public Real subtract(Real other) {
        return new Real(value.subtract(other.value));
    }

    @Override
    public Real multiply(Real other) {
        return new Real(value.multiply(other.value));
    }

    public Real multiply(double factor) {
        return new Real(value.multiply(factor));
    }

    @Override
    public Real divide(Real other) {
        return new Real(value.divide(other.value));
    }

    public Real divide(double divisor) {
        return new Real(value.divide(divisor));
    }

    @Override
    public Real negate() {
        return new Real(value.negate());
    }

    public Real abs() {
        return hi() < 0 ? negate() : this;
    }

    public Real power(Real exponent) {
        return new WideFunctions()
                .power(hi(), lo(), exponent.hi(), exponent.lo())
                .toReal();
    }

    public Real apply(Elementary function) {
        return new WideFunctions().apply(function, hi(), lo()).toReal();
    }

    @Override
    public boolean isZero() {
        return hi() == 0;
    }

    public boolean isFinite() {
        return value.isFinite();
    }

    @Override
    public Real constant(Rational fraction) {
        return from(fraction);
    }

    @Override
    public double pivotRank() {
        return Math.log10(Math.abs(hi()));
    }

    /** The binary value, exactly. */
    public BigDecimal toBigDecimal() {
        return value.bigDecimalValue();
    }

    public Formula toFormula() {
        return Formula.of(Rational.of(toBigDecimal().round(new MathContext(34))));
    }

    @Override
    public int compareTo(Real other) {
        return (int) Math.signum(subtract(other).hi());
    }

    /** exp(i x), for this angle x. */
    public Complex<Real> turn() {
        return new Complex<>(apply(Elementary.COS), apply(Elementary.SIN));
    }
}
