package downwind.symbolic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import downwind.symbolic.time.TimeMethod;
import org.junit.jupiter.api.Test;

class StabilityRegionTest {
    private static double amplification(String name, double re, double im) {
        return TimeMethod.named(name).flatMap(StabilityRegion::of).orElseThrow().amplification(re, im);
    }

    @Test
    void theAmplificationIsThatOfTheClosedForms() {
        assertThat(amplification("euler", 2, 4)).isCloseTo(5, within(1e-14));
        assertThat(amplification("rk4", 0, Math.sqrt(8))).isCloseTo(1, within(1e-14));
        assertThat(amplification("backward-euler", 1, 0)).isInfinite();
        assertThat(amplification("ssp-multistep4", -1e-3, 0)).isCloseTo(Math.exp(-1e-3), within(1e-12));
    }
}
