package downwind.symbolic.time;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;

/** Integration without time error. */
@Internal
public record ExactInTime() implements TimeMethod {
    // The argument is halved until it is below 1/8. The terms of its series then fall by a digit or more each.
    private static final int GUARD_HALVINGS = 3;
    private static final int MAX_TERMS = 5000;

    @Override
    public String name() {
        return "exact";
    }

    @Override
    public int order() {
        return Integer.MAX_VALUE;
    }

    @Override
    public int evaluations() {
        return 0;
    }

    /** exp(Z) in numbers, by scaling and squaring, or in series that vanish at 0. */
    @Override
    public <T extends Element<T>> Matrix<T> amplification(Matrix<T> mild, Matrix<T> stiff) {
        Matrix<T> z = mild.add(stiff);
        double digits = z.entries().stream().mapToDouble(T::pivotRank).max().orElseThrow() + Math.log10(z.rows());
        int halvings = (int) Math.max(0, Math.ceil(digits / Math.log10(2)) + GUARD_HALVINGS);
        Matrix<T> small = z.scale(Rational.HALF.pow(halvings));
        Matrix<T> term = z.identity();
        Matrix<T> sum = term;
        for (int n = 1; n < MAX_TERMS; n++) {
            term = term.multiply(small).scale(Rational.of(1, n));
            Matrix<T> before = sum;
            sum = sum.add(term);
            if (sum.subtract(before).isZero()) {
                break;
            }
        }
        for (int i = 0; i < halvings; i++) {
            sum = sum.multiply(sum);
        }
        return sum;
    }
}
