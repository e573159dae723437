package downwind.numeric.time;

import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Space;
import downwind.numeric.problem.Boundary;
import downwind.numeric.problem.Problem;
import downwind.symbolic.formula.Formula;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** The linear part of a run, without source and data. It carries the difference of two runs, and so the round-off. */
final class Unforced {
    private Unforced() {}

    static Problem problem(Problem forced) {
        return problem(forced, forced.boundary());
    }

    static Problem problem(Problem forced, Boundary boundary) {
        List<Formula> zeros = Collections.nCopies(forced.equation().unknowns().size(), Formula.ZERO);
        return new Problem(
                forced.equation().withSource(zeros),
                forced.domain(),
                boundary,
                forced.finalTime(),
                zeros,
                Optional.of(zeros));
    }

    /** Coefficients between -1 and 1 that hold every mode of the scheme. They are the same in each run. */
    static Vec[] everyMode(Space space, int unknowns) {
        Random random = new Random(1);
        Vec[] field = space.zeros(unknowns);
        for (Vec mode : field) {
            for (int cell = 0; cell < mode.length(); cell++) {
                mode.set(cell, 2 * random.nextDouble() - 1, 0);
            }
        }
        return field;
    }
}
