package downwind.analysis.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.analysis.Mangler;
import downwind.analysis.Result;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.TableOptions;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MangledTableTest {
    private static final String HEADER = "k,N,l2,order,max\n";
    private static final String CLEAN = HEADER + "1,10,8.1e-3,-,1e-2\n1,20,1.01e-3,3.0,2e-3\n1,40,1.26e-4,3.0,3e-4\n";

    private record Value(double degree, double cells, String measure, double error) {}

    private static List<Value> read(String text) {
        ConvergenceTable table = ConvergenceTable.read(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                "t",
                TableOptions.DETECT,
                ConvergenceTable.Sizes.DETECT);
        return table.expect(3, 1).results().stream()
                .map(MangledTableTest::value)
                .toList();
    }

    private static Value value(Result row) {
        double size = row.cells().isPresent() ? row.cells().getAsInt() : row.h();
        return new Value(row.degree().orElse(-1), size, row.measure(), row.error());
    }

    /** A blank degree is that of the row above, a dash is a run not made, and the first row may lack its order. */
    private static List<Value> underTheHeader(List<List<String>> rows) {
        List<Value> values = new ArrayList<>();
        double degree = -1;
        for (List<String> row : rows) {
            degree = row.get(0).matches("-*") ? degree : PlainCsv.number(row.get(0));
            boolean lacksOrder =
                    row.size() == 4 && row == rows.get(0) && rows.stream().anyMatch(other -> other.size() == 5);
            int max = lacksOrder ? 3 : 4;
            for (int column : List.of(2, max)) {
                if (column < row.size() && !row.get(column).matches("-+")) {
                    double error = PlainCsv.number(row.get(column));
                    values.add(new Value(degree, PlainCsv.number(row.get(1)), column == 2 ? "l2" : "max", error));
                }
            }
        }
        return values;
    }

    /** With damaged names the columns' roles are open, but each row must give numbers of its own. */
    private static void assertEachRowIsRead(List<List<String>> rows, List<Value> values) {
        List<List<Double>> numbers = rows.stream()
                .map(row -> row.stream().map(PlainCsv::number).toList())
                .toList();
        assertThat(values)
                .allMatch(value ->
                        numbers.stream().anyMatch(row -> row.contains(value.cells) && row.contains(value.error)));
        assertThat(numbers)
                .allMatch(row ->
                        values.stream().anyMatch(value -> row.contains(value.cells) && row.contains(value.error)));
    }

    @Test
    void anotherStyleChangesNothing() {
        Random random = new Random(8);
        for (int i = 0; i < 100; i++) {
            String text = Mangler.restyleTable(CLEAN, random);
            assertThat(text)
                    .satisfies(same -> assertThat(read(same))
                            .containsExactlyInAnyOrderElementsOf(underTheHeader(PlainCsv.rows(CLEAN))));
        }
    }

    @Test
    void aDamagedTableIsRefusedOrReadAsItStands() {
        Mangler.assertRefusedOrReadRightly(CLEAN, 1000, MangledTableTest::read, (text, values) -> {
            List<List<String>> rows = PlainCsv.rows(text);
            if (text.startsWith(HEADER)) {
                assertThat(values).containsExactlyInAnyOrderElementsOf(underTheHeader(rows));
            } else {
                assertEachRowIsRead(rows, values);
            }
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "N,l2/10=8.1e-3/20,1e-3/40,1e-4/80,1e-5 | line 2: '10=8.1e-3' looks like a damaged row",
                "1O 8.1e-3x/20 1e-3/40 1e-4 | line 1: '1O 8.1e-3x' looks like a damaged row",
                "N l2 max10 8e-3 9e-3/20 1e-3 2e-3/40 1e-4 2e-4 | line 1: 'N l2 max10 8e-3 9e-3' looks like a header",
                "N;l2/10;8e-3/20;1  5e-3/40;1e-4/80;1e-5/90;1e-6 | line 3: column 2 holds '1  5e-3'",
                "k N l2/1 10 8e-3/1.5 20 1e-3 | line 3: the degree '1.5' is not a whole number",
                "N l2 order max/10 8e-3 9e-3/20 1e-3 3.0 2e-3/40 1.25e-4 3.0 | line 4: this row has 3 columns"
            })
    void noRowIsDroppedOrShiftedInSilence(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('/', '\n')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
