package downwind.symbolic.algebra;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;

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
        if (restB.divides(restA)) {
            return monomial.multiply(restB);
        }
        // A common factor lacks the variables that b lacks, so it divides each coefficient of their powers in a.
        Optional<String> lacking = restA.variables().stream()
                .filter(name -> restB.degree(name) == 0 && restA.degree(name) > 0)
                .findFirst();
        if (lacking.isPresent()) {
            return monomial.multiply(
                    restA.by(lacking.get()).values().stream().reduce(restB, (common, c) -> of(c, common)));
        }
        return monomial.multiply(HeuristicDivisor.of(restA, restB).orElseGet(() -> Jas.gcd(restA, restB)));
    }

    /**
     * True only with proof. A common factor in some variable survives when the others get values modulo a prime,
     * provided that the leading coefficients do.
     */
    static boolean areCoprime(Multinomial a, Multinomial b) {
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
}
