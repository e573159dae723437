package downwind.symbolic.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each method of the catalogue is what its entry says. */
class NamedMethodTest {
    private static final int DIGITS = 100;

    private static TimeMethod method(String name) {
        return TimeMethod.named(name).orElseThrow();
    }

    /** With the members 2 and 4 of each family. */
    static Stream<String> names() {
        return TimeMethod.catalogue().stream()
                .flatMap(entry -> Stream.of("2", "4").map(n -> entry.name().replace("N", n)))
                .distinct();
    }

    static Stream<Tableau> tableaux() {
        return names().map(NamedMethodTest::method)
                .filter(Tableau.class::isInstance)
                .map(Tableau.class::cast);
    }

    private static int listed(String formula, NamedMethod entry, String name) {
        double n = entry.isFamily() ? entry.member(name) : 0;
        return (int) Formula.parse(formula.replaceFirst(",.*", "").replace('N', 'n'), "n")
                .evaluate(Map.of("n", n));
    }

    @ParameterizedTest
    @MethodSource("names")
    void theListIsRight(String name) {
        NamedMethod entry = TimeMethod.entry(name).orElseThrow();
        TimeMethod method = method(name);
        assertThat(entry.order().endsWith("linear problems") ? method.linearOrder() : method.order())
                .isEqualTo(listed(entry.order(), entry, name));
        assertThat(method.evaluations()).isEqualTo(listed(entry.stages(), entry, name));
        assertThat(method.isExplicit()).isEqualTo(entry.kind().startsWith("explicit"));
        assertThat(entry.source()).containsPattern("\\(\\d{4}\\)");
    }

    @ParameterizedTest
    @MethodSource("tableaux")
    void theEntriesMeetButchersConditionsAndGiveTheStabilityFunction(Tableau named) {
        Tableau derived = new Tableau("derived", named.a(), named.b());
        assertThat(derived.order()).isEqualTo(named.order());
        assertThat(derived.linearOrder()).isEqualTo(named.linearOrder());
        Rational z = Rational.of(-7, 3);
        ToDoubleFunction<Tableau> factor =
                each -> each.numerator().at(z).divide(each.denominator().at(z)).doubleValue();
        assertThat(factor.applyAsDouble(named)).isCloseTo(factor.applyAsDouble(derived), within(1e-12));
        assertThat(named.warning()).isEmpty();
        assertThat(named.roundingNote()).isEmpty();
    }

    /** These steps err by about 1e-34, so entries that are rounded as published would show. */
    @ParameterizedTest
    @MethodSource("tableaux")
    void theOrderHoldsBeyondDoubleDouble(Tableau method) {
        Rational dt = Rational.of(1, 10).pow(30 / (method.order() + 1));
        double fall = errorOfAStep(method, dt) / errorOfAStep(method, dt.divide(2));
        assertThat(Math.log(fall) / Math.log(2)).isCloseTo(method.order() + 1, within(0.05));
    }

    /** Of u' = i |u|^2 u from 1, whose solution is exp(it). The stages are found by iteration. */
    private static double errorOfAStep(Tableau method, Rational dt) {
        Complex<Decimal> one = Complex.real(Decimal.from(Rational.ONE, DIGITS));
        Complex<Decimal> step = new Complex<>(one.im(), one.re()).scale(dt);
        List<Complex<Decimal>> changes = new ArrayList<>(Collections.nCopies(method.stages(), one.zero()));
        Function<List<Rational>, Complex<Decimal>> sum = weights -> IntStream.range(0, weights.size())
                .mapToObj(j -> changes.get(j).scale(weights.get(j)))
                .reduce(one, Complex::add);
        for (int sweep = 0; sweep < (method.isExplicit() ? 1 : method.order() + 2); sweep++) {
            for (int i = 0; i < method.stages(); i++) {
                Complex<Decimal> u = sum.apply(method.a().get(i));
                changes.set(i, step.multiply(u).times(u.re().pow(2).add(u.im().pow(2))));
            }
        }
        Complex<Decimal> exact = Polynomial.tabulate(20, n -> Rational.ONE.divide(Rational.factorial(n)))
                .evaluate(step);
        Complex<Decimal> error = sum.apply(method.b()).subtract(exact);
        return Math.hypot(error.re().doubleValue(), error.im().doubleValue());
    }

    @Test
    void theFamiliesHoldTheMethodsOfTheTextbooks() {
        assertThat(((Multistep) method("ab3")).beta()).hasToString("[23/12, -4/3, 5/12]");
        assertThat(((Multistep) method("am3")).sigma().coefficients()).hasToString("[-1/12, 2/3, 5/12]");
        assertThat(((Multistep) method("bdf3")).alpha()).hasToString("[18/11, -9/11, 2/11]");
        assertThat(Tableau.named("bdf1").a())
                .isEqualTo(Tableau.named("backward-euler").a());
        assertThat(Tableau.named("ab1").a()).isEqualTo(Tableau.named("euler").a());
        assertThat(Tableau.named("am2").a())
                .isEqualTo(Tableau.named("crank-nicolson").a());
        assertThat(Tableau.named("gauss1").a())
                .isEqualTo(Tableau.named("implicit-midpoint").a());
        assertThat(Tableau.named("radau3").denominator().coefficients()).hasToString("[1, -3/5, 3/20, -1/60]");
        assertThat(Tableau.named("ck54").numerator().coefficients()).hasToString("[1, 1, 1/2, 1/6, 1/24, 1/200]");
    }

    @ParameterizedTest
    @CsvSource({"sdirk2", "sdirk3", "sdirk4", "tr-bdf2", "radau12"})
    void anLStableMethodVanishesAtInfinity(String name) {
        Tableau method = Tableau.named(name);
        assertThat(method.numerator().degree()).isLessThan(method.denominator().degree());
    }

    @ParameterizedTest
    @CsvSource({"ab2", "ab5", "ab12", "am12", "bdf2", "bdf6", "leapfrog"})
    void aStarterKeepsTheOrderAndTheKind(String name) {
        Multistep method = (Multistep) method(name);
        assertThat(method.starter().order()).isGreaterThanOrEqualTo(method.order());
        assertThat(method.starter().isExplicit()).isEqualTo(method.isExplicit());
    }

    @ParameterizedTest
    @CsvSource({"bdf7, not zero-stable", "gauss13, the limit is 12", "ab0, at least 1", "gbs5, even"})
    void aMemberThatAFamilyLacksIsRefused(String name, String cause) {
        assertThatThrownBy(() -> method(name))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
