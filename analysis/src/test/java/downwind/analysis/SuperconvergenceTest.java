package downwind.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the papers set out to show. */
class SuperconvergenceTest {
    @ParameterizedTest
    @CsvSource({"corrected,true", "l2,false", "radau,false", "radau-interpolation,false"})
    void onlyCorrectedInflowDataKeepOrderTwoKPlusOne(String data, boolean keeps) {
        StudyResult result =
                Studies.run("flux=['u', '-2u']; exact='sin(x + y + t)'; boundary='inflow'; final_time=0.3; "
                        + "degrees=3; projection='corrected'; cells=[12, 24];"
                        + "measures='cell-average-max'; precision='double'; inflow_data='" + data + "'");
        assertThat(Studies.order(result, 3, "cell-average-max") > 6.7).isEqualTo(keeps);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "flux='2u'; exact='sin(x + t) exp(t/4)'",
                "flux=; diffusion=0.5; exact='sin(x - t)'",
                "flux=['u', 'u']; exact='sin(x + y + t)'; cells=[10, 20]"
            })
    void correctionsHoldWithASourceFromTheFirstSteps(String problem) {
        StudyResult result = Studies.run(
                "cells=[20, 40]; final_time=0.01; degrees=3; projection='corrected'; measures='interpolant'; "
                        + problem);
        assertThat(Studies.order(result, 3, "interpolant")).isGreaterThan(6.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void eachLevelOfCorrectionGainsAnOrder(int level) {
        StudyResult result = Studies.run(
                "widths=[1, 2]; degrees=4; cells=[40, 80]; projection='corrected'; measures='interpolant'; level="
                        + level);
        assertThat(Studies.order(result, 4, "interpolant")).isGreaterThan(4 + level + 0.75);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flux='u'", "flux='u^2/2'; exact=; initial='sin(x) + 2'; final_time=0.2"})
    void afterTheFilterOnlyTheNewSchemeIsSuperconvergent(String problem) {
        String study = problem + "; step='0.01h'; cells=[80, 100]; precision='double'; measures='filtered-l2'; method=";
        assertThat(Studies.order(Studies.run(study + "'lwdg'"), 2, "filtered-l2"))
                .isGreaterThan(5);
        assertThat(Studies.order(Studies.run(study + "'lwdg-original'"), 2, "filtered-l2"))
                .isCloseTo(3, within(0.3));
    }

    @Test
    void swappedTracesLoseTheRadauPoints() {
        String study = "method='lwdg'; step='0.01h'; cells=[160, 320]; measures='radau-right'; traces=";
        assertThat(Studies.order(Studies.run(study + "'-,-+,-++'"), 2, "radau-right"))
                .isGreaterThan(3.9);
        assertThat(Studies.order(Studies.run(study + "'-,+-,+--'"), 2, "radau-right"))
                .isCloseTo(3, within(0.1));
    }

    /** The steps are long, so that a wrong Taylor term or a wrong source would show. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "method='lwdg'; flux='exp(u)/4'; exact='sin(x + 3t)'",
                "method='lwdg-original'; flux='exp(u)/4'; exact='sin(x + 3t)'",
                "method='lwdg'; flux='u^2/4'; exact='1.5 + sin(x - 3t)/2'; boundary='inflow'",
                "time='ssprk3'; flux='u^2/2'; exact='sin(x - t)'",
                "method='lwdg'; equation='euler'; flux=; exact=['2 + sin(x - t)/4', "
                        + "'cos(x + t)/4', '1/4 + sin(x)/20']; measures='energy.l2'",
                "method='lwdg-original'; equation='euler'; flux=; exact=['2 + sin(x - t)/4', "
                        + "'cos(x + t)/4', '1/4 + sin(x)/20']; measures='energy.l2'",
                "time='ssprk3'; numerical_flux='lax-friedrichs'; equation='euler'; flux=; "
                        + "exact=['2 + sin(x - t/2)/4', 0.5, 0.25]"
            })
    void nonlinearSchemesAreOfThirdOrder(String study) {
        StudyResult result = Studies.run("step='0.08h'; cells=[40, 80]; final_time=0.5; precision='double'; " + study);
        assertThat(result.results().get(1).order().orElseThrow()).isGreaterThan(2.75);
    }

    @Test
    void exactTimeIsTheLimitOfSmallSteps() {
        String study = "flux='u^2/2'; exact=; initial='sin(x) + 2'; final_time=0.2; cells=12; measures=['l2', 'nodes']";
        List<Result> exact = Studies.run(study).results();
        List<Result> stepped = Studies.run(study + "; time='rk4'; step='h/4000'; precision='double'")
                .results();
        for (int i = 0; i < 2; i++) {
            assertThat(exact.get(i).error()).isCloseTo(stepped.get(i).error(), withinPercentage(1e-7));
        }
    }

    @Test
    void aJumpThatWrapsRoundIsMeasuredAwayFromIt() {
        StudyResult result =
                Studies.run("exact=; initial='sin(x) + step(x - 5.5) - step(x - 6)'; final_time=1.5; degrees=1; "
                        + "cells=[200, 400]; measures=['l2', 'pollution-width']; exclude=[[0, 2.5], [5.5, 7]]");
        assertThat(result.verdict(1, "l2").outcome()).isEqualTo(Verdict.Outcome.AGREES);
        assertThat(Studies.finest(result, 1, "pollution-width").error()).isBetween(0.2, 2.0);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,50"})
    void theLimiterKeepsTheShockTubeFromOscillating(int degree, int tvb) {
        StudyResult result =
                Studies.run("equation='euler'; flux=; exact=; left=[0.445, 0.698, 3.528]; right=[0.5, 0, 0.571]; "
                        + "domain=[-5, 5]; final_time=1.3; method='lwdg'; step='0.015h';"
                        + "cells=200; pointwise=true; precision='double'; degrees=" + degree + "; tvb=" + tvb);
        List<Run.Curve> density = result.runs().get(0).profiles();
        assertThat(Collections.max(density.get(0).y()))
                .isCloseTo(Collections.max(density.get(1).y()), withinPercentage(4));
        assertThat(Collections.min(density.get(0).y()))
                .isCloseTo(Collections.min(density.get(1).y()), withinPercentage(6));
        assertThat(result.results().get(0).error()).isLessThan(0.25);
    }
}
