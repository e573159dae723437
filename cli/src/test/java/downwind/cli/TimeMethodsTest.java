package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import downwind.symbolic.time.Tableau;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The named time methods in cfl, fourier and schemes. */
class TimeMethodsTest {
    private static final double SEVEN_DIGITS = 1e-7;

    /** From a dense scan. */
    @ParameterizedTest
    @CsvSource({
        "dgsem --degree 3, ck54, 0.40660039",
        "dg --degree 2, ab3, 0.04605963",
        "dg --degree 2, ssprk53, 0.40607630"
    })
    void theReferenceLimitsAreFound(String scheme, String method, double limit) throws IOException {
        JsonNode found = Outcome.json("cfl --scheme " + scheme + " --time " + method);
        assertThat(found.get("limit").asDouble()).isCloseTo(limit, within(SEVEN_DIGITS * limit));
        assertThat(found.get("limit_uncertainty").asDouble()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "dg, leapfrog, unstable",
        "dg, bdf2, unconditional",
        "dg, bdf3, unstable",
        "ldg, bdf6, unconditional",
        "central, gauss3, unconditional",
        "central, sdirk2, unconditional"
    })
    void theVerdictsAreThoseOfTheRegions(String scheme, String method, String verdict) throws IOException {
        assertThat(Outcome.json("cfl --degree 2 --scheme " + scheme + " --time " + method)
                        .get("verdict")
                        .asText())
                .isEqualTo(verdict);
    }

    /** For long waves lambda = -i xi - nu xi^2, so the limit grows like nu. The factor is the least
     * y^2/|x| on the edge of the region, left of the axis. */
    @Test
    void veryLongWavesSetTheLimitOfBdfWithStrongDiffusion() throws IOException {
        assertThat(Outcome.of("cfl --scheme ldg-convection-diffusion --set nu=1e6 --degree 1 --time bdf3")
                        .err())
                .contains("has a limit here");
        JsonNode found = Outcome.json("cfl --scheme ldg-convection-diffusion --set nu=100  --degree 1 --time bdf3");
        assertThat(found.get("limit").asDouble()).isCloseTo(100 * 14.0475758, within(1e-4));
    }

    /** Its region is the segment from -i to i. */
    @Test
    void leapfrogReachesTheSpectralRadiusOfTheCentralFlux() throws IOException {
        JsonNode found = Outcome.json("cfl --scheme central --degree 2 --time leapfrog");
        assertThat(found.get("limit").asDouble()
                        * found.at("/semi_discrete/radius").asDouble())
                .isCloseTo(1, within(2e-9));
    }

    /** The root (2 + sqrt(1 + 2z))/(3 - 2z) of bdf2 is 1 + z + z^2/2 + z^3/2 + .... */
    @ParameterizedTest
    @CsvSource({
        "bdf2, - beta^2*xi^2/2 + i*beta^3*xi^3/2 +",
        "gauss2, + beta^4*xi^4/24 - i*beta^5*xi^5/144",
        "ssprk54, + beta^4*xi^4/24 - 0.0044777183"
    })
    void aSeriesIsExactThroughTheOrder(String method, String terms) {
        assertThat(Outcome.of("fourier --scheme dg --degree 2 --time " + method).out())
                .contains(terms);
    }

    @ParameterizedTest
    @CsvSource({"ck54", "dopri5", "radau3", "sdirk2"})
    void aPrintedTableauReadsBack(String name, @TempDir Path folder) throws IOException {
        Tableau named = Tableau.named(name);
        Tableau read = Tableau.read(Files.writeString(
                folder.resolve("mine.txt"), Outcome.of("schemes " + name).out()));
        assertThat(read.order()).isEqualTo(named.order());
        for (int i = 0; i < named.stages(); i++) {
            assertThat(read.b().get(i).subtract(named.b().get(i)).doubleValue()).isCloseTo(0, within(1e-33));
        }
    }

    @Test
    void theListGivesOrdersStagesAndSources() {
        assertThat(Outcome.of("schemes").out()).containsPattern("dopri5 +5 +6 .*Dormand and Prince");
        assertThat(Outcome.of("cfl --scheme dg --degree 1 --time gaussN").err()).contains("1 to 12", "gauss2");
    }
}
