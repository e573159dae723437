package downwind.symbolic.algebra;

import downwind.symbolic.Internal;
import edu.jas.arith.BigRational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms, with a positive denominator. */
public final class Rational implements Comparable<Rational>, Element<Rational> {
    public static final Rational ZERO = of(0);
    public static final Rational ONE = of(1);
    public static final Rational HALF = of(1, 2);

    private final BigRational value;

    private Rational(BigRational value) {
        this.value = value;
    }

    public static Rational of(long integer) {
        return of(BigInteger.valueOf(integer));
    }

    public static Rational of(BigInteger integer) {
        return new Rational(new BigRational(integer));
    }

    public static Rational of(long numerator, long denominator) {
        return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    public static Rational of(BigInteger numerator, BigInteger denominator) {
        return of(numerator).divide(of(denominator));
    }

    /** The decimal exactly: 0.1 is one tenth. */
    public static Rational of(BigDecimal decimal) {
        BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
        return decimal.scale() > 0
                ? of(decimal.unscaledValue(), power)
                : of(decimal.unscaledValue().multiply(power));
    }

    public static Rational factorial(int n) {
        BigInteger product = BigInteger.ONE;
        for (int i = 2; i <= n; i++) {
            product = product.multiply(BigInteger.valueOf(i));
        }
        return of(product);
    }

    public BigInteger numerator() {
        return value.numerator();
    }

    public BigInteger denominator() {
        return value.denominator();
    }

    @Override
    public Rational add(Rational other) {
        return new Rational(value.sum(other.value));
    }

    @Override
    public Rational subtract(Rational other) {
        return new Rational(value.subtract(other.value));
    }

    @Override
    public Rational multiply(Rational other) {
        return new Rational(value.multiply(other.value));
    }

    public Rational multiply(long factor) {
        return multiply(of(factor));
    }

    @Override
    public Rational divide(Rational other) {
        if (other.isZero()) {
            throw new ArithmeticException("division by zero");
        }
        return new Rational(value.divide(other.value));
    }

    public Rational divide(long divisor) {
        return divide(of(divisor));
    }

    @Override
    public Rational negate() {
        return new Rational(value.negate());
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    public Rational pow(int exponent) {
        int n = Math.abs(exponent);
        Rational power = of(numerator().pow(n), denominator().pow(n));
        return exponent < 0 ? ONE.divide(power) : power;
    }

    public int signum() {
        return value.signum();
    }

    @Override
    public boolean isZero() {
        return signum() == 0;
    }

    public boolean isInteger() {
        return denominator().equals(BigInteger.ONE);
    }

    /** Correctly rounded to this many significant digits, ties to even. */
    public BigDecimal round(int digits) {
        return new BigDecimal(numerator())
                .divide(new BigDecimal(denominator()), new MathContext(digits, RoundingMode.HALF_EVEN));
    }

    public double doubleValue() {
        boolean exactInDouble = numerator().bitLength() <= 53 && denominator().bitLength() <= 53;
        return exactInDouble
                ? numerator().doubleValue() / denominator().doubleValue()
                : round(40).doubleValue();
    }

    @Internal
    @Override
    public Rational constant(Rational fraction) {
        return fraction;
    }

    @Internal
    @Override
    public double pivotRank() {
        return isZero() ? Double.NEGATIVE_INFINITY : 0;
    }

    @Override
    public int compareTo(Rational other) {
        return value.compareTo(other.value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
        return 31 * numerator().hashCode() + denominator().hashCode();
    }

    /** Plain infix, such as {@code -97/480}. */
    @Override
    public String toString() {
        return isInteger() ? numerator().toString() : numerator() + "/" + denominator();
    }
}
