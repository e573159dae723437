package downwind.symbolic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import downwind.symbolic.time.TimeMethod;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundaryLocusTest {
    private static List<BoundaryLocus.Curve> of(String method) {
        return BoundaryLocus.of(
                StabilityRegion.of(TimeMethod.named(method).orElseThrow()).orElseThrow(), 10);
    }

    @Test
    void eulersRegionIsTheUnitDiscAboutMinusOne() {
        assertThat(of("euler")).singleElement().satisfies(circle -> {
            assertThat(Collections.min(circle.re())).isCloseTo(-2, within(1e-12));
            for (int i = 0; i < circle.re().size(); i++) {
                assertThat(Math.hypot(circle.re().get(i) + 1, circle.im().get(i)))
                        .isCloseTo(1, within(1e-12));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"rk4, -2.785293563", "ssprk3, -2.512745327"})
    void theEdgeCrossesTheRealAxisAtTheKnownPoint(String method, double end) {
        assertThat(of(method).stream()
                        .flatMapToDouble(curve -> IntStream.range(0, curve.re().size())
                                .filter(i -> Math.abs(curve.im().get(i)) < 1e-9)
                                .mapToDouble(i -> curve.re().get(i)))
                        .min()
                        .orElseThrow())
                .isCloseTo(end, within(1e-8));
    }
}
