package downwind.numeric.array;

/**
 * The loops of double-double arithmetic. The JIT vectorises one only if every array has the same index and the body is
 * small. On JDK 17, a third term or a renormalisation after a sum makes it five times slower, so only products and
 * {@link #renormalise} leave a remainder below the last bit of the leading part.
 */
final class WideLoops {
    private WideLoops() {}

    /** a x + b y, for powers of two. */
    static void addExact(
            double[] hi, double[] lo, double a, double[] xHi, double[] xLo, double b, double[] yHi, double[] yLo) {
        for (int i = 0; i < hi.length; i++) {
            double x = a * xHi[i];
            double y = b * yHi[i];
            double low = a * xLo[i] + b * yLo[i];
            double s = x + y;
            hi[i] = s;
            lo[i] = Wide.sumError(x, y, s) + low;
        }
    }

    /** a x + b y, where a is a power of two. */
    static void addScaled(
            double[] hi,
            double[] lo,
            double a,
            double[] xHi,
            double[] xLo,
            double b,
            double bLow,
            double[] yHi,
            double[] yLo) {
        for (int i = 0; i < hi.length; i++) {
            double x = a * xHi[i];
            double p = b * yHi[i];
            double low = Wide.multiplyAdd(a, xLo[i], rest(b, bLow, yHi[i], yLo[i], p));
            double s = x + p;
            hi[i] = s;
            lo[i] = Wide.sumError(x, p, s) + low;
        }
    }

    static void scale(double[] hi, double[] lo, double a, double aLow, double[] xHi, double[] xLo) {
        for (int i = 0; i < hi.length; i++) {
            double p = a * xHi[i];
            store(hi, lo, i, p, rest(a, aLow, xHi[i], xLo[i], p));
        }
    }

    /** a (x + b y), where b is a power of two. */
    static void scaleSum(
            double[] hi,
            double[] lo,
            double a,
            double aLow,
            double[] xHi,
            double[] xLo,
            double b,
            double[] yHi,
            double[] yLo) {
        for (int i = 0; i < hi.length; i++) {
            double x = xHi[i];
            double y = b * yHi[i];
            double low = Wide.multiplyAdd(b, yLo[i], xLo[i]);
            double s = x + y;
            double p = a * s;
            hi[i] = p;
            lo[i] = rest(a, aLow, s, Wide.sumError(x, y, s) + low, p);
        }
    }

    static void multiply(double[] hi, double[] lo, double[] xHi, double[] xLo, double[] yHi, double[] yLo) {
        for (int i = 0; i < hi.length; i++) {
            double p = xHi[i] * yHi[i];
            store(hi, lo, i, p, rest(xHi[i], xLo[i], yHi[i], yLo[i], p));
        }
    }

    static void addProduct(double[] hi, double[] lo, double[] xHi, double[] xLo, double[] yHi, double[] yLo) {
        for (int i = 0; i < hi.length; i++) {
            double p = xHi[i] * yHi[i];
            double low = rest(xHi[i], xLo[i], yHi[i], yLo[i], p) + lo[i];
            double before = hi[i];
            double s = before + p;
            hi[i] = s;
            lo[i] = Wide.sumError(before, p, s) + low;
        }
    }

    static void renormalise(double[] hi, double[] lo) {
        for (int i = 0; i < hi.length; i++) {
            store(hi, lo, i, hi[i], lo[i]);
        }
    }

    /** What p, the rounded product of the leading parts, leaves out. */
    private static double rest(double a, double aLow, double b, double bLow, double p) {
        return Wide.multiplyAdd(a, bLow, Wide.multiplyAdd(aLow, b, Wide.productError(a, b, p)));
    }

    private static void store(double[] hi, double[] lo, int i, double high, double low) {
        double s = high + low;
        hi[i] = s;
        lo[i] = low - (s - high);
    }
}
