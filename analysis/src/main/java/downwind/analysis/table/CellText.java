package downwind.analysis.table;

import downwind.symbolic.formula.Digits;
import downwind.symbolic.text.Dialect;
import downwind.symbolic.text.NumberText;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The step that reads the number in a cell of a convergence table. */
final class CellText {
    private static final Pattern NAMED = Pattern.compile("([\\p{L}\\\\][^=]{0,30}?) ?= ?(\\S.*)");
    private static final Pattern BRACKETED =
            Pattern.compile("(\\S+?) ?\\((?:-?\\d+\\.\\d+|[-–—]{1,3})\\)|\\((-?\\d+\\.\\d+|[-–—]{1,3})\\)");
    private static final Pattern PRODUCT = Pattern.compile("\\d{1,9}(?: ?[x×*] ?\\d{1,9}){1,3}");
    private static final Pattern POWER = Pattern.compile("(\\d{1,9})(?:\\^\\{?(\\d\\d?)}?|([²³]))");
    private static final Pattern DIAGONAL = Pattern.compile("(?:\\\\?sqrt|√)[{(]?([23])[})]? ?/ ?([1-9]\\d{0,8})");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)none|null|missing|nothing|<na>|\\.{2,3}|…|\\\\");

    private static final Pattern PLAIN_WORD = Pattern.compile("(?!pi$)[a-zA-Z:]*+");

    private CellText() {}

    /** Without a name in front, as in N=10, and without an order in brackets behind. */
    static String bare(String cell) {
        Matcher named = NAMED.matcher(cell);
        String value = cell.indexOf('=') > 0 && named.matches() ? named.group(2) : cell;
        return value.endsWith(")") && BRACKETED.matcher(value).matches()
                ? BRACKETED.matcher(value).replaceFirst("$1$2")
                : value;
    }

    /** The N of N=10. */
    static String name(String cell) {
        Matcher named = NAMED.matcher(cell);
        return named.matches() ? named.group(1) : "";
    }

    /** With the digits that it was printed to. A fraction such as 1/20 has 40. */
    static Optional<BigDecimal> number(String cell) {
        String text = bare(cell);
        return NumberText.parse(text)
                .or(() -> diagonal(text))
                .or(() -> NumberText.isFraction(text)
                        ? NumberText.formula(text).map(fraction -> Digits.of(fraction, 40))
                        : Optional.empty());
    }

    /** The h of squares or cubes, such as sqrt(2)/20. */
    private static Optional<BigDecimal> diagonal(String text) {
        Matcher root = DIAGONAL.matcher(text);
        return root.matches()
                ? Optional.of(BigDecimal.valueOf(
                        Math.sqrt(Integer.parseInt(root.group(1))) / Integer.parseInt(root.group(2))))
                : Optional.empty();
    }

    /** The cells in each direction of a mesh such as 20x40 or 20^2; none for another cell. */
    static List<Long> factors(String cell) {
        String text = bare(cell);
        Matcher power = POWER.matcher(text);
        if (power.matches()) {
            int exponent = power.group(2) == null ? "²³".indexOf(power.group(3)) + 2 : Integer.parseInt(power.group(2));
            return Collections.nCopies(exponent, Long.valueOf(power.group(1)));
        }
        return PRODUCT.matcher(text).matches()
                ? Stream.of(text.split("\\D+")).map(Long::valueOf).toList()
                : List.of();
    }

    /** Empty, a dash, or a word for no value. */
    static boolean isBlank(String cell) {
        return Dialect.isBlank(bare(cell)) || NO_VALUE.matcher(cell).matches();
    }

    static boolean isNumeric(String cell) {
        // A quick way past the words of a long log.
        if (PLAIN_WORD.matcher(cell).matches()) {
            return NumberText.isNotFinite(cell);
        }
        return number(cell).isPresent()
                || NumberText.isNotFinite(bare(cell))
                || !factors(cell).isEmpty();
    }
}
