package downwind.symbolic.algebra;

import edu.jas.arith.ModLong;
import edu.jas.kern.ComputerThreads;
import edu.jas.poly.ExpVector;
import edu.jas.poly.GenPolynomial;
import edu.jas.poly.GenPolynomialRing;
import edu.jas.ufd.GreatestCommonDivisorModular;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The greatest common divisor of two polynomials, up to a constant. */
final class CommonDivisor {
    private static final long PRIME = Integer.MAX_VALUE;

    private CommonDivisor() {}

    /** Primitive if b is. */
    static Multinomial of(Multinomial a, Multinomial b) {
        Multinomial monomialA = a.commonMonomial();
        Multinomial monomialB = b.commonMonomial();
        Multinomial restA = a.divideExactly(monomialA).orElseThrow();
        Multinomial restB = b.divideExactly(monomialB).orElseThrow();
        Multinomial monomial = monomialA.add(monomialB).commonMonomial();
        if (areCoprime(restA, restB)) {
            return monomial;
        }
        return monomial.multiply(restA.divideExactly(restB).isPresent() ? restB : Jas.gcd(restA, restB));
    }

    /**
     * True only with proof. A common factor in some variable survives when the others get values modulo a prime,
     * provided that the leading coefficients do.
     */
    private static boolean areCoprime(Multinomial a, Multinomial b) {
        for (String variable : a.union(b)) {
            if (a.degree(variable) == 0 || b.degree(variable) == 0) {
                continue;
            }
            long[] p = image(a, variable);
            long[] q = image(b, variable);
            if (p[p.length - 1] == 0 || q[q.length - 1] == 0) {
                return false;
            }
            while (q.length > 0) {
                long[] remainder = remainder(p, q);
                p = q;
                q = remainder;
            }
            if (p.length > 1) {
                return false;
            }
        }
        return true;
    }

    private static long[] image(Multinomial polynomial, String variable) {
        long[] image = new long[polynomial.degree(variable) + 1];
        BigInteger prime = BigInteger.valueOf(PRIME);
        polynomial
                .by(variable)
                .forEach((power, c) ->
                        image[power] = c.evaluate(name -> Rational.of(name.hashCode() + 1_000_003L), Rational.ONE)
                                .numerator()
                                .mod(prime)
                                .longValue());
        return image;
    }

    private static long[] remainder(long[] dividend, long[] divisor) {
        long[] rest = dividend.clone();
        long inverse = BigInteger.valueOf(divisor[divisor.length - 1])
                .modInverse(BigInteger.valueOf(PRIME))
                .longValue();
        int size = rest.length;
        while (size >= divisor.length || (size > 0 && rest[size - 1] == 0)) {
            long factor = rest[size - 1] * inverse % PRIME;
            for (int i = 0; factor != 0 && i < divisor.length; i++) {
                int at = size - divisor.length + i;
                rest[at] = Math.floorMod(rest[at] - factor * divisor[i], PRIME);
            }
            size--;
        }
        return Arrays.copyOf(rest, size);
    }

    /** Loaded on first use. */
    private static final class Jas {
        static {
            QuietLogging.start();
            ComputerThreads.setNoThreads();
        }

        static Multinomial gcd(Multinomial a, Multinomial b) {
            List<String> names = a.union(b);
            var ring = new GenPolynomialRing<>(new edu.jas.arith.BigInteger(), names.size());
            var gcd = new GreatestCommonDivisorModular<ModLong>().gcd(toJas(a, names, ring), toJas(b, names, ring));
            SortedMap<Long, BigInteger> terms = new TreeMap<>();
            gcd.getMap()
                    .forEach((exponents, c) -> terms.put(
                            Multinomial.key(names, name -> (int) exponents.getVal(names.indexOf(name))), c.getVal()));
            return new Multinomial(names, terms);
        }

        private static GenPolynomial<edu.jas.arith.BigInteger> toJas(
                Multinomial polynomial, List<String> names, GenPolynomialRing<edu.jas.arith.BigInteger> ring) {
            var result = ring.getZERO().copy();
            polynomial
                    .terms()
                    .forEach((key, c) -> result.doPutToMap(
                            ExpVector.create(names.stream()
                                    .mapToLong(name -> polynomial.exponent(key, name))
                                    .toArray()),
                            new edu.jas.arith.BigInteger(c)));
            return result;
        }
    }
}
