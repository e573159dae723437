package downwind.numeric.array;

import downwind.symbolic.formula.Elementary;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Double-double, as an array of leading parts and one of remainders. A sum is accurate to 2^-104 of its largest term.
 * The JIT vectorises small loops only, so a sum takes one pass a term and is renormalised once, at the end.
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
    public void combine(Weights weights, Vec[] terms) {
        int[] index = weights.index;
        double[] w = weights.hi;
        if (w.length < 2) {
            if (w.length == 0) {
                fill(0, 0);
            } else {
                scale(w[0], weights.lo[0], of(terms[index[0]]));
            }
            return;
        }
        DoubleDoubleVec sum = of(terms[index[0]]);
        double a = w[0];
        if (!isExact(a, weights.lo[0])) {
            scale(a, weights.lo[0], sum);
            sum = this;
            a = 1;
        }
        for (int n = 1; n < w.length; n++, sum = this, a = 1) {
            add(a, sum, w[n], weights.lo[n], of(terms[index[n]]), n == w.length - 1);
        }
    }

    @Override
    public void sum(Real a, Vec x, Real b, Vec y) {
        if (isExact(a.hi(), a.lo())) {
            add(a.hi(), of(x), b.hi(), b.lo(), of(y), true);
        } else {
            scale(a, x);
            add(1, this, b.hi(), b.lo(), of(y), true);
        }
    }

    /** a x + b y, where a is a power of two. */
    private void add(double a, DoubleDoubleVec x, double b, double bLow, DoubleDoubleVec y, boolean last) {
        if (isExact(b, bLow)) {
            addExact(hi, lo, a, x.hi, x.lo, b, y.hi, y.lo);
        } else {
            addScaled(hi, lo, a, x.hi, x.lo, b, bLow, y.hi, y.lo);
        }
        if (last) {
            renormalise(hi, lo);
        }
    }

    private static void addExact(double[] hi, double[] lo, double a, double[] xHi, double[] xLo, double b, double[] yHi, double[] yLo) {
        for (int i = 0; i < hi.length; i++) {
            double x = a * xHi[i];
            double y = b * yHi[i];
            double low = a * xLo[i] + b * yLo[i];
            double s = x + y;
            hi[i] = s;
            lo[i] = Wide.sumError(x, y, s) + low;
        }
    }

    private static void addScaled(double[] hi, double[] lo, double a, double[] xHi, double[] xLo, double b, double bLow, double[] yHi, double[] yLo) {
        for (int i = 0; i < hi.length; i++) {
            double x = a * xHi[i];
            double y = yHi[i];
            double p = b * y;
            double low = Wide.multiplyAdd(a, xLo[i], Wide.multiplyAdd(b, yLo[i], Wide.multiplyAdd(bLow, y, Wide.productError(b, y, p))));
            double s = x + p;
            hi[i] = s;
            lo[i] = Wide.sumError(x, p, s) + low;
        }
    }

    private static void renormalise(double[] hi, double[] lo) {
        for (int i = 0; i < hi.length; i++) {
            double high = hi[i];
            double low = lo[i];
            double s = high + low;
            hi[i] = s;
            lo[i] = low - (s - high);
        }
    }

    @Override
    public void scale(Real a, Vec x) {
        scale(a.hi(), a.lo(), of(x));
    }

    private void scale(double a, double aLow, DoubleDoubleVec x) {
        double[] xHi = x.hi;
        double[] xLo = x.lo;
        for (int i = 0; i < hi.length; i++) {
            double high = xHi[i];
            double p = a * high;
            double low = Wide.multiplyAdd(a, xLo[i], Wide.multiplyAdd(aLow, high, Wide.productError(a, high, p)));
            double s = p + low;
            hi[i] = s;
            lo[i] = low - (s - p);
        }
    }

    @Override
    public void multiply(Vec x, Vec y) {
        double[] xHi = of(x).hi;
        double[] xLo = of(x).lo;
        double[] yHi = of(y).hi;
        double[] yLo = of(y).lo;
        for (int i = 0; i < hi.length; i++) {
            double a = xHi[i];
            double b = yHi[i];
            double p = a * b;
            double low = Wide.multiplyAdd(a, yLo[i], Wide.multiplyAdd(xLo[i], b, Wide.productError(a, b, p)));
            double s = p + low;
            hi[i] = s;
            lo[i] = low - (s - p);
        }
    }

    @Override
    public void addProduct(Vec x, Vec y) {
        double[] xHi = of(x).hi;
        double[] xLo = of(x).lo;
        double[] yHi = of(y).hi;
        double[] yLo = of(y).lo;
        for (int i = 0; i < hi.length; i++) {
            double a = xHi[i];
            double b = yHi[i];
            double c = hi[i];
            double p = a * b;
            double low = Wide.multiplyAdd(a, yLo[i], Wide.multiplyAdd(xLo[i], b, Wide.productError(a, b, p))) + lo[i];
            double s = c + p;
            hi[i] = s;
            lo[i] = Wide.sumError(c, p, s) + low;
        }
        renormalise(hi, lo);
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
