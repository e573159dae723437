package downwind.symbolic.text;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Numbers as programs, spreadsheets and papers write them. */
@Internal
public final class NumberText {
    private static final int MAX_LENGTH = 400;
    private static final String MANTISSA = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+))";
    private static final int EXPONENT_DIGITS = 4;
    private static final String EXPONENT = "([-+]?\\d{1," + EXPONENT_DIGITS + "})";
    private static final List<Pattern> FORMS = Stream.of(
                    MANTISSA + "(?:[eEdDqQ]|\\*\\^)" + EXPONENT,
                    // Fortran drops the letter from an exponent of three digits.
                    "([-+]?\\d*\\.\\d+)([-+]\\d{3})",
                    MANTISSA + "[x×*·⋅]10\\^\\(?" + EXPONENT + "\\)?",
                    // Text copied from a PDF has lost the raising of its exponent.
                    MANTISSA + "[x×*·⋅]10(-\\d{1,3})",
                    MANTISSA + "\\(([-+]\\d{1,3})\\)",
                    "()10\\^\\(?" + EXPONENT + "\\)?")
            .map(Pattern::compile)
            .toList();
    private static final Pattern NOT_FINITE =
            Pattern.compile("(?i)[-+]?(?:nan\\w{0,4}|inf|infinity|\\*{3,}|#[a-z/0!?]{3,8}|∞)");
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

    private NumberText() {}

    /** The number in a cell whose decimal mark is a point. */
    public static Optional<BigDecimal> parse(String cell) {
        if (cell.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        if (isPlain(cell)) {
            return Optional.of(new BigDecimal(cell));
        }
        // LaTeX sets two hyphens as a dash, so authors type them for the minus of an exponent.
        String text = plain(cell).replaceFirst("(?<=[eE])--", "-");
        for (Pattern form : FORMS) {
            Matcher match = form.matcher(text);
            if (match.matches()) {
                BigDecimal mantissa = match.group(1).isEmpty() ? BigDecimal.ONE : new BigDecimal(match.group(1));
                return Optional.of(mantissa.scaleByPowerOfTen(Integer.parseInt(match.group(2))));
            }
        }
        return isPlain(text) ? Optional.of(new BigDecimal(text)) : Optional.empty();
    }

    /** Whether it is a mantissa, and perhaps an exponent after an e. On long files a pattern is slow for this. */
    private static boolean isPlain(String text) {
        int start = afterSign(text, 0);
        int point = afterDigits(text, start);
        boolean hasPoint = point < text.length() && text.charAt(point) == '.';
        int end = hasPoint ? afterDigits(text, point + 1) : point;
        if (end - start == (hasPoint ? 1 : 0)) {
            return false;
        }
        if (end == text.length()) {
            return true;
        }
        int exponent = afterSign(text, end + 1);
        return (text.charAt(end) == 'e' || text.charAt(end) == 'E')
                && exponent < text.length()
                && text.length() - exponent <= EXPONENT_DIGITS
                && afterDigits(text, exponent) == text.length();
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** A number, or a formula without variables such as 1/6 or pi/20. */
    public static Optional<Formula> formula(String cell) {
        Optional<BigDecimal> number = parse(cell);
        if (number.isPresent()
                || cell.length() > MAX_LENGTH
                || !cell.matches(".*(\\d|pi|π).*")
                || cell.matches("\\d+ ?-\\d+|[eE].*")) {
            return number.map(value -> Formula.of(Rational.of(value)));
        }
        try {
            return Optional.of(Formula.parse(cell)).filter(value -> Double.isFinite(value.doubleValue()));
        } catch (InvalidInputException notAFormula) {
            return Optional.empty();
        }
    }

    /** Whether a cell is a fraction such as 1/20, 2pi/40 or 2^-3. In data, any other formula is a damaged number. */
    public static boolean isFraction(String cell) {
        return plain(cell).matches("[-+]?(?:\\d+|\\d*\\*?(?:pi|π))/\\d+|(?:\\d*\\*?)(?:pi|π)|2\\^\\(?-\\d{1,2}\\)?");
    }

    /** NaN, an infinity, Fortran's stars, or a spreadsheet's error. */
    public static boolean isNotFinite(String cell) {
        return NOT_FINITE.matcher(cell).matches();
    }

    private static String plain(String cell) {
        StringBuilder text = new StringBuilder();
        boolean raised = false;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            int superscript = SUPERSCRIPTS.indexOf(c);
            if (superscript >= 0) {
                text.append(raised ? "" : "^").append("0123456789-+".charAt(superscript));
            } else if (c != '{' && c != '}') {
                text.append("−–‐‑".indexOf(c) >= 0 ? '-' : c);
            }
            raised = superscript >= 0;
        }
        // A space may stand beside a sign, or group digits in threes; between other digits it parts two numbers.
        return text.indexOf(" ") < 0
                ? text.toString()
                : text.toString()
                        .replaceAll("(?<![\\d. ]) +| ++(?![\\d.])|(?<=^[-+]?\\d{1,3}( \\d{3}){0,3}) (?=\\d{3}\\b)", "");
    }
}
