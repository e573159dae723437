package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds what each release promised, and runs the examples. */
class ReleaseTest {
    private static final Set<String> CONFIRMED = Set.of("agrees", "better");

    /** Kept by input, so that an example runs once, however many releases have a copy of it. */
    private static final Map<List<String>, JsonNode> OUTPUTS = new ConcurrentHashMap<>();

    private static JsonNode today(Release.Command command) {
        return OUTPUTS.computeIfAbsent(command.input(), input -> Release.parse(command.run()));
    }

    static List<Release> releases() throws IOException {
        return Release.all();
    }

    static Stream<Arguments> cases() throws IOException {
        return releases().stream()
                .flatMap(release ->
                        release.cases().stream().map(each -> argumentSet(release + " " + each.name(), release, each)));
    }

    static Stream<String> examples() {
        return Arrays.stream(Outcome.ROOT.resolve("examples").toFile().list())
                .filter(name -> name.endsWith(".toml"))
                .sorted();
    }

    private static void assertKept(Path listing, List<String> facts) throws IOException {
        List<String> released = Files.readAllLines(listing);
        assertThat(released).isNotEmpty();
        assertThat(released.stream().filter(fact -> !facts.contains(fact)))
                .as("what no longer holds of " + listing)
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void thePublicSignaturesAreKept(Release release) throws IOException {
        assertKept(release.signatures(), Signatures.of(Signatures.PRODUCT));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theOptionsAreKept(Release release) throws IOException {
        assertKept(release.options(), CommandOptions.of(Downwind.commandLine("")));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void eachCorrectionNamesACase(Release release) {
        assertThat(release.corrections().stream().map(Correction::caseName))
                .isSubsetOf(release.cases().stream().map(Release.Case::name).toList());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theJsonIsKept(Release release, Release.Case each) {
        JsonNode released = Release.parse(Release.read(each.output()));
        JsonNode today = today(each.command());
        List<String> faults = Correction.faults(each.name(), released, today, release.corrections());
        assertThat(faults)
                .withFailMessage(() -> "\n" + String.join("\n", faults))
                .isEmpty();
        if (each.isExample()) {
            assertStillConfirmed(released.get("verdicts"), today.get("verdicts"));
        }
    }

    /** No correction excuses an example that stops confirming its theory. */
    private static void assertStillConfirmed(JsonNode released, JsonNode today) {
        for (int i = 0; i < released.size(); i++) {
            String verdict = today.path(i).path("verdict").asText();
            assertThat(verdict).as(today.path(i).toString()).isNotEqualTo("differs");
            if (CONFIRMED.contains(released.get(i).get("verdict").asText())) {
                assertThat(verdict).as(today.path(i).toString()).isIn(CONFIRMED);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void eachExampleRunsAndNoVerdictDiffers(String name) {
        JsonNode study = today(new Release.Command(Outcome.ROOT, "study examples/" + name));
        assertThat(study.get("warnings")).isEmpty();
        assertThat(study.get("results"))
                .isNotEmpty()
                .allMatch(row -> row.get("error").asDouble() > 0);
        assertThat(study.get("verdicts").findValuesAsText("verdict"))
                .isNotEmpty()
                .doesNotContain("differs");
    }
}
