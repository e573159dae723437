package downwind.symbolic.fourier;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.symbolic.algebra.QuietLogging;
import downwind.symbolic.formula.Formula;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.matheclipse.core.eval.ExprEvaluator;

/** Symja derives the series from the weak form, with none of Downwind's stencils or algebra. */
class SecondOpinionTest {
    /**
     * DG for u_t + u_x = 0 in the Legendre basis, for a wave that gains the factor z from cell to cell. Row m tests
     * with P_m. The integral of P_n P_m' is 2 if m - n is positive and odd, and otherwise 0.
     */
    private static final String SYMBOL = "Table((2*m + 1)*(If(m > n && OddQ(m - n), 2, 0)"
            + " - (1 - (-1)^m/z)*(theta + (1 - theta)*z*(-1)^n)), {m, 0, k}, {n, 0, k})";

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void theSeriesForASymbolicTraceIsSymjas(int degree) {
        int last = 2 * degree + 3;
        List<Term> series = Schemes.biased(degree, Formula.variable("theta")).physicalEigenvalue(last);
        QuietLogging.start();
        ExprEvaluator symja = new ExprEvaluator();
        // With s = i xi, the root lambda(s) of p is found one power at a time. Symja's own Series is not reliable.
        symja.eval("k = " + degree);
        symja.eval("p = Expand(Together(Det(" + SYMBOL + " - lambda*IdentityMatrix(k + 1))))");
        symja.eval("p = Expand(p /. z^n_. :> Sum((n*s)^j/j!, {j, 0, " + last + "}))");
        symja.eval("slope = D(p, lambda) /. {lambda -> 0, s -> 0}; known = 0");
        for (int n = 1; n <= last; n++) {
            symja.eval("term = Together(-Coefficient(Expand(p /. lambda -> known), s, " + n + ")/slope)");
            symja.eval("known = known + term*s^" + n);
            String derived = coefficient(series, n);
            assertThat(symja.eval("Together(term*I^" + n + " - (" + derived + "))"))
                    .as("power %d: Symja has %s, and Downwind %s", n, symja.eval("term*I^" + n), derived)
                    .hasToString("0");
        }
    }

    private static String coefficient(List<Term> series, int power) {
        return series.stream()
                .filter(term -> term.power() == power)
                .map(term -> "(" + term.re() + ") + I*(" + term.im() + ")")
                .findFirst()
                .orElse("0");
    }
}
