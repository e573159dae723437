package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.analysis.Study;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs what the README and the manual show. */
class DocsTest {
    @TempDir
    Path folder;

    private static Stream<String> blocks(String language) throws IOException {
        List<String> blocks = new ArrayList<>();
        for (File page : Stream.concat(
                        Stream.of(Outcome.ROOT.resolve("README.md").toFile()),
                        Arrays.stream(Outcome.ROOT.resolve("docs").toFile().listFiles()))
                .toList()) {
            if (page.getName().endsWith(".md")) {
                Pattern.compile("(?s)```" + language + "\n(.*?)```")
                        .matcher(Files.readString(page.toPath()))
                        .results()
                        .forEach(block -> blocks.add(block.group(1)));
            }
        }
        return blocks.stream();
    }

    static Stream<String> examples() throws IOException {
        return blocks("console")
                .flatMap(block -> Arrays.stream(block.replace("\\\n", "").split("(?m)^\\$ \\./downwind "))
                        .skip(1));
    }

    /** Each line of output that is shown must be there. Files go to a folder of the test's own. */
    @ParameterizedTest
    @MethodSource("examples")
    void aCommandPrintsWhatIsShown(String example) {
        List<String> lines = example.lines().toList();
        Outcome outcome = Outcome.of(Pattern.compile("(--output|--plots) (\\S+)")
                .matcher(lines.get(0))
                .replaceAll(option ->
                        Matcher.quoteReplacement(option.group(1) + " \"" + folder.resolve(option.group(2)) + "\"")));
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isZero();
        assertThat(outcome.out().lines())
                .containsAll(lines.stream()
                        .skip(1)
                        .filter(line -> !line.isBlank() && !line.strip().equals("..."))
                        .toList());
    }

    @Test
    void theStudyFilesAreAccepted() throws IOException {
        assertThat(blocks("toml"))
                .isNotEmpty()
                .allSatisfy(text -> assertThat(Study.parse(text).warnings()).isEmpty());
    }

    /** A line that ends in "// prints TEXT" must print it. */
    @Test
    void theJavaExamplesRun() throws Exception {
        String code = blocks("java").collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                code.lines()
                                .filter(line -> line.startsWith("import "))
                                .distinct()
                                .collect(Collectors.joining("\n"))
                        + "\nclass Example { public static void main(String[] arguments) {\n"
                        + code.replaceAll("(?m)^import .*", "")
                                .replace(
                                        "\"examples/",
                                        "\"" + Outcome.ROOT.toString().replace('\\', '/') + "/examples/")
                        + "}}\n");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        // The examples are too short for the optimising compiler to pay.
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList())
                .isNotEmpty()
                .isEqualTo(Pattern.compile("// prints (.*)")
                        .matcher(code)
                        .results()
                        .map(match -> match.group(1))
                        .toList());
        assertThat(java.waitFor()).isZero();
    }
}
