package downwind.numeric.array;

import downwind.symbolic.formula.Elementary;
import java.util.Arrays;

/** IEEE double. Every array in a loop has the same index, or the JIT would not vectorise it. */
final class DoubleVec extends Vec {
    private final double[] values;

    DoubleVec(int length) {
        values = new double[length];
    }

    private static double[] of(Vec vec) {
        return ((DoubleVec) vec).values;
    }

    @Override
    public Precision precision() {
        return Precision.DOUBLE;
    }

    @Override
    public int length() {
        return values.length;
    }

    @Override
    public double hi(int i) {
        return values[i];
    }

    @Override
    public double lo(int i) {
        return 0;
    }

    @Override
    public void set(int i, double hi, double lo) {
        values[i] = hi;
    }

    @Override
    public void fill(double hi, double lo) {
        Arrays.fill(values, hi);
    }

    @Override
    public void copy(Vec source, int from, int to, int count) {
        System.arraycopy(of(source), from, values, to, count);
    }

    @Override
    public void combine(Weights weights, Vec[] terms, boolean tidy) {
        int[] index = weights.index;
        double[] w = weights.hi;
        if (w.length == 0) {
            fill(0, 0);
            return;
        }
        double a = w[0];
        double[] x = of(terms[index[0]]);
        int next = 1;
        for (; next + 2 < w.length; next += 3, a = 1, x = values) {
            four(
                    values,
                    a,
                    x,
                    w[next],
                    of(terms[index[next]]),
                    w[next + 1],
                    of(terms[index[next + 1]]),
                    w[next + 2],
                    of(terms[index[next + 2]]));
        }
        if (next + 1 < w.length) {
            three(values, a, x, w[next], of(terms[index[next]]), w[next + 1], of(terms[index[next + 1]]));
        } else if (next < w.length) {
            two(values, a, x, w[next], of(terms[index[next]]));
        } else if (next == 1) {
            one(values, a, x);
        }
    }

    private static void one(double[] out, double a, double[] x) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a * x[i];
        }
    }

    private static void two(double[] out, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    private static void three(double[] out, double a, double[] x, double b, double[] y, double c, double[] z) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a * x[i] + b * y[i] + c * z[i];
        }
    }

    private static void four(
            double[] out, double a, double[] x, double b, double[] y, double c, double[] z, double d, double[] w) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a * x[i] + b * y[i] + c * z[i] + d * w[i];
        }
    }

    @Override
    public void scale(Real a, Vec x) {
        one(values, a.hi(), of(x));
    }

    @Override
    public void sum(Real a, Vec x, Real b, Vec y) {
        two(values, a.hi(), of(x), b.hi(), of(y));
    }

    @Override
    public void accumulate(Real a, Vec x) {
        two(values, 1, values, a.hi(), of(x));
    }

    @Override
    public void tidy() {
        // A double has nothing to renormalise.
    }

    @Override
    public void scaleSum(Real a, Vec x, double b, Vec y) {
        double factor = a.hi();
        double[] first = of(x);
        double[] second = of(y);
        for (int i = 0; i < values.length; i++) {
            values[i] = factor * (first[i] + b * second[i]);
        }
    }

    @Override
    public void multiply(Vec x, Vec y) {
        double[] a = of(x);
        double[] b = of(y);
        for (int i = 0; i < values.length; i++) {
            values[i] = a[i] * b[i];
        }
    }

    @Override
    public void addProduct(Vec x, Vec y) {
        double[] a = of(x);
        double[] b = of(y);
        for (int i = 0; i < values.length; i++) {
            values[i] += a[i] * b[i];
        }
    }

    @Override
    public void divide(Vec x, Vec y) {
        double[] a = of(x);
        double[] b = of(y);
        for (int i = 0; i < values.length; i++) {
            values[i] = a[i] / b[i];
        }
    }

    @Override
    public void power(Vec x, Real exponent) {
        double[] a = of(x);
        double p = exponent.hi();
        for (int i = 0; i < values.length; i++) {
            values[i] = p == 0.5 ? Math.sqrt(a[i]) : Math.pow(a[i], p);
        }
    }

    @Override
    public void apply(Elementary function, Vec x) {
        double[] a = of(x);
        double last = Double.NaN;
        for (int i = 0; i < values.length; i++) {
            // A function of t alone has the same argument in every cell.
            boolean repeats = a[i] == last;
            last = a[i];
            values[i] = repeats ? values[i - 1] : function.apply(last);
        }
    }

    @Override
    public double maxAbs() {
        return maxAbs(values);
    }
}
