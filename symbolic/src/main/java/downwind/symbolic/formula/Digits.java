package downwind.symbolic.formula;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/** The value of a formula without variables, to any number of digits. */
@Internal
public final class Digits {
    private static final int GUARD = 30;

    private Digits() {}

    /** Rounded to this many significant digits, unless the formula cancels more than 25 of its own. */
    public static BigDecimal of(Formula formula, int digits) {
        if (formula.kind() == Formula.Kind.NUMBER) {
            return formula.number().round(digits);
        }
        MathContext context = new MathContext(digits + GUARD);
        Map<Formula, BigDecimal> values = new HashMap<>();
        try {
            for (Formula node : formula.nodes()) {
                List<BigDecimal> operands =
                        node.operands().stream().map(values::get).toList();
                values.put(node, value(node, operands, context));
            }
        } catch (ArithmeticException e) {
            throw new InvalidInputException(Suggestions.quote(formula.toString()) + " is not a real number", e);
        }
        return Objects.requireNonNull(values.get(formula)).round(new MathContext(digits, RoundingMode.HALF_EVEN));
    }

    public static Decimal decimal(Formula formula, int digits) {
        return new Decimal(of(formula, digits), new MathContext(digits));
    }

    private static BigDecimal value(Formula node, List<BigDecimal> x, MathContext context) {
        int digits = context.getPrecision();
        return switch (node.kind()) {
            case NUMBER -> node.number().round(digits);
            case PI -> decimal(ApfloatMath.pi(digits));
            case VARIABLE -> throw new InvalidInputException("no value is given for " + node.name());
            case SUM -> x.stream().reduce(BigDecimal.ZERO, (a, b) -> a.add(b, context));
            case PRODUCT -> x.stream().reduce(BigDecimal.ONE, (a, b) -> a.multiply(b, context));
            case POWER -> {
                Rational p = node.operands().get(1).rational().orElse(null);
                if (p != null && p.multiply(2).isInteger()) {
                    yield p.isInteger()
                            ? x.get(0).pow(p.numerator().intValueExact(), context)
                            : x.get(0).sqrt(context).pow(p.numerator().intValueExact(), context);
                }
                yield decimal(ApfloatMath.pow(new Apfloat(x.get(0), digits), new Apfloat(x.get(1), digits)));
            }
            case CALL -> call(node.function(), x.get(0), digits);
        };
    }

    private static BigDecimal call(Elementary function, BigDecimal argument, int digits) {
        Apfloat x = new Apfloat(argument, digits);
        if (argument.signum() == 0 && function == Elementary.ACOS) {
            return decimal(ApfloatMath.pi(digits).divide(new Apfloat(2)));
        }
        return switch (function) {
            case SIN -> decimal(ApfloatMath.sin(x));
            case COS -> decimal(ApfloatMath.cos(x));
            case TAN -> decimal(ApfloatMath.tan(x));
            case EXP -> decimal(ApfloatMath.exp(x));
            case LOG -> decimal(ApfloatMath.log(x));
            case SINH -> decimal(ApfloatMath.sinh(x));
            case COSH -> decimal(ApfloatMath.cosh(x));
            case TANH -> decimal(ApfloatMath.tanh(x));
            case ASIN -> decimal(ApfloatMath.asin(x));
            case ACOS -> decimal(ApfloatMath.acos(x));
            case ATAN -> decimal(ApfloatMath.atan(x));
            case ABS -> argument.abs();
            case SIGN, STEP, DELTA -> BigDecimal.valueOf((long) function.apply(argument.signum()));
        };
    }

    private static BigDecimal decimal(Apfloat value) {
        return new BigDecimal(value.toString());
    }
}
