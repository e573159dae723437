package downwind.numeric.array;

import downwind.symbolic.formula.Elementary;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Double-double, as an array of leading parts and one of remainders. A sum is accurate to 2^-104 of its largest term.
 * The loops are in {@link WideLoops}. A long sum takes several, and is renormalised once, at the end.
 */
final class DoubleDoubleVec extends Vec {
    private final double[] hi;
    private final double[] lo;
    private @Nullable WideFunctions functions;

    DoubleDoubleVec(int length) {
        hi = new double[length];
        lo = new double[length];
    }

    private static DoubleDoubleVec of(Vec vec) {
        return (DoubleDoubleVec) vec;
    }

    @Override
    public Precision precision() {
        return Precision.DOUBLE_DOUBLE;
    }

    @Override
    public int length() {
        return hi.length;
    }

    @Override
    public double hi(int i) {
        return hi[i];
    }

    @Override
    public double lo(int i) {
        return lo[i];
    }

    @Override
    public void set(int i, double high, double low) {
        hi[i] = high;
        lo[i] = low;
    }

    @Override
    public void fill(double high, double low) {
        Arrays.fill(hi, high);
        Arrays.fill(lo, low);
    }

    @Override
    public void copy(Vec source, int from, int to, int count) {
        System.arraycopy(of(source).hi, from, hi, to, count);
        System.arraycopy(of(source).lo, from, lo, to, count);
    }

    /** Whether the weight is a power of two, so that its products are exact. */
    private static boolean isExact(double high, double low) {
        return low == 0 && Double.doubleToRawLongBits(high) << 12 == 0;
    }

    @Override
    public void combine(Weights weights, Vec[] terms, boolean tidy) {
        int[] index = weights.index;
        double[] w = weights.hi;
        if (w.length == 0) {
            fill(0, 0);
            return;
        }
        DoubleDoubleVec x = of(terms[index[0]]);
        double a = w[0];
        if (w.length == 1 || !isExact(a, weights.lo[0])) {
            WideLoops.scale(hi, lo, a, weights.lo[0], x.hi, x.lo);
            x = this;
            a = 1;
        }
        for (int n = 1; n < w.length; n++, x = this, a = 1) {
            add(a, x, w[n], weights.lo[n], of(terms[index[n]]));
        }
        if (tidy && w.length > 1) {
            tidy();
        }
    }

    @Override
    public void tidy() {
        WideLoops.renormalise(hi, lo);
    }

    @Override
    public void accumulate(Real a, Vec x) {
        add(1, this, a.hi(), a.lo(), of(x));
    }

    @Override
    public void sum(Real a, Vec x, Real b, Vec y) {
        if (isExact(a.hi(), a.lo())) {
            add(a.hi(), of(x), b.hi(), b.lo(), of(y));
        } else {
            scale(a, x);
            accumulate(b, y);
        }
        tidy();
    }

    /** a x + b y, where a is a power of two. */
    private void add(double a, DoubleDoubleVec x, double b, double bLow, DoubleDoubleVec y) {
        if (isExact(b, bLow)) {
            WideLoops.addExact(hi, lo, a, x.hi, x.lo, b, y.hi, y.lo);
        } else {
            WideLoops.addScaled(hi, lo, a, x.hi, x.lo, b, bLow, y.hi, y.lo);
        }
    }

    @Override
    public void scale(Real a, Vec x) {
        WideLoops.scale(hi, lo, a.hi(), a.lo(), of(x).hi, of(x).lo);
    }

    @Override
    public void scaleSum(Real a, Vec x, double b, Vec y) {
        WideLoops.scaleSum(hi, lo, a.hi(), a.lo(), of(x).hi, of(x).lo, b, of(y).hi, of(y).lo);
    }

    @Override
    public void multiply(Vec x, Vec y) {
        WideLoops.multiply(hi, lo, of(x).hi, of(x).lo, of(y).hi, of(y).lo);
    }

    @Override
    public void addProduct(Vec x, Vec y) {
        WideLoops.addProduct(hi, lo, of(x).hi, of(x).lo, of(y).hi, of(y).lo);
    }

    @Override
    public void divide(Vec x, Vec y) {
        Wide quotient = functions().scratch();
        for (int i = 0; i < hi.length; i++) {
            set(i, quotient.set(x.hi(i), x.lo(i)).divide(y.hi(i), y.lo(i)));
        }
    }

    @Override
    public void power(Vec x, Real exponent) {
        for (int i = 0; i < hi.length; i++) {
            set(i, functions().power(x.hi(i), x.lo(i), exponent.hi(), exponent.lo()));
        }
    }

    @Override
    public void apply(Elementary function, Vec x) {
        double lastHi = Double.NaN;
        double lastLo = 0;
        for (int i = 0; i < hi.length; i++) {
            // A function of t alone has the same argument in every cell.
            if (x.hi(i) == lastHi && x.lo(i) == lastLo) {
                set(i, hi[i - 1], lo[i - 1]);
            } else {
                lastHi = x.hi(i);
                lastLo = x.lo(i);
                set(i, functions().apply(function, lastHi, lastLo));
            }
        }
    }

    private void set(int i, Wide value) {
        set(i, value.hi, value.lo);
    }

    private WideFunctions functions() {
        if (functions == null) {
            functions = new WideFunctions();
        }
        return functions;
    }

    @Override
    public double maxAbs() {
        return maxAbs(hi);
    }
}
