package downwind.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.symbolic.formula.Formula;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionTest {
    private static final String ALL =
            "measures=['l2', 'max', 'nodes', 'nodes-max', 'cell-average', 'cell-average-max', 'radau-left', "
                    + "'radau-right-all', 'derivative-radau-left', 'filtered-l2', 'filtered-max'";
    private static final String PLANE =
            "flux=['u', '-u/2']; exact='sin(x - t + 2y + t) + cos(y + t/2)'; domain=[[0, '2pi'], "
                    + "[1, '1 + 2pi']]; cells=6; final_time=0.3; ";

    @Test
    void theConstantsOfUpwindDgAreDerived() {
        StudyResult result =
                Studies.run("degrees=[1, 2]; cells=[40, 80, 160, 320]; measures=['l2', 'nodes', 'cell-average']");
        double[] constants = {0.1078681063, 0.02196026153, 1 / 72.0, 8.648689212e-3, 3.105649969e-4, 2.196026153e-4};
        for (int i = 0; i < constants.length; i++) {
            Verdict verdict = result.verdicts().get(i);
            assertThat(verdict.predictedConstant().orElseThrow()).isCloseTo(constants[i], withinPercentage(1e-7));
            assertThat(verdict.observedConstant().orElseThrow()).isCloseTo(constants[i], withinPercentage(0.5));
            assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.AGREES);
        }
        Formula closed = result.expansions().get(5).closedForm().orElseThrow();
        for (double time : new double[] {0.5, 7}) {
            assertThat(closed.evaluate(Map.of("T", time)))
                    .isCloseTo(Math.sqrt((time * time + 4) / 2) / 7200, withinPercentage(1e-12));
        }
    }

    static Stream<String> schemes() {
        return Stream.of(
                "flux='-3u/2'; exact='sin(x + 3t/2 + 1) + cos(3(x + 3t/2))/4'; "
                        + "degrees=3; projection='radau'; cells=[5, 12]; "
                        + ALL + ", 'projection', 'interpolant', 'filtered-derivative-l2']",
                "flux=; diffusion=0.4; exact='exp(-0.4t) cos(x)'; traces='+-'; projection='corrected'; cells=9; " + ALL
                        + ", 'q.l2', 'q.nodes', 'q.radau-right', 'q.interpolant', 'q.projection']",
                "diffusion=0.05; exact=; initial='sin(pi x)^2'; domain=[-1, 1]; "
                        + "cells=12; time='ssprk3'; step='0.05 h^2'; "
                        + ALL + ", 'quotient-2.l2', 'negative-norm-1', 'quotient-1.negative-norm-3']",
                "diffusion=0.5; exact=; initial='sin(x)'; degrees=1; cells=10; "
                        + "time='imex-cfn'; step='0.2h'; last_step='equal'; "
                        + ALL + "]",
                "method='lwdg'; order=4; step='0.03h'; final_time='2pi'; cells=11; " + ALL + ", 'drift']",
                "method='lwdg-original'; degrees=1; step='0.1h'; cells=11; splines=4; "
                        + "spline_order=3; max_points=4; normalise=true; "
                        + ALL + "]",
                "time='rk4'; step='0.1 h^(4/3)'; last_step='overshoot'; projection='corrected'; level=1; cells=8; "
                        + ALL + "]",
                "exact='exp(sin(x - t))'; degrees=1; cells=16; measures=['l2', 'nodes-max']",
                "final_time=0; projection='corrected'; cells=7; measures=['l2', 'cell-average', 'projection']",
                PLANE
                        + "projection='corrected'; measures=['l2', 'nodes', 'radau-downwind', "
                        + "'derivative-radau-upwind', 'interpolant', 'filtered-l2']",
                PLANE
                        + "degrees=1; method='lwdg'; step='0.02h'; measures=['l2', 'cell-average', "
                        + "'filtered-l2', 'derivative-radau-left-lines']");
    }

    /** The solver and the Fourier analysis share only the exact stencils, and neither leaves a term out. */
    @ParameterizedTest
    @MethodSource("schemes")
    void eachRunEqualsItsPrediction(String study) {
        StudyResult result = Studies.run(study);
        assertThat(result.results())
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.error())
                        .as(row.measure())
                        .isCloseTo(row.predicted().orElseThrow(), withinPercentage(1e-6)));
        assertThat(result.expansions()).hasSameSizeAs(result.verdicts());
        for (Expansion expansion : result.expansions()) {
            double time = Study.parse(Studies.text(study))
                    .plan()
                    .problem()
                    .finalTime()
                    .doubleValue();
            expansion
                    .closedForm()
                    .ifPresent(formula -> assertThat(formula.evaluate(
                                    Map.of("T", time, "s", expansion.point().orElse(0))))
                            .as(expansion.measure())
                            .isCloseTo(expansion.terms().get(0).coefficient(), withinPercentage(1e-8)));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "measures=['l2', 'nodes', 'filtered-l2', 'negative-norm-3']; final_time=3",
                "flux=; diffusion=1; exact='exp(-t) sin(x)'; measures=['l2', 'q.nodes', 'quotient-1.projection']",
                "method='lwdg'; step='h/20'; final_time='pi'; measures=['l2', 'filtered-l2']",
                "time='ssprk3'; step='h/20'; final_time='pi'; measures=['cell-average']",
                "diffusion=1; exact=; initial='cos(x)'; time='imex-ars'; step='h/4'; "
                        + "final_time='pi/2'; measures=['l2', 'cell-average']"
            })
    void theSeriesIsRightThroughItsLastTerm(String study) {
        StudyResult result = Studies.run(study + "; cells=[80, 160]");
        assertThat(result.expansions()).hasSameSizeAs(result.verdicts());
        for (Expansion expansion : result.expansions()) {
            double[] rest = result.results(2, expansion.measure()).stream()
                    .mapToDouble(row -> Math.abs(row.error()
                            - expansion.terms().stream()
                                    .mapToDouble(term -> term.coefficient()
                                            * Math.pow(row.h(), term.power().doubleValue()))
                                    .sum()))
                    .toArray();
            assertThat(Math.log(rest[0] / rest[1]) / Math.log(2))
                    .as(expansion.measure())
                    .isGreaterThan(8.3);
        }
    }

    @Test
    void slowModesHideOrderNineUnlessTheDataAreCorrected() {
        String study = "degrees=4; cells=[80, 160]; measures='nodes'; projection=";
        StudyResult corrected = Studies.run(study + "'corrected'");
        StudyResult plain = Studies.run(study + "'l2'");
        assertThat(Studies.order(corrected, 4, "nodes")).isCloseTo(9, within(0.05));
        assertThat(Studies.finest(corrected, 4, "nodes").flag()).isEmpty();
        assertThat(Studies.order(plain, 4, "nodes")).isCloseTo(3.3, within(0.1));
        assertThat(plain.results()).allMatch(row -> row.flag().equals(Optional.of(Result.Flag.TRANSIENT)));
        assertThat(plain.verdict(4, "nodes").outcome()).isEqualTo(Verdict.Outcome.AGREES);
        assertThat(plain.verdict(4, "nodes").remark()).contains("non-physical modes have not died out");
        assertThat(plain.verdict(4, "nodes").observedConstant()).isEmpty();
    }

    @Test
    void theKernelExplainsTheOrdersAfterTheFilter() {
        StudyResult result =
                Studies.run("method='lwdg'; step='0.01h'; degrees=[2, 3]; cells=[20, 40]; measures='filtered-l2'");
        assertThat(Studies.order(result, 2, "filtered-l2")).isCloseTo(5.8, within(0.05));
        assertThat(Studies.order(result, 3, "filtered-l2")).isCloseTo(8, within(0.05));
        assertThat(result.results()).allMatch(row -> row.rulingPart().equals(Optional.of(Part.KERNEL)));
        assertThat(result.verdict(2, "filtered-l2").remark())
                .contains("the kernel (order 6)", "transport (order 5)", "time stepping (order 3)");
    }

    @Test
    void theErrorGrowsFromThePredictedTime() {
        StudyResult result = Studies.run("degrees=1; cells=40; final_time=280; history=[2, 28]");
        Run run = result.runs().get(0);
        List<Double> errors = run.histories().get(0).y();
        assertThat(run.growthTime().orElseThrow()).isCloseTo(28, within(0.5));
        // The two parts are at right angles, so where they are equal the error has grown by sqrt 2.
        assertThat(errors.get(1) / errors.get(0)).isCloseTo(Math.sqrt(2), within(0.02));
        assertThat(run.histories().get(1).y().get(1)).isCloseTo(errors.get(1), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "widths=[1, 2]",
                "perturb=0.2; flux='-u'; exact='sin(x + t)'; boundary='inflow'",
                "flux='u^2/2'; exact=; initial='2 + sin(x)/2'; final_time=0.3",
                "flux='u^3/3 - u/4'; diffusion=1; exact='exp(-t) sin(x)'; final_time=0.2; precision='double'",
                "flux=; diffusion=2; exact='exp(x/2 + t/2)'; boundary='dirichlet-neumann'; measures='q.l2'"
            })
    void theLocalRadauExpansionGivesTheConstantElsewhere(String study) {
        Verdict verdict = Studies.run("cells=[20, 40, 80]; " + study).verdicts().get(0);
        assertThat(verdict.basis()).contains("Radau");
        assertThat(verdict.observedConstant().orElseThrow())
                .isCloseTo(verdict.predictedConstant().orElseThrow(), withinPercentage(1));
    }
}
