package downwind.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A study with each kind of time method. */
class TimeMethodStudyTest {
    private static final String PLANE = "flux=['u', 'u/2']; exact='sin(x + y - 3*t/2)'; degrees=1; cells=[6]; ";

    private static void assertAsPredicted(StudyResult result) {
        assertThat(result.results())
                .isNotEmpty()
                .allSatisfy(row ->
                        assertThat(row.error()).isCloseTo(row.predicted().orElseThrow(), withinPercentage(1e-7)));
    }

    /** Each takes its default step. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time='ssprk54'",
                "time='sdirk2'",
                "time='ab5'",
                "time='leapfrog'; method='central'",
                "time='bdf3'; flux=; diffusion=1; exact='exp(-t)*sin(x)'"
            })
    void theErrorsAreThosePredicted(String keys) {
        StudyResult result = Studies.run("degrees=1; " + keys);
        assertAsPredicted(result);
        assertThat(result.agrees()).isTrue();
    }

    /** The error of space is far smaller. No prediction covers these time errors, so the order is the test. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"time='bdf3'; boundary='inflow' | 3", "time='bdf2'; flux='u^2/2'; exact='1 + sin(x - t)/2' | 2"})
    void aMultistepMethodKeepsItsOrderWithDataThatChange(String keys, int order) {
        StudyResult result = Studies.run("degrees=5; cells=[12, 24]; precision='double'; step='h/(4*pi)'; " + keys);
        assertThat(Studies.order(result, 5, "l2")).isCloseTo(order, within(0.1));
    }

    @Test
    void leapfrogHasNoDefaultStepWhereTheSchemeDamps() {
        assertThatThrownBy(() -> Study.parse(Studies.text("time='leapfrog'")).run())
                .hasMessageContaining("no step is stable");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"time='gauss2'", "time='bdf2'; shape='triangles'"})
    void anImplicitMethodRunsInThePlane(String keys) {
        assertAsPredicted(Studies.run(PLANE + "step='h/5'; " + keys));
    }

    /** There GMRES solves the stages, with a real system and a complex one. */
    @Test
    void anImplicitMethodOfHighOrderMeetsExactIntegrationOnARandomMeshWithInflow() {
        String problem = PLANE + "boundary='inflow'; perturb=0.3; final_time=0.2; cells=[4]; precision='double'; ";
        double exact = Studies.finest(Studies.run(problem), 1, "l2").error();
        assertThat(Studies.finest(Studies.run(problem + "time='gauss5'; step='h/10'"), 1, "l2")
                        .error())
                .isCloseTo(exact, withinPercentage(1e-7));
    }
}
