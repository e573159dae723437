package downwind.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.kernel.SiacKernel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "making a link needs a privilege there")
class LinkedOutputTest {
    private static final Report REPORT = Report.kernels(List.of(SiacKernel.symmetric(1)), 0, 0);

    @TempDir
    Path folder;

    private Path link(String name, String target) throws IOException {
        return Files.createSymbolicLink(folder.resolve(name), Path.of(target));
    }

    @Test
    void aChainOfLinksIsWrittenThrough() throws IOException {
        Files.createDirectories(folder.resolve("a/b"));
        link("short", "a/b");
        // Its ".." is the parent of a/b, where the link really lies.
        Path second = link("short/second", "../result");
        Path first = link("first.csv", second.toString());
        for (Format format : List.of(Format.CSV, Format.JSON)) {
            REPORT.save(first, format);
            assertThat(folder.resolve("a/result")).hasContent(REPORT.toString(format));
            assertThat(List.of(first, second)).allMatch(Files::isSymbolicLink);
        }
        assertThat(folder.resolve("a").toFile().list()).containsExactlyInAnyOrder("b", "result");
    }

    @Test
    void plotsAreWrittenThroughLinksToo() throws IOException {
        Path plots = link("plots", "figures");
        OutputFile.requireFolder(plots);
        REPORT.withPlotsIn(plots).toString(Format.TEXT);
        String name = "figures/01-3-b-splines-of-order-2.svg";
        Files.delete(folder.resolve(name));
        Path plot = link(name, "../kernel.svg");
        REPORT.withPlotsIn(plots).toString(Format.TEXT);
        assertThat(folder.resolve("kernel.svg")).content().contains("<svg");
        assertThat(List.of(plots, plot)).allMatch(Files::isSymbolicLink);
    }

    @ParameterizedTest
    @CsvSource({"out.txt, a loop of links", "back, a loop of links", "missing/x, missing/x"})
    void aLinkThatLeadsNowhereIsRefusedAndKept(String target, String cause) throws IOException {
        Path out = link("out.txt", target);
        link("back", "out.txt");
        for (Runnable attempt : List.<Runnable>of(
                () -> REPORT.save(out),
                () -> OutputFile.requireFolder(out),
                () -> REPORT.withPlotsIn(out).save(folder.resolve("report.md")))) {
            assertThatThrownBy(attempt::run)
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll("out.txt: cannot be written", cause);
        }
        assertThat(out).isSymbolicLink();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out.txt", "back");
    }
}
