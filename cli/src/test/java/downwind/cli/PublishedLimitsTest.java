package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every row of config/reference/cfl.csv. */
class PublishedLimitsTest {
    private static final double SEVEN_DIGITS = 1e-7;
    // The dissipation D2 upwinds the time average of the solution, and D1 the solution at the start of the step.
    private static final Map<String, String> SCHEMES = Map.of(
            "ADER-DG", "ader",
            "LWFR Radau D2", "ader",
            "LWFR g2 D2", "ader --quadrature lobatto",
            "LWFR Radau D1", "lwdg-original",
            "LWFR g2 D1", "lwdg-original --quadrature lobatto",
            "DG (Gauss)", "dg",
            "DGSEM (Gauss-Lobatto)", "dgsem");

    static List<CSVRecord> rows() throws IOException {
        String text = Files.readString(Outcome.ROOT.resolve("config/reference/cfl.csv"));
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .setSkipHeaderRecord(true)
                .get()
                .parse(new StringReader(text))
                .getRecords();
    }

    @ParameterizedTest
    @MethodSource("rows")
    void theRecomputedLimitIsFound(CSVRecord row) throws IOException {
        String time = row.get("time").startsWith("one step")
                ? ""
                : " --time " + row.get("time").replace("rk3", "ssprk3");
        double limit = Double.parseDouble(row.get("computed"));
        assertThat(Outcome.json("cfl --scheme " + SCHEMES.get(row.get("scheme")) + time + " --degree "
                                + row.get("degree") + " --growth " + row.get("growth_allowed"))
                        .get("limit")
                        .asDouble())
                .isCloseTo(limit, within(SEVEN_DIGITS * limit));
    }
}
