package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.array.Weights;
import downwind.numeric.operator.Forcing;
import downwind.symbolic.algebra.Matrix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** An explicit or diagonally implicit method, or an IMEX pair: u_t is a sum of parts, each with its own tableau. */
final class RungeKutta implements Stepper {
    /** A part of the right side. Only the last one may be implicit. */
    record Part(DifferentiableRate terms, Butcher tableau) {}

    private final Part[] parts;
    private final StageData data;
    private final Consumer<Vec[]> limiter;
    private final int stages;
    // u, and then the rate of each part at each stage.
    private final Vec[][] terms;
    private final boolean[] needed;
    private final Weights[] rows;
    // For each stage that is implicit.
    private final List<Optional<ImplicitStages>> solvers = new ArrayList<>();
    private final Real[] inverseDiagonal;
    private final Vec[] base;

    private final Vec[][] stageData;
    private final Vec[] scratch;

    RungeKutta(List<Part> parts, Vec[] like, Forcing forcing, Real dt, Consumer<Vec[]> limiter) {
        this.parts = parts.toArray(Part[]::new);
        this.limiter = limiter;
        Part last = parts.get(parts.size() - 1);
        stages = last.tableau.stages();
        data = new StageData(forcing, last.tableau, dt);
        terms = Fields.blanks(1 + stages * parts.size(), like);
        BiFunction<Integer, Integer, Real> weight = (row, term) -> {
            Butcher tableau = parts.get((term - 1) % parts.size()).tableau;
            int column = (term - 1) / parts.size();
            return column >= row
                    ? Real.ZERO
                    : dt.multiply(
                            row == stages
                                    ? tableau.b().get(column)
                                    : tableau.a().get(row, column));
        };
        rows = IntStream.rangeClosed(0, stages)
                .mapToObj(row -> Weights.of(terms.length, term -> term == 0 ? Real.ONE : weight.apply(row, term)))
                .toArray(Weights[]::new);
        needed = new boolean[terms.length];
        for (int term = 1; term < terms.length; term++) {
            for (int row = 0; row <= stages; row++) {
                needed[term] |= !weight.apply(row, term).isZero();
            }
        }
        inverseDiagonal = new Real[stages];
        Map<Real, ImplicitStages> factored = new HashMap<>();
        for (int i = 0; i < stages; i++) {
            Real diagonal = last.tableau.a().get(i, i).multiply(dt);
            inverseDiagonal[i] = Real.ONE.divide(diagonal);
            solvers.add(Optional.of(diagonal)
                    .filter(g -> !g.isZero())
                    .map(g -> factored.computeIfAbsent(
                            g, key -> new ImplicitStages(last.terms, Matrix.diagonal(1, Real.ONE), g, like, forcing))));
        }
        base = Fields.blank(like);

        stageData = new Vec[1][];
        scratch = new Vec[terms.length];
    }

    @Override
    public void step(Vec[] u, Vec clock) {
        terms[0] = u;
        Vec[][] forcing = data.from(clock);
        for (int i = 0; i < stages; i++) {
            Vec[] value = u;
            boolean isImplicit = solvers.get(i).isPresent();
            if (i > 0 || isImplicit) {
                value = base;
                Fields.combine(base, rows[i], terms, scratch);
                limiter.accept(base);
            }
            if (isImplicit) {
                stageData[0] = forcing[i];
                value = solvers.get(i).orElseThrow().solve(base, stageData)[0];
                // The rate follows from the stage, without the round-off of a stiff operator.
                Vec[] rate = terms[(i + 1) * parts.length];
                for (int m = 0; m < u.length; m++) {
                    rate[m].sum(Real.ONE, value[m], Real.MINUS_ONE, base[m]);
                    rate[m].scale(inverseDiagonal[i], rate[m]);
                }
            }
            for (int p = 0; p < parts.length - (isImplicit ? 1 : 0); p++) {
                if (needed[1 + i * parts.length + p]) {
                    parts[p].terms.rate().apply(value, forcing[i], terms[1 + i * parts.length + p]);
                }
            }
        }
        Fields.combine(u, rows[stages], terms, scratch);
        limiter.accept(u);
    }
}
