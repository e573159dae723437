package downwind.cli;

import downwind.analysis.Study;
import downwind.symbolic.text.DecodedText;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a code page. */
final class Encoding {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of files that are not Unicode, such as windows-1251 or GBK.")
    private @Nullable String name;

    Optional<Charset> codePage() {
        return Optional.ofNullable(name).map(given -> Arguments.of("--encoding", () -> DecodedText.charset(given)));
    }

    Study study(Path file) {
        return codePage().map(charset -> Study.read(file, charset)).orElseGet(() -> Study.read(file));
    }
}
