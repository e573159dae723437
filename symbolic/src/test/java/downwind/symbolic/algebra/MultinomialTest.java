package downwind.symbolic.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatObject;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.symbolic.InvalidInputException;
import edu.jas.arith.BigRational;
import edu.jas.poly.GenPolynomial;
import edu.jas.poly.GenPolynomialRing;
import edu.jas.ufd.GreatestCommonDivisorSubres;
import java.math.BigInteger;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Polynomials in several variables and their common divisors, with JAS as a second opinion. */
class MultinomialTest {
    static {
        QuietLogging.start();
    }

    private static final GenPolynomialRing<BigRational> RING =
            new GenPolynomialRing<>(new BigRational(), Samples.NAMES.toArray(String[]::new));

    private static GenPolynomial<BigRational> jas(Multinomial polynomial) {
        GenPolynomial<BigRational> sum = RING.getZERO();
        for (Map.Entry<Long, BigInteger> term : polynomial.terms().entrySet()) {
            GenPolynomial<BigRational> product = RING.fromInteger(term.getValue());
            for (int i = 0; i < Samples.NAMES.size(); i++) {
                product = product.multiply(
                        RING.univariate(i).power(polynomial.exponent(term.getKey(), Samples.NAMES.get(i))));
            }
            sum = sum.sum(product);
        }
        return sum;
    }

    @Test
    void sumsProductsAndQuotientsAreThoseOfJas() {
        Samples.each(150, samples -> {
            Multinomial a = samples.multinomial().multiply(samples.integer());
            Multinomial b = samples.multinomial();
            assertThatObject(jas(a.subtract(b))).isEqualTo(jas(a).subtract(jas(b)));
            assertThatObject(jas(a.multiply(b))).isEqualTo(jas(a).multiply(jas(b)));
            assertThat(a.multiply(b).divideExactly(b).map(MultinomialTest::jas)).hasValue(jas(a));
            a.divideExactly(b)
                    .ifPresent(quotient ->
                            assertThatObject(jas(quotient.multiply(b))).isEqualTo(jas(a)));
            assertThat(a.multiply(b).add(Multinomial.ONE).divideExactly(b).isPresent())
                    .isEqualTo(b.isConstant() && b.leadingCoefficient().abs().equals(BigInteger.ONE));
        });
    }

    @Test
    void aCommonDivisorIsThatOfTheSubresultants() {
        Samples.each(60, samples -> {
            Multinomial shared = samples.multinomial();
            Multinomial a = samples.multinomial().multiply(shared);
            Multinomial b = samples.multinomial().multiply(shared);
            assertThatObject(jas(CommonDivisor.of(a, b)).monic())
                    .isEqualTo(new GreatestCommonDivisorSubres<BigRational>()
                            .gcd(jas(a), jas(b))
                            .monic());
        });
    }

    @Test
    void aCommonDivisorKeepsTheSharedNumberAndSkipsAVariableOfOneAlone() {
        Samples.each(30, samples -> {
            Multinomial shared = samples.multinomial().multiply(BigInteger.valueOf(6));
            Multinomial other = samples.multinomial();
            Multinomial a = other.multiply(Multinomial.variable("w")).add(Multinomial.ONE);
            Multinomial divisor = other.multiply(shared).commonDivisor(a.multiply(shared));
            assertThat(divisor.divides(shared) && shared.divides(divisor)).isTrue();
        });
    }

    /** Among these samples are two for which the modular algorithm of JAS alone is wrong. */
    @Test
    void theTwoAlgorithmsForACommonDivisorAgree() {
        Samples.each(30, samples -> {
            Multinomial shared = samples.multinomial();
            Multinomial a = samples.multinomial().multiply(shared);
            Multinomial b = samples.multinomial().multiply(shared);
            Multinomial divisor = Jas.gcd(a, b);
            assertThatObject(jas(HeuristicDivisor.of(a, b).orElseThrow()).monic())
                    .isEqualTo(jas(divisor).monic());
        });
    }

    @Test
    void aCommonFactorIsFoundWhereItsLeadingCoefficientVanishesModuloThePrime() {
        Multinomial x = Multinomial.variable("a");
        Multinomial shared = x.multiply(BigInteger.valueOf(Integer.MAX_VALUE)).add(Multinomial.ONE);
        assertThatObject(jas(CommonDivisor.of(
                                shared.multiply(x.add(Multinomial.ONE)), shared.multiply(x.subtract(Multinomial.ONE))))
                        .monic())
                .isEqualTo(jas(shared).monic());
    }

    @Test
    void thePowersOfOneVariableSumToTheWhole() {
        Samples.each(50, samples -> {
            Multinomial p = samples.multinomial().multiply(samples.multinomial());
            Map<String, Rational> point = samples.point();
            assertThat(p.by("b").entrySet().stream()
                            .map(term -> term.getValue()
                                    .evaluate(point::get, Rational.ONE)
                                    .multiply(point.get("b").pow(term.getKey())))
                            .reduce(Rational::add))
                    .hasValue(p.evaluate(point::get, Rational.ONE));
            assertThat(p.by("b").lastKey()).isEqualTo(p.degree("b"));
            assertThat(p.by("b").firstKey()).isEqualTo(p.commonMonomial().degree("b"));
        });
    }

    @Test
    void eachRepeatedFactorIsGivenOnce() {
        Multinomial a = Multinomial.variable("a");
        Multinomial twice = a.add(Multinomial.variable("b"));
        Multinomial thrice = Multinomial.variable("c").subtract(Multinomial.ONE);
        Multinomial product =
                Stream.of(a, twice, twice, thrice, thrice, thrice).reduce(Multinomial.ONE, Multinomial::multiply);
        assertThatObject(jas(product.repeatedFactors()).monic())
                .isEqualTo(jas(twice.multiply(thrice)).monic());
    }

    @Test
    void aPowerThatWouldSpillIntoTheNextVariableIsRefused() {
        // Twelve variables have five bits each.
        RationalFunction all = IntStream.range(0, 12)
                .mapToObj(i -> RationalFunction.variable("a" + i))
                .reduce(RationalFunction.ONE, RationalFunction::multiply);
        assertThat(all.pow(31).numerator().degree("a7")).isEqualTo(31);
        assertThatThrownBy(() -> all.pow(32))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("too high");
    }

    @Test
    void aTaskIsRefusedPastItsLimitAndLeavesNoneBehind() {
        Supplier<RationalFunction> task =
                () -> RationalFunction.variable("a").add(RationalFunction.ONE).pow(40);
        assertThat(task.get().numerator().terms()).hasSize(41);
        assertThatThrownBy(() -> Work.limited(1000, "too much", task)).hasMessage("too much");
        assertThat(task.get()).isEqualTo(Work.limited(10, "outer", () -> Work.limited(100_000, "inner", task)));
    }
}
