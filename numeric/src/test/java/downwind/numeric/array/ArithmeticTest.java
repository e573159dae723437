package downwind.numeric.array;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.numeric.mesh.Quadrature;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Family;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ArithmeticTest {
    private static double relativeError(Real value, BigDecimal exact) {
        return value.toBigDecimal()
                .subtract(exact)
                .divide(exact, MathContext.DECIMAL64)
                .abs()
                .doubleValue();
    }

    private static Formula exactly(Real x) {
        return Formula.of(Rational.of(x.toBigDecimal()));
    }

    @ParameterizedTest
    @CsvSource({
        "SIN,-1.5,1.5",
        "COS,-1.4,1.4",
        "TAN,-1.4,1.4",
        "EXP,-300,300",
        "EXP,-1,1",
        "LOG,1e-9,1e9",
        "LOG,0.9999,1.0001",
        "SINH,-9,9",
        "SINH,-1e-7,1e-7",
        "COSH,-9,9",
        "TANH,-3,3",
        "ASIN,-1,1",
        "ACOS,-1,1",
        "ATAN,-50,50"
    })
    void functionsHaveThirtyDigitsByApfloat(Elementary function, double from, double to) {
        Random random = new Random(1);
        for (int i = 0; i < 40; i++) {
            Real x = Real.of(from + (to - from) * random.nextDouble()).divide(1 + 1e-13);
            assertThat(relativeError(x.apply(function), Digits.of(exactly(x).apply(function), 45)))
                    .as("%s(%s)", function, x)
                    .isLessThan(1e-30);
        }
    }

    @Test
    void aLargeAngleKeepsItsDigits() {
        Random random = new Random(2);
        for (int i = 0; i < 50; i++) {
            Real x = Real.of(2e5 * random.nextDouble() - 1e5);
            assertThat(x.apply(Elementary.SIN)
                            .subtract(Real.from(Digits.of(exactly(x).apply(Elementary.SIN), 45)))
                            .abs()
                            .hi())
                    .isLessThan(1e-30);
        }
    }

    @Property(seed = "3", tries = 200)
    void splittingFindsTheSameProductErrorAsTheInstruction(@ForAll long seed) {
        Random random = new Random(seed);
        double a = random.nextGaussian() * 1e9;
        double b = random.nextGaussian() / 7;
        assertThat(Wide.splitProductError(a, b, a * b)).isEqualTo(Math.fma(a, b, -(a * b)));
    }

    @Property(seed = "4", tries = 200)
    void decimalsAreReadToThirtyOneDigits(@ForAll long seed) {
        Random random = new Random(seed);
        BigDecimal decimal = new BigDecimal(
                        new BigInteger(1 + random.nextInt(130), random).add(BigInteger.ONE), random.nextInt(70) - 10)
                .multiply(BigDecimal.valueOf(random.nextBoolean() ? 1 : -1));
        assertThat(relativeError(Real.from(decimal), decimal)).isLessThan(1e-31);
    }

    @ParameterizedTest
    @EnumSource(Precision.class)
    void aCompiledFormulaAgreesWithApfloat(Precision precision) {
        Formula formula = Formula.parse("3x^5/7 - 2/x^2 + pi sqrt(x) exp(-x) + x^x + x^(2/3) - 2 x cos(x)^2 + 4", "x");
        Vec x = precision.tabulate(37, i -> Real.of(i + 20).divide(29));
        Tape tape = new Tape(precision);
        Vec values = tape.scope(37, Map.of("x", x)).of(formula);
        tape.run();
        for (int i = 0; i < 37; i++) {
            Real exact = Real.from(Digits.of(formula.substitute("x", exactly(x.get(i))), 45));
            assertThat(values.get(i).subtract(exact).abs().hi()).isLessThan(200 * precision.roundOff());
        }
    }

    @ParameterizedTest
    @EnumSource(value = Family.class)
    void quadratureIsExactToThirtyDigits(Family family) {
        Quadrature rule = Quadrature.of(family, 9);
        for (int power = 0; power < 18 - family.fixedEnds(); power++) {
            int n = power;
            Real sum = IntStream.range(0, 9)
                    .mapToObj(i ->
                            rule.weights().get(i).multiply(rule.points().get(i).pow(n)))
                    .reduce(Real.ZERO, Real::add);
            assertThat(sum.subtract(Real.of(n % 2 == 0 ? 2 : 0).divide(n + 1))
                            .abs()
                            .hi())
                    .isLessThan(1e-30);
        }
    }
}
