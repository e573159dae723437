package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What a command left behind. */
record Outcome(int status, String out, String err) {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /** Runs a command line as a shell would split it, with examples/ standing for the project's. */
    static Outcome of(String line, String input) {
        String[] arguments = Pattern.compile("\"([^\"]*)\"|\\S+")
                .matcher(line)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .map(word -> word.startsWith("examples/") ? ROOT.resolve(word).toString() : word)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Downwind.run(
                new Streams(
                        new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                        new PrintWriter(out),
                        new PrintWriter(err),
                        false),
                arguments);
        return new Outcome(status, out.toString(), err.toString());
    }

    static Outcome of(String line) {
        return of(line, "");
    }

    static JsonNode json(String line) throws IOException {
        Outcome outcome = of(line + " --format json");
        assertThat(outcome.err).isEmpty();
        assertThat(outcome.status).isZero();
        return new ObjectMapper().readTree(outcome.out);
    }
}
