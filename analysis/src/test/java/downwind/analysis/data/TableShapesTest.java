package downwind.analysis.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.analysis.Result;
import downwind.analysis.StudyResult;
import downwind.analysis.TableColumn;
import downwind.analysis.Verdict;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TextFile;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases of tables.txt. */
class TableShapesTest {
    static Stream<Arguments> cases() {
        return Stream.of(TextFile.resource(TableShapesTest.class, "tables.txt").split("(?m)^=== "))
                .skip(1)
                .map(block -> {
                    String[] parts = block.strip().split("\n--> ");
                    String[] head = parts[0].split("\n", 2);
                    return Arguments.of(head[0], head[1], List.of(parts).subList(1, parts.length));
                });
    }

    private static StudyResult read(String title, String text) {
        TableReading reading = TableReading.DETECT;
        String value = title.replaceFirst(".*=", "");
        reading = switch (title.replaceFirst(".* \\| (\\w+)=.*", "$1")) {
            case "sizes" -> reading.sizes(ConvergenceTable.Sizes.valueOf(value.toUpperCase(Locale.ROOT)));
            case "dimension" -> reading.dimension(Integer.parseInt(value));
            case "ratio" -> reading.ratio(Double.parseDouble(value));
            case "header" -> reading.text(new TableOptions(null, Boolean.valueOf(value)));
            case "columns" ->
                reading.columns(
                        Stream.of(value.split(",")).map(TableColumn.Role::named).toArray(TableColumn.Role[]::new));
            default -> reading;
        };
        return ConvergenceTable.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "t", reading)
                .rates(1);
    }

    private static String summary(StudyResult result, Verdict verdict) {
        List<Result> rows = result.results().stream()
                .filter(row ->
                        row.measure().equals(verdict.measure()) && row.degree().equals(verdict.degree()))
                .toList();
        Result fine = rows.get(rows.size() - 1);
        Result coarse = rows.get(Math.max(0, rows.size() - 2));
        return String.format(
                Locale.ROOT,
                "%s%s: %d rows, order %.1f",
                verdict.measure(),
                verdict.degree().isPresent() ? " at " + verdict.degree().getAsInt() : "",
                rows.size(),
                Math.log(coarse.error() / fine.error()) / Math.log(coarse.h() / fine.h()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void aTableIsReadAsItsAuthorMeantOrRefused(String title, String text, List<String> expected) {
        if (expected.get(0).startsWith("refused ")) {
            assertThatThrownBy(() -> read(title, text))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(expected.get(0).substring(8));
            return;
        }
        StudyResult result = read(title, text);
        List<String> found = new ArrayList<>(List.of(
                result.columns().stream().map(column -> column.role().word()).collect(Collectors.joining(","))));
        result.verdicts().forEach(verdict -> found.add(summary(result, verdict)));
        String warning = expected.get(expected.size() - 1).replaceFirst("^warns ", "");
        result.warnings().forEach(each -> found.add("warns " + (each.contains(warning) ? warning : each)));
        assertThat(found).isEqualTo(expected);
    }
}
