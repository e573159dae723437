package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each command that reads text says when it guesses a code page, and takes the right one. */
class EncodingTest {
    private static final String TITLE = "Перенос";
    private static final String STUDY = """
            title = "Перенос"
            [problem]
            flux = "u"
            exact = "sin(x - t)"
            domain = [0, "2*pi"]
            final_time = 0.1
            [scheme]
            degrees = 0
            [mesh]
            cells = [4]
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.write(folder.resolve(name), text.getBytes(Charset.forName("windows-1251")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "study FILE | STUDY",
                "filter FILE --degree 0 --domain 0,1 --boundary periodic | # Перенос;0.5;0.25;0.125",
                "check examples/data/errors.txt --study FILE | STUDY",
                "check FILE --order 2 | N Перенос;10 1e-2;20 2.5e-3;40 6.3e-4",
                "fourier --degree 0 --form FILE | # Перенос;int(u_t*v) = int(u*v_x) + minus(u)*jump(v)",
                "cfl --scheme dg --degree 0 --time FILE | # Перенос;0 0 0;1 1 0;0 0.5 0.5"
            })
    void aGuessDrawsAWarningAndTheOptionEndsIt(String command, String lines) throws IOException {
        String line = command.replace(
                "FILE", "\"" + write("legacy.txt", lines.replace("STUDY", STUDY).replace(';', '\n')) + "\"");
        Outcome guessed = Outcome.of(line);
        assertThat(guessed.status()).as(guessed.err()).isZero();
        assertThat(guessed.err()).containsOnlyOnce("line 1 is not UTF-8").contains("--encoding");
        Outcome named = Outcome.of(line + " --encoding cp1251");
        assertThat(named.status()).isZero();
        assertThat(named.err()).doesNotContain("UTF-8");
    }

    @Test
    void theTitleComesOutAsItWasTyped() throws IOException {
        assertThat(Outcome.of("study \"" + write("s.toml", STUDY) + "\" --encoding windows-1251")
                        .out())
                .contains(TITLE);
    }

    /** The second byte of this character is a backslash in ASCII. */
    @Test
    void aFaultThatTheGuessMayCauseSaysSo() throws IOException {
        Path file =
                Files.write(folder.resolve("s.toml"), STUDY.replace(TITLE, "表").getBytes(Charset.forName("Shift_JIS")));
        Outcome outcome = Outcome.of("study \"" + file + "\"");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("line 1 is not UTF-8", "--encoding").hasLineCount(1);
    }

    @Test
    void anUnknownEncodingOrAnotherFormatIsNamed() throws IOException {
        Path file = write("u.vtk", "# vtk DataFile Version 3.0\n");
        assertThat(Outcome.of("study \"" + file + "\" --encoding klingon").err())
                .contains("unknown encoding 'klingon'");
        for (String command : List.of("study", "cfl --scheme dg --degree 0 --time")) {
            assertThat(Outcome.of(command + " \"" + file + "\"").err()).contains("this is a legacy VTK file");
        }
    }
}
