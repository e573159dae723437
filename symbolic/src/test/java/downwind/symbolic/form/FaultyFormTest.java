package downwind.symbolic.form;

import static downwind.symbolic.form.Blocks.on;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.formula.Formula;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault, and each limit, gets one line that names the place and the cause. */
class FaultyFormTest {
    private static final String RATE = "int(u_t*v) = ";

    private static void assertRefused(String text, int degree, String... parts) {
        assertThatThrownBy(() -> on(text, degree).stencil())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(parts)
                .hasMessageNotContainingAny("\n", "#");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            int(u*u_x*v)                     | not bilinear: it multiplies u by u_x
            jump(v)*avg(v_xx)                | it multiplies a trace of v by a trace of v_xx
            int(u*v)*jump(v)                 | it multiplies int(u*v) by a trace of v
            int(u^2*v)                       | the base of a power cannot hold a field
            int(v/u)                         | a divisor cannot hold a field
            abs(jump(u))*jump(v)             | the argument of abs cannot hold a field
            sigma*jump(u)                    | a trace of u, but no test function ('sigma' is read as a parameter)
            int(v_x)                         | it holds v_x, but no unknown
            int(u*v) + 1                     | neither an unknown nor a test function
            u*v                              | u*v stands outside int
            u*jump(v)                        | a trace and a field
            int(jump(u)*jump(v))             | int takes products of fields
            jump(avg(u))*jump(v)             | jump takes a sum of fields, not a trace of u
            jump(w)*jump(v)                  | unknown name 'w': the unknowns are u
            int(w_x*v)                       | unknown name 'w'
            int(w*v)                         | but no unknown ('w' is read as a parameter)
            int(ux*v)                        | did you mean 'u_x'?
            jmup(u)*jump(v)                  | did you mean 'jump'?
            i*int(u*v)                       | the imaginary unit is I
            x*int(u*v)                       | constant, exact coefficients
            √a*int(u*v)                      | 'sqrt' cannot name a parameter
            a/2b*int(u*v)                    | '2b' is ambiguous
            avg(u, 0,5)*jump(v)              | a decimal takes a point
            int(u_tt*v)                      | first time derivatives only
            int(u*v_t)                       | v has no time derivative
            nx*int(u*v)                      | the normal exists on faces only
            int(u*v) = 0                     | an equation has one '='
            int(u_t*v)/2 + int(v*u_t)/2 + int(mode(u_t, 0)*v) | the mass of u is singular at degree 2
            int(mode(u_t, k)*v)              | the mass of u is singular at degree 2
            h*jump(u_t)*jump(v)              | couples cells
            int(u_tx*v_x)                    | one power of h
            dt*int(u_t*v)                    | cannot hold dt
            int(u*v)/(1 + h)                 | not by a sum with h
            int(u*v)/(k - 2)                 | at degree 2: division by zero
            h^(1/2)*int(u*v)                 | whole number
            int(dx(u, k - 3)*v)              | the order of a derivative must be at least 0
            int(dx(u, n)*v)                  | the parameter n needs a value
            abs(h)*int(u*v)                  | the argument of abs cannot hold h
            int(dx(u, 51)*v)                 | the limit is 50
            h^101*int(u*v)                   | the limit is 100
            (a + b + c + d)^20*int(u*v)      | the limit is 500
            9^9^9*int(u*v)                   | too many digits
            1e5000^3*int(u*v)                | the limit is 10000
            """)
    void aFaultyTermIsNamed(String right, String cause) {
        assertRefused("# a comment\n" + RATE + right, 2, "line 2 of the form", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            q, w: int(q*w) = int(p*w); p, w: int(p*w) = int(q*w); int(u_t*v) = 0 | 1 | in a circle: q -> p -> q
            int(u_t*v) = 0; q, w: int(u*w) = 0                    | 2 | holds neither q nor q_t
            int(u_t*v) = 0; q, w: int(q*v) = 0                    | 2 | the test function of q is w
            int(u_t*v) = 0; q, w: int(u_t*w) = int(q*w)           | 2 | check its label
            int((u_t + q_t)*v) = 0; q, w: int(q*w) = 0            | 1 | q is an auxiliary
            int(u_t*v) = 0; int(q*w) = 0                          | 2 | label each equation
            p, v: int((p_t + u_t)*v) = 0; int((p_t + u_t)*v) = 0  | 1 | the mass of p, u is singular
            flux := avg(u); int(u_t*v) = flx*jump(v)              | 2 | did you mean 'flux'?
            int(u_t*v) = flux*jump(v); flux := avg(u)             | 1 | used before its line
            a := a + 1; int(u_t*v) = 0                            | 1 | used before its line
            h := 1; int(u_t*v) = 0                                | 1 | a meaning of its own
            i, v: int(i_t*v) = 0                                  | 1 | the imaginary unit
            v := 1; int(u_t*v) = 0                                | 2 | names a test function
            u: int(u_t*v) = 0                                     | 1 | a label names the unknown and its test function
            int(u_t*v) =                                          | 1 | write 0
            """)
    void aFaultyLineIsNamed(String text, int line, String cause) {
        assertRefused(text, 1, "line " + line + " of the form", cause);
    }

    @Test
    void aLineHasTheNumberThatAnEditorShows() {
        assertRefused("a := 1; b := 2;\r\n;\r\n\r\nint(u_t*v) =\r\n  int(u*u)", 1, "line 4 of the form");
    }

    @Test
    void whatCanBeReadInTwoWaysIsRefused() {
        assertRefused(RATE + "int(u*v_x) -\n - minus(u)*jump(v)", 1, "line 2", "write it once");
        assertRefused(RATE + "a \u00ad b*int(u*v)", 1, "line 1", "soft hyphen");
        assertRefused("\u001b[1m" + RATE + "0", 1, "line 1", "control character");
        assertRefused(RATE + "int(u*v_x);\n + minus(u)*jump(v)", 1, "line 2");
    }

    @Test
    void aFormNeedsSomethingToEvolve() {
        assertRefused(" # nothing", 1, "empty");
        assertRefused("int(u*v) = int(u*v_x)", 1, "nothing evolves");
        assertRefused(RATE + "int(u*v_y)", 1, "two dimensions");
    }

    @Test
    void aParameterIsNamedWhereItsValueIsMissingOrWrong() {
        Form form = Form.parse(RATE + "int(u*v)/sigma");
        assertThatThrownBy(() -> form.requireValues(name -> name + "=1"))
                .hasMessage("the parameter sigma needs a value, as in sigma=1");
        assertThatThrownBy(() -> form.with("sigam", Formula.ONE)).hasMessageContaining("did you mean 'sigma'?");
        assertThatThrownBy(() -> form.with("sigma", Formula.ZERO)).hasMessage("at sigma = 0: division by zero");
    }

    private static String joined(int count, String separator, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
    }

    @Test
    void theSizeOfTheTextIsLimited() {
        assertRefused(" ".repeat(20_000) + RATE + "0", 1, "the length of the form", "20000");
        assertRefused(joined(100, ";", i -> "a" + i + " := 1") + ";" + RATE + "0", 1, "lines", "the limit is 100");
        assertRefused(joined(9, ";", i -> "u" + i + ", v: int(u" + i + "_t*v) = 0"), 1, "evolve", "the limit is 8");
        assertRefused(RATE + joined(13, "*", i -> "a" + i) + "*int(u*v)", 1, "parameters", "the limit is 12");
        assertRefused(RATE + "(".repeat(5000), 1, "nested more than 100");
    }

    @Test
    void abbreviationsCannotMakeAShortTextHuge() {
        String fields = "A := " + joined(40, "+", i -> "dx(u, " + i + ")") + "; B := "
                + joined(40, "+", i -> "dx(v, " + i + ")");
        assertRefused(fields + ";" + RATE + "jump(A)*jump(B)", 1, "line 3", "the number of terms", "2000");
        assertRefused(fields + ";" + RATE + "int(A*B); p, v: int(p_t*v) = int(A*B)", 1, "terms in the form", "2000");
        assertRefused(fields + "; C := int(A*B);" + RATE + joined(4000, "+", i -> "C"), 1, "line 4", "work");
        String doubling = joined(30, ";", i -> "a" + (i + 1) + " := (a" + i + " + 1)/(a" + i + " + 2)");
        assertRefused(doubling + ";" + RATE + "0", 1, "4000 parts");
        String nesting = joined(30, ";", i -> "a" + (i + 1) + " := " + "abs(".repeat(50) + "a" + i + ")".repeat(50));
        assertRefused(nesting + ";" + RATE + "0", 1, "line 3", "nested more than 100");
    }

    @Test
    void theWorkOfADerivationIsLimited() {
        String chain = joined(99, ";", i -> "q" + (i + 1) + ", w: int(q" + (i + 1) + "*w) = avg(q" + i + ")*jump(w)");
        assertRefused(chain + "; q0, v: int(q0_t*v) = int(q99*v)", 24, "at degree 24", "limit on the work");
        String shared = "s := 1 + " + joined(11, "*", i -> "a" + i + "^3");
        assertRefused(
                shared + ";" + RATE + "(1/(s*(a0 + 1)) + 1/(s*(a1 + 1)))*int(u*v)", 1, "line 2", "limit on the work");
    }
}
