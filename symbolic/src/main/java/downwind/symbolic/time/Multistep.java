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
    /** The five-step SSP method of order 4 with non-negative coefficients (Gottlieb, Shu and Tadmor 2001). */
    static Multistep ssp4() {
        return new Multistep(
                "ssp-multistep4",
                List.of(
                        Rational.of(1557, 32000),
                        Rational.of(1, 32000),
                        Rational.of(1, 120),
                        Rational.of(2063, 48000),
                        Rational.of(9, 10)),
                List.of(
                        Rational.of(5323561, 2304000),
                        Rational.of(2659, 2304000),
                        Rational.of(904987, 2304000),
                        Rational.of(1567579, 768000),
                        Rational.ZERO),
                Rational.ZERO);
    }

    /** How many past values a step reads. */
    public int steps() {
        return alpha.size();
    }

    public boolean isExplicit() {
        return implicitWeight.isZero();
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
