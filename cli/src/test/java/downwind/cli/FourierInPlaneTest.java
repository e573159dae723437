package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options of fourier for squares and triangles, and what the report says of them. */
class FourierInPlaneTest {
    private static final String SQUARES = "fourier --degree 0 --scheme dg --shape squares";

    private static String words(String line) {
        return Outcome.of(line).out().replace('\n', ' ');
    }

    @Test
    void theReportTellsOfTheDirectionAndTheSigns() {
        assertThat(words(SQUARES)).contains("runs along the x axis");
        assertThat(words(SQUARES + " --direction -1,2")).contains("length is sqrt(5), not 1");
        assertThat(words(SQUARES + " --direction 1,-1")).contains("no relative error");
        assertThat(words(SQUARES + " --set a=a --assume a<0")).contains("hold only where a < 0");
        assertThat(words(SQUARES + " --set a=a --direction a,1")).contains("all signs", "share a", "abs(a)");
    }

    @Test
    void sourceCodeAndCsvKeepTheSigns() {
        assertThat(words(SQUARES + " --set a=a --format c")).contains("fabs(a)");
        assertThat(words(SQUARES + " --set a=a --assume a<0 --format python")).contains("where a < 0");
        assertThat(words(SQUARES + " --set a=a --assume a<0 --format csv")).contains("power,re,im,where", "a < 0");
    }

    /** Upwind differences have lambda = exp(-i xi) + exp(-i eta) - 2. */
    @Test
    void theErrorsAgainstTheAngleAreInJsonAndCsv() throws IOException {
        JsonNode angles = Outcome.json(SQUARES + " --wavelength 4").get("angles");
        assertThat(angles.at("/degrees/30").asInt()).isEqualTo(90);
        assertThat(angles.at("/waves/0/dissipation/30").asDouble()).isCloseTo(-1, within(1e-6));
        assertThat(angles.at("/waves/0/dispersion/30").asDouble()).isCloseTo(1 - Math.PI / 2, within(1e-6));

        List<String> rows = Outcome.of(SQUARES + " --wavelength 4 --angles --format csv")
                .out()
                .lines()
                .toList();
        assertThat(rows).hasSize(62).startsWith("angle,dissipation,dispersion", "0,-1.00000,-0.570796");
    }

    @Test
    void theSymbolHasAFactorForEachAxis() throws IOException {
        JsonNode report = Outcome.json(SQUARES + " --matrices");
        assertThat(report.at("/blocks/0/offset").toString()).isEqualTo("[-1,0]");
        assertThat(report.at("/matrix/0/0").asText()).isEqualTo("1/z_x + 1/z_y - 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--direction 1,0 | only on squares and triangles",
                "--angles | only on squares and triangles",
                "--shape squares --direction 1 | not two components",
                "--shape squares --direction cos(pi/2),0 | must not be 0",
                "--shape squares --direction log(0),1 | not a real number",
                "--shape squares --direction xi,1 | but not xi",
                "--shape squares --direction a,b | a parameter of the scheme that has a value",
                "--shape squares --wavelength 0 | between 0.1 and 1000",
                "--shape squares --set a=a --angles | needs a value",
                "--shape squares --set a=a --assume a>=0 | no strict inequality",
                "--shape squares --direction cos(p),1 --format c | not written for cos(p)",
                "--shape triangles --matrices --monic | not for triangles"
            })
    void aFaultIsNamed(String options, String cause) {
        Outcome outcome = Outcome.of("fourier --scheme dg --degree 0 " + options);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause).hasLineCount(1);
    }
}
