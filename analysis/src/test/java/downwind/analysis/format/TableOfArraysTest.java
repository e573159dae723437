package downwind.analysis.format;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.analysis.data.ConvergenceTable;
import downwind.analysis.data.TableReading;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class TableOfArraysTest {
    @Test
    void anArrayThatCannotBeReadSaysWhyATableIsMissing() throws IOException {
        String small = new String(Samples.bytes("version-3.npy"), StandardCharsets.ISO_8859_1);
        InputStream huge = new ByteArrayInputStream(Samples.latin(small.replace("(3, 2), }      ", "(9999999, 2), }")));
        assertThatThrownBy(() -> ConvergenceTable.read(huge, "table", TableReading.DETECT))
                .hasMessage("table: the array unpacks to more than the limit of 16 MiB");
    }
}
