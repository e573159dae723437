package downwind.analysis.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.analysis.Expansion;
import downwind.analysis.Studies;
import downwind.analysis.Study;
import downwind.analysis.plan.Plan;
import downwind.analysis.wave.ModeKinds;
import downwind.numeric.operator.Scheme;
import org.junit.jupiter.api.Test;

class FineMeshesTest {
    /** They stand in for the series of a large symbol. A small one has both. */
    @Test
    void theyShowTheFirstTermOfTheSeries() {
        Plan plan = Study.parse(Studies.text("flux=; exact=; initial='sin(x - y)'; method='dg'; parameters={a=2, b=1};"
                        + " shape='triangles'; degrees=1; measures=['l2', 'cell-average']"))
                .plan();
        Scheme scheme = plan.schemes().get(0);
        ModeKinds modes = new ModeKinds(plan.problem(), scheme, plan.meshes().of(10));
        FineMeshes fine =
                FineMeshes.doubling(plan, scheme, Decomposition.of(plan, scheme).harmonics(), modes, 1);
        assertThat(new Predictor(plan, scheme).limits()).hasSize(2).allSatisfy((measure, limit) -> {
            Expansion.Term term = fine.leadingTerm(measure).orElseThrow();
            assertThat(term.power().doubleValue()).isEqualTo(limit.theory().order());
            assertThat(term.coefficient()).isCloseTo(limit.theory().constant(), withinPercentage(1e-4));
        });
    }
}
