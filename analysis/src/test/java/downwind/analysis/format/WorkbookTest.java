package downwind.analysis.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final String SHEET = "xl/worksheets/sheet1.xml";

    private static List<Sheet> sheets(byte[] file) {
        try (Input input = Samples.open(file)) {
            return input.sheets(1000, 200);
        }
    }

    @Test
    void eachCellKeepsItsPlaceAndItsDigits() throws IOException {
        assertThat(sheets(Samples.bytes("openpyxl.xlsx")))
                .containsExactly(
                        new Sheet(
                                "errors",
                                false,
                                List.of(
                                        List.of("", "title", "", "", ""),
                                        List.of("", "N", "ошибка", "", ""),
                                        List.of("", "", "", "", ""),
                                        List.of("", "10", "3.333333333333334e-06", "=C4*2", "#DIV/0!"))),
                        new Sheet("notes", true, List.of(List.of("TRUE"))));
    }

    /** Excel saves a typed 2.99 with 17 digits. */
    @Test
    void aFormulaIsItsSavedValueAndATypedNumberIsAsTyped() throws IOException {
        byte[] file = Samples.edited(
                "shared.xlsx", SHEET, xml -> xml.replaceFirst("<v>0\\.07\\d*<", "<v>2.9900000000000002<"));
        assertThat(sheets(file).get(0).rows()).containsExactly(List.of("order", "2.99", "0.14"));
    }

    @Test
    void rowsAndCellsNeedNotStateTheirPlaces() throws IOException {
        byte[] file = Samples.edited("openpyxl.xlsx", SHEET, xml -> xml.replaceAll(" r=\"\\w+\"", ""));
        assertThat(sheets(file).get(0).rows()).extracting(row -> row.get(0)).containsExactly("title", "N", "10");
    }

    @Test
    void aCellFarAwayNamesALimit() throws IOException {
        byte[] far = Samples.bytes("far.xlsx");
        assertThatThrownBy(() -> sheets(far))
                .hasMessage("sheet 'Sheet1': the number of rows is 1048576; the limit is 1000");
        try (Input input = Samples.open(far)) {
            assertThatThrownBy(() -> input.sheets(10_000_000, 100_000)).hasMessageContaining("the number of cells");
        }
        byte[] farther = Samples.edited("far.xlsx", SHEET, xml -> xml.replace("XFD", "ZZZZZZ"));
        assertThatThrownBy(() -> sheets(farther)).hasMessageContaining("limit of 16384 columns");
    }

    @Test
    void sharedStringsCountAgainstTheLimit() throws IOException {
        byte[] file = Samples.edited(
                "shared.xlsx", "xl/sharedStrings.xml", xml -> xml.replace("order", "a".repeat(Samples.LIMIT)));
        assertThatThrownBy(() -> sheets(file)).hasMessage("sample: it unpacks to more than the limit of 1 MiB");
    }

    @Test
    void aBrokenSheetIsNamed() throws IOException {
        byte[] file = Samples.edited("openpyxl.xlsx", SHEET, xml -> xml.substring(0, xml.indexOf("<v>10")));
        assertThatThrownBy(() -> sheets(file)).hasMessage("the sheet 'errors' is damaged or cut short");
    }
}
