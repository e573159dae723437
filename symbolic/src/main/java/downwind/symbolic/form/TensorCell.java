package downwind.symbolic.form;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Work;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An interval or a square, with products of Legendre polynomials.
 *
 * @param lobatto whether each integral is taken with k+1 Gauss-Lobatto points in each direction. They are exact below
 *     degree 2k, so of all products of two modes they change L_k^2 alone
 */
public record TensorCell(Modes modes, boolean lobatto) implements ReferenceCell {
    public TensorCell {
        Limits.require("the degree", modes.degree(), 0, Limits.SCHEME_DEGREE);
        if (lobatto && modes.degree() == 0) {
            throw new InvalidInputException("Lobatto quadrature needs a degree above 0");
        }
        if (lobatto && !modes.isTensorProduct()) {
            throw new InvalidInputException("Lobatto quadrature on squares needs the space Q");
        }
    }

    public static TensorCell line(int degree, boolean lobatto) {
        return new TensorCell(
                Modes.of(1, Limits.require("the degree", degree, 0, Limits.SCHEME_DEGREE), false), lobatto);
    }

    @Override
    public int dimension() {
        return modes.dimension();
    }

    @Override
    public int degree() {
        return modes.degree();
    }

    @Override
    public int size() {
        return modes.size();
    }

    @Override
    public int degree(int mode) {
        return modes.degree(mode);
    }

    @Override
    public List<Face> faces() {
        return IntStream.range(0, dimension())
                .mapToObj(axis -> Face.across(axis, dimension()))
                .toList();
    }

    @Override
    public Matrix<Rational> inside(Factor trial, Factor test) {
        return factorises(trial, test)
                ? product(axis -> integral(axis, trial, test))
                : operated(inside(trial.plain(), test.plain()), trial, test);
    }

    @Override
    public Matrix<Rational> across(Face face, Factor trial, Factor test) {
        if (!factorises(trial, test)) {
            return operated(across(face, trial.plain(), test.plain()), trial, test);
        }
        return product(axis -> axis == face.axis()
                ? trace(axis, test).transpose().multiply(trace(axis, trial))
                : integral(axis, trial, test));
    }

    /** Whether a term is a product of one factor for each axis. On a square, a mode spans both. */
    private boolean factorises(Factor trial, Factor test) {
        return dimension() == 1 || !(trial.hasMode() || test.hasMode());
    }

    private Matrix<Rational> operated(Matrix<Rational> plain, Factor trial, Factor test) {
        return operations(trial).weighted(plain).weighted(operations(test).transpose());
    }

    @Override
    public Matrix<Rational> derivative(int axis) {
        return modes.along(axis, differentiated(Matrix.diagonal(degree() + 1, Rational.ONE)));
    }

    @Override
    public Rational norm(int mode) {
        return modes.indices().get(mode).stream().map(this::normAlong).reduce(Rational.ONE, Rational::multiply);
    }

    /** The mean square of L_n, as the quadrature finds it. */
    public Rational normAlong(int n) {
        return Rational.of(1, lobatto && n == degree() ? n : 2L * n + 1);
    }

    /** The factor of an integral that belongs to one axis: entry (n, m) has L_n as the test function. */
    public Matrix<Rational> integral(int axis, Factor trial, Factor test) {
        Matrix<Rational> trials = operations(axis, trial);
        // A matrix of derivatives is triangular, and every other entry is zero.
        Work.spend((long) trials.rows() * trials.entries().size() / 4);
        return Matrix.of(
                        trials.rows(), trials.rows(), (n, m) -> trials.get(n, m).multiply(normAlong(n)))
                .weighted(operations(axis, test).transpose());
    }

    /** The row that gives a trace from the coefficients along the axis of the face's normal. */
    public Matrix<Rational> trace(int axis, Factor factor) {
        Rational end = Rational.of(factor.side().orElseThrow().end());
        return operations(axis, factor).weighted(Matrix.of(1, degree() + 1, (row, n) -> end.pow(n)));
    }

    /** What a factor's operations along an axis do to the coefficients of L_0 to L_k. */
    private Matrix<Rational> operations(int axis, Factor factor) {
        int size = degree() + 1;
        Matrix<Rational> result = Matrix.diagonal(size, Rational.ONE);
        for (Operation operation : factor.operations()) {
            if (operation instanceof Operation.Derivative derivative) {
                for (int n = 0; derivative.axis() == axis && n < Math.min(size, derivative.whole()); n++) {
                    result = differentiated(result);
                }
            } else if (dimension() == 1) {
                int kept = operation.whole();
                Matrix<Rational> all = result;
                result = Matrix.of(size, size, (n, m) -> n == kept ? all.get(n, m) : Rational.ZERO);
            } else {
                throw new IllegalArgumentException("a mode on a square belongs to no one axis");
            }
        }
        return result;
    }

    /** Of each column: on a cell of width 1, (u')_n = 2 (2n+1) (u_(n+1) + u_(n+3) + ...). */
    private static Matrix<Rational> differentiated(Matrix<Rational> columns) {
        int size = columns.rows();
        Work.spend((long) size * size);
        Rational[][] tails = new Rational[size][size];
        for (int n = size - 1; n >= 0; n--) {
            for (int m = 0; m < size; m++) {
                Rational next = n + 1 < size ? columns.get(n + 1, m) : Rational.ZERO;
                tails[n][m] = n + 2 < size ? next.add(tails[n + 2][m]) : next;
            }
        }
        return Matrix.of(size, size, (n, m) -> tails[n][m].multiply(2 * (2L * n + 1)));
    }

    private Matrix<Rational> product(IntFunction<Matrix<Rational>> along) {
        Matrix<Rational> x = along.apply(0);
        if (dimension() == 1) {
            return x;
        }
        Matrix<Rational> y = along.apply(1);
        return Matrix.of(
                size(),
                size(),
                (i, j) -> x.get(modes.degree(i, 0), modes.degree(j, 0))
                        .multiply(y.get(modes.degree(i, 1), modes.degree(j, 1))));
    }
}
