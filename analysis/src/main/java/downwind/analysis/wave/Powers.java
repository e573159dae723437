package downwind.analysis.wave;

import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Amplifier;
import downwind.symbolic.time.ExactInTime;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The exponential and the powers of a matrix of numbers, by squaring. */
final class Powers {
    // The range of double, in decimal digits. What falls below it is gone, and what passes it has blown up.
    private static final int RANGE = 300;

    private Powers() {}

    /** The decimal logarithm of a bound on the norm. */
    static <T extends Element<T>> double logNorm(Matrix<T> matrix) {
        return matrix.entries().stream().mapToDouble(T::pivotRank).max().orElseThrow() + Math.log10(matrix.rows());
    }

    static <T extends Element<T>> T trace(Matrix<T> matrix) {
        return IntStream.range(0, matrix.rows())
                .mapToObj(i -> matrix.get(i, i))
                .reduce(T::add)
                .orElseThrow();
    }

    /** @throws ArithmeticException if it overflows */
    static <T extends Element<T>> Matrix<T> exp(Matrix<T> matrix) {
        // From a norm of 1/8 on, each term of the series gains a digit.
        int halvings = (int) Math.max(0, Math.ceil(logNorm(matrix) / Math.log10(2)) + 3);
        Matrix<T> small = Stepping.step(new ExactInTime(), matrix.scale(Rational.HALF.pow(halvings)));
        return power(small, BigInteger.ONE.shiftLeft(halvings));
    }

    /** @throws ArithmeticException if it overflows */
    static <T extends Element<T>> Matrix<T> power(Matrix<T> matrix, BigInteger exponent) {
        Matrix<T> result = exponent.signum() == 0 ? matrix.identity() : matrix;
        for (int bit = exponent.bitLength() - 2; bit >= 0 && !result.isZero(); bit--) {
            result = result.multiply(result);
            result = exponent.testBit(bit) ? result.multiply(matrix) : result;
            result = inRange(result);
        }
        return result;
    }

    /** Some steps of a method for z = dt L, on each column. A multistep method takes its first ones by its starter. */
    static <T extends Element<T>> Matrix<T> steps(Amplifier method, Matrix<T> z, BigInteger count, Matrix<T> start) {
        Matrix<T> step = Stepping.step(method, z);
        int levels = step.rows() / z.rows();
        if (count.compareTo(BigInteger.valueOf(levels - 1L)) < 0) {
            return steps(Stepping.starter(method), z, count, start);
        }
        if (levels == 1) {
            return power(step, count).multiply(start);
        }
        int size = z.rows();
        List<Matrix<T>> weights = weights(
                IntStream.range(0, levels)
                        .mapToObj(i -> step.part(0, (levels - 1 - i) * size, size, size))
                        .toList(),
                count);
        Matrix<T> history = Stepping.history(method, z, start, levels);
        return IntStream.range(0, levels)
                .mapToObj(i -> weights.get(i).multiply(history.part((levels - 1 - i) * size, 0, size, start.columns())))
                .reduce(Matrix::add)
                .orElseThrow();
    }

    /**
     * For the recurrence u_d = sum c_i u_i over i below d, the weights of those u_i in a later value u_n. They are the
     * coefficients of x^n modulo x^d - sum c_i x^i, which costs far less than a power of the companion matrix.
     */
    private static <T extends Element<T>> List<Matrix<T>> weights(List<Matrix<T>> recurrence, BigInteger n) {
        int levels = recurrence.size();
        List<Matrix<T>> weights = List.of(recurrence.get(0).identity());
        Matrix<T> zero = recurrence.get(0).map(T::zero);
        for (int bit = n.bitLength() - 1; bit >= 0 && !weights.stream().allMatch(Matrix::isZero); bit--) {
            int shift = n.testBit(bit) ? 1 : 0;
            List<Matrix<T>> square =
                    new ArrayList<>(Collections.nCopies(Math.max(levels, 2 * weights.size() - 1 + shift), zero));
            for (int i = 0; i < weights.size(); i++) {
                for (int j = i; j < weights.size() && !weights.get(i).isZero(); j++) {
                    Matrix<T> product = weights.get(i).multiply(weights.get(j));
                    square.set(i + j + shift, square.get(i + j + shift).add(i == j ? product : product.add(product)));
                }
            }
            while (square.size() > levels) {
                Matrix<T> highest = square.remove(square.size() - 1);
                for (int i = 0; i < levels && !highest.isZero(); i++) {
                    int power = square.size() - levels + i;
                    square.set(power, square.get(power).add(highest.multiply(recurrence.get(i))));
                }
            }
            weights = square.stream().map(Powers::inRange).toList();
        }
        return weights;
    }

    private static <T extends Element<T>> Matrix<T> inRange(Matrix<T> matrix) {
        if (!(logNorm(matrix) < RANGE)) {
            throw new ArithmeticException("the scheme is unstable");
        }
        return matrix.map(entry -> entry.pivotRank() < -RANGE ? entry.zero() : entry);
    }
}
