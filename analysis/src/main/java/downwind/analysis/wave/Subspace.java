package downwind.analysis.wave;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.PolynomialOver;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An invariant subspace of a matrix A: A right = right block, left A = block left, and left right = 1. It stands for a
 * group of eigenvalues, which may be equal or defective among themselves.
 *
 * @param coordinates the rows in which right is the identity
 */
record Subspace<T extends Element<T>>(List<Integer> coordinates, Matrix<T> right, Matrix<T> left, Matrix<T> block) {
    // Newton's method doubles the digits in each step, once it has found the subspace.
    private static final int MAX_STEPS = 30;
    // If it still moves by a hundredth after this many, there is none near the guess.
    private static final int MAX_SEARCH = 8;
    private static final int NEAR_DIGITS = 2;

    static <T extends Element<T>> Subspace<T> whole(Matrix<T> a) {
        return new Subspace<>(IntStream.range(0, a.rows()).boxed().toList(), a.identity(), a.identity(), a);
    }

    /** With the right vectors (1, X) and the left ones (1 + Y X, -Y). */
    static <T extends Element<T>> Subspace<T> of(
            List<Integer> coordinates, Matrix<T> x, Matrix<T> y, Matrix<T> yx, Matrix<T> block) {
        Matrix<T> left = stacked(
                coordinates, block.identity().add(yx).transpose(), negated(y).transpose());
        return new Subspace<>(coordinates, stacked(coordinates, block.identity(), x), left.transpose(), block);
    }

    /**
     * The subspace whose block is near a guess, if Newton's method finds one. With 1 for the coordinates and 2 for the
     * other rows, right is (1, X), where X solves the Riccati equation A21 + A22 X = X (A11 + A12 X).
     */
    static <R extends Element<R>> Optional<Subspace<Complex<R>>> near(
            Matrix<Complex<R>> a, List<Integer> coordinates, Matrix<Complex<R>> guess, Arithmetic<R> arithmetic) {
        List<Integer> others = others(coordinates, a.rows());
        if (others.isEmpty() || coordinates.isEmpty()) {
            return others.isEmpty() ? Optional.of(whole(a)) : Optional.empty();
        }
        Matrix<Complex<R>> a11 = part(a, coordinates, coordinates);
        Matrix<Complex<R>> a12 = part(a, coordinates, others);
        Matrix<Complex<R>> a21 = part(a, others, coordinates);
        Matrix<Complex<R>> a22 = part(a, others, others);
        try {
            Matrix<Complex<R>> x = sylvester(a22, guess, negated(a21));
            for (int step = 0; step < MAX_STEPS; step++) {
                Matrix<Complex<R>> last =
                        x.map(z -> new Complex<>(arithmetic.asExact(z.re()), arithmetic.asExact(z.im())));
                Matrix<Complex<R>> coupled = a12.multiply(last);
                Matrix<Complex<R>> rest = a22.subtract(last.multiply(a12));
                x = sylvester(rest, a11.add(coupled), negated(a21.add(last.multiply(coupled))));
                if (x.subtract(last).entries().stream().allMatch(Analytic::isNegligible)) {
                    Matrix<Complex<R>> block = a11.add(a12.multiply(x));
                    // Y (A22 - X A12) - block Y = A12.
                    Matrix<Complex<R>> y = sylvester(
                                    a22.subtract(x.multiply(a12)).transpose(), block.transpose(), a12.transpose())
                            .transpose();
                    return Optional.of(of(coordinates, x, y, y.multiply(x), block));
                }
                if (step >= MAX_SEARCH && Powers.logNorm(x.subtract(last)) > Powers.logNorm(x) - NEAR_DIGITS) {
                    break;
                }
            }
            return Optional.empty();
        } catch (ArithmeticException sharesAnEigenvalue) {
            return Optional.empty();
        }
    }

    /**
     * The X with A X - X B = C. For the characteristic polynomial p of B, p(A) X is a sum of terms A^i C B^j, which
     * Horner's rule builds up beside p(A).
     */
    private static <T extends Element<T>> Matrix<T> sylvester(Matrix<T> a, Matrix<T> b, Matrix<T> c) {
        PolynomialOver<T> p = PolynomialOver.characteristic(b);
        Matrix<T> inA = plus(a, p.coefficient(b.rows() - 1));
        Matrix<T> inB = plus(b, p.coefficient(b.rows() - 1));
        Matrix<T> sum = c;
        for (int power = b.rows() - 2; power >= 0; power--) {
            sum = a.multiply(sum).add(c.multiply(inB));
            inA = plus(a.multiply(inA), p.coefficient(power));
            inB = plus(b.multiply(inB), p.coefficient(power));
        }
        return inA.solve(sum);
    }

    /** The subspace of the other eigenvalues of A, if there are any. Its coordinates are not the rows of a vector. */
    Optional<Subspace<T>> complement(Matrix<T> a) {
        List<Integer> others = others(coordinates, a.rows());
        if (others.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> all = IntStream.range(0, a.rows()).boxed().toList();
        List<Integer> own = all.subList(0, coordinates.size());
        Matrix<T> x = part(right, others, own);
        Matrix<T> rest = part(a, others, others).subtract(x.multiply(part(a, coordinates, others)));
        return Optional.of(new Subspace<>(
                List.of(),
                part(a.identity(), all, others).subtract(right.multiply(part(left, own, others))),
                stacked(coordinates, negated(x).transpose(), rest.identity()).transpose(),
                rest));
    }

    /** That of Lx + Ly on Q^k, from this one of Lx and that of Ly. */
    Subspace<T> times(Subspace<T> alongY) {
        return new Subspace<>(
                product(coordinates, alongY.coordinates, right.rows()),
                kronecker(right, alongY.right),
                kronecker(left, alongY.left),
                kronecker(block, alongY.block.identity()).add(kronecker(block.identity(), alongY.block)));
    }

    /** The modes of Q^k with these degrees in x and in y. */
    static List<Integer> product(List<Integer> inX, List<Integer> inY, int perLine) {
        return inY.stream().flatMap(q -> inX.stream().map(p -> p + perLine * q)).toList();
    }

    private static <T extends Element<T>> Matrix<T> kronecker(Matrix<T> x, Matrix<T> y) {
        return Matrix.of(
                x.rows() * y.rows(),
                x.columns() * y.columns(),
                (i, j) -> x.get(i % x.rows(), j % x.columns()).multiply(y.get(i / x.rows(), j / x.columns())));
    }

    static List<Integer> others(List<Integer> coordinates, int size) {
        return IntStream.range(0, size)
                .filter(i -> !coordinates.contains(i))
                .boxed()
                .toList();
    }

    static <T extends Element<T>> Matrix<T> part(Matrix<T> a, List<Integer> rows, List<Integer> columns) {
        return Matrix.of(rows.size(), columns.size(), (i, j) -> a.get(rows.get(i), columns.get(j)));
    }

    /** With the first rows at the coordinates, and the second ones between them. */
    private static <T extends Element<T>> Matrix<T> stacked(
            List<Integer> coordinates, Matrix<T> first, Matrix<T> second) {
        List<Integer> others = others(coordinates, first.rows() + second.rows());
        return Matrix.of(
                first.rows() + second.rows(),
                first.columns(),
                (i, j) -> coordinates.contains(i)
                        ? first.get(coordinates.indexOf(i), j)
                        : second.get(others.indexOf(i), j));
    }

    private static <T extends Element<T>> Matrix<T> negated(Matrix<T> a) {
        return a.map(T::negate);
    }

    /** a + c times the identity. */
    static <T extends Element<T>> Matrix<T> plus(Matrix<T> a, T c) {
        return Matrix.of(a.rows(), a.rows(), (i, j) -> i == j ? a.get(i, j).add(c) : a.get(i, j));
    }
}
