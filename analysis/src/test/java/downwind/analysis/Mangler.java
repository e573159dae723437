package downwind.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.symbolic.InvalidInputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Changes text as editing, pasting and truncation do, with or without a change of meaning. */
public final class Mangler {
    private static final List<String> PIECES =
            List.of("~0~-~.~,~;~\t~ ~\n~e~1e999~NaN~\"~'~[~]~(~^~/0~|~&~$~\\~#~=~−~é~99999999999~7".split("~", -1));
    private static final Pattern DECIMAL = Pattern.compile("\\d+(\\.\\d+)?e-\\d+|\\d+\\.\\d+");

    private Mangler() {}

    /**
     * Damages the text in many ways. Each must be refused in one line, or give a result that passes the check. Both
     * outcomes must be common, so that no reader passes by refusing everything.
     */
    public static <T> void assertRefusedOrReadRightly(
            String clean, int tries, Function<String, T> reader, BiConsumer<String, T> check) {
        Random random = new Random(1);
        int accepted = 0;
        for (int i = 0; i < tries; i++) {
            String text = damage(clean, random);
            try {
                T result;
                try {
                    result = reader.apply(text);
                } catch (InvalidInputException refusal) {
                    assertThat(refusal.getMessage())
                            .isNotBlank()
                            .hasLineCount(1)
                            .doesNotContain("Exception");
                    continue;
                }
                check.accept(text, result);
                accepted++;
            } catch (AssertionError | RuntimeException fault) {
                throw new AssertionError("on the text\n" + text + "\n" + fault, fault);
            }
        }
        assertThat(accepted).as("the texts that were accepted").isBetween(tries / 50, tries / 2);
    }

    private static String damage(String text, Random random) {
        StringBuilder result = new StringBuilder(text);
        for (int n = random.nextInt(3); n >= 0; n--) {
            int at = random.nextInt(result.length());
            result.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
        }
        return random.nextInt(10) == 0 ? result.substring(0, random.nextInt(result.length())) : result.toString();
    }

    public static String oneOf(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Writes each decimal in another way, with one of these letters before its exponent. */
    public static String respellDecimals(String text, Random random, String... letters) {
        return DECIMAL.matcher(text).replaceAll(match -> {
            int exponent = random.nextInt(7) - 3;
            BigDecimal mantissa = new BigDecimal(match.group()).movePointLeft(exponent);
            return mantissa.setScale(mantissa.scale() + 1 + random.nextInt(3)).toPlainString()
                    + oneOf(random, letters)
                    + (exponent < 0 ? "-" : oneOf(random, "", "+"))
                    + oneOf(random, "", "0")
                    + Math.abs(exponent);
        });
    }

    /** The same comma-separated table, as another program or locale would save it. */
    public static String restyleTable(String csv, Random random) {
        String delimiter = oneOf(random, ",", ", ", ";", "\t", "   ", " | ", " & ");
        boolean decimalComma = !delimiter.startsWith(",") && random.nextBoolean();
        String end = oneOf(random, "\n", "\r\n", "\r");
        StringBuilder text = new StringBuilder(oneOf(random, "", "\uFEFF"));
        text.append(oneOf(random, "", "Results at t = 0.5" + end, "2.5D run of the solver" + end, "01.02.2024" + end));
        for (String line : respellDecimals(csv, random, "e", "E", "D").split("\n", -1)) {
            String row = line.replace(",", delimiter).replace("-", oneOf(random, "-", "−"));
            text.append(decimalComma ? row.replace('.', ',') : row).append(end);
            text.append(oneOf(random, "", "", end, "# 1.5, 2.5" + end));
        }
        return text.toString();
    }
}
