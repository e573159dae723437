package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictOptionsTest {
    // 5 h^3 + 9 h^4.
    private static final String TABLE =
            "N l2\n10 5.9e-3\n20 6.8125e-4\n40 8.1640625e-5\n80 9.9853516e-6\n160 1.234436e-6\n";

    @ParameterizedTest
    @CsvSource({"--order 3,5,0,0", "--order 2 --at-least,5,0,0", "--order 4,5,1,1", "--order 3,2,0,1"})
    void agreementIsMoreThanNotDiffering(String theory, int rows, int strict, int required) {
        String table = TABLE.lines().limit(rows + 1L).collect(Collectors.joining("\n"));
        assertThat(Outcome.of("check - --strict " + theory, table).status()).isEqualTo(strict);
        Outcome outcome = Outcome.of("check - --require-agreement " + theory, table);
        assertThat(outcome.status()).isEqualTo(required);
        assertThat(outcome.out()).contains("Verdicts");
    }

    @Test
    void aStudyWithoutTheoryDoesNotAgree() {
        assertThat(Outcome.of("study examples/euler.toml --require-agreement").status())
                .isEqualTo(1);
        assertThat(Outcome.of("study examples/transient.toml --require-agreement")
                        .status())
                .isZero();
        assertThat(Outcome.of("check - --require-agreement", TABLE).err()).contains("need --order or --study");
    }

    @Test
    void aConstantIsPrintedWithTheDigitsThatItsUncertaintyLeaves() throws IOException {
        JsonNode verdict = new ObjectMapper()
                .readTree(Outcome.of("check - --order 3 --format json", TABLE).out())
                .at("/verdicts/0");
        double uncertainty = verdict.get("observed_constant_uncertainty").asDouble();
        assertThat(verdict.get("observed_constant").asDouble()).isCloseTo(5, within(uncertainty));
        assertThat(uncertainty).isBetween(0.1, 0.3);
        assertThat(Outcome.of("check - --order 3", TABLE).out()).containsPattern(" 5\\.0e\\+00 +3e-01 +agrees");
        assertThat(Outcome.of("check - --order 3 --at-least --format json", TABLE)
                        .out())
                .containsPattern("\"observed_constant\" ?: null")
                .containsPattern("\"observed_constant_uncertainty\" ?: null");
    }
}
