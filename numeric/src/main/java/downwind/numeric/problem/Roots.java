package downwind.numeric.problem;

import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Tape;
import downwind.numeric.array.Vec;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The zeros of a formula in one variable at which it changes sign, to 30 digits. */
public final class Roots {
    private static final int SAMPLES = 4096;

    private Roots() {}

    public static List<Real> of(Formula formula, String variable, Real from, Real to) {
        Real width = to.subtract(from).divide(SAMPLES);
        Vec places = Precision.DOUBLE_DOUBLE.tabulate(SAMPLES + 1, i -> from.add(width.multiply(i)));
        Tape tape = new Tape(Precision.DOUBLE_DOUBLE);
        Vec values = tape.scope(SAMPLES + 1, Map.of(variable, places)).of(formula);
        tape.run();
        List<Real> roots = new ArrayList<>();
        for (int i = 0; i < SAMPLES; i++) {
            boolean below = values.hi(i) < 0;
            if (below != (values.hi(i + 1) < 0) && Double.isFinite(values.hi(i) + values.hi(i + 1))) {
                Real low = places.get(i);
                Real high = places.get(i + 1);
                for (int halving = 0; halving < 100; halving++) {
                    Real middle = low.add(high).multiply(0.5);
                    boolean same = (Real.from(formula, Map.of(variable, middle)).hi() < 0) == below;
                    low = same ? middle : low;
                    high = same ? high : middle;
                }
                roots.add(high);
            }
        }
        return roots;
    }
}
