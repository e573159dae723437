package downwind.analysis.wave;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The invariant subspace of a matrix of series, order by order. Let A be a pole times A_0 + A_1 x + .... If the
 * subspace starts as the kernel of A_0, and 0 is a semisimple eigenvalue of that, each order of the Riccati equation of
 * {@link Subspace#near} is a linear system with the same constant matrix. That costs n^2 products of series for each
 * coordinate, where a step of Newton's method costs n^3.
 */
final class Perturbation<F extends Element<F>> {
    private final Matrix<Complex<Series<F>>> matrix;
    private final List<Integer> coordinates;
    private final List<Integer> others;
    private final int cap;
    private final int pole;
    // How many orders of A are known in the columns of the coordinates, and in all.
    private final int orders;
    private final int ordersOfAll;

    /** @param cap no term from this power on is kept */
    Perturbation(Matrix<Complex<Series<F>>> matrix, List<Integer> coordinates, int cap) {
        this.matrix = matrix;
        this.coordinates = coordinates;
        this.cap = cap;
        others = Subspace.others(coordinates, matrix.rows());
        List<Integer> all = IntStream.range(0, matrix.rows()).boxed().toList();
        pole = parts(matrix).mapToInt(Series::valuation).reduce(0, Math::min);
        orders = parts(Subspace.part(matrix, all, coordinates))
                        .mapToInt(Series::precision)
                        .reduce(cap, Math::min)
                - pole;
        ordersOfAll = parts(matrix).mapToInt(Series::precision).reduce(cap, Math::min) - pole;
    }

    private Stream<Series<F>> parts(Matrix<Complex<Series<F>>> some) {
        return some.entries().stream().flatMap(z -> Stream.of(z.re(), z.im()));
    }

    /** Empty unless the subspace starts in that way. */
    Optional<Subspace<Complex<Series<F>>>> subspace() {
        if (pole == 0 || ordersOfAll <= 0 || others.isEmpty() || coordinates.isEmpty()) {
            return Optional.empty();
        }
        try {
            return expanded();
        } catch (ArithmeticException largerKernel) {
            return Optional.empty();
        }
    }

    /** X solves A21 + A22 X = X B for the block B = A11 + A12 X, and Y solves Y (A22 - X A12) = A12 + B Y. */
    private Optional<Subspace<Complex<Series<F>>>> expanded() {
        List<Matrix<Complex<F>>> a11 = coefficients(coordinates, coordinates);
        List<Matrix<Complex<F>>> a12 = coefficients(coordinates, others);
        List<Matrix<Complex<F>>> a21 = coefficients(others, coordinates);
        List<Matrix<Complex<F>>> a22 = coefficients(others, others);
        List<Matrix<Complex<F>>> x =
                new ArrayList<>(List.of(a22.get(0).solve(a21.get(0)).map(Complex::negate)));
        List<Matrix<Complex<F>>> block = new ArrayList<>(List.of(plusProduct(a11.get(0), a12, x, 0)));
        if (!block.get(0).isZero()) {
            return Optional.empty();
        }
        Matrix<Complex<F>> inverse = a22.get(0)
                .subtract(x.get(0).multiply(a12.get(0)))
                .solve(a22.get(0).identity());
        for (int j = 1; j < orders; j++) {
            // Both sides without the terms in X_j.
            block.add(plusProduct(a11.get(j), a12, x, j));
            Matrix<Complex<F>> left = plusProduct(a21.get(j), a22, x, j);
            x.add(inverse.multiply(plusProduct(left.map(Complex::negate), x, block, j)));
            block.set(j, block.get(j).add(a12.get(0).multiply(x.get(j))));
        }
        List<Matrix<Complex<F>>> y = new ArrayList<>();
        List<Matrix<Complex<F>>> yx = new ArrayList<>();
        Matrix<Complex<F>> none = block.get(0);
        for (int j = 0; j < orders; j++) {
            yx.add(plusProduct(none, y, x, j));
            Matrix<Complex<F>> right = plusProduct(plusProduct(a12.get(j), block, y, j), yx, a12, j);
            y.add(plusProduct(right.map(Complex::negate), y, a22, j)
                    .map(Complex::negate)
                    .multiply(inverse));
            yx.set(j, yx.get(j).add(y.get(j).multiply(x.get(0))));
        }
        // The other columns act on X, so what is not known of them counts that much later.
        int known = Math.min(
                orders,
                ordersOfAll
                        + (int) x.stream()
                                .limit(ordersOfAll)
                                .takeWhile(Matrix::isZero)
                                .count());
        return Optional.of(Subspace.of(
                coordinates,
                series(x, 0, known),
                series(y, 0, ordersOfAll),
                series(yx, 0, known),
                series(block, pole, known)));
    }

    /** Adds order j of a product of two series, from the coefficients that are known so far. */
    private static <T extends Element<T>> Matrix<T> plusProduct(
            Matrix<T> start, List<Matrix<T>> a, List<Matrix<T>> b, int j) {
        Matrix<T> sum = start;
        for (int i = Math.max(0, j - b.size() + 1); i <= j && i < a.size(); i++) {
            sum = sum.add(a.get(i).multiply(b.get(j - i)));
        }
        return sum;
    }

    /** With 0 for those that are not known. */
    private List<Matrix<Complex<F>>> coefficients(List<Integer> rows, List<Integer> columns) {
        Matrix<Complex<Series<F>>> part =
                Subspace.part(matrix, rows, columns).map(z -> new Complex<>(z.re().asExact(), z.im().asExact()));
        return IntStream.range(pole, pole + orders)
                .mapToObj(power -> part.map(z -> new Complex<>(z.re().coefficient(power), z.im().coefficient(power))))
                .toList();
    }

    private Matrix<Complex<Series<F>>> series(List<Matrix<Complex<F>>> coefficients, int first, int known) {
        Function<IntFunction<F>, Series<F>> sum = coefficient -> IntStream.range(0, known)
                .mapToObj(j -> Series.monomial(coefficient.apply(j), first + j, cap))
                .reduce(Series::add)
                .orElseThrow()
                .through(first + known - 1);
        return Matrix.of(
                coefficients.get(0).rows(),
                coefficients.get(0).columns(),
                (row, column) -> new Complex<>(
                        sum.apply(j -> coefficients.get(j).get(row, column).re()),
                        sum.apply(j -> coefficients.get(j).get(row, column).im())));
    }
}
