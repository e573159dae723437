package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import downwind.analysis.Progress;
import downwind.reports.document.Block;
import downwind.reports.document.Rounding;
import downwind.reports.page.CflPage;
import downwind.symbolic.fourier.LinearScheme;
import downwind.symbolic.fourier.Schemes;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cfl gives to compare time methods. */
class StabilityPictureTest {
    @ParameterizedTest
    @CsvSource({"ck54, 5, 0.35204021", "ab3, 1, 0.04605963", "bs3, 3, 0.20975358"})
    void theStepPerStageCountsTheEvaluations(String method, int stages, double limit) throws IOException {
        JsonNode result = Outcome.json("cfl --scheme dg --degree 2 --time " + method);
        assertThat(result.get("stages").asInt()).isEqualTo(stages);
        assertThat(result.get("limit_per_stage").asDouble()).isCloseTo(limit / stages, within(1e-8));
    }

    @Test
    void aLimitInThePlaneSaysWhatItIsFor() throws IOException {
        JsonNode result = Outcome.json("cfl --scheme dg --shape squares --degree 0 --set b=3 --time euler");
        assertThat(result.get("limit_per_stage").asDouble()).isEqualTo(0.25);
        assertThat(result.get("space").asText()).isEqualTo("Q");
        assertThat(result.at("/parameters/a").asText()).isEqualTo("1");
    }

    /** The Taylor polynomial of degree 3 is the stability function. */
    @Test
    void theSpectrumFillsTheRegionAndTouchesItsEdge() {
        List<Block.Series> series = drawn(Schemes.upwind(2).withTimeMethod("ssprk3"));
        ToDoubleFunction<Complex> factor = z -> z.divide(3)
                .add(1)
                .multiply(z.divide(2))
                .add(1)
                .multiply(z)
                .add(1)
                .abs();
        for (Block.Series each : series) {
            assertThat(points(each).mapToDouble(factor).max().orElseThrow()).isCloseTo(1, within(1e-5));
        }
        assertThat(points(series.get(series.size() - 1)))
                .anyMatch(z -> z.abs() > 1 && Math.abs(factor.applyAsDouble(z) - 1) < 1e-5);
    }

    @Test
    void aOneStepSchemeShowsItsFactorsInTheUnitCircle() {
        List<Block.Series> series = drawn(Schemes.named(1, "ader"));
        assertThat(points(series.get(1)))
                .allMatch(g -> g.abs() < 1 + 1e-5)
                .anyMatch(g -> g.add(1).abs() < 1e-5);
    }

    private static List<Block.Series> drawn(LinearScheme scheme) {
        return CflPage.of(List.of(scheme), 0, new Rounding(0), Progress.NONE)
                .drawn()
                .plots()
                .get(0)
                .series();
    }

    private static Stream<Complex> points(Block.Series series) {
        return IntStream.range(0, series.x().size())
                .mapToObj(i -> new Complex(series.x().get(i), series.y().get(i)));
    }
}
