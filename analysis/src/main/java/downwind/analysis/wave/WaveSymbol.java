package downwind.analysis.wave;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Amplifier;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Symbol;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.time.ExactInTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What a scheme and its PDE do to the wave exp(i w.x) on a uniform mesh, and the scheme's invariant subspaces. */
final class WaveSymbol<R extends Element<R>> {
    private final Discretisation scheme;
    private final Arithmetic<R> arithmetic;
    private final List<Complex<R>> iw;
    private final List<Complex<R>> halfShifts;
    private final Symbol<R> symbol;
    // The symbols on a line whose sum this is, if it is such a sum.
    private final List<WaveSymbol<R>> axes;
    private final Map<Object, Matrix<Complex<R>>> matrices = new HashMap<>();
    private final Map<List<Object>, Optional<Subspace<Complex<R>>>> subspaces = new HashMap<>();

    WaveSymbol(Discretisation scheme, List<Formula> frequencies, List<R> widths, Arithmetic<R> arithmetic) {
        this(
                scheme,
                imaginary(frequencies, arithmetic),
                widths,
                halfShifts(imaginary(frequencies, arithmetic), widths),
                arithmetic);
    }

    private WaveSymbol(
            Discretisation scheme,
            List<Complex<R>> iw,
            List<R> widths,
            List<Complex<R>> halfShifts,
            Arithmetic<R> arithmetic) {
        this.scheme = scheme;
        this.arithmetic = arithmetic;
        this.iw = iw;
        this.halfShifts = halfShifts;
        symbol = new Symbol<>(
                scheme,
                arithmetic.number(),
                widths,
                halfShifts.stream().map(half -> half.pow(2)).toList());
        axes = IntStream.range(0, scheme.axes().size())
                .mapToObj(axis -> new WaveSymbol<>(
                        scheme.axes().get(axis),
                        List.of(iw.get(axis)),
                        List.of(widths.get(axis)),
                        List.of(halfShifts.get(axis)),
                        arithmetic))
                .toList();
    }

    private static <R extends Element<R>> List<Complex<R>> imaginary(
            List<Formula> frequencies, Arithmetic<R> arithmetic) {
        return frequencies.stream()
                .map(arithmetic::of)
                .map(w -> new Complex<>(w.zero(), w))
                .toList();
    }

    private static <R extends Element<R>> List<Complex<R>> halfShifts(List<Complex<R>> iw, List<R> widths) {
        return IntStream.range(0, iw.size())
                .mapToObj(axis ->
                        Analytic.exp(iw.get(axis).times(widths.get(axis)).scale(Rational.HALF)))
                .toList();
    }

    /**
     * The rows of the cell averages, which are the coordinates of the physical modes. Of two triangles the lower one
     * serves: the difference of their averages belongs to another mode.
     */
    static List<Integer> averages(Discretisation scheme) {
        return IntStream.range(0, scheme.unknowns().size())
                .mapToObj(unknown -> unknown * scheme.cell().size())
                .toList();
    }

    /** The highest power of 1/h in L. */
    static int order(Discretisation scheme) {
        return scheme.unknowns().stream()
                .flatMap(scheme::couplings)
                .mapToInt(term -> scheme.form().isOneStep() ? 1 : scheme.order(term.source()) - term.power())
                .reduce(Math.max(1, (int) Math.ceil(scheme.stiffness().doubleValue())), Math::max);
    }

    Discretisation scheme() {
        return scheme;
    }

    Arithmetic<R> arithmetic() {
        return arithmetic;
    }

    List<WaveSymbol<R>> axes() {
        return axes;
    }

    Complex<R> iw(int axis) {
        return iw.get(axis);
    }

    /** exp(i w h/2). */
    Complex<R> halfShift(int axis) {
        return halfShifts.get(axis);
    }

    /** P in the PDE a' = P a of the wave's amplitudes. */
    Matrix<Complex<R>> exactRate() {
        return exact(scheme.unknowns());
    }

    private Matrix<Complex<R>> exact(List<String> fields) {
        R unit = iw.get(0).re().one();
        return scheme.pde()
                .symbol(fields, iw, c -> Complex.real(scheme.coefficients().value(c.re(), arithmetic.number(), unit)));
    }

    /** The exact amplitude of one field, from those of the unknowns. */
    Complex<R> exactField(String name, Matrix<Complex<R>> amplitudes) {
        int index = scheme.unknowns().indexOf(name);
        return index < 0 ? exact(List.of(name)).multiply(amplitudes).get(0, 0) : amplitudes.get(index, 0);
    }

    /** The modes of one field, from those of the unknowns. */
    Matrix<Complex<R>> field(String name, Matrix<Complex<R>> modes) {
        int index = scheme.unknowns().indexOf(name);
        int size = scheme.cell().size();
        return index < 0
                ? matrices.computeIfAbsent(name, key -> symbol.field(name)).multiply(modes)
                : modes.part(index * size, 0, size, 1);
    }

    /** L where the steps are a function of it, and else (G - 1)/dt for the step G. */
    Matrix<Complex<R>> generator(Stepping<R> stepping) {
        if (stepping.isFunctionOf(scheme)) {
            return matrices.computeIfAbsent(
                    List.of(),
                    key -> IntStream.range(0, axes.size())
                            .mapToObj(axis -> ((TensorCell) scheme.cell())
                                    .modes()
                                    .along(axis, axes.get(axis).generator(stepping)))
                            .reduce(Matrix::add)
                            .orElseGet(symbol::semiDiscrete));
        }
        R dt = stepping.dt().orElseThrow();
        return matrices.computeIfAbsent(stepping, key -> quotient(step(stepping.method(), dt), dt));
    }

    Matrix<Complex<R>> step(Amplifier method, R dt) {
        return symbol.step(method, dt);
    }

    private Matrix<Complex<R>> quotient(Matrix<Complex<R>> step, R dt) {
        return step.subtract(step.identity()).map(entry -> entry.divide(Complex.real(dt)));
    }

    /**
     * The invariant subspace of the generator with these coordinates, whose eigenvalues are those nearest the PDE's.
     */
    Optional<Subspace<Complex<R>>> subspace(List<Integer> coordinates, Stepping<R> stepping) {
        boolean isOfL = stepping.isFunctionOf(scheme);
        return subspaces.computeIfAbsent(
                isOfL ? List.of(coordinates) : List.of(coordinates, stepping),
                key -> isOfL && !axes.isEmpty()
                        ? product(coordinates, stepping)
                        : arithmetic.subspace(generator(stepping), coordinates, guess(coordinates, stepping)));
    }

    private Optional<Subspace<Complex<R>>> product(List<Integer> coordinates, Stepping<R> stepping) {
        IntFunction<Optional<Subspace<Complex<R>>>> along = axis -> axes.get(axis)
                .subspace(
                        coordinates.stream()
                                .map(mode ->
                                        ((TensorCell) scheme.cell()).modes().degree(mode, axis))
                                .distinct()
                                .toList(),
                        stepping);
        return along.apply(0).flatMap(inX -> along.apply(1).map(inX::times));
    }

    /** The generator of the exact solution on the averages, and 0 on any other coordinates. */
    Matrix<Complex<R>> guess(List<Integer> coordinates, Stepping<R> stepping) {
        Matrix<Complex<R>> exact = stepping.dt()
                .filter(dt -> !stepping.isFunctionOf(scheme))
                .map(dt -> quotient(Stepping.step(new ExactInTime(), exactRate().times(Complex.real(dt))), dt))
                .orElseGet(this::exactRate);
        List<Integer> unknowns =
                coordinates.stream().map(averages(scheme)::indexOf).toList();
        return Matrix.of(
                unknowns.size(),
                unknowns.size(),
                (i, j) -> Math.min(unknowns.get(i), unknowns.get(j)) < 0
                        ? iw.get(0).zero()
                        : exact.get(unknowns.get(i), unknowns.get(j)));
    }
}
