package downwind.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.analysis.predict.Limit;
import downwind.analysis.predict.Predictor;
import downwind.analysis.predict.Theory;
import downwind.analysis.run.Comparison;
import downwind.numeric.array.Real;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Predictions for schemes other than upwind DG and alternating LDG. */
class FormPredictionTest {
    static final String FORM = "flux=; exact=; initial='sin(x)'; cells=[8, 12]; degrees=1; ";
    private static final String SYSTEM = "initial={p='sin(x)', u=0}; measures='p.l2'; ";
    // p_t + p_x + u_x = 0 and u_t + u_x = 0, whose two branches are one defective eigenvalue.
    private static final String DEFECTIVE = "form=\"p, v: int(p_t*v) = int((p + u)*v_x) + minus(p + u)*jump(v)\\n"
            + "u, w: int(u_t*w) = int(u*w_x) + minus(u)*jump(w)\"; ";

    private static Plan plan(String study) {
        return Study.parse(Studies.text(FORM + study)).plan();
    }

    private static Limit limit(Plan plan) {
        return new Predictor(plan, plan.schemes().get(0))
                .limits()
                .get(plan.measures().get(0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "method='sipg'; degrees=2; initial='sin(x) + cos(5x)/3'; measures=['max', 'nodes',"
                        + " 'filtered-l2', 'superconvergent-points']",
                "method='ultra-weak-schroedinger'; degrees=2; initial='sin(x)^2'; final_time='2*pi'; cells=[8];"
                        + " measures=['negative-norm-2']",
                "method='br1'; time='trapezoid'; step=0.03; measures=['l2', 'q.nodes-max', 'quotient-1.q.l2']",
                "method='advection-reaction'; initial='2 + sin(x)'; time='ssp-multistep4'; step='h/70';"
                        + " measures=['max', 'domain-average']",
                "method='ldg-third'; projection='radau'; time='imex-ars'; step=0.07; measures=['p.nodes',"
                        + " 'q.projection', 'negative-norm-2']",
                "method='ldg-schroedinger'; degrees=2; initial='exp(I*x) + cos(2x)'; measures=['l2', 'max',"
                        + " 'q.nodes-max']",
                "method='acoustics-mean-flow'; initial={p='1 + sin(x)', u='cos(x) - sin(2x)'};"
                        + " measures=['p.nodes', 'u.max']",
                "update='1 - beta*Dm + beta^2/2*Dp*Dm'; step='h/10'; measures=['q.l2', 'q.nodes']",
                "method='inconsistent'; measures=['l2', 'cell-average']",
                DEFECTIVE + "initial={p=0, u='sin(x)'}; time='rk4'; step='h/9'; measures=['p.l2', 'p.nodes']"
            })
    void eachRunEqualsItsPrediction(String study) {
        Studies.assertEachRunEqualsItsPrediction(FORM + study);
    }

    /**
     * The error of sin(x) is h^(k+1) (k+1)!/(2k+2)! (L_(k+1) + b L_n) times a wave. SIPG at degree 2 has n = 1 and b =
     * (6 - sigma)/(sigma - 1), from its bilinear form with the test function L_1; at degree 1 its eigenvalue misses by
     * h^2/12. The biased flux has n = k, and b = 1 - 2 theta for even k or the reciprocal for odd k. In acoustics two
     * such waves of upwind DG run against each other.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "method='sipg'; degrees=2; parameters={sigma=11} | exp(-T) sqrt(pi (1/7 + (1/2)^2/3))/120",
                "method='sipg'; measures='cell-average' | T exp(-T)/(12 sqrt(2))",
                "theta='3/4' | sqrt(pi (1/5 + 2^2/3))/12",
                "theta='3/4'; degrees=2 | sqrt(pi (1/7 + (1/2)^2/5))/120",
                "method='advection-reaction'; parameters={r=2} | exp(-2T) sqrt(pi (1/5 + 1/3))/12",
                "method='ldg-schroedinger'; projection='radau' | sqrt(pi (1/5 + 1/3))/12",
                SYSTEM + "method='acoustics' | sqrt(pi (cos(T)^2/5 + sin(T)^2/3))/12",
                SYSTEM + "method='acoustics'; measures='p.max'; max_points=1; degrees=1 | abs(cos(T))/24",
                "method='advection-reaction'; initial=3; time='euler'; step='h/10'; measures='domain-average' |"
                        + " 3 T exp(-T)/20"
            })
    void theClosedFormIsTheOneDerivedByHand(String study, String expected) {
        Limit limit = limit(plan(study));
        Formula byHand = Formula.parse(expected, "T");
        assertThat(limit.theory().constant()).isCloseTo(byHand.evaluate(Map.of("T", 1.0)), withinPercentage(1e-10));
        for (double time : new double[] {0.3, 2.5}) {
            assertThat(limit.expansion()
                            .orElseThrow()
                            .closedForm()
                            .orElseThrow()
                            .evaluate(Map.of("T", time)))
                    .isCloseTo(byHand.evaluate(Map.of("T", time)), withinPercentage(1e-10));
        }
    }

    /** The prediction on a mesh has all modes and no series. What is left falls faster than the last term. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "method='central'",
                "method='br1'; time='ssprk3'; step='h^2/(40 pi)'",
                "method='sipg'; parameters={sigma=1}",
                "method='inconsistent'",
                "method='ldg-fourth'; measures='r.nodes'",
                "time='ssp-multistep4'; step='h/(40 pi)'; measures='nodes'",
                SYSTEM + "method='acoustics'; parameters={r=1}",
                SYSTEM + "method='acoustics'; parameters={alpha=0}",
                DEFECTIVE + "initial={p=0, u='sin(x)'}; measures='p.l2'"
            })
    void theSeriesIsThatOfFineMeshes(String study) {
        Plan plan = plan(study);
        Predictor predictor = new Predictor(plan, plan.schemes().get(0));
        Measure measure = plan.measures().get(0);
        Expansion series = predictor.limits().get(measure).expansion().orElseThrow();
        double[] rest = IntStream.of(200, 400)
                .mapToDouble(cells -> predictor.on(cells).orElseThrow().error(measure, Real.ONE)
                        - series.terms().stream()
                                .mapToDouble(term -> term.at(plan.meshes().h(cells)))
                                .sum())
                .toArray();
        assertThat(Math.log(rest[0] / rest[1]) / Math.log(2)).isGreaterThan(6.5);
        assertThat(series.closedForm().orElseThrow().evaluate(Map.of("T", 1.0)))
                .isCloseTo(series.terms().get(0).coefficient(), withinPercentage(1e-10));
    }

    @Test
    void aTermThatVanishesAtThisTimeAloneIsNamed() {
        String study = "method='sipg'; degrees=2; measures='cell-average'; final_time=";
        Theory special = limit(plan(study + 1)).theory();
        Theory usual = limit(plan(study + 2)).theory();
        assertThat(List.of(special.order(), usual.order())).containsExactly(6.0, 4.0);
        assertThat(special.notes()).singleElement().asString().contains("order 4 vanishes at this final time");
        assertThat(usual.notes()).isEmpty();
    }

    @Test
    void modesThatAreNotDampedDoNotEnterTheMean() {
        Theory theory = limit(plan("method='ldg-schroedinger'; measures='domain-average'"))
                .theory();
        assertThat(theory.order()).isNaN();
        assertThat(theory.notes()).isEmpty();
    }

    @Test
    void modesThatAreNotDampedLeaveNoConstant() {
        String study = "method='ldg-schroedinger'; cells=[10, 20, 40]";
        StudyResult result = Studies.run(FORM + study);
        Verdict verdict = result.verdict(1, "l2");
        assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.AGREES);
        assertThat(verdict.predictedOrder()).hasValue(2);
        assertThat(verdict.predictedConstant()).isEmpty();
        assertThat(verdict.observedConstant()).isEmpty();
        assertThat(verdict.remark()).contains("does not damp", "no limit constant");
        assertThat(result.expansions()).isEmpty();

        StudyResult wrong =
                new Comparison(plan(study + "; theta=0.99"), plan(study)).run("", "", List.of(), Progress.NONE);
        assertThat(wrong.agrees()).isFalse();
    }

    @Test
    void theSeriesEndsWhereTheyEnterUnlessTheStepsDampThem() {
        String central = "method='central'; degrees=2; ";
        Limit kept = limit(plan(central));
        assertThat(kept.expansion().orElseThrow().terms())
                .extracting(Expansion.Term::power)
                .containsExactly(Rational.of(3));
        assertThat(kept.theory().notes()).singleElement().asString().contains("order 4", "series ends");
        Limit damped = limit(plan(central + "time='ssprk3'; step='h/10'"));
        assertThat(damped.expansion().orElseThrow().terms()).hasSizeGreaterThan(3);
        assertThat(damped.theory().notes()).singleElement().asString().contains("Only the time steps");
    }

    /** The data hold no short wave, so the prediction does not see them grow. */
    @Test
    void roundOffThatAnUnstableSchemeAmplifiesIsNoFaultOfTheRun() {
        StudyResult result = Studies.run(FORM
                + "method='sipg'; degrees=2; parameters={sigma=2}; precision='double'; cells=[8, 16,"
                + " 24]; final_time=0.16");
        Result finest = Studies.finest(result, 2, "l2");
        assertThat(finest.error()).isGreaterThan(1.1 * finest.predicted().orElseThrow());
        assertThat(finest.flag()).contains(Result.Flag.ROUND_OFF);
        assertThat(result.differs()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "method='inconsistent' | not consistent",
                "theta='1/4' | some modes grow",
                "method='sipg'; degrees=2; parameters={sigma=2} | waves of a few cells grow"
            })
    void anErrorThatDoesNotTendToZeroIsSaidNotTo(String study, String cause) {
        Theory theory = limit(plan(study)).theory();
        assertThat(theory.order() > 0).isFalse();
        assertThat(theory.notes()).singleElement().asString().contains(cause, "does not tend to 0");
    }
}
