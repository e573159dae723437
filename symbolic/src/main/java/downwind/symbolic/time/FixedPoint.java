package downwind.symbolic.time;

import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Rational;
import java.math.BigInteger;

/** The number units / 2^bits. Its products cost a shift, where those of decimals cost a long division. */
record FixedPoint(BigInteger units, int bits) implements Element<FixedPoint> {
    static FixedPoint of(Rational value, int bits) {
        return new FixedPoint(value.numerator().shiftLeft(bits).divide(value.denominator()), bits);
    }

    @Override
    public FixedPoint constant(Rational value) {
        return of(value, bits);
    }

    @Override
    public FixedPoint add(FixedPoint other) {
        return new FixedPoint(units.add(other.units), bits);
    }

    @Override
    public FixedPoint multiply(FixedPoint other) {
        return new FixedPoint(units.multiply(other.units).shiftRight(bits), bits);
    }

    @Override
    public FixedPoint divide(FixedPoint other) {
        return new FixedPoint(units.shiftLeft(bits).divide(other.units), bits);
    }

    @Override
    public FixedPoint negate() {
        return new FixedPoint(units.negate(), bits);
    }

    @Override
    public boolean isZero() {
        return units.signum() == 0;
    }

    @Override
    public double pivotRank() {
        return Math.log10(Math.abs(doubleValue()));
    }

    /** Zero, if it has no more than these last bits. */
    FixedPoint withoutNoise(int noisyBits) {
        return units.bitLength() <= noisyBits ? zero() : this;
    }

    double doubleValue() {
        int dropped = Math.max(0, units.bitLength() - Long.SIZE);
        return Math.scalb(units.shiftRight(dropped).doubleValue(), dropped - bits);
    }
}
