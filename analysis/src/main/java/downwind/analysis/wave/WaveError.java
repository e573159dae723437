package downwind.analysis.wave;

import downwind.analysis.measure.Measure;
import downwind.numeric.array.Real;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.polynomial.Legendre;
import downwind.symbolic.polynomial.Side;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The error of one wave in one cell: a polynomial on the cell, or on each half or quarter of it. Entry (n, m) of a piece
 * is its coefficient of L_n(x) L_m(y), in the piece's own coordinates.
 */
public record WaveError<R extends Element<R>>(int dimension, List<Matrix<Complex<R>>> pieces) {
    public <S extends Element<S>> WaveError<S> map(Function<Complex<R>, Complex<S>> change) {
        return new WaveError<>(
                dimension, pieces.stream().map(piece -> piece.map(change)).toList());
    }

    public WaveError<R> add(WaveError<R> other) {
        return new WaveError<>(
                dimension,
                IntStream.range(0, pieces.size())
                        .mapToObj(i -> pieces.get(i).add(other.pieces.get(i)))
                        .toList());
    }

    public Complex<R> average() {
        return pieces.get(0).get(0, 0);
    }

    /** The value, or a derivative in the reference coordinate, at a point of the cell's only piece. */
    public Complex<R> at(List<R> point, int axis, int derivative) {
        Matrix<Complex<R>> piece = pieces.get(0);
        List<R> alongX = Legendre.values(piece.rows() - 1, axis == 0 ? derivative : 0, point.get(0));
        List<R> alongY = Legendre.values(piece.columns() - 1, axis == 1 ? derivative : 0, point.get(dimension - 1));
        Complex<R> sum = average().zero();
        for (int n = 0; n < piece.rows(); n++) {
            for (int m = 0; m < piece.columns(); m++) {
                sum = sum.add(piece.get(n, m).times(alongX.get(n).multiply(alongY.get(m))));
            }
        }
        return sum;
    }

    /** The same for any number of pieces. */
    public static Complex<Real> value(WaveError<Real> error, List<Real> point, int axis, int derivative) {
        if (error.pieces.size() == 1) {
            return error.at(point, axis, derivative);
        }
        int index = point.stream().mapToInt(s -> s.hi() < 0 ? 0 : 1).reduce(0, (a, b) -> 2 * a + b);
        List<Real> local = point.stream()
                .map(s -> s.multiply(2).add(s.hi() < 0 ? Real.ONE : Real.MINUS_ONE))
                .toList();
        return new WaveError<>(error.dimension, List.of(error.pieces.get(index))).at(local, axis, 0);
    }

    /** The mean square over the cell. */
    public R meanSquare() {
        R sum = average().re().zero();
        for (Matrix<Complex<R>> piece : pieces) {
            for (int n = 0; n < piece.rows(); n++) {
                for (int m = 0; m < piece.columns(); m++) {
                    sum = sum.add(piece.get(n, m)
                            .squaredModulus()
                            .scale(Rational.of(1, (2L * n + 1) * (2 * m + 1) * pieces.size())));
                }
            }
        }
        return sum;
    }

    /** The square of the modulus that a root-mean-square measure sees, averaged over its points. */
    public R meanSquare(Measure measure, List<Side> traces) {
        R one = average().re().one();
        return switch (measure.place()) {
            case NODES ->
                at(
                                measure.traces(traces).stream()
                                        .map(side -> one.scale(Rational.of(side.end())))
                                        .toList(),
                                0,
                                0)
                        .squaredModulus();
            case AVERAGES, DOMAIN -> average().squaredModulus();
            default -> meanSquare();
        };
    }
}
