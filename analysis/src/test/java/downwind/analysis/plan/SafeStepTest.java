package downwind.analysis.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.analysis.Studies;
import downwind.analysis.Study;
import downwind.analysis.StudyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SafeStepTest {
    private static final String SMALL_DIFFUSION =
            "diffusion=0.001; exact='exp(-0.001t) sin(x - t)'; degrees=[1, 2]; cells=[10, 20, 40, 80]; ";

    /** An unstable step would show as a warning, a failure, or an error far above that of exact time. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time='ssprk3'",
                "time='rk4'; perturb=0.3",
                "time='imex-ars'; diffusion=0.05; exact='exp(-0.05t) sin(x - t)'",
                "time='ssp-multistep4'; widths=[1, 3]; cells=[10, 40]"
            })
    void theDefaultStepIsStableOnEveryMesh(String changes) {
        StudyResult stepped = Studies.run(SMALL_DIFFUSION + changes);
        StudyResult exact = Studies.run(SMALL_DIFFUSION + changes + "; time=");
        assertThat(stepped.warnings()).hasSize(2).allMatch(warning -> warning.startsWith("no step is given"));
        for (int i = 0; i < exact.results().size(); i++) {
            assertThat(stepped.results().get(i).error())
                    .isCloseTo(exact.results().get(i).error(), withinPercentage(20));
        }
    }

    @Test
    void theStepThatAWarningOffersIsStableOnEveryMesh() {
        String study = SMALL_DIFFUSION + "degrees=2; time='ssprk3'; step=";
        String warning = Study.parse(Studies.text(study + "'2 h^2'")).warnings().get(0);
        String offered = warning.replaceAll(".*step = (\"[^\"]+\").*", "$1");
        assertThat(Studies.run(study + offered).warnings()).isEmpty();
    }
}
