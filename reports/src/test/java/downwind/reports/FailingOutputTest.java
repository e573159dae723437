package downwind.reports;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.kernel.SiacKernel;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FailingOutputTest {
    private static final Report REPORT = Report.kernels(List.of(SiacKernel.symmetric(1)), 0, 0);

    private static final OutputStream FULL = new OutputStream() {
        @Override
        public void write(int b) throws IOException {
            throw new IOException("no room");
        }
    };

    @ParameterizedTest
    @EnumSource(Format.class)
    void aWritersFaultReachesTheCaller(Format format) {
        assertThatThrownBy(() -> REPORT.write(format, new OutputStreamWriter(FULL, StandardCharsets.UTF_8)))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("no room");
        for (Writer swallowing : List.of(new PrintWriter(FULL), new PrintWriter(new PrintStream(FULL)))) {
            assertThatThrownBy(() -> REPORT.write(format, swallowing)).isInstanceOf(UncheckedIOException.class);
        }
    }

    @Test
    void aFaultThatPassesIsStillReported() {
        Writer losesItsFirstWrite = new java.io.FilterWriter(new StringWriter()) {
            private int writes;

            @Override
            public void write(char[] characters, int offset, int length) throws IOException {
                if (writes++ == 0) {
                    throw new IOException("busy");
                }
            }
        };
        assertThatThrownBy(() -> REPORT.write(Format.TEXT, losesItsFirstWrite)).hasRootCauseMessage("busy");
    }

    @Test
    void aFullDiskIsReported() {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.isWritable(full));
        assertThatThrownBy(() -> REPORT.save(full, Format.JSON))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("/dev/full: cannot be written");
    }
}
