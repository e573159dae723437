package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.array.Weights;
import downwind.numeric.operator.Forcing;
import downwind.symbolic.algebra.Matrix;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The forcing at each stage of a step. Data taken at the stage times cost order at a boundary, because the stages of u
 * are not that accurate. So the data can be advanced through the stages as u is: g_i = sum_j dt^j (A^j 1)_i g^(j).
 */
final class StageData {
    private final Forcing forcing;
    private final Vec[][] stages;
    private final Real[] offsets;
    private final Weights[] taylor;
    private final Vec[] scratch;
    private final Vec stageClock = Precision.DOUBLE_DOUBLE.zeros(1);
    private final Vec unit = Precision.DOUBLE_DOUBLE.tabulate(1, i -> Real.ONE);

    /** The data are advanced if the forcing comes with derivatives. */
    StageData(Forcing forcing, Butcher tableau, Real dt) {
        this.forcing = forcing;
        int orders = forcing.values().length;
        stages = Fields.blanks(tableau.stages(), forcing.values()[0]);
        offsets = IntStream.range(0, tableau.stages())
                .mapToObj(i -> tableau.c(i).multiply(dt))
                .toArray(Real[]::new);
        List<Matrix<Real>> powers = Stream.iterate(
                        Matrix.of(tableau.stages(), 1, (i, j) -> Real.ONE),
                        last -> tableau.a().multiply(last).times(dt))
                .limit(orders)
                .toList();
        taylor = IntStream.range(0, tableau.stages())
                .mapToObj(i -> Weights.of(orders, j -> powers.get(j).get(i, 0)))
                .toArray(Weights[]::new);
        scratch = new Vec[orders];
    }

    Vec[][] from(Vec clock) {
        for (int i = 0; i < stages.length && !forcing.isEmpty(); i++) {
            if (scratch.length == 1) {
                stageClock.sum(Real.ONE, clock, offsets[i], unit);
                Fields.copy(forcing.evaluate(stageClock)[0], stages[i]);
            } else {
                Fields.combine(stages[i], taylor[i], i == 0 ? forcing.evaluate(clock) : forcing.values(), scratch);
            }
        }
        return stages;
    }
}
