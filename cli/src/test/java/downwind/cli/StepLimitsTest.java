package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rounded tableaux and practical limits, as the commands report them. */
class StepLimitsTest {
    private static final String CFL = "cfl --scheme dg --degree 2 --time ../symbolic/src/test/resources/tableaux/";

    @TempDir
    Path folder;

    @Test
    void theReportSaysHowTheFileWasRead() throws IOException {
        JsonNode pair =
                Outcome.json(CFL + "bs32-pair.txt --time-layout butcher").get("time");
        assertThat(pair.get("layout").asText()).isEqualTo("butcher");
        assertThat(pair.get("embedded_order").asInt()).isEqualTo(2);
        assertThat(Outcome.json(CFL + "nodepy-print.txt").at("/time/ignored/0").asText())
                .contains("SSPRK 33");
        JsonNode polynomial = Outcome.json(CFL + "polynomial-row.txt").get("time");
        assertThat(polynomial.get("order").isNull()).isTrue();
        assertThat(polynomial.get("linear_order").asInt()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"rk3-seven-digits, 7, 0.20975358", "numpy-print, 8, 0.20975358", "ssprk53-14digits, 14, 0.40607630"})
    void aRoundedMethodHasTheLimitThatWasMeant(String file, int digits, double limit) throws IOException {
        JsonNode json = Outcome.json(CFL + file + ".txt");
        assertThat(json.at("/limit").asDouble()).isCloseTo(limit, within(5e-9));
        assertThat(json.at("/time/order").asInt()).isEqualTo(3);
        assertThat(json.at("/time/rounding/digits").asInt()).isEqualTo(digits);
        assertThat(json.get("practical").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"gauss3-10digits, 1/2, 6", "gauss3-10digits, 1, 6", "gauss4-double, 1, 8", "gauss5-double, 1/2, 10"})
    void aRoundedGaussMethodIsAStable(String file, String theta, int order) throws IOException {
        JsonNode json = Outcome.json(CFL + file + ".txt --theta " + theta);
        assertThat(json.at("/verdict").asText()).isEqualTo("unconditional");
        assertThat(json.at("/time/order").asInt()).isEqualTo(order);
    }

    @Test
    void theReportTellsOfTheRoundingAndLiteralIgnoresIt() {
        assertThat(Outcome.of(CFL + "rk3-seven-digits.txt").out().replace('\n', ' '))
                .contains("order 3 to the digits given", "below 1.0e-07");
        Outcome literal = Outcome.of(CFL + "rk3-seven-digits.txt --literal");
        assertThat(literal.out()).contains("order 0", "unstable").doesNotContain("rounded");
        assertThat(literal.err()).contains("narrowly misses order 3");
    }

    @Test
    void aStrayEntryOnTheDiagonalIsNamed() {
        Outcome outcome = Outcome.of(CFL + "rk4-diagonal-typo.txt");
        assertThat(outcome.out()).contains("is implicit", "order 1");
        assertThat(outcome.err()).contains("is implicit", "order 4 without");
    }

    /** SSPRK(4,3) with 1/6 as 0.16667. Its R ends in z^4/48, which no order condition fixes. */
    @Test
    void aSeriesHasNoSpuriousTermsAndOnlyTheDigitsThatAreKnown() throws IOException {
        Path file = Files.writeString(
                folder.resolve("ssprk43.txt"),
                "0 0 0 0\n0.5 0 0 0\n0.5 0.5 0 0\n0.16667 0.16667 0.16667 0\n0.16667 0.16667 0.16667 0.5\n");
        JsonNode json = Outcome.json("fourier --scheme dg --degree 2 --matrices --time \"" + file + "\"");
        assertThat(json.at("/eigenvalue/3/im").asText()).isEqualTo("beta^3/6");
        assertThat(json.at("/dissipation/order").asInt()).isEqualTo(3);
        String term = json.at("/eigenvalue/4/re").asText();
        assertThat(term).matches("0\\.0\\d{3,5}\\*beta\\^4");
        BigDecimal shown = new BigDecimal(term.replace("*beta^4", ""));
        assertThat(shown.doubleValue()).isCloseTo(1.0 / 48, within(shown.ulp().doubleValue()));
        assertThat(json.at("/normalised_error/0").asText()).startsWith("-0.0208");
        assertThat(json.toString()).doesNotContainPattern("\\d{11}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sipg --degree 1 --time rk4 | dt = limit*h^2",
                "wave-sipg --degree 1 --time rk4 | dt = limit*h.",
                "ldg-third --degree 1 --time ssp-multistep4 | dt = limit*h^3",
                "ader --degree 1 | dt = limit*h.",
                "ldg-convection-diffusion --degree 0 --time imex-ars | for h = 1 only",
                "dg --degree 0 --time imex-ars | only its explicit tableau",
                "inconsistent --degree 1 --time rk4 | Jordan block",
                "sipg --set sigma=1/2 --degree 1 --time rk4 | The semi-discrete scheme is unstable already",
                "advection-reaction --set r=-1 --degree 1 --time rk4 | The equation itself lets waves grow",
                "ldg-convection-diffusion --set r=-0.01,theta=0,nu=0 --degree 1 --time rk4 | unstable already"
            })
    void theReportSaysWhatTheLimitMeans(String scheme, String words) {
        assertThat(Outcome.of("cfl --scheme " + scheme).out().replace('\n', ' '))
                .contains(words);
    }

    /** At xi = 0 the slope changes like exp(12 (1 - sigma) t). */
    @Test
    void theJsonHasTheSemiDiscreteSpectrum() throws IOException {
        JsonNode json = Outcome.json("cfl --scheme sipg --set sigma=1/2 --degree 1 --time imex-ars");
        assertThat(json.at("/semi_discrete/radius").asDouble()).isEqualTo(12);
        assertThat(json.at("/semi_discrete/growth").asDouble()).isEqualTo(6);
        assertThat(json.at("/power_of_h").asText()).isEqualTo("2");
        assertThat(json.at("/time/name").asText()).isEqualTo("imex-ars");
    }

    /** Upwind DG with Heun's method is stable at degree 0, and weakly unstable at degree 1. */
    @Test
    void everyFormatHasThePracticalLimits() throws IOException {
        String command = "cfl --scheme dg --degree 0..1 --time euler --digits 4";
        JsonNode degrees = Outcome.json(command).get("degrees");
        assertThat(degrees.at("/0/practical").isNull()).isTrue();
        assertThat(degrees.at("/1/practical").findValues("growth"))
                .extracting(JsonNode::asDouble)
                .containsExactly(1e-8, 1e-6, 1e-4);
        String limit = degrees.at("/1/practical/2/limit").asText();
        assertThat(Outcome.json("cfl --scheme dg --degree 1 --time euler --digits 4 --growth 1e-4")
                        .at("/limit")
                        .asText())
                .isEqualTo(limit);
        for (String format : new String[] {"text", "csv", "latex", "python"}) {
            assertThat(Outcome.of(command + " --format " + format).out()).contains("practical", limit);
        }
    }

    /**
     * The central DGSEM of degree 1 has the radius 2 on a line, so Maxwell's has 2 sqrt(2) in the plane, which is where
     * rk4 ends on the imaginary axis. Its double eigenvalues are coupled by round-off alone.
     */
    @Test
    void doubleEigenvaluesDoNotStallTheSearch() throws IOException {
        JsonNode json = Outcome.json("cfl --scheme maxwell --set alpha=0 --quadrature lobatto --degree 1 --time rk4");
        assertThat(json.get("limit").asDouble()).isCloseTo(1, within(1e-9));
    }

    /** Upwind DG of degree 0 with Heun's method is stable up to 1/(|a| + |b|). */
    @Test
    void theWorstDirectionIsReportedWithItsWaveAndItsProgress() throws IOException {
        String line = "cfl --scheme dg --shape squares --degree 0 --time ssprk2 --worst-direction";
        JsonNode json = Outcome.json(line);
        assertThat(json.get("limit").asDouble()).isCloseTo(Math.sqrt(0.5), within(1e-10));
        assertThat(json.get("eta").asDouble()).isCloseTo(Math.PI, within(1e-4));
        assertThat(json.at("/worst_direction/angle").asDouble()).isEqualTo(45);
        assertThat(json.at("/worst_direction/velocity/1").asDouble()).isCloseTo(Math.sqrt(0.5), within(1e-12));
        assertThat(json.at("/worst_direction/limits/6/limit").asDouble()).isEqualTo(1);
        StringWriter err = new StringWriter();
        Downwind.run(
                new Streams(
                        InputStream.nullInputStream(), new PrintWriter(new StringWriter()), new PrintWriter(err), true),
                line.replace(" --worst-direction", "").split(" "));
        assertThat(err.toString()).contains("#", "/100").endsWith(" \r");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dg --worst-direction | only on squares or triangles
            ldg --shape squares --worst-direction | no parameter 'a'
            dg --shape squares --worst-direction --set a=0,b=0 | has no direction
            dg --shape squares --worst-direction --set a=s | needs a number for a
            dg --shape squares --worst-direction --velocity 1,2 | names of two parameters
            dg --shape squares --velocity a,b | for --worst-direction only
            """)
    void aDirectionThatCannotBeTurnedIsRefused(String options, String message) {
        Outcome outcome = Outcome.of("cfl --degree 0 --time rk4 --scheme " + options);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }
}
