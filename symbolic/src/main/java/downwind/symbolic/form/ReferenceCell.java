package downwind.symbolic.form;

import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Work;
import downwind.symbolic.formula.Formula;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a form needs to know of a cell of side 1: its faces, and the integrals of its basis functions. A periodic mesh
 * repeats it at whole offsets.
 */
public sealed interface ReferenceCell permits TensorCell, TriangleCell {
    /**
     * A kind of face.
     *
     * @param normal the unit normal, from minus to plus
     * @param length over the cell's area, times its width along the axis: 1 for a side of a rectangle
     * @param offset from the cell on the minus side to that on the plus side
     * @param axis the cells' width along it scales the face's terms
     */
    record Face(List<Formula> normal, Formula length, List<Integer> offset, int axis) {
        /** The side that a cell shares with the next one along an axis. */
        static Face across(int axis, int dimension) {
            List<Integer> unit = IntStream.range(0, dimension)
                    .mapToObj(other -> other == axis ? 1 : 0)
                    .toList();
            return new Face(unit.stream().map(n -> Formula.of(n)).toList(), Formula.ONE, unit, axis);
        }

        /** Whether it lies between the two triangles of one square. */
        public boolean isDiagonal() {
            return offset.get(axis) == 0;
        }
    }

    int dimension();

    int degree();

    /** The number of basis functions. */
    int size();

    /** The least degree whose space holds a basis function. */
    int degree(int mode);

    /** The basis functions that are constant, and so have a cell average as their coefficient. */
    default List<Integer> averages() {
        return IntStream.range(0, size())
                .filter(mode -> degree(mode) == 0)
                .boxed()
                .toList();
    }

    List<Face> faces();

    /** Entry (n, m) is the integral over the cell, with basis function n as the test function and m as the unknown. */
    Matrix<Rational> inside(Factor trial, Factor test);

    /** The same for the traces of the two: the mean of their product along a face. */
    Matrix<Rational> across(Face face, Factor trial, Factor test);

    /** The integral of a basis function's square. Different ones are orthogonal. */
    Rational norm(int mode);

    /** What the derivative along an axis does to the coefficients. */
    Matrix<Rational> derivative(int axis);

    /** What a factor's derivatives and modes do to the coefficients. */
    default Matrix<Rational> operations(Factor factor) {
        Matrix<Rational> result = Matrix.diagonal(size(), Rational.ONE);
        for (Operation operation : factor.operations()) {
            Matrix<Rational> before = result;
            if (operation instanceof Operation.Derivative derivative) {
                Matrix<Rational> once = derivative(derivative.axis());
                // Derivative k+1 along an axis is zero.
                for (int n = 0; n < Math.min(degree() + 1, derivative.whole()); n++) {
                    Work.spend((long) size() * size() * (degree() + 1));
                    result = result.weighted(once);
                }
            } else {
                result = Matrix.of(
                        size(), size(), (n, m) -> degree(n) == operation.whole() ? before.get(n, m) : Rational.ZERO);
            }
        }
        return result;
    }
}
