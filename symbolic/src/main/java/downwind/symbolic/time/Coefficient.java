package downwind.symbolic.time;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.text.NumberText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An entry of a tableau, and how it was written.
 *
 * @param shown for a decimal, the digits that were typed
 */
record Coefficient(Rational value, Kind kind, BigDecimal shown) {
    static final int IRRATIONAL_DIGITS = 40;
    // Authors round irrational coefficients to fractions with 7 to 13 digits below the line.
    private static final BigInteger LONG_DENOMINATOR = BigInteger.valueOf(1_000_000);
    private static final Pattern DECIMAL = Pattern.compile("\\d*\\.\\d+(?:[eE][-+]?\\d{1,4})?");

    enum Kind {
        EXACT,
        DECIMAL,
        LONG_FRACTION,
        IRRATIONAL
    }

    static Coefficient exact(Rational value) {
        return new Coefficient(value, Kind.EXACT, BigDecimal.ZERO);
    }

    static Coefficient fraction(Rational value) {
        boolean isLong = value.denominator().compareTo(LONG_DENOMINATOR) > 0;
        return isLong ? new Coefficient(value, Kind.LONG_FRACTION, BigDecimal.ZERO) : exact(value);
    }

    /** A cell of a file. Arithmetic such as 1 - 0.2929 shows the digits of its longest decimal. */
    static Coefficient typed(String text, Formula formula) {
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

    /** Taken at its word. An irrational number stays rounded, as that was not the user's doing. */
    Coefficient literal() {
        return kind == Kind.IRRATIONAL ? this : exact(value);
    }
}
