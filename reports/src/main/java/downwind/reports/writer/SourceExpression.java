package downwind.reports.writer;

import downwind.reports.document.Rounding;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Quotient;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Writes a formula in a programming language.
 *
 * @param digits the significant digits of the decimals, which pick the type of the numbers
 * @param parameters each symbol's name in the source
 * @param shorten sees each partial sum and product, and may put a variable in its place
 */
record SourceExpression(Language language, int digits, Map<String, String> parameters, UnaryOperator<String> shorten) {
    /** So many digits single out a double. More call for a wider type. */
    static final int DOUBLE_DIGITS = 17;

    private static final int DOUBLE_BITS = 53;
    // Three to spare, so that rounding first to decimal and then to binary seldom misses the nearest double.
    private static final int LEAST_FRACTION_DIGITS = DOUBLE_DIGITS + 3;

    SourceExpression shortenedBy(UnaryOperator<String> other) {
        return new SourceExpression(language, digits, parameters, other);
    }

    boolean isConstant() {
        return parameters.isEmpty();
    }

    boolean isWide() {
        return digits > DOUBLE_DIGITS;
    }

    /** The parameters as a function's head lists them. */
    String names() {
        return String.join(", ", parameters.values());
    }

    String typedNames(String type) {
        return parameters.values().stream().map(name -> type + " " + name).collect(Collectors.joining(", "));
    }

    /** A line for each value, to stand between brackets. */
    String list(List<Formula> values) {
        return values.stream().map(this::of).collect(Collectors.joining(",\n    ", "\n    ", "\n"));
    }

    String of(Formula formula) {
        String sum = "";
        for (Formula term : Typesetter.terms(formula)) {
            Quotient quotient = Quotient.of(language == Language.MATHEMATICA ? term : representable(term));
            if (sum.isEmpty()) {
                sum = (quotient.negative() ? "-" : "") + magnitude(quotient);
            } else {
                sum = shorten.apply(sum + (quotient.negative() ? " - " : " + ") + magnitude(quotient));
            }
        }
        return sum;
    }

    private String magnitude(Quotient quotient) {
        List<Formula> above = quotient.above().isEmpty() ? List.of(Formula.ONE) : quotient.above();
        String product = "";
        for (Formula factor : above) {
            product = shorten.apply(product + (product.isEmpty() ? "" : "*") + factor(factor));
        }
        for (Formula divisor : quotient.below()) {
            product = shorten.apply(product + "/" + factor(divisor));
        }
        return product;
    }

    /** The quotient of two doubles is correctly rounded only if both are exact. A longer fraction becomes a decimal. */
    private Formula representable(Formula term) {
        boolean fits = (term.kind() == Formula.Kind.PRODUCT ? term.operands().get(0) : term)
                .rational()
                .map(number -> number.numerator().bitLength() <= DOUBLE_BITS
                        && number.denominator().bitLength() <= DOUBLE_BITS)
                .orElse(true);
        return fits ? term : new Rounding(Math.max(digits, LEAST_FRACTION_DIGITS)).of(term);
    }

    private String factor(Formula node) {
        boolean isIrrational = node.variables().isEmpty() && node.kind() != Formula.Kind.NUMBER;
        if (isIrrational) {
            BigDecimal value = Digits.of(node, Math.max(digits, LEAST_FRACTION_DIGITS));
            String size = literal(Rounding.text(value.abs()));
            return value.signum() < 0 ? "(-" + size + ")" : size;
        }
        if (node.kind() == Formula.Kind.POWER) {
            String base = factor(node.operands().get(0));
            Formula power = node.operands().get(1);
            // Whole numbers would divide as such in C, Fortran and Java.
            String exponent =
                    power.rational().filter(Rational::isInteger).isPresent() ? power.toString() : "(" + of(power) + ")";
            return switch (language) {
                case C -> (isWide() ? "powl(" : "pow(") + base + ", " + exponent + ")";
                case JAVA -> "Math.pow(" + base + ", " + exponent + ")";
                case FORTRAN, PYTHON -> base + "**" + exponent;
                default -> base + "^" + exponent;
            };
        }
        if (node.kind() == Formula.Kind.CALL) {
            return modulus(of(node.operands().get(0)));
        }
        if (node.kind() == Formula.Kind.NUMBER || Rounding.isDecimal(node)) {
            return literal(node.toString());
        }
        return node.kind() == Formula.Kind.VARIABLE
                ? Objects.requireNonNull(parameters.get(node.name()))
                : "(" + of(node) + ")";
    }

    /** The one function of symbols that {@link SourceWriter} lets through. */
    private String modulus(String argument) {
        return switch (language) {
            case C -> (isWide() ? "fabsl(" : "fabs(") + argument + ")";
            case JAVA -> "Math.abs(" + argument + ")";
            case MATHEMATICA -> "Abs[" + argument + "]";
            default -> "abs(" + argument + ")";
        };
    }

    private String literal(String number) {
        String real = number.matches("\\d+") ? number + ".0" : number;
        return switch (language) {
            case C -> real + (isWide() ? "L" : "");
            case FORTRAN -> real + "_wp";
            case JULIA -> isWide() ? "big\"" + real + "\"" : real;
            case MATHEMATICA -> mathematica(number);
            default -> real;
        };
    }

    /** A decimal that ends early, such as 0.5, would be a machine number without a mark of its precision. */
    private String mathematica(String number) {
        String[] parts = number.split("e\\+?", 2);
        boolean whole = number.matches("\\d+");
        boolean endsEarly = isWide() && !whole && new BigDecimal(number).precision() < digits;
        return parts[0] + (endsEarly ? "`" + digits : "") + (parts.length > 1 ? "*^" + parts[1] : "");
    }
}
