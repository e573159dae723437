package downwind.numeric.time;

import downwind.numeric.array.Tape;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Space;
import downwind.numeric.problem.Equation;
import downwind.symbolic.formula.Formula;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Watches the quantities that an equation needs above 0, such as a pressure, in the cell averages. */
final class Positivity {
    private final Tape tape;
    private final int modes;
    private final Vec[] averages;
    private final Vec[] values;
    private final String names;

    Positivity(Equation equation, Space space) {
        Map<String, Formula> positive = equation.positive();
        tape = new Tape(space.precision());
        modes = space.size();
        averages = Stream.generate(space::zeros)
                .limit(positive.isEmpty() ? 0 : equation.unknowns().size())
                .toArray(Vec[]::new);
        values = positive.values().stream()
                .map(formula -> equation.scope(tape, List.of(averages)).of(formula))
                .toArray(Vec[]::new);
        names = String.join(" or ", positive.keySet());
    }

    String names() {
        return names;
    }

    boolean holds(Vec[] u) {
        for (int c = 0; c < averages.length; c++) {
            averages[c].copy(u[c * modes]);
        }
        tape.run();
        for (Vec value : values) {
            for (int cell = 0; cell < value.length(); cell++) {
                if (!(value.hi(cell) > 0)) {
                    return false;
                }
            }
        }
        return true;
    }
}
