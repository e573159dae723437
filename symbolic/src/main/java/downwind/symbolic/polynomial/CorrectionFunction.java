package downwind.symbolic.polynomial;

import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A correction function of degree k on [-1, 1], as the coefficients of L_0 to L_k. Each arises from L_k by integrating
 * from -1 and taking a Gauss-Radau projection, again and again.
 *
 * @param side the last projection: the function vanishes at the end that gives this trace
 */
public record CorrectionFunction(String name, Side side, List<Rational> legendre) {
    /** F_i = (P^- D^-1)^i L_k for i = 1 to k, with the signs of Cao, Shu, Yang and Zhang. */
    public static List<CorrectionFunction> hyperbolic(int degree) {
        List<CorrectionFunction> functions = new ArrayList<>();
        CorrectionFunction last = top(degree);
        for (int i = 1; i <= degree; i++) {
            last = last.next("F_" + i, Side.MINUS);
            functions.add(last);
        }
        return List.copyOf(functions);
    }

    /** F_1,i and F_2,i for i up to ceil(k/2), then Fbar_1,i and Fbar_2,i up to floor(k/2), of Cao and Zhang. */
    public static List<CorrectionFunction> parabolic(int degree) {
        return Stream.concat(alternating(degree, Side.PLUS).stream(), alternating(degree, Side.MINUS).stream())
                .sorted(Comparator.comparing(function -> function.name.startsWith("Fbar")))
                .toList();
    }

    /** F_1,1, Fbar_1,1, F_1,2, ... if the first projection is P^+, and family 2 if it is P^-. */
    static List<CorrectionFunction> alternating(int degree, Side first) {
        List<CorrectionFunction> functions = new ArrayList<>();
        CorrectionFunction last = top(degree);
        for (int p = 1; p <= degree; p++) {
            String name = (p % 2 == 1 ? "F_" : "Fbar_") + (first == Side.PLUS ? 1 : 2) + "," + (p + 1) / 2;
            last = last.next(name, p % 2 == 1 ? first : first.opposite());
            functions.add(last);
        }
        return functions;
    }

    private static CorrectionFunction top(int degree) {
        Limits.require("the degree of a correction function", degree, 1, Limits.CORRECTION_DEGREE);
        return new CorrectionFunction("L_" + degree, Side.MINUS, Family.LEGENDRE.legendreCoefficients(degree));
    }

    private CorrectionFunction next(String nextName, Side projection) {
        int k = legendre.size() - 1;
        List<Rational> integral = new ArrayList<>(Collections.nCopies(k + 1, Rational.ZERO));
        // D^-1 L_m = (L_(m+1) - L_(m-1)) / (2m+1), and P^-+ L_(k+1) = +-L_k. No function that is integrated has an L_0.
        for (int m = 1; m <= k; m++) {
            Rational c = legendre.get(m).divide(2L * m + 1);
            int above = Math.min(m + 1, k);
            integral.set(above, integral.get(above).add(m == k ? c.multiply(projection.end()) : c));
            integral.set(m - 1, integral.get(m - 1).subtract(c));
        }
        return new CorrectionFunction(nextName, projection, List.copyOf(integral));
    }

    /** The coefficients of R_0 to R_k, where R_m is the Radau polynomial that vanishes where this function does. */
    public List<Rational> radau() {
        List<Rational> radau = new ArrayList<>(legendre);
        for (int m = radau.size() - 2; m >= 0; m--) {
            radau.set(m, radau.get(m).add(radau.get(m + 1).multiply(side.end())));
        }
        return List.copyOf(radau);
    }

    public Polynomial polynomial() {
        return Legendre.sum(legendre);
    }
}
