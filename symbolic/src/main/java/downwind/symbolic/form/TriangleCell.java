package downwind.symbolic.form;

import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Work;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Dubiner;
import downwind.symbolic.polynomial.Legendre;
import downwind.symbolic.polynomial.Side;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A square cut from its lower left to its upper right corner, with P^k on each triangle. The basis is that of {@link
 * Dubiner} on the lower triangle, y &lt;= x, and then its mirror image on the upper one. Both x and y run from 0 to 1.
 *
 * @param aspect the height of the real cell over its width, which turns the normal of the diagonal
 */
public record TriangleCell(int degree, Formula aspect) implements ReferenceCell {
    // The blocks are dense, with (k+1)^2 (k+2)^2 exact entries.
    private static final int MAX_DEGREE = 12;
    private static final Map<Integer, Tables> TABLES = new ConcurrentHashMap<>();

    /** The two triangles, in the order of their modes. */
    public enum Half {
        LOWER,
        UPPER
    }

    /**
     * The matrices of the lower triangle.
     *
     * @param derivatives along x and y
     * @param edges the Legendre coefficients on y = 0, on x = 1 and on y = x
     */
    private record Tables(List<Dubiner> basis, List<Matrix<Rational>> derivatives, List<Matrix<Rational>> edges) {
        static Tables of(int degree) {
            List<Dubiner> basis = Dubiner.upTo(degree);
            // From 0 to 1, as the Legendre polynomials' variable runs from -1 to 1.
            Polynomial s = Polynomial.of(Rational.HALF, Rational.HALF);
            List<Matrix<Rational>> edges = Stream.of(
                            List.of(s, Polynomial.ZERO), List.of(Polynomial.ONE, s), List.of(s, s))
                    .map(edge -> basis.stream()
                            .map(each -> Legendre.expand(each.along(edge.get(0), edge.get(1)), degree))
                            .toList())
                    .map(columns -> Matrix.of(
                            degree + 1, basis.size(), (n, m) -> columns.get(m).get(n)))
                    .toList();
            return new Tables(basis, List.of(Dubiner.derivative(degree, 0), Dubiner.derivative(degree, 1)), edges);
        }
    }

    public TriangleCell {
        Limits.require("the degree on triangles", degree, 0, MAX_DEGREE);
    }

    public static TriangleCell of(int degree) {
        return new TriangleCell(degree, Formula.ONE);
    }

    @Override
    public int dimension() {
        return 2;
    }

    @Override
    public int size() {
        return (degree + 1) * (degree + 2);
    }

    /** The triangle on which a basis function is not zero. */
    public Half half(int mode) {
        return mode < size() / 2 ? Half.LOWER : Half.UPPER;
    }

    /** A basis function. On the upper triangle, x and y change places. */
    public Dubiner polynomial(int mode) {
        return tables().basis.get(mode % (size() / 2));
    }

    /** The basis functions of one triangle, at a point of it. */
    public <T extends Element<T>> List<T> values(Half half, T x, T y) {
        return half == Half.LOWER ? Dubiner.values(degree, x, y) : Dubiner.values(degree, y, x);
    }

    @Override
    public int degree(int mode) {
        return polynomial(mode).degree();
    }

    @Override
    public Rational norm(int mode) {
        return polynomial(mode).norm();
    }

    @Override
    public List<Face> faces() {
        Formula length = aspect.pow(2).add(Formula.ONE).sqrt();
        List<Formula> normal = List.of(aspect.divide(length), Formula.of(-1).divide(length));
        return List.of(Face.across(0, 2), Face.across(1, 2), new Face(normal, length.divide(aspect), List.of(0, 0), 0));
    }

    @Override
    public Matrix<Rational> derivative(int axis) {
        List<Matrix<Rational>> lower = tables().derivatives;
        int half = size() / 2;
        return lower.get(axis)
                .placed(size(), size(), 0, 0)
                .add(lower.get(1 - axis).placed(size(), size(), half, half));
    }

    @Override
    public Matrix<Rational> inside(Factor trial, Factor test) {
        return paired(operations(trial), operations(test), this::norm);
    }

    @Override
    public Matrix<Rational> across(Face face, Factor trial, Factor test) {
        return paired(trace(face, trial), trace(face, test), n -> Rational.of(1, 2L * n + 1));
    }

    /** The integrals of products of two expansions in orthogonal polynomials with these norms. */
    private static Matrix<Rational> paired(Matrix<Rational> trial, Matrix<Rational> test, IntFunction<Rational> norm) {
        Work.spend((long) trial.columns() * trial.entries().size() / 16);
        return Matrix.of(
                        trial.rows(), trial.columns(), (n, m) -> trial.get(n, m).multiply(norm.apply(n)))
                .weighted(test.transpose());
    }

    /** The triangle on one side of a face. The diagonal's normal points into the lower one. */
    public Half half(Face face, Side side) {
        boolean lowerIsMinus = !face.isDiagonal() && face.axis() == 0;
        return lowerIsMinus == (side == Side.MINUS) ? Half.LOWER : Half.UPPER;
    }

    /** Row n gives the coefficient of L_n in a trace, along the face in the sense of rising x or y. */
    public Matrix<Rational> trace(Face face, Factor factor) {
        Side side = factor.side().orElseThrow();
        // In its own coordinates, each triangle has the far edge x = 1 before the next cell.
        int edge = face.isDiagonal() ? 2 : side == Side.MINUS ? 1 : 0;
        int first = half(face, side) == Half.LOWER ? 0 : size() / 2;
        return operations(factor).weighted(tables().edges.get(edge).placed(degree + 1, size(), 0, first));
    }

    private Tables tables() {
        return TABLES.computeIfAbsent(degree, Tables::of);
    }
}
