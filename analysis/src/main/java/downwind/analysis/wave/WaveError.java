package downwind.analysis.wave;

import downwind.analysis.measure.Measure;
import downwind.numeric.array.Real;
import downwind.numeric.mesh.Triangles;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.TriangleCell;
import downwind.symbolic.polynomial.Legendre;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The error of one wave in one cell of the periodic mesh, as a polynomial on each of its pieces. The error at a node is
 * a constant.
 */
public record WaveError<R extends Element<R>>(Basis basis, List<Matrix<Complex<R>>> pieces) {
    /** What entry (n, m) of a piece is the coefficient of. */
    public enum Basis {
        /** L_n(x) L_m(y), in the piece's own coordinates. The pieces are the cell, or its halves or quarters. */
        LEGENDRE,
        /** Dubiner's polynomial (m, n). The pieces are the lower and the upper triangle. */
        DUBINER;

        /** Its mean square over the piece. */
        private Rational meanSquare(int n, int m) {
            return Rational.of(1, (2L * m + 1) * (this == LEGENDRE ? 2L * n + 1 : n + m + 1L));
        }
    }

    public <S extends Element<S>> WaveError<S> map(Function<Complex<R>, Complex<S>> change) {
        return new WaveError<>(
                basis, pieces.stream().map(piece -> piece.map(change)).toList());
    }

    public WaveError<R> add(WaveError<R> other) {
        return new WaveError<>(
                basis,
                IntStream.range(0, pieces.size())
                        .mapToObj(i -> pieces.get(i).add(other.pieces.get(i)))
                        .toList());
    }

    /** Over each triangle, or else over the whole cell. */
    public List<Complex<R>> averages() {
        return basis == Basis.LEGENDRE
                ? List.of(average())
                : pieces.stream().map(piece -> piece.get(0, 0)).toList();
    }

    public Complex<R> average() {
        Complex<R> sum = pieces.stream()
                .map(piece -> piece.get(0, 0))
                .reduce(Complex::add)
                .orElseThrow();
        return sum.scale(Rational.of(1, pieces.size()));
    }

    /** The value, or a derivative in the reference coordinate, at a point of the cell's only piece. */
    public Complex<R> at(List<R> point, int axis, int derivative) {
        Matrix<Complex<R>> piece = pieces.get(0);
        List<R> alongX = Legendre.values(piece.rows() - 1, axis == 0 ? derivative : 0, point.get(0));
        List<R> alongY = Legendre.values(piece.columns() - 1, axis == 1 ? derivative : 0, point.get(point.size() - 1));
        Complex<R> sum = average().zero();
        for (int n = 0; n < piece.rows(); n++) {
            for (int m = 0; m < piece.columns(); m++) {
                sum = sum.add(piece.get(n, m).times(alongX.get(n).multiply(alongY.get(m))));
            }
        }
        return sum;
    }

    /** What a measure sees at a point. Away from the superconvergent points little cancels, and double will do. */
    public static Complex<Real> value(WaveError<Real> error, Measure measure, List<Real> point, int axis) {
        if (measure.place() != Measure.Place.EVERYWHERE) {
            return error.at(point, axis, measure.derivative());
        }
        if (error.basis == Basis.DUBINER) {
            int half = Triangles.half(point) == TriangleCell.Half.LOWER ? 0 : 1;
            return onTriangle(
                    error.pieces.get(half),
                    point.get(half).hi(),
                    point.get(1 - half).hi());
        }
        boolean halved = error.pieces.size() > 1;
        Matrix<Complex<Real>> piece = error.pieces.get(
                !halved ? 0 : point.stream().mapToInt(s -> s.hi() < 0 ? 0 : 1).reduce(0, (a, b) -> 2 * a + b));
        double[] local = point.stream()
                .mapToDouble(s -> !halved ? s.hi() : 2 * s.hi() + (s.hi() < 0 ? 1 : -1))
                .toArray();
        double[] alongX = jacobi(piece.rows(), 0, local[0]);
        return sum(piece, m -> alongX, jacobi(piece.columns(), 0, local[local.length - 1]));
    }

    /** At a point with -1 &lt;= t &lt;= s &lt;= 1. */
    private static Complex<Real> onTriangle(Matrix<Complex<Real>> piece, double s, double t) {
        double[] across = jacobi(piece.columns(), 0, s > -1 ? 2 * (t + 1) / (s + 1) - 1 : 0);
        Arrays.setAll(across, m -> across[m] * Math.pow((s + 1) / 2, m));
        return sum(piece, m -> jacobi(piece.rows() - m, 2 * m + 1, s), across);
    }

    /** With the values that belong to the rows in each column, and to the columns. */
    private static Complex<Real> sum(Matrix<Complex<Real>> piece, IntFunction<double[]> ofRows, double[] ofColumns) {
        double re = 0;
        double im = 0;
        for (int m = 0; m < piece.columns(); m++) {
            double[] along = ofRows.apply(m);
            for (int n = 0; n < along.length; n++) {
                re += along[n] * ofColumns[m] * piece.get(n, m).re().hi();
                im += along[n] * ofColumns[m] * piece.get(n, m).im().hi();
            }
        }
        return new Complex<>(Real.of(re), Real.of(im));
    }

    /** Jacobi's polynomials for the weight (1 + s)^b. */
    private static double[] jacobi(int count, int b, double s) {
        double[] values = new double[count];
        for (int n = 0; n < count; n++) {
            double c = 2 * n + b;
            values[n] = n < 2
                    ? 1 + n * (b + 2) * (s - 1) / 2
                    : ((c - 1) * (c * (c - 2) * s - b * b) * values[n - 1]
                                    - 2 * (n - 1) * (n + b - 1) * c * values[n - 2])
                            / (2 * n * (n + b) * (c - 2));
        }
        return values;
    }

    /** The mean square over the cell. */
    public R meanSquare() {
        R sum = average().re().zero();
        for (Matrix<Complex<R>> piece : pieces) {
            for (int n = 0; n < piece.rows(); n++) {
                for (int m = 0; m < piece.columns(); m++) {
                    sum = sum.add(piece.get(n, m)
                            .squaredModulus()
                            .scale(basis.meanSquare(n, m).divide(pieces.size())));
                }
            }
        }
        return sum;
    }

    /** The square of the modulus that a root-mean-square measure sees, averaged over its points. */
    public R meanSquare(Measure measure) {
        if (measure.place() == Measure.Place.AVERAGES) {
            List<Complex<R>> averages = averages();
            return averages.stream()
                    .map(Complex::squaredModulus)
                    .reduce(R::add)
                    .orElseThrow()
                    .scale(Rational.of(1, averages.size()));
        }
        return measure.place() == Measure.Place.DOMAIN ? average().squaredModulus() : meanSquare();
    }
}
