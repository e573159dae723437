package downwind.analysis.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.analysis.data.ConvergenceTable;
import downwind.analysis.data.DataFilter;
import downwind.analysis.data.FilteredData;
import downwind.analysis.data.SolutionFormat;
import downwind.analysis.data.TableReading;
import downwind.symbolic.formula.Formula;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/** What the readers of tables and of solutions make of a file of arrays. */
class ReadersOfInputTest {
    private static DataFilter filter() {
        return DataFilter.periodic(2).domain(Formula.of(0), Formula.of(1));
    }

    private static InputStream declaring(String shape) throws IOException {
        String small = new String(Samples.bytes("version-3.npy"), StandardCharsets.ISO_8859_1);
        return new ByteArrayInputStream(Samples.latin(small.replace("(3, 2), }       ", shape + ", }")));
    }

    @Test
    void anAxisPastTheLimitIsRefusedBeforeAnyValueIsRead() {
        assertThatThrownBy(() -> filter().apply(declaring("(17000000, 3)"), "u"))
                .hasMessage("u: the length of an axis is 17000000; the limit is 10000000");
    }

    @Test
    void aLoneMatrixOfOctaveAnswersToItsName() throws IOException {
        FilteredData data = filter().format(SolutionFormat.DETECT.variable("u"))
                .apply(new ByteArrayInputStream(Samples.bytes("octave-matrix.txt")), "u");
        assertThat(data.warnings()).noneMatch(warning -> warning.contains("no variable"));
    }

    @Test
    void anArrayThatCannotBeReadSaysWhyATableIsMissing() {
        assertThatThrownBy(() -> ConvergenceTable.read(declaring("(99999999, 2)"), "table", TableReading.DETECT))
                .hasMessage("table: the array unpacks to more than the limit of 16 MiB");
    }
}
