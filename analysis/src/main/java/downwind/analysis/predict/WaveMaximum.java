package downwind.analysis.predict;

import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.analysis.wave.WaveError;
import downwind.numeric.array.Real;
import downwind.numeric.mesh.Supremum;
import downwind.numeric.operator.Scheme;
import downwind.symbolic.algebra.Complex;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The largest error at a measure's points, from the errors of the waves in one cell. */
final class WaveMaximum {
    /** The largest modulus over all cells of the waves' sum, given what to take of each wave's error. */
    interface OverCells {
        double of(Function<WaveError<Real>, Complex<Real>> value);
    }

    private WaveMaximum() {}

    /** @param width of a cell, along an axis */
    static Supremum of(Plan plan, Scheme scheme, Measure measure, IntToDoubleFunction width, OverCells overCells) {
        if (measure.place() == Measure.Place.AVERAGES) {
            double largest = IntStream.range(
                            0, scheme.discretisation().cell().averages().size())
                    .mapToDouble(
                            triangle -> overCells.of(error -> error.averages().get(triangle)))
                    .max()
                    .orElseThrow();
            return new Supremum(largest, List.of());
        }
        return measure.maximum(
                scheme,
                plan.conventions().maxPoints(),
                (point, axis) -> overCells.of(error -> WaveError.value(error, measure, point, axis))
                        * Math.pow(2 / width.applyAsDouble(axis), measure.derivative()));
    }
}
