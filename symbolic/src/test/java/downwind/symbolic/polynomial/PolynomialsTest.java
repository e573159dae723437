package downwind.symbolic.polynomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Formula;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PolynomialsTest {
    private static final Rational MINUS_ONE = Rational.of(-1);

    @Property(seed = "1", tries = 40)
    void legendrePolynomialsAreOrthogonal(@ForAll @IntRange(max = 25) int n, @ForAll @IntRange(max = 25) int m) {
        assertThat(Legendre.polynomial(n).multiply(Legendre.polynomial(m)).integral(MINUS_ONE, Rational.ONE))
                .isEqualTo(n == m ? Rational.of(2, 2L * n + 1) : Rational.ZERO);
        assertThat(Legendre.expand(Legendre.polynomial(n), n)).isEqualTo(Family.LEGENDRE.legendreCoefficients(n));
    }

    @Property(seed = "2", tries = 40)
    void recurrencesHold(@ForAll Family family, @ForAll @IntRange(min = 2, max = 20) int n) {
        Family.Recurrence r = family.recurrence(n);
        assertThat(family.polynomial(n)
                        .multiply(Polynomial.of(r.b(), r.a()))
                        .subtract(family.polynomial(n - 1).multiply(r.c())))
                .isEqualTo(family.polynomial(n + 1));
    }

    @Property(seed = "3", tries = 40)
    void rulesIntegratePolynomialsToTheirDigits(@ForAll Family family, @ForAll @IntRange(min = 2, max = 70) int n) {
        Family.Rule rule = family.rule(n, 60);
        int exactDegree = 2 * n - 1 - family.fixedEnds();
        for (int power : new int[] {0, exactDegree - 1, exactDegree}) {
            BigDecimal sum = IntStream.range(0, n)
                    .mapToObj(i -> rule.nodes()
                            .get(i)
                            .pow(power, new MathContext(80))
                            .multiply(rule.weights().get(i)))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            assertThat(sum)
                    .isCloseTo(
                            Rational.of(power % 2 == 0 ? 2 : 0, power + 1L).round(80), within(new BigDecimal("1e-57")));
        }
    }

    @Test
    void radauPointsAreCorrectlyRounded() {
        assertThat(Family.RADAU_RIGHT.rule(3, 500).nodes().get(1))
                .isEqualByComparingTo(Digits.of(Formula.parse("(sqrt(6) - 1)/5"), 500));
    }

    @Property(seed = "4", tries = 14)
    void correctionFunctionsVanishAndAreOrthogonal(@ForAll @IntRange(min = 1, max = 14) int k) {
        for (List<CorrectionFunction> chain : List.of(
                CorrectionFunction.hyperbolic(k),
                CorrectionFunction.alternating(k, Side.MINUS),
                CorrectionFunction.alternating(k, Side.PLUS))) {
            Polynomial previous = Legendre.polynomial(k);
            for (int p = 1; p <= k; p++) {
                CorrectionFunction f = chain.get(p - 1);
                assertThat(f.polynomial().at(Rational.of(f.side().end()))).isEqualTo(Rational.ZERO);
                assertThat(f.legendre().subList(0, k - p)).allMatch(Rational::isZero);
                Polynomial integral = previous.antiderivative()
                        .subtract(Polynomial.of(previous.antiderivative().at(MINUS_ONE)));
                assertThat(f.legendre().subList(0, k)).isEqualTo(Legendre.expand(integral, k - 1));
                assertThat(IntStream.rangeClosed(0, k)
                                .mapToObj(m -> Family.radau(f.side())
                                        .polynomial(m)
                                        .multiply(f.radau().get(m)))
                                .reduce(Polynomial::add))
                        .contains(f.polynomial());
                previous = f.polynomial();
            }
        }
    }

    @Test
    void firstParabolicFunctionIsThatOfCaoAndZhang() {
        CorrectionFunction first = CorrectionFunction.parabolic(2).get(0);
        assertThat(first.name()).isEqualTo("F_1,1");
        assertThat(first.legendre()).containsExactly(Rational.ZERO, Rational.of(-1, 5), Rational.of(-1, 5));
    }
}
