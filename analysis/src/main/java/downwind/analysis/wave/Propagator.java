package downwind.analysis.wave;

import downwind.numeric.array.Real;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.form.Amplifier;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.time.ExactInTime;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.function.Function;

/**
 * Carries the coordinates of an invariant subspace over some time.
 *
 * @param method applies to the subspace's block
 * @param steps the whole ones; none without time error
 * @param rest the time that those leave: a short last step, or all of it without time error
 */
public record Propagator(Amplifier method, Decimal dt, BigInteger steps, Decimal rest) {
    private static final int WIDE_DIGITS = 32;
    // Each squaring doubles the round-off. Of those digits of double-double, this many may be lost.
    private static final int AFFORDABLE_LOSS = 20;
    // What is kept of a decimal beyond that loss.
    private static final int KEPT_DIGITS = 15;

    static Propagator exact(Decimal time) {
        return new Propagator(new ExactInTime(), time.zero(), BigInteger.ZERO, time);
    }

    /** Without a short last step: the whole number of steps that is nearest to the time. */
    static Propagator over(Decimal time, Stepping<Decimal> stepping, Discretisation scheme) {
        return stepping.dt()
                .map(dt -> new Propagator(
                        stepping.onBlocks(scheme),
                        dt,
                        time.divide(dt).value().toBigInteger().max(BigInteger.ONE),
                        time.zero()))
                .orElseGet(() -> exact(time));
    }

    /** With all the digits of the decimals. */
    Matrix<Complex<Decimal>> precisely(Matrix<Complex<Decimal>> block, Matrix<Complex<Decimal>> columns) {
        return in(Function.identity(), block, columns);
    }

    /** The digits that the squarings cost. */
    private double loss(Matrix<Complex<Decimal>> block) {
        return method instanceof ExactInTime
                ? Powers.logNorm(block) + rest.pivotRank()
                : steps.bitLength() * Math.log10(2);
    }

    /** Past these digits, what {@link #roughly} gives is round-off. */
    double roughDigits(Matrix<Complex<Decimal>> block) {
        double loss = Math.max(0, loss(block));
        return loss <= AFFORDABLE_LOSS ? WIDE_DIGITS - loss : loss + 2 * KEPT_DIGITS;
    }

    /** With a dozen digits of the result's own size, which is enough for modes that are small from the start. */
    Matrix<Complex<Decimal>> roughly(Matrix<Complex<Decimal>> block, Matrix<Complex<Decimal>> columns) {
        double loss = loss(block);
        double size = Powers.logNorm(columns);
        if (Double.isInfinite(size)) {
            return columns;
        }
        Complex<Decimal> scale = Complex.real(decimal(BigDecimal.ONE.scaleByPowerOfTen((int) size), dt.context()));
        Matrix<Complex<Decimal>> scaled = columns.map(z -> z.divide(scale));
        if (loss <= AFFORDABLE_LOSS) {
            return in(Propagator::rounded, block, scaled)
                    .map(z -> new Complex<>(decimal(z.re()), decimal(z.im())).multiply(scale));
        }
        // A decimal trusts half of its digits.
        MathContext fewer = new MathContext(2 * ((int) loss + KEPT_DIGITS));
        return in(z -> inContext(z, fewer), block, scaled)
                .map(z -> inContext(z, dt.context()).multiply(scale));
    }

    private <T extends Element<T>> Matrix<T> in(
            Function<Complex<Decimal>, T> convert, Matrix<Complex<Decimal>> block, Matrix<Complex<Decimal>> columns) {
        Function<Decimal, Matrix<T>> over = time -> block.map(z -> convert.apply(z.times(time)));
        Matrix<T> start = columns.map(convert);
        if (method instanceof ExactInTime) {
            return Powers.exp(over.apply(rest)).multiply(start);
        }
        Matrix<T> whole = Powers.steps(method, over.apply(dt), steps, start);
        return rest.isZero()
                ? whole
                : Stepping.step(Stepping.starter(method), over.apply(rest)).multiply(whole);
    }

    private Decimal decimal(Real value) {
        if (!value.isFinite()) {
            throw new ArithmeticException("the scheme is unstable");
        }
        return decimal(value.toBigDecimal(), dt.context());
    }

    private static Decimal decimal(BigDecimal value, MathContext context) {
        return new Decimal(value.round(context), context);
    }

    private static Complex<Decimal> inContext(Complex<Decimal> z, MathContext context) {
        return new Complex<>(decimal(z.re().value(), context), decimal(z.im().value(), context));
    }

    public static Complex<Real> rounded(Complex<Decimal> z) {
        Function<Decimal, Real> part =
                x -> x.pivotRank() < -290 ? Real.ZERO : Real.from(x.value().round(MathContext.DECIMAL128));
        return new Complex<>(part.apply(z.re()), part.apply(z.im()));
    }
}
