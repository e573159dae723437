package downwind.reports.document;

import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Formula;
import java.math.BigDecimal;
import java.util.List;

/**
 * Shows exact values as they are, or as correctly rounded decimals.
 *
 * @param digits significant digits; 0 keeps the fractions
 */
public record Rounding(int digits) {
    public Rounding {
        Limits.require("the number of digits", digits, 0, Limits.DIGITS);
    }

    /** Plain where that is short, and else with an exponent. */
    public static String text(BigDecimal number) {
        int exponent = number.precision() - number.scale() - 1;
        if (number.signum() == 0 || (exponent >= -4 && number.scale() >= 0)) {
            return number.signum() == 0 ? "0" : number.toPlainString();
        }
        return number.scaleByPowerOfTen(-exponent).toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    /** A name that starts with a digit is a decimal, and is printed as it stands. */
    public static boolean isDecimal(Formula node) {
        return node.kind() == Formula.Kind.VARIABLE
                && Character.isDigit(node.name().charAt(0));
    }

    /** A decimal in a formula, which would otherwise be printed as a fraction. */
    public static Formula decimal(BigDecimal number) {
        return Formula.variable(text(number.abs())).multiply(Formula.of(number.signum()));
    }

    /** Whole numbers stay as they are. In a formula with symbols, the number in front of each term is rounded. */
    public Formula of(Formula exact) {
        if (digits == 0 || exact.rational().filter(Rational::isInteger).isPresent()) {
            return exact;
        }
        if (exact.variables().isEmpty()) {
            BigDecimal rounded = Digits.of(exact, digits);
            return decimal(rounded.setScale(rounded.scale() + digits - rounded.precision()));
        }
        List<Formula> parts = exact.operands().stream()
                .map(part -> exact.kind() == Formula.Kind.SUM || part.rational().isPresent() ? of(part) : part)
                .toList();
        return exact.kind() == Formula.Kind.SUM
                ? Formula.sum(parts)
                : exact.kind() == Formula.Kind.PRODUCT ? Formula.product(parts) : exact;
    }

    public Cell cell(Formula exact) {
        Formula shown = of(exact);
        return shown.rational().filter(Rational::isInteger).isPresent() || isDecimal(shown) || isDecimal(shown.negate())
                ? new Cell.Decimal(shown.toString())
                : new Cell.Exact(shown);
    }

    public List<String> infix(List<Formula> values) {
        return values.stream().map(this::infix).toList();
    }

    /** As JSON has it: a string that SymPy and Mathematica both read. */
    public String infix(Formula exact) {
        String text = of(exact).toString();
        for (int start = text.lastIndexOf("sqrt("); start >= 0; start = text.lastIndexOf("sqrt(")) {
            int end = start + "sqrt(".length();
            for (int depth = 1; depth > 0; end++) {
                depth += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
            }
            text = text.substring(0, start) + text.substring(start + "sqrt".length(), end) + "^(1/2)"
                    + text.substring(end);
        }
        return text;
    }
}
