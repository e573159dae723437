package downwind.symbolic.algebra;

import downwind.symbolic.Internal;
import downwind.symbolic.Limits;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Takes exact square roots. It adds a radical only where those that it has cannot express the root. Each radical is
 * real and positive at sample values of the variables.
 */
@Internal
public final class SquareRoots {
    // A number has up to 2^n coordinates.
    private static final int MOST_RADICALS = 6;
    // Squares of larger primes may stay under a root, which only makes it longer to print.
    private static final int LARGEST_TRIAL = 1000;
    private static final Decimal UNIT = Decimal.from(Rational.ONE, 60);

    private final ToDoubleFunction<String> sample;
    private final List<Surd.Radical> radicals = new ArrayList<>();

    /** outside^2 inside, where the inside has no repeated factor, and is 1 if the whole is a square. */
    private record Extracted(RationalFunction outside, Multinomial inside) {}

    public SquareRoots(ToDoubleFunction<String> sample) {
        this.sample = sample;
    }

    /** At the sample values. */
    public double approximate(Surd number) {
        if (number instanceof Surd.Mixed mixed) {
            return approximate(mixed.rest())
                    + approximate(mixed.factor())
                            * Math.sqrt(approximate(mixed.radical().radicand()));
        }
        return ((Surd.Plain) number)
                .value()
                .evaluate(name -> UNIT.constant(sample.applyAsDouble(name)), UNIT)
                .doubleValue();
    }

    /** The root with a positive real part, or else on the upper half of the imaginary axis. */
    public Complex<Surd> of(Complex<Surd> number) {
        if (number.im().isZero()) {
            return approximate(number.re()) < 0
                    ? new Complex<>(number.im(), of(number.re().negate()))
                    : Complex.real(of(number.re()));
        }
        Surd re = of(number.re().add(of(number.squaredModulus())).scale(Rational.HALF));
        return new Complex<>(re, number.im().divide(re).scale(Rational.HALF));
    }

    /** The positive root of a number that is not negative. */
    public synchronized Surd of(Surd number) {
        Surd root = known(number, radicals.size()).orElseGet(() -> adjoin(number));
        return approximate(root) < 0 ? root.negate() : root;
    }

    /** A new s with s^2 = 1 that is neither 1 nor -1: the sign of a symbol. So 1 + s and 1 - s have no reciprocal. */
    public synchronized Surd sign() {
        Surd one = Surd.of(RationalFunction.ONE);
        radicals.add(new Surd.Radical(radicals.size() + 1, one));
        return Surd.of(one.zero(), one, radicals.get(radicals.size() - 1));
    }

    private Surd adjoin(Surd number) {
        int level = Limits.require("the number of different square roots", radicals.size() + 1, 1, MOST_RADICALS);
        Surd factor = number.one();
        Surd radicand = number;
        if (number instanceof Surd.Plain plain) {
            Extracted parts = extract(plain.value());
            factor = Surd.of(parts.outside);
            radicand = Surd.of(RationalFunction.of(parts.inside));
        }
        radicals.add(new Surd.Radical(level, radicand));
        return Surd.of(number.zero(), factor, radicals.get(level - 1));
    }

    /** A root in the radicals up to a level. (p + q s)^2 = a + b s needs p^2 + q^2 s^2 = a and 2 p q = b. */
    private Optional<Surd> known(Surd number, int level) {
        if (number.isZero()) {
            return Optional.of(number);
        }
        if (level == 0) {
            Extracted parts = extract(((Surd.Plain) number).value());
            return Optional.of(Surd.of(parts.outside))
                    .filter(any -> parts.inside.subtract(Multinomial.ONE).isZero());
        }
        Surd.Radical top = radicals.get(level - 1);
        Surd a = number.without(top);
        Surd b = number.along(top);
        if (b.isZero()) {
            return known(a, level - 1)
                    .or(() -> known(a.divide(top.radicand()), level - 1).map(q -> Surd.of(b, q, top)));
        }
        return known(number.multiply(number.conjugate(top)), level - 1).stream()
                .flatMap(norm -> Stream.of(a.add(norm), a.subtract(norm)))
                .flatMap(twice -> known(twice.scale(Rational.HALF), level - 1).stream())
                .map(p -> Surd.of(p, b.divide(p).scale(Rational.HALF), top))
                .findFirst();
    }

    /** n/d = n d/d^2. */
    private static Extracted extract(RationalFunction number) {
        RationalFunction lowest = number.reduced();
        Multinomial inside = lowest.numerator().multiply(lowest.denominator());
        Multinomial outside = Multinomial.ONE;
        for (Multinomial twice = inside.repeatedFactors(); !twice.isConstant(); twice = inside.repeatedFactors()) {
            outside = outside.multiply(twice);
            inside = inside.divideExactly(twice.multiply(twice)).orElseThrow();
        }
        BigInteger whole = squareFactor(inside.content(BigInteger.ZERO));
        return new Extracted(
                RationalFunction.of(outside.multiply(whole)).divide(RationalFunction.of(lowest.denominator())),
                inside.map(c -> c.divide(whole.pow(2))).withoutUnusedVariables());
    }

    /** A number whose square divides n; the root of n if that is whole. */
    private static BigInteger squareFactor(BigInteger n) {
        BigInteger factor = BigInteger.ONE;
        BigInteger rest = n;
        for (long trial = 2; trial <= LARGEST_TRIAL; trial++) {
            BigInteger square = BigInteger.valueOf(trial * trial);
            while (rest.mod(square).signum() == 0) {
                rest = rest.divide(square);
                factor = factor.multiply(BigInteger.valueOf(trial));
            }
        }
        return rest.sqrt().pow(2).equals(rest) ? factor.multiply(rest.sqrt()) : factor;
    }
}
