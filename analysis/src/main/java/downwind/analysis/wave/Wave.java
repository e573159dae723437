package downwind.analysis.wave;

import downwind.numeric.operator.Scheme;
import downwind.numeric.projection.Projection;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Modes;
import downwind.symbolic.form.Pde;
import downwind.symbolic.form.TriangleCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.CellProjection;
import downwind.symbolic.polynomial.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One wave exp(i w x) under a linear scheme. All is given on the cell whose centre has the phase 0, in the
 * coefficients of the cell's basis.
 */
public final class Wave<R extends Element<R>> {
    private final Scheme scheme;

    private final List<R> widths;
    private final WaveSymbol<R> symbol;
    private final List<List<Complex<R>>> coefficients;
    private final Optional<TriangleWave<R>> onTriangles;

    /** @param terms how many Legendre coefficients of the wave to keep */
    public Wave(Scheme scheme, List<Formula> frequencies, List<R> widths, Arithmetic<R> arithmetic, int terms) {
        this.scheme = scheme;
        this.widths = widths;

        symbol = new WaveSymbol<>(scheme.discretisation(), frequencies, widths, arithmetic);
        coefficients = perAxis(axis -> Analytic.legendreOfExp(halfAngle(axis), terms));
        onTriangles = scheme.discretisation().cell() instanceof TriangleCell cell
                ? Optional.of(TriangleWave.of(
                        cell, symbol.iw(0).times(widths.get(0)), symbol.iw(1).times(widths.get(1)), terms))
                : Optional.empty();
    }

    /** The highest power of 1/h in the scheme's operator. */
    public static int order(Scheme scheme) {
        return WaveSymbol.order(scheme.discretisation());
    }

    private <T> List<T> perAxis(IntFunction<T> value) {
        return IntStream.range(0, widths.size()).mapToObj(value).toList();
    }

    Scheme scheme() {
        return scheme;
    }

    int dimension() {
        return widths.size();
    }

    WaveSymbol<R> symbol() {
        return symbol;
    }

    public R width(int axis) {
        return widths.get(axis);
    }

    /** i w h/2. */
    Complex<R> halfAngle(int axis) {
        return symbol.iw(axis).times(widths.get(axis)).scale(Rational.HALF);
    }

    /** Whether the phase turns by less than about a radian across a cell. */
    boolean isResolved() {
        return perAxis(axis -> halfAngle(axis).scale(Rational.of(2))).stream()
                .allMatch(angle -> angle.pivotRank() <= 0);
    }

    /** exp(i w h). */
    Complex<R> shift(int axis) {
        return symbol.halfShift(axis).pow(2);
    }

    /** The wave at the end of the cell that gives a trace. */
    Complex<R> atEnd(int axis, Side side) {
        return side == Side.MINUS
                ? symbol.halfShift(axis)
                : symbol.halfShift(axis).conjugate();
    }

    List<Complex<R>> coefficients(int axis) {
        return coefficients.get(axis);
    }

    Optional<TriangleWave<R>> onTriangles() {
        return onTriangles;
    }

    /** The scheme's initial data for these amplitudes of the unknowns. */
    Matrix<Complex<R>> start(Matrix<Complex<R>> amplitudes) {
        List<String> unknowns = scheme.discretisation().unknowns();
        return Matrix.column(IntStream.range(0, unknowns.size())
                .mapToObj(i -> projected(scheme.projection(), scheme.sides(unknowns.get(i)))
                        .times(amplitudes.get(i, 0)))
                .flatMap(column -> column.entries().stream())
                .toList());
    }

    /** Whether the PDE and the scheme leave this wave and its auxiliaries exact, as most do with a constant. */
    public boolean standsStill(Matrix<Complex<R>> amplitudes) {
        Matrix<Complex<R>> start = start(amplitudes);
        Matrix<Complex<R>> shape = projected(Projection.L2, scheme.sides());
        Stepping<R> stepping = new Stepping<>(scheme.time(), Optional.of(widths.get(0)));
        return symbol.exactRate().multiply(amplitudes).isZero()
                && symbol.generator(stepping).multiply(start).isZero()
                && scheme.discretisation().auxiliaries().stream()
                        .allMatch(name -> symbol.field(name, start)
                                .subtract(shape.times(symbol.exactField(name, amplitudes)))
                                .isZero());
    }

    /** The projection of the wave with the amplitude 1, mode by mode. Triangles have only that in L2. */
    Matrix<Complex<R>> projected(Projection kind, List<Side> sides) {
        return onTriangles.map(TriangleWave::projected).orElseGet(() -> projectedByAxes(kind, sides));
    }

    private Matrix<Complex<R>> projectedByAxes(Projection kind, List<Side> sides) {
        int k = scheme.degree();
        List<Matrix<Complex<R>>> data = perAxis(axis -> Matrix.column(Stream.concat(
                        coefficients.get(axis).stream().limit(k + 1L),
                        Stream.of(atEnd(axis, Side.PLUS), atEnd(axis, Side.MINUS)))
                .toList()));
        List<Matrix<Complex<R>>> main = perAxis(axis -> data.get(axis)
                .weighted(kind == Projection.L2 ? CellProjection.l2(k) : CellProjection.radau(k, sides.get(axis))));
        Matrix<Complex<R>> sum = product(main);
        for (int axis = 0; axis < widths.size() && kind == Projection.CORRECTED && scheme.level() > 0; axis++) {
            int order = derivatives(axis);
            List<Matrix<Rational>> corrections = CellProjection.corrections(k, sides.get(axis), order == 2);
            for (int p = 1; p <= scheme.level() && order > 0; p++) {
                List<Matrix<Complex<R>>> factors =
                        new ArrayList<>(perAxis(other -> data.get(other).weighted(CellProjection.lobatto(k))));
                factors.set(
                        axis,
                        data.get(axis)
                                .weighted(corrections.get(p - 1))
                                .times(halfAngle(axis).pow(p)));
                sum = sum.subtract(product(factors));
            }
        }
        return sum;
    }

    /** The order of the PDE along an axis, which chooses the correction functions. */
    private int derivatives(int axis) {
        Pde pde = scheme.discretisation().pde();
        return pde.row(pde.unknowns().get(0)).keySet().stream()
                .mapToInt(partial -> axis == 0 ? partial.x() : partial.y())
                .reduce(0, Math::max);
    }

    private Matrix<Complex<R>> product(List<Matrix<Complex<R>>> factors) {
        Modes modes = scheme.modes();
        return Matrix.of(
                modes.size(),
                1,
                (mode, j) -> perAxis(axis -> factors.get(axis).get(modes.degree(mode, axis), 0)).stream()
                        .reduce(Complex::multiply)
                        .orElseThrow());
    }
}
