package downwind.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.symbolic.InvalidInputException;
import java.util.List;
import java.util.Random;

/** Damages text as editing, pasting and truncation do. */
public final class Mangler {
    private static final List<String> PIECES = List.of(
            "",
            "0",
            "-",
            ".",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "e",
            "1e999",
            "NaN",
            "\"",
            "'",
            "[",
            "]",
            "(",
            "^",
            "/0",
            "|",
            "&",
            "$",
            "\\",
            "#",
            "=",
            "−",
            "é",
            "99999999999");

    private Mangler() {}

    public static void assertNothingOrAClearMessage(Throwable outcome) {
        assertThat(outcome)
                .satisfiesAnyOf(
                        fault -> assertThat(fault).isNull(),
                        fault -> assertThat(fault)
                                .isInstanceOf(InvalidInputException.class)
                                .hasMessageNotContaining("\n"));
    }

    public static String mangle(String text, long seed) {
        Random random = new Random(seed);
        StringBuilder result = new StringBuilder(text);
        for (int n = random.nextInt(3); n >= 0; n--) {
            int at = random.nextInt(result.length());
            result.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
        }
        return random.nextInt(10) == 0 ? result.substring(0, random.nextInt(result.length())) : result.toString();
    }
}
