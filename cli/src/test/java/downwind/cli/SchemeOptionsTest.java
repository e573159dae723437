package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways to give fourier a scheme, and the command schemes. */
class SchemeOptionsTest {
    private static final String UPWIND = "--form \"int(u_t*v) = int(u*v_x) + minus(u)*jump(v)\"";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--scheme sipg --degree 1 --set sigma=s | /eigenvalue/1/re | -1/12",
                "--scheme sipg --degree 1 --set sigma=k*(k+1)/2 | /eigenvalue/1/re | 1/12",
                "--scheme dgsem --degree 1 --quadrature exact --shape line --space P | /eigenvalue/1/re | -1/72",
                "--scheme ader --degree 1 --order 3 | /formula | 1 - beta*Dm + beta^2/2*Dm*Dx - beta^3/6*Dm*Dx*Dx",
                "--scheme ldg-schroedinger --degree 1 | /pde/u | I*u_xx",
                "--scheme inconsistent --degree 1 | /consistent | false",
                "--scheme dg --theta 1/4 --degree 1 | /unstable | true",
                "--scheme advection-reaction --set r=-1 --degree 1 | /unstable | false",
                "--scheme dg --degree 0 --time euler --set beta=2 | /growing_wave/xi | 3.1416",
                "--scheme acoustics --degree 0 --eigenvectors | /branches/1/right_eigenvector/1/0/re | -1"
            })
    void theJsonHasTheResult(String options, String pointer, String expected) throws IOException {
        assertThat(Outcome.json("fourier " + options).at(pointer).asText()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                UPWIND + " --scheme dg | give one of",
                UPWIND + " --shape triangles --space Q | triangles take P",
                UPWIND + " --shape triangles --quadrature lobatto | not for triangles",
                "--scheme ldg-third --shape squares | not defined on squares",
                "--form \"int(u_t*v) = int(u*v_y)\" --shape line | needs squares or triangles",
                "--scheme sipg --order 2 | --order is for",
                "--scheme sipg --set sgma=1 | sigma",
                "--scheme sipg --set sigma=1/h | but not h",
                "--scheme ader --time rk4 | its own time stepping",
                "--scheme ldg --time imex-cfn | irrational",
                "--scheme advection-reaction --time ssp-multistep4 | keeps constants"
            })
    void aFaultGetsOneLine(String options, String cause) {
        Outcome outcome = Outcome.of("fourier --degree 1 " + options);
        assertThat(outcome.status()).isEqualTo(Downwind.BAD_INPUT);
        assertThat(outcome.err()).contains(cause).hasLineCount(1);
    }

    @Test
    void hAmongLettersIsAParameterAndDrawsAWarning() {
        Outcome outcome = Outcome.of("fourier --operator -h*Dm --degree 0 --through 1 --format csv");
        assertThat(outcome.out()).contains("1,0,(-h)");
        assertThat(outcome.err()).contains("h is a parameter");
    }

    @Test
    void aPrintedSchemeIsAFormAndIsNotOverwritten() throws IOException {
        Path file = folder.resolve("mine.form");
        assertThat(Outcome.of("schemes lwdg --degree 2 -o \"" + file + "\"").status())
                .isZero();
        String typed = "fourier --degree 2 --through 5 --form \"" + file + "\"";
        assertThat(Outcome.json(typed).get("eigenvalue"))
                .isEqualTo(Outcome.json("fourier --degree 2 --through 5 --scheme lwdg")
                        .get("eigenvalue"));
        assertThat(Outcome.of(typed + " --format text -o \"" + file + "\"").err())
                .contains("would be overwritten");
    }

    @Test
    void aSchemeIsPrintedForThePlane() throws IOException {
        JsonNode entry = Outcome.json("schemes ader --shape triangles");
        assertThat(entry.at("/pde/u").asText()).contains("a*u_x", "b*u_y");
        assertThat(entry.get("time_order").asInt()).isEqualTo(2);
        assertThat(Outcome.of("schemes fr --shape triangles").err()).contains("not defined on triangles");
    }

    @Test
    void aPrintedTableauIsATimeMethod() throws IOException {
        Path file = Files.writeString(
                folder.resolve("mine.txt"), Outcome.of("schemes ssprk43").out());
        String command = "fourier --scheme dg --degree 0 --through 5 --time ";
        assertThat(Outcome.json(command + "\"" + file + "\"").get("eigenvalue"))
                .isEqualTo(Outcome.json(command + "ssprk43").get("eigenvalue"));
    }

    @Test
    void theListHasEachSchemeWithItsPdeAndEachTimeMethod() throws IOException {
        JsonNode list = Outcome.json("schemes");
        assertThat(list.get("schemes").findValuesAsText("name")).contains("dgsem", "fr", "ader", "br2", "ultra-weak");
        assertThat(list.at("/schemes/0/pde/u").asText()).isEqualTo("-u_x");
        assertThat(list.at("/schemes/0/parameters/theta").asText()).isEqualTo("1");
        assertThat(list.get("time_methods").findValuesAsText("kind"))
                .contains("explicit multistep", "IMEX Runge-Kutta");
    }
}
