package downwind.symbolic.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.scheme.NamedScheme;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The schemes that have names. */
class CatalogueTest {
    private static final int DEGREE = 2;

    static List<NamedScheme> schemes() {
        return NamedScheme.all().stream()
                .filter(scheme -> scheme.dimension() == 1)
                .toList();
    }

    private static void assertSameBlocks(LinearScheme first, LinearScheme second) {
        assertThat(first.discretisation().stencil().blocks())
                .isEqualTo(second.discretisation().stencil().blocks());
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void theDefaultsAreConsistentAndStable(NamedScheme entry) {
        LinearScheme named = Schemes.named(DEGREE, entry.name());
        LinearScheme scheme = named.parameters().contains("c") ? named.with("c", Rational.HALF) : named;
        assertThat(scheme.isConsistent()).contains(!entry.name().equals("inconsistent"));
        assertThat(scheme.spectralBoundsInDouble().growth() > 0)
                .isEqualTo(entry.name().equals("weakly-hyperbolic"));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void thePrintedFileIsTheScheme(NamedScheme named) {
        CatalogueEntry entry = Schemes.entry(DEGREE, named.name());
        LinearScheme read = Schemes.form(DEGREE, entry.file()).withQuadrature(entry.quadrature());
        for (Map.Entry<String, Formula> value : named.defaults().entrySet()) {
            read = read.withValue(value.getKey(), value.getValue());
        }
        assertSameBlocks(read, Schemes.named(DEGREE, named.name()));
    }

    @Test
    void lettersShowTheSameOperatorAsTheForm() {
        List<NamedScheme> withLetters = schemes().stream()
                .filter(scheme -> scheme.letters().isPresent())
                .toList();
        assertThat(withLetters).isNotEmpty();
        for (NamedScheme scheme : withLetters) {
            assertSameBlocks(Schemes.operator(3, scheme.letters().orElseThrow()), Schemes.form(3, scheme.text()));
        }
    }

    @Test
    void theTextOfLettersIsTheirForm() {
        String update = "1 - beta*(a + 1)*Dc + beta^2/2*(Dp*D(a) - 3*Dx*Dm/b) - a*beta^3*Dm*Dx*Dx - beta*b";
        LinearScheme letters = Schemes.update(2, update);
        assertSameBlocks(
                letters, Schemes.form(2, letters.discretisation().form().text()));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.33333333", "2, 0.17082039", "3, 0.10392896"})
    void aderHasItsKnownLimits(int degree, double limit) {
        assertThat(Schemes.named(degree, "ader").cfl().limit()).isCloseTo(limit, within(1e-8));
    }
}
