package downwind.numeric.array;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Elementary;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The elementary functions in double-double, to 30 digits. The argument is reduced to a table entry and a short Taylor
 * series; inverse functions take one Newton step from double. Each result lasts until the next call.
 */
final class WideFunctions {
    // Each constant has a third part, so that reducing a large argument keeps the digits.
    private static final double[] HALF_PI = {1.5707963267948966, 6.123233995736766e-17, -1.4973849048591698e-33};
    private static final double[] LN_2 = {0.6931471805599453, 2.3190468138462996e-17, 5.707708438416212e-34};
    private static final int PER_UNIT = 64;
    private static final int TERMS = 13;
    // From this power of a reduced argument on, double is enough.
    private static final int ROUGH_TERMS = 7;
    private static final int TABLE_TERMS = 31;
    private static final Wide[] INVERSE_FACTORIALS = inverseFactorials();
    private static final Wide[] SINES = table((f, x) -> f.series(x, 1, 2, TABLE_TERMS, f.sine));
    private static final Wide[] COSINES = table((f, x) -> f.series(x, 0, 2, TABLE_TERMS, f.cosine));
    private static final Wide[] EXPM1 = table((f, x) -> f.series(x, 1, 1, TABLE_TERMS, f.result));

    private final Wide result = new Wide();
    private final Wide sine = new Wide();
    private final Wide cosine = new Wide();
    private final Wide reduced = new Wide();
    private final Wide first = new Wide();
    private final Wide second = new Wide();

    private static Wide[] inverseFactorials() {
        Wide[] inverse = new Wide[TABLE_TERMS + 1];
        for (int n = 0; n < inverse.length; n++) {
            Real value = Real.from(Rational.ONE.divide(Rational.factorial(n)));
            inverse[n] = new Wide().set(value.hi(), value.lo());
        }
        return inverse;
    }

    /** The function at j/64, for j from -64 to 64. */
    private static Wide[] table(BiFunction<WideFunctions, Wide, Wide> function) {
        return IntStream.rangeClosed(-PER_UNIT, PER_UNIT)
                .mapToObj(j -> function.apply(new WideFunctions(), new Wide().set((double) j / PER_UNIT, 0)))
                .toArray(Wide[]::new);
    }

    /** The sum of x^n/n! from the lowest n, 0 or 1. With stride 2 the signs alternate. */
    private Wide series(Wide x, int lowest, int stride, int highest, Wide sum) {
        first.set(x);
        if (stride == 2) {
            first.multiply(x).negate();
        }
        double hi = 0;
        double lo = 0;
        int n = highest - (highest - lowest) % stride;
        for (; highest == TERMS && n >= ROUGH_TERMS; n -= stride) {
            hi = hi * first.hi + INVERSE_FACTORIALS[n].hi;
        }
        // Horner's rule with its errors carried along. Each coefficient outweighs the rest, so nothing cancels.
        for (; n >= lowest; n -= stride) {
            Wide coefficient = INVERSE_FACTORIALS[n];
            double p = hi * first.hi;
            double s = coefficient.hi + p;
            lo = Wide.multiplyAdd(
                    lo,
                    first.hi,
                    (Wide.productError(hi, first.hi, p) + hi * first.lo)
                            + ((p - (s - coefficient.hi)) + coefficient.lo));
            hi = s;
        }
        return lowest == 0 ? sum.set(hi, lo) : sum.set(hi, lo).multiply(x);
    }

    Wide scratch() {
        return result;
    }

    Wide apply(Elementary function, double hi, double lo) {
        if (!Double.isFinite(hi)) {
            return result.set(Double.NaN, 0);
        }
        return switch (function) {
            case SIN -> rotate(hi, lo).sine;
            case COS -> rotate(hi, lo).cosine;
            case TAN -> rotate(hi, lo).sine.divide(cosine);
            case EXP -> exp(hi, lo);
            case LOG -> log(hi, lo);
            case SINH -> hi < 0 ? sinh(-hi, -lo).negate() : sinh(hi, lo);
            case COSH ->
                exp(Math.abs(hi), hi < 0 ? -lo : lo)
                        .add(first.set(1, 0).divide(result))
                        .multiply(0.5, 0);
            case TANH -> hi < 0 ? tanh(-hi, -lo).negate() : tanh(hi, lo);
            case ATAN -> angle(1, 0, hi, lo);
            case ASIN -> angle(complement(hi, lo).hi, result.lo, hi, lo);
            case ACOS -> angle(hi, lo, complement(hi, lo).hi, result.lo);
            case ABS -> hi < 0 ? result.set(-hi, -lo) : result.set(hi, lo);
            case SIGN, STEP, DELTA -> result.set(function.apply(hi), 0);
        };
    }

    Wide power(double hi, double lo, double exponent, double exponentLow) {
        if (exponentLow == 0 && 2 * exponent == Math.rint(2 * exponent) && Math.abs(exponent) < 1 << 20) {
            boolean whole = exponent == Math.rint(exponent);
            first.set(hi, lo);
            if (!whole) {
                first.sqrt();
            }
            result.set(1, 0);
            for (int n = (int) Math.abs(whole ? exponent : 2 * exponent); n > 0; n /= 2, first.multiply(first)) {
                if (n % 2 == 1) {
                    result.multiply(first);
                }
            }
            return exponent < 0 ? result.set(first.set(1, 0).divide(result)) : result;
        }
        if (hi == 0 && exponent > 0) {
            return result.set(0, 0);
        }
        log(hi, lo).multiply(exponent, exponentLow);
        return exp(result.hi, result.lo);
    }

    /** Leaves x - n period - j/64 in {@code reduced}, and returns the index of j in a table. */
    private int reduce(double hi, double lo, double n, double[] period) {
        reduced.set(hi, lo);
        for (int i = 0; i < period.length && n != 0; i++) {
            double product = n * period[i];
            reduced.add(-product, -Wide.productError(n, period[i], product));
        }
        int j = (int) Math.max(-PER_UNIT, Math.min(PER_UNIT, Math.rint(reduced.hi * PER_UNIT)));
        reduced.set(reduced.hi - (double) j / PER_UNIT, reduced.lo);
        return j + PER_UNIT;
    }

    /** Sets the sine and the cosine. */
    private WideFunctions rotate(double hi, double lo) {
        double quarters = Math.rint(hi / HALF_PI[0]);
        int j = reduce(hi, lo, quarters, HALF_PI);
        series(reduced, 1, 2, TERMS, result);
        series(reduced, 0, 2, TERMS, second);
        sine.setProducts(SINES[j], second, 1, COSINES[j], result);
        cosine.setProducts(COSINES[j], second, -1, SINES[j], result);
        for (long turn = (long) quarters & 3; turn > 0; turn--) {
            first.set(sine);
            sine.set(cosine);
            cosine.set(first).negate();
        }
        return this;
    }

    /** exp(x - n log 2) - 1. */
    private Wide reducedExpm1(double hi, double lo, double n) {
        Wide entry = EXPM1[reduce(hi, lo, n, LN_2)];
        series(reduced, 1, 1, TERMS, result);
        return result.add(first.set(result).multiply(entry)).add(entry);
    }

    private Wide exp(double hi, double lo) {
        if (!(Math.abs(hi) < 709)) {
            return result.set(Math.exp(hi), 0);
        }
        double n = Math.rint(hi / LN_2[0]);
        reducedExpm1(hi, lo, n).add(1, 0);
        return result.set(Math.scalb(result.hi, (int) n), Math.scalb(result.lo, (int) n));
    }

    private Wide expm1(double hi, double lo) {
        return Math.abs(hi) < 1 ? reducedExpm1(hi, lo, 0) : exp(hi, lo).add(-1, 0);
    }

    private Wide log(double hi, double lo) {
        if (!(hi > 0)) {
            return result.set(Double.NaN, 0);
        }
        int n = Math.getExponent(hi * Math.sqrt(2));
        // With x = 2^n (1 + d) and y near log(1 + d), the rest is (d - expm1 y)/exp y.
        sine.set(Math.scalb(hi, -n), Math.scalb(lo, -n)).add(-1, 0);
        double y = Math.log1p(sine.hi);
        double below = 1 + expm1(y, 0).hi;
        return result.negate()
                .add(sine)
                .divide(below, 0)
                .add(y, 0)
                .add(first.set(LN_2[0], LN_2[1]).multiply(n, 0));
    }

    private Wide sinh(double hi, double lo) {
        expm1(hi, lo);
        return result.add(second.set(result).divide(first.set(result).add(1, 0)))
                .multiply(0.5, 0);
    }

    private Wide tanh(double hi, double lo) {
        return hi > 40
                ? result.set(1, 0)
                : expm1(2 * hi, 2 * lo).divide(first.set(result).add(2, 0));
    }

    /** sqrt(1 - x^2). */
    private Wide complement(double hi, double lo) {
        return result.set(1, 0)
                .add(-hi, -lo)
                .multiply(first.set(1, 0).add(hi, lo))
                .sqrt();
    }

    /** The angle of the point (x, y). */
    private Wide angle(double x, double xLow, double y, double yLow) {
        double angle = Math.atan2(y, x);
        rotate(angle, 0);
        double radius = x * cosine.hi + y * sine.hi;
        return cosine.multiply(y, yLow)
                .add(sine.multiply(-x, -xLow))
                .divide(radius, 0)
                .add(angle, 0);
    }
}
