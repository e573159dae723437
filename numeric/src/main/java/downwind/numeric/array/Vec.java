package downwind.numeric.array;

import downwind.symbolic.formula.Elementary;

/**
 * An array of numbers in one precision, as a rule one for each cell. Solvers are written against these operations, and
 * each precision implements them once. An operation overwrites this array and allocates nothing. Its operands have the
 * same length and precision; in a sum, only the first term may be this array.
 */
public abstract sealed class Vec permits DoubleVec, DoubleDoubleVec {
    public abstract Precision precision();

    public abstract int length();

    /** The entry, rounded to double. */
    public abstract double hi(int i);

    /** What {@link #hi} leaves out. */
    public abstract double lo(int i);

    public abstract void set(int i, double hi, double lo);

    public abstract void fill(double hi, double lo);

    public abstract void copy(Vec source, int from, int to, int count);

    /** The sum of weight times term. */
    public final void combine(Weights weights, Vec[] terms) {
        combine(weights, terms, true);
    }

    /**
     * Renormalises. An array that is not tidy has saved this pass, and is fit only to be copied, summed and multiplied.
     */
    public abstract void tidy();

    /** Adds a x. The result is not tidy. */
    public abstract void accumulate(Real a, Vec x);

    public abstract void combine(Weights weights, Vec[] terms, boolean tidy);

    /** a (x + b y), in one pass. |b| is a power of two. The result is not tidy. */
    public abstract void scaleSum(Real a, Vec x, double b, Vec y);

    /** a x. */
    public abstract void scale(Real a, Vec x);

    /** a x + b y. */
    public abstract void sum(Real a, Vec x, Real b, Vec y);

    public abstract void multiply(Vec x, Vec y);

    /** Adds x y. The result is not tidy. */
    public abstract void addProduct(Vec x, Vec y);

    public abstract void divide(Vec x, Vec y);

    public abstract void power(Vec x, Real exponent);

    public abstract void apply(Elementary function, Vec x);

    /** The largest magnitude; NaN if there is one. */
    public abstract double maxAbs();

    public final Real get(int i) {
        return Real.of(hi(i), lo(i));
    }

    public final void set(int i, Real value) {
        set(i, value.hi(), value.lo());
    }

    public final void fill(Real value) {
        fill(value.hi(), value.lo());
    }

    public final Vec blank() {
        return precision().zeros(length());
    }

    public final void copy(Vec source) {
        copy(source, 0, 0, length());
    }

    /** Copies entries that lie evenly apart. */
    public final void copy(Vec source, int from, int fromStride, int to, int toStride, int count) {
        for (int i = 0; i < count; i++) {
            set(to + i * toStride, source.hi(from + i * fromStride), source.lo(from + i * fromStride));
        }
    }

    /** The first choice where the test is at least 0, and the second elsewhere. */
    public final void select(Vec test, Vec first, Vec second) {
        for (int i = 0; i < length(); i++) {
            Vec chosen = test.hi(i) >= 0 ? first : second;
            set(i, Double.isNaN(test.hi(i)) ? Double.NaN : chosen.hi(i), chosen.lo(i));
        }
    }

    static double maxAbs(double[] values) {
        double max = 0;
        for (double value : values) {
            max = Math.max(max, Math.abs(value));
        }
        return max;
    }
}
