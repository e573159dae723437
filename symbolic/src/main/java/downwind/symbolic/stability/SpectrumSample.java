package downwind.symbolic.stability;

import downwind.symbolic.Internal;
import downwind.symbolic.form.Discretisation;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * What a step sees of the waves, for a plot: dt lambda for the eigenvalues of the symbol, if the method has a {@link
 * StabilityRegion}, and else the eigenvalues of the step itself. Each comes with its conjugate.
 *
 * @param all those of evenly spaced waves, and of the critical one
 * @param critical those of the wave that sets the limit; none if no wave does
 */
@Internal
public record SpectrumSample(List<Complex> all, List<Complex> critical) {
    // About so many points fill a plot, and these steps from 0 to pi draw a smooth curve.
    private static final int POINTS = 3000;
    private static final int MOST_STEPS = 128;

    public SpectrumSample {
        all = List.copyOf(all);
        critical = List.copyOf(critical);
    }

    /** @param angles of the critical wave, along each axis; empty if there is none */
    static SpectrumSample of(Function<Wave, List<Complex>> points, Discretisation scheme, List<Double> angles) {
        List<Complex> critical = angles.isEmpty() ? List.of() : withConjugates(points.apply(Wave.of(angles)));
        Stream<Complex> even = waves(scheme.cell().dimension(), POINTS / scheme.size())
                .flatMap(wave -> withConjugates(points.apply(wave)).stream());
        return new SpectrumSample(Stream.concat(even, critical.stream()).toList(), critical);
    }

    /** Half of so many, with xi from 0 to pi. */
    private static Stream<Wave> waves(int dimension, int count) {
        int steps = Math.max(2, Math.min(MOST_STEPS, (int) Math.pow(count, 1.0 / dimension) / 2));
        Stream<Double> xi = IntStream.rangeClosed(0, steps).mapToObj(i -> Math.PI * i / steps);
        return dimension == 1
                ? xi.map(x -> Wave.of(x))
                : xi.flatMap(x ->
                        IntStream.rangeClosed(1 - steps, steps).mapToObj(j -> Wave.of(x, Math.PI * j / steps)));
    }

    private static List<Complex> withConjugates(List<Complex> eigenvalues) {
        return eigenvalues.stream()
                .flatMap(lambda -> Stream.of(lambda, lambda.conjugate()))
                .toList();
    }
}
