package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.form.Block;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Stencil;
import downwind.symbolic.formula.Formula;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The wave exp(i xi direction.x) on cells of side 1, in powers of x = i xi. */
final class WaveSeries {
    private final ExactNumbers numbers;
    private final List<Complex<Surd>> direction;
    private final Map<List<Object>, Series<Complex<Surd>>> shifts = new ConcurrentHashMap<>();

    WaveSeries(ExactNumbers numbers, List<Formula> direction) {
        this.numbers = numbers;
        this.direction = direction.stream().map(numbers::of).map(Complex::real).toList();
    }

    ExactNumbers numbers() {
        return numbers;
    }

    /** One component for each axis. */
    List<Complex<Surd>> direction() {
        return direction;
    }

    /** direction.offset. */
    Complex<Surd> distance(List<Integer> offset) {
        return IntStream.range(0, offset.size())
                .mapToObj(axis -> direction.get(axis).scale(Rational.of(offset.get(axis))))
                .reduce(Complex::add)
                .orElseThrow();
    }

    /** The factor exp(x direction.offset) of the cell at an offset, below x^cap. */
    Series<Complex<Surd>> shift(List<Integer> offset, int cap) {
        return shifts.computeIfAbsent(
                List.of(offset, cap),
                key -> Series.monomial(distance(offset), 1, cap).exp());
    }

    /** The share of L from the blocks that are kept. */
    Stencil<Complex<Surd>> stencil(Discretisation scheme, Predicate<Block> kept) {
        return scheme.stencil(kept, c -> numbers.of(c, scheme.coefficients()));
    }

    /** Its symbol, below x^cap. */
    Matrix<Series<Complex<Surd>>> symbol(Discretisation scheme, Predicate<Block> kept, int cap) {
        return stencil(scheme, kept).blocks().entrySet().stream()
                .map(block -> block.getValue().map(shift(block.getKey(), cap)::times))
                .reduce(Matrix.diagonal(scheme.size(), Series.monomial(ExactNumbers.ONE.zero(), 0, cap)), Matrix::add);
    }
}
