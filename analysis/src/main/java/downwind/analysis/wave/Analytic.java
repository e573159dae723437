package downwind.analysis.wave;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Power series of small arguments, in any field. Each is summed until its terms no longer count. */
public final class Analytic {
    private static final int MAX_TERMS = 5000;

    private Analytic() {}

    /** first + first x ratio(1) + first x^2 ratio(1) ratio(2) + .... */
    private static <T extends Element<T>> T sum(T first, T x, IntFunction<Rational> ratio) {
        T sum = first;
        T term = first;
        for (int n = 1; n < MAX_TERMS; n++) {
            term = term.multiply(x).scale(ratio.apply(n));
            T next = sum.add(term);
            if (next.subtract(sum).isZero()) {
                return next;
            }
            sum = next;
        }
        throw new ArithmeticException("the series does not converge");
    }

    /** Beside 1: a decimal then drops what is below half of its digits. */
    static <R extends Element<R>> boolean isNegligible(Complex<R> z) {
        R one = z.re().one();
        return Stream.of(z.re(), z.im()).allMatch(x -> one.add(x).subtract(one).isZero());
    }

    /** A large number is halved first, and the result squared. */
    public static <T extends Element<T>> T exp(T x) {
        if (x.pivotRank() > 0) {
            T root = exp(x.scale(Rational.HALF));
            return root.multiply(root);
        }
        return sum(x.one(), x, n -> Rational.of(1, n));
    }

    /** log(1 + x), for a matrix of series whose powers vanish. */
    static <T extends Element<T>> Matrix<T> log1p(Matrix<T> x) {
        Matrix<T> sum = x;
        Matrix<T> term = x;
        for (int n = 1; !term.isZero(); n++) {
            if (n == MAX_TERMS) {
                throw new ArithmeticException("the series does not converge");
            }
            term = term.multiply(x).scale(Rational.of(-n, n + 1L));
            sum = sum.add(term);
        }
        return sum;
    }

    /**
     * The coefficients of L_0 to L_(count-1) in exp(x s): x^n/(2n-1)!! sum_j (x^2/2)^j/(j! (2n+3)(2n+5)...(2n+2j+1)).
     */
    static <T extends Element<T>> List<T> legendreOfExp(T x, int count) {
        List<T> coefficients = new ArrayList<>();
        T square = x.multiply(x);
        T first = x.one();
        for (int n = 0; n < count; n++) {
            long odd = 2L * n + 1;
            coefficients.add(sum(first, square, j -> Rational.of(1, 2L * j * (odd + 2L * j))));
            first = first.multiply(x).scale(Rational.of(1, odd));
        }
        return coefficients;
    }
}
