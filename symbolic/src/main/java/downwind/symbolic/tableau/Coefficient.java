package downwind.symbolic.tableau;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.text.NumberText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An entry of a tableau, and how it was written.
 *
 * @param shown for a decimal, the digits that were typed
 */
public record Coefficient(Rational value, Kind kind, BigDecimal shown) {
    public static final Coefficient ZERO = exact(Rational.ZERO);
    public static final int IRRATIONAL_DIGITS = 40;
    // Authors round irrational coefficients to fractions with 7 to 13 digits below the line.
    private static final BigInteger LONG_DENOMINATOR = BigInteger.valueOf(1_000_000);
    private static final Pattern DECIMAL = Pattern.compile("\\d*\\.\\d+(?:[eE][-+]?\\d{1,4})?");

    public enum Kind {
        EXACT,
        DECIMAL,
        LONG_FRACTION,
        IRRATIONAL
    }

    public static Coefficient exact(Rational value) {
        return new Coefficient(value, Kind.EXACT, BigDecimal.ZERO);
    }

    public static Coefficient fraction(Rational value) {
        return isLong(value) ? new Coefficient(value, Kind.LONG_FRACTION, BigDecimal.ZERO) : exact(value);
    }

    static boolean isLong(Rational value) {
        return value.denominator().compareTo(LONG_DENOMINATOR) > 0;
    }

    /** A cell of a file. Arithmetic such as 1 - 0.2929 shows the digits of its longest decimal. */
    public static Coefficient typed(String text, Formula formula) {
        Optional<Rational> rational = formula.rational();
        Rational value = rational.orElseGet(() -> Rational.of(Digits.of(formula, IRRATIONAL_DIGITS)));
        if (value.isZero() || text.matches("\\D?\\d+")) {
            return exact(value);
        }
        Optional<BigDecimal> decimal = NumberText.parse(text)
                .or(() -> DECIMAL.matcher(text)
                        .results()
                        .map(match -> new BigDecimal(match.group()))
                        .max(Comparator.comparingInt(BigDecimal::precision)));
        if (decimal.isPresent()) {
            return new Coefficient(value, Kind.DECIMAL, decimal.get());
        }
        return rational.isPresent() ? fraction(value) : new Coefficient(value, Kind.IRRATIONAL, BigDecimal.ZERO);
    }

    /** Cut off, or filled up with zeros. */
    static List<Coefficient> padded(List<Coefficient> row, int length) {
        return Stream.concat(row.stream(), Stream.generate(() -> ZERO))
                .limit(length)
                .toList();
    }

    static List<Coefficient> negated(List<Coefficient> row) {
        return row.stream()
                .map(entry -> new Coefficient(entry.value.negate(), entry.kind, entry.shown))
                .toList();
    }

    static double sum(List<Coefficient> row) {
        return row.stream().mapToDouble(entry -> entry.value.doubleValue()).sum();
    }

    boolean isZero() {
        return value.isZero();
    }

    /** Taken at its word. An irrational number stays rounded, as that was not the user's doing. */
    Coefficient literal() {
        return kind == Kind.IRRATIONAL ? this : exact(value);
    }
}
