package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.operator.Forcing;
import downwind.numeric.operator.Rate;
import java.util.List;
import java.util.Optional;

/** A method whose stages are all solved together. */
final class ImplicitRungeKutta implements Stepper {
    private final Rate rate;
    private final Butcher tableau;
    private final StageData data;
    private final ImplicitStages solver;
    private final Real[] weights;
    private final Vec[] slope;
    private final boolean endsOnLastStage;
    private final boolean sumsStages;

    ImplicitRungeKutta(DifferentiableRate local, Butcher tableau, Vec[] like, Forcing forcing, Real dt) {
        rate = local.rate();
        this.tableau = tableau;
        data = new StageData(forcing, tableau, dt);
        solver = new ImplicitStages(local, tableau.a(), dt, like, forcing);
        endsOnLastStage = tableau.b().equals(tableau.a().row(tableau.stages() - 1));
        // The stages give the step without the round-off of a stiff operator.
        Optional<List<Real>> ofStages = endsOnLastStage ? Optional.empty() : tableau.weightsOfStages();
        sumsStages = ofStages.isPresent();
        weights = ofStages.orElseGet(
                        () -> tableau.b().stream().map(dt::multiply).toList())
                .toArray(Real[]::new);
        slope = Fields.blank(like);
    }

    @Override
    public void step(Vec[] u, Vec clock) {
        Vec[][] forcing = data.from(clock);
        Vec[][] stages = solver.solve(u, forcing);
        if (endsOnLastStage) {
            Fields.copy(stages[tableau.stages() - 1], u);
            return;
        }
        for (int i = 0; i < stages.length && sumsStages; i++) {
            Fields.add(stages[i], Real.MINUS_ONE, u);
        }
        for (int i = 0; i < stages.length; i++) {
            if (!sumsStages) {
                rate.apply(stages[i], forcing[i], slope);
            }
            Fields.add(u, weights[i], sumsStages ? stages[i] : slope);
        }
    }
}
