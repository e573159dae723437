package downwind.symbolic.formula;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula.Kind;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Trigonometric polynomials in x and y, taken apart into waves. */
@Internal
public final class Waves {
    private static final int MAX_WAVES = 201;

    /** (re + i im) exp(i (w_x x + w_y y)). */
    public record Wave(Formula wx, Formula wy, Formula re, Formula im) {
        Wave times(Wave other) {
            return new Wave(
                    wx.add(other.wx),
                    wy.add(other.wy),
                    re.multiply(other.re).subtract(im.multiply(other.im)),
                    re.multiply(other.im).add(im.multiply(other.re)));
        }

        /** The real part. */
        public Formula real() {
            Formula phase = wx.multiply(Formula.variable("x")).add(wy.multiply(Formula.variable("y")));
            return re.multiply(phase.apply(Elementary.COS)).subtract(im.multiply(phase.apply(Elementary.SIN)));
        }
    }

    private Waves() {}

    /** The waves that sum to the formula, if it is a trigonometric polynomial. Each comes with its conjugate. */
    public static Optional<List<Wave>> of(Formula formula) {
        if (isConstant(formula)) {
            return Optional.of(collect(List.of(new Wave(Formula.ZERO, Formula.ZERO, formula, Formula.ZERO))));
        }
        if (formula.kind() == Kind.CALL) {
            return sinusoid(formula.function(), formula.operands().get(0));
        }
        List<Formula> operands = formula.operands();
        if (formula.kind() == Kind.POWER) {
            double power = operands.get(1)
                    .rational()
                    .filter(Rational::isInteger)
                    .map(Rational::doubleValue)
                    .orElse(0.0);
            operands = power > 0 && power < MAX_WAVES ? Collections.nCopies((int) power, operands.get(0)) : List.of();
        }
        List<Wave> waves = null;
        for (Formula operand : operands) {
            List<Wave> next = of(operand).orElse(null);
            if (next == null) {
                return Optional.empty();
            }
            waves = waves == null
                    ? next
                    : collect(
                            formula.kind() == Kind.SUM
                                    ? Stream.concat(waves.stream(), next.stream())
                                            .toList()
                                    : waves.stream()
                                            .flatMap(wave -> next.stream().map(wave::times))
                                            .toList());
            if (waves.size() > MAX_WAVES) {
                return Optional.empty();
            }
        }
        return Optional.ofNullable(waves);
    }

    private static boolean isConstant(Formula formula) {
        return !formula.dependsOn("x") && !formula.dependsOn("y");
    }

    private static Optional<List<Wave>> sinusoid(Elementary function, Formula argument) {
        Formula wx = argument.derivative("x");
        Formula wy = argument.derivative("y");
        boolean smooth = argument.nodes().stream()
                .noneMatch(node -> node.kind() == Kind.CALL && node.function().isSingular());
        if ((function != Elementary.SIN && function != Elementary.COS)
                || !isConstant(wx)
                || !isConstant(wy)
                || !smooth) {
            return Optional.empty();
        }
        Formula phase = argument.substitute(Map.of("x", Formula.ZERO, "y", Formula.ZERO));
        Formula cos = phase.apply(Elementary.COS).multiply(Rational.HALF);
        Formula sin = phase.apply(Elementary.SIN).multiply(Rational.HALF);
        Wave wave = function == Elementary.COS ? new Wave(wx, wy, cos, sin) : new Wave(wx, wy, sin, cos.negate());
        return Optional.of(collect(List.of(wave, new Wave(wx.negate(), wy.negate(), wave.re, wave.im.negate()))));
    }

    private static List<Wave> collect(List<Wave> waves) {
        Map<List<Formula>, Wave> sums = new LinkedHashMap<>();
        waves.forEach(wave -> sums.merge(
                List.of(wave.wx, wave.wy), wave, (a, b) -> new Wave(a.wx, a.wy, a.re.add(b.re), a.im.add(b.im))));
        return sums.values().stream()
                .filter(wave -> !wave.re.isZero() || !wave.im.isZero())
                .toList();
    }
}
