package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes cos, sin and tan of the multiples of pi/24 and pi/20 in square roots, whose algebra is exact. */
final class SpecialAngles {
    private SpecialAngles() {}

    /** Empty for any other call of a function. */
    static Optional<Formula> inRoots(Formula call) {
        return call.operands()
                .get(0)
                .divide(Formula.PI)
                .rational()
                .filter(turn -> Stream.of(24, 20).anyMatch(n -> turn.multiply(n).isInteger()))
                .flatMap(turn -> switch (call.function()) {
                    case COS -> Optional.of(cos(turn));
                    case SIN -> Optional.of(sin(turn));
                    case TAN -> Optional.of(sin(turn).divide(cos(turn)));
                    default -> Optional.empty();
                });
    }

    private static Formula sin(Rational turn) {
        return cos(Rational.HALF.subtract(turn));
    }

    /** cos(turn pi). */
    private static Formula cos(Rational turn) {
        int below = turn.denominator().intValueExact();
        int above = turn.numerator().mod(BigInteger.valueOf(2L * below)).intValueExact();
        double value = Math.cos(Math.PI * above / below);
        Formula size = switch (below) {
            case 1 -> Formula.ONE;
            case 2 -> Formula.ZERO;
            case 3 -> Formula.of(Rational.HALF);
            case 5 ->
                Formula.of(5)
                        .sqrt()
                        .add(Formula.of(Math.abs(value) > 0.5 ? 1 : -1))
                        .divide(Formula.of(4));
            default ->
                Formula.ONE.add(cos(turn.multiply(2))).multiply(Rational.HALF).sqrt();
        };
        return value < 0 ? size.negate() : size;
    }
}
