package downwind.symbolic.formula;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Rational;
import java.util.Locale;

/** The named functions of a formula. {@code step(0)} is 1; {@code delta} is zero as a point value. */
@Internal
public enum Elementary {
    SIN,
    COS,
    TAN,
    EXP,
    LOG,
    SINH,
    COSH,
    TANH,
    ASIN,
    ACOS,
    ATAN,
    ABS,
    SIGN,
    STEP,
    DELTA;

    public String symbol() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the function or its derivative jumps where the argument is zero. */
    public boolean isSingular() {
        return this == ABS || this == SIGN || this == STEP || this == DELTA;
    }

    public double apply(double x) {
        return switch (this) {
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case SINH -> Math.sinh(x);
            case COSH -> Math.cosh(x);
            case TANH -> Math.tanh(x);
            case ASIN -> Math.asin(x);
            case ACOS -> Math.acos(x);
            case ATAN -> Math.atan(x);
            case ABS -> Math.abs(x);
            case SIGN -> Math.signum(x);
            case STEP -> x >= 0 ? 1 : 0;
            case DELTA -> 0;
        };
    }

    /** The derivative at x, away from the jump of a singular function. */
    public Formula derivative(Formula x) {
        Rational minusHalf = Rational.HALF.negate();
        return switch (this) {
            case SIN -> x.apply(COS);
            case COS -> x.apply(SIN).negate();
            case TAN -> Formula.ONE.add(x.apply(TAN).pow(2));
            case EXP -> x.apply(EXP);
            case LOG -> x.pow(-1);
            case SINH -> x.apply(COSH);
            case COSH -> x.apply(SINH);
            case TANH -> x.apply(COSH).pow(-2);
            case ASIN -> Formula.ONE.subtract(x.pow(2)).pow(Formula.of(minusHalf));
            case ACOS -> ASIN.derivative(x).negate();
            case ATAN -> Formula.ONE.add(x.pow(2)).pow(-1);
            case ABS -> x.apply(SIGN);
            case SIGN, STEP, DELTA -> Formula.ZERO;
        };
    }
}
