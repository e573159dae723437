package downwind.symbolic.time;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A linear multistep method: u^(n+1) = dt implicitWeight F(u^(n+1)) + sum_i (alpha_i u^(n-i) + dt beta_i F(u^(n-i))),
 * for i from 0.
 */
@Internal
public record Multistep(String name, List<Rational> alpha, List<Rational> beta, Rational implicitWeight)
        implements TimeMethod {
    private static final int ORDER_OF_RK4 = 4;

    /** How many past values a step reads. */
    public int steps() {
        return alpha.size();
    }

    @Override
    public boolean isExplicit() {
        return implicitWeight.isZero();
    }

    /**
     * The method of the first steps, and of a short last one. Its order is no lower, so those few steps leave the
     * leading error as it is. That of an implicit method is L-stable.
     */
    public Tableau starter() {
        int order = order();
        if (!isExplicit()) {
            return Tableau.named("radau" + (order / 2 + 1));
        }
        return Tableau.named(order <= ORDER_OF_RK4 ? "rk4" : "gbs" + (order + order % 2));
    }

    /** The factors g of a step are the roots of rho(g) - z sigma(g). */
    public Polynomial rho() {
        return Polynomial.tabulate(
                steps(),
                n -> n == steps() ? Rational.ONE : alpha.get(steps() - 1 - n).negate());
    }

    public Polynomial sigma() {
        return Polynomial.tabulate(steps(), n -> n == steps() ? implicitWeight : beta.get(steps() - 1 - n));
    }

    /** The highest power of t that the method integrates exactly. */
    @Override
    public int order() {
        Polynomial rho = rho();
        Polynomial sigma = sigma();
        for (Polynomial u = Polynomial.ONE; ; u = u.multiply(Polynomial.X)) {
            Rational defect = Rational.ZERO;
            for (int n = 0; n <= steps(); n++) {
                defect = defect.add(rho.coefficient(n).multiply(u.at(Rational.of(n))))
                        .subtract(sigma.coefficient(n).multiply(u.derivative().at(Rational.of(n))));
            }
            if (!defect.isZero()) {
                return u.degree() - 1;
            }
        }
    }

    @Override
    public int evaluations() {
        return 1;
    }

    /** The companion matrix, which acts on u^n, u^(n-1), and so on. */
    @Override
    public <T extends Element<T>> Matrix<T> amplification(Matrix<T> mild, Matrix<T> stiff) {
        Matrix<T> z = mild.add(stiff);
        int n = z.rows();
        int size = n * steps();
        Matrix<T> newest = IntStream.range(0, steps())
                .mapToObj(i -> z.in(Polynomial.of(alpha.get(i), beta.get(i))).placed(n, size, 0, i * n))
                .reduce(Matrix::add)
                .orElseThrow();
        if (!isExplicit()) {
            newest = z.identity().subtract(z.scale(implicitWeight)).solve(newest);
        }
        return Matrix.diagonal(size - n, z.get(0, 0).one())
                .placed(size, size, n, 0)
                .add(newest.placed(size, size, 0, 0));
    }
}
