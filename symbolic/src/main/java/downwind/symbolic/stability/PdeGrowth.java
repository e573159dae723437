package downwind.symbolic.stability;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.form.Pde;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fastest growth of a wave exp(i w.x) under the PDE that a form states. */
final class PdeGrowth {
    // The wave numbers w h rise by this ratio, from far longer to far shorter waves than the mesh resolves.
    private static final double RATIO = 1.2;
    private static final double LONGEST = 1e-6;
    private static final double SHORTEST = 1e4;
    // A real part counts from this many bits below the size of the PDE's symbol.
    private static final int BITS = 128;

    private final NumericSymbol symbol;
    private final List<Double> widths;

    PdeGrowth(NumericSymbol symbol, List<Double> widths) {
        this.symbol = symbol;
        this.widths = widths;
    }

    /** 0 also if the form states no PDE. */
    double rate() {
        Pde pde;
        try {
            pde = symbol.scheme().pde();
        } catch (InvalidInputException none) {
            return 0;
        }
        double[] sizes = DoubleStream.concat(
                        DoubleStream.of(0), DoubleStream.iterate(LONGEST, xi -> xi < SHORTEST, xi -> xi * RATIO))
                .toArray();
        // The axes and the diagonals. With real coefficients, opposite waves grow alike.
        Stream<List<Double>> directions = widths.size() == 1
                ? Stream.of(List.of(1.0))
                : IntStream.range(0, symbol.scheme().isComplex() ? 8 : 4)
                        .mapToObj(i -> Wave.polar(1, Math.PI * i / 4).angles());
        return directions
                .flatMapToDouble(direction -> Arrays.stream(sizes).map(xi -> rate(pde, direction, xi)))
                .reduce(0, Math::max);
    }

    private double rate(Pde pde, List<Double> direction, double xi) {
        IntFunction<Matrix<BigComplex>> matrix = bits -> pde.symbol(
                pde.unknowns(),
                IntStream.range(0, widths.size())
                        .mapToObj(axis -> BigComplex.of(xi * direction.get(axis) / widths.get(axis), bits)
                                .timesI())
                        .toList(),
                c -> value(c.re(), bits).add(value(c.im(), bits).timesI()));
        double scale = matrix.apply(BITS).entries().stream()
                .mapToDouble(BigComplex::log2)
                .max()
                .orElseThrow();
        if (Double.isInfinite(scale)) {
            return 0;
        }
        return PreciseEigenvalues.of(matrix, pde.unknowns().size(), scale, 2 * BITS).stream()
                .mapToDouble(lambda ->
                        lambda.withoutPartsBelow(scale - BITS).toDouble().getReal())
                .max()
                .orElseThrow();
    }

    private BigComplex value(RationalFunction coefficient, int bits) {
        return coefficient.evaluate(name -> symbol.constant(name, bits), BigComplex.of(1, bits));
    }
}
