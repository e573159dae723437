package downwind.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ssprk3 with seven digits. Its weights sum to 1 + 1e-7, so the wave arrives 1e-7 T too far. */
class RoundedTableauStudyTest {
    @TempDir
    private Path folder;

    private StudyResult run(String changes) throws IOException {
        Files.writeString(folder.resolve("rk3.txt"), "0 0 0\n1 0 0\n0.25 0.25 0\n0.1666667 0.1666667 0.6666667\n");
        Path study = folder.resolve("study.toml");
        Files.writeString(study, Studies.text("time='rk3.txt'; step='h/50'; projection='radau'; " + changes));
        return Study.read(study).run();
    }

    @Test
    void aStabilityPolynomialRunsLinearProblemsAsItsMethodDoes() throws IOException {
        Files.writeString(folder.resolve("p.txt"), "Third order\n1 1 1/2 1/6\n");
        StudyResult polynomial = run("time='p.txt'; time_layout='polynomial'; cells=[10]");
        assertThat(Studies.finest(polynomial, 2, "l2").error())
                .isCloseTo(
                        Studies.finest(run("time='ssprk3'; cells=[10]"), 2, "l2")
                                .error(),
                        withinPercentage(1e-7));
        assertThat(polynomial.description().get(2)).contains("a stability polynomial", "Third order", "order 3");
        assertThat(polynomial.timeMethod().orElseThrow().isPolynomial()).isTrue();
        assertThatThrownBy(() -> run("time='p.txt'; boundary='inflow'")).hasMessageContaining("linear problem only");
        assertThatThrownBy(() -> run("time='p.txt'; time_layout='2n'")).hasMessageContaining("shape of 2N");
    }

    @Test
    void theRunAndItsPredictionTakeTheNumbersAsTyped() throws IOException {
        StudyResult result = run("cells=[40, 160, 640]; measures='cell-average'");
        assertThat(Studies.finest(result, 2, "cell-average").error())
                .isCloseTo(1e-7 / Math.sqrt(2), withinPercentage(0.1));
        assertThat(result.warnings()).singleElement().asString().contains("count as rounded", "1.0e-07");
        Verdict verdict = result.verdict(2, "cell-average");
        assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.AGREES);
        assertThat(verdict.predictedOrder()).hasValue(3);
        assertThat(verdict.observedConstant()).isEmpty();
        assertThat(verdict.remark()).contains("rounding");
    }

    @Test
    void withoutAFullPredictionTheRoundingIsATimeError() throws IOException {
        Verdict fine = run("boundary='inflow'; cells=[20, 40, 320, 640, 1280]").verdict(2, "l2");
        assertThat(fine.outcome()).isEqualTo(Verdict.Outcome.INCONCLUSIVE);
        assertThat(fine.remark()).contains("320, 640, 1280 cells (time error)", "time = \"exact\"");
        assertThat(run("boundary='inflow'; cells=[10, 20, 40]").agrees()).isTrue();
    }
}
