package downwind.reports;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.symbolic.formula.Formula;
import downwind.symbolic.kernel.SiacKernel;
import downwind.symbolic.polynomial.Family;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Source code keeps the digits that were asked for, or says that it cannot. */
class SourceDigitsTest {
    private static final SiacKernel KERNEL = SiacKernel.symmetric(1);
    private static final SiacKernel SHIFTED = KERNEL.shifted(Formula.variable("s"));
    // The first Gauss point of two is -1/sqrt(3).
    private static final Report GAUSS = Report.polynomials(Family.LEGENDRE, List.of(2), 50);
    private static final String FIRST_NODE = new BigDecimal(3)
            .sqrt(new MathContext(70))
            .divide(new BigDecimal(-3), new MathContext(50))
            .toString();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"PYTHON, 17", "JAVA, 17", "MATLAB, 17", "C, 18", "FORTRAN, 33", "JULIA, 76"})
    void digitsPastTheTypeAreOwnedUpTo(Format language, int most) {
        for (SiacKernel kernel : List.of(KERNEL, SHIFTED)) {
            Report within = Report.kernels(List.of(kernel), 0, most);
            assertThat(within.warning(language)).isEmpty();
            assertThat(within.toString(language)).doesNotContain("digits");
            Report past = Report.kernels(List.of(kernel), 0, most + 1);
            String words = "keeps about " + most + " of the " + (most + 1) + " digits";
            assertThat(past.warning(language).orElseThrow()).contains(words);
            assertThat(past.toString(language)).contains(words);
        }
    }

    @Test
    void onlyDigitsThatWereAskedForAndAreLostDrawAWarning() {
        assertThat(Report.polynomials(Family.LEGENDRE, List.of(2), 0).warning(Format.PYTHON))
                .isEmpty();
        assertThat(List.of(Format.MATHEMATICA, Format.TEXT, Format.JSON))
                .allMatch(format -> GAUSS.warning(format).isEmpty());
    }

    @Test
    void pythonHasAllDigitsBesideItsFloats() throws Exception {
        String main = "print(nodes_decimal()[0], type(nodes[0]).__name__, float(monomial_coefficients_decimal()[0]))";
        assertThat(new Programs(folder).run("python3", "-c", GAUSS.toString(Format.PYTHON) + main))
                .isEqualToIgnoringNewLines(FIRST_NODE + " float -0.5");
    }

    @Test
    void javaHasAllDigitsBesideItsDoubles() throws Exception {
        String main = "double[] old = Coefficients.nodes; System.out.print(Coefficients.nodes_decimal()[0]);";
        assertThat(new Programs(folder).java(GAUSS.toString(Format.JAVA), main)).isEqualTo(FIRST_NODE);
    }

    /** Mathematica takes a short decimal for a machine number, which would spoil every sum that it enters. */
    @Test
    void aShortDecimalCarriesItsPrecisionInMathematica() {
        assertThat(Report.polynomials(Family.RADAU_RIGHT, List.of(2), 30).toString(Format.MATHEMATICA))
                .contains(" 0.5`30\n", " -0." + "3".repeat(30) + ",");
    }
}
