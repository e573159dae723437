package downwind.symbolic.tableau;

import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Rational;
import java.util.Arrays;
import java.util.function.Function;

/** A quantity with its derivatives by the rounded entries of a tableau. They bound errors, so double is enough. */
public final class Sensitive<T extends Element<T>> implements Element<Sensitive<T>> {
    private static final double[] CONSTANT = {};
    // The squares of larger numbers leave the range of a double.
    private static final double OVERFLOW = 1e150;

    private final T value;
    private final double rough;
    // Trailing zeros may be left out.
    private final double[] gradient;

    public Sensitive(T value, double rough, double[] gradient) {
        this.value = value;
        this.rough = rough;
        this.gradient = gradient;
    }

    public T value() {
        return value;
    }

    /** With its value in another kind of number, or in another unit. The derivatives stay as they are. */
    public <U extends Element<U>> Sensitive<U> map(Function<T, U> change) {
        return new Sensitive<>(change.apply(value), rough, gradient);
    }

    /** How it changes, to first order, as each entry moves by its error. An overflow bounds nothing, and gives 0. */
    public double[] shifts(double[] errors) {
        double[] shifts = new double[errors.length];
        for (int n = 0; n < gradient.length; n++) {
            double shift = gradient[n] * errors[n];
            shifts[n] = Math.abs(shift) < OVERFLOW ? shift : 0;
        }
        return shifts;
    }

    /** The most that those errors can change it. */
    public double change(double[] errors) {
        return Arrays.stream(shifts(errors)).map(Math::abs).sum();
    }

    @Override
    public Sensitive<T> add(Sensitive<T> other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        return new Sensitive<>(value.add(other.value), rough + other.rough, chain(1, other, 1));
    }

    @Override
    public Sensitive<T> multiply(Sensitive<T> other) {
        if (isZero() || other.isZero()) {
            return isZero() ? this : other;
        }
        return new Sensitive<>(value.multiply(other.value), rough * other.rough, chain(other.rough, other, rough));
    }

    @Override
    public Sensitive<T> divide(Sensitive<T> other) {
        double quotient = rough / other.rough;
        return new Sensitive<>(
                value.divide(other.value), quotient, chain(1 / other.rough, other, -quotient / other.rough));
    }

    @Override
    public Sensitive<T> negate() {
        return new Sensitive<>(value.negate(), -rough, chain(-1, this, 0));
    }

    /** The chain rule, given the partial derivatives by this operand and by the other. */
    private double[] chain(double byThis, Sensitive<T> other, double byOther) {
        double[] sum = new double[Math.max(gradient.length, other.gradient.length)];
        for (int n = 0; n < gradient.length; n++) {
            sum[n] = byThis * gradient[n];
        }
        for (int n = 0; n < other.gradient.length; n++) {
            sum[n] += byOther * other.gradient[n];
        }
        return sum;
    }

    /** Zero however the entries are rounded. */
    @Override
    public boolean isZero() {
        return gradient.length == 0 && value.isZero();
    }

    @Override
    public Sensitive<T> constant(Rational number) {
        return new Sensitive<>(value.constant(number), number.doubleValue(), CONSTANT);
    }

    @Override
    public double pivotRank() {
        return value.pivotRank();
    }
}
