package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Fills the folder of a new release, as docs/architecture.md describes. It runs only when it is named. */
class RecordRelease {
    @Test
    void record() throws IOException {
        List<Release> unrecorded = Release.all().stream()
                .filter(release -> !Files.exists(release.signatures()))
                .toList();
        assertThat(unrecorded).as("the folders without signatures.txt").hasSize(1);
        Release release = unrecorded.get(0);
        for (Release.Case each : release.cases()) {
            Files.createDirectories(each.output().getParent());
            Files.writeString(each.output(), each.command().run());
        }
        Files.write(release.options(), CommandOptions.of(Downwind.commandLine("")));
        Files.write(release.signatures(), Signatures.of(Signatures.PRODUCT));
    }
}
