package downwind.numeric.array;

import java.lang.management.ManagementFactory;

/** A double-double accumulator that changes in place, so that loops over cells allocate nothing. */
final class Wide {
    /** Without the instruction, Math.fma is thousands of times slower than splitting. */
    private static final boolean FUSED = hasFusedMultiplyAdd();

    private static final double SPLITTER = 0x1p27 + 1;

    double hi;
    double lo;

    private static boolean hasFusedMultiplyAdd() {
        try {
            var options = ManagementFactory.getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class);
            return options != null
                    && Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError anotherVirtualMachine) {
            return false;
        }
    }

    /** a b - p exactly, where p is the rounded product. */
    static double productError(double a, double b, double p) {
        return FUSED ? Math.fma(a, b, -p) : splitProductError(a, b, p);
    }

    /** Dekker's product. */
    static double splitProductError(double a, double b, double p) {
        double aHigh = SPLITTER * a - (SPLITTER * a - a);
        double bHigh = SPLITTER * b - (SPLITTER * b - b);
        double aLow = a - aHigh;
        double bLow = b - bHigh;
        return ((aHigh * bHigh - p) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
    }

    static double multiplyAdd(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    /** a + b - s exactly, where s is the rounded sum (Knuth). */
    static double sumError(double a, double b, double s) {
        double part = s - a;
        return (a - (s - part)) + (b - part);
    }

    Wide set(double high, double low) {
        hi = high + low;
        lo = low - (hi - high);
        return this;
    }

    Wide set(Wide other) {
        hi = other.hi;
        lo = other.lo;
        return this;
    }

    Wide add(double high, double low) {
        double highs = hi + high;
        double lows = lo + low;
        double rest = sumError(lo, low, lows);
        set(highs, sumError(hi, high, highs) + lows);
        return set(hi, lo + rest);
    }

    Wide add(Wide other) {
        return add(other.hi, other.lo);
    }

    Wide multiply(double high, double low) {
        double p = hi * high;
        return set(p, productError(hi, high, p) + (hi * low + lo * high));
    }

    Wide multiply(Wide other) {
        return multiply(other.hi, other.lo);
    }

    /** a b + sign c d, accurate to 2^-104 of the larger product. */
    Wide setProducts(Wide a, Wide b, double sign, Wide c, Wide d) {
        double p = a.hi * b.hi;
        double q = c.hi * d.hi;
        double s = p + sign * q;
        double first = productError(a.hi, b.hi, p) + (a.hi * b.lo + a.lo * b.hi);
        double second = productError(c.hi, d.hi, q) + (c.hi * d.lo + c.lo * d.hi);
        return set(s, sumError(p, sign * q, s) + (first + sign * second));
    }

    Wide divide(double high, double low) {
        double q = hi / high;
        double p = q * high;
        return set(q, ((hi - p) - productError(q, high, p) + lo - q * low) / high);
    }

    Wide divide(Wide other) {
        return divide(other.hi, other.lo);
    }

    Wide negate() {
        hi = -hi;
        lo = -lo;
        return this;
    }

    Wide sqrt() {
        double root = Math.sqrt(hi);
        double square = root * root;
        return root == 0 ? this : set(root, ((hi - square) - productError(root, root, square) + lo) / (2 * root));
    }

    Real toReal() {
        return Real.of(hi, lo);
    }
}
