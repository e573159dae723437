package downwind.numeric.operator;

import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Space;
import downwind.numeric.problem.Problem;
import downwind.symbolic.operator.LaxWendroff;
import downwind.symbolic.operator.WeakDerivative;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Each word of a Lax-Wendroff scheme, with -(a D_x + b D_y) for each letter. Words share their common starts. */
final class LinearTaylorTerms implements TaylorTerms {
    private static final Vec[] NONE = {};

    private record Step(AxisDerivative along, AxisDerivative.Trace trace, Vec @Nullable [] from, Vec[] to, boolean adds) {}

    private final List<Step> steps = new ArrayList<>();
    private final Vec[][] terms;

    LinearTaylorTerms(Problem problem, LaxWendroff words, Space space) {
        List<AxisDerivative> derivatives = IntStream.range(0, problem.dimension())
                .mapToObj(axis -> new AxisDerivative(space, axis, Real.from(problem.equation().velocity(axis)).negate()))
                .toList();
        Map<List<WeakDerivative>, Vec[]> known = new HashMap<>();
        terms = new Vec[words.order() + 1][];
        for (List<WeakDerivative> word : words.words()) {
            for (int length = 1; length <= word.size(); length++) {
                Vec[] to = space.zeros(1);
                if (known.putIfAbsent(word.subList(0, length), to) == null) {
                    for (int axis = 0; axis < derivatives.size(); axis++) {
                        AxisDerivative.Trace trace = AxisDerivative.Trace.of(word.get(length - 1).towards(problem.upwind(axis)));
                        steps.add(new Step(derivatives.get(axis), trace, known.get(word.subList(0, length - 1)), to, axis > 0));
                    }
                }
            }
            terms[word.size()] = Objects.requireNonNull(known.get(word));
        }
    }

    @Override
    public Vec[][] of(Vec[] u, Vec clock) {
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            step.along.apply(step.trace, step.from == null ? u : step.from, NONE, AxisDerivative.NO_DATA, step.to, step.adds);
        }
        terms[0] = u;
        return terms;
    }
}
