package downwind.symbolic.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SiacKernelTest {
    /** The integral of K^(derivative)(y) (-y)^power, from the pieces: (K^(derivative) * x^power)(0). */
    private static Rational convolve(SiacKernel kernel, int derivative, int power) {
        Rational sum = Rational.ZERO;
        for (SiacKernel.Piece piece : kernel.pieces(derivative)) {
            Polynomial integrand = new Polynomial(piece.coefficients().stream()
                    .map(c -> c.rational().orElseThrow())
                    .toList());
            for (int i = 0; i < power; i++) {
                integrand = integrand.multiply(
                        Polynomial.of(piece.from().rational().orElseThrow().negate(), Rational.of(-1)));
            }
            sum = sum.add(integrand.integral(Rational.ZERO, Rational.ONE));
        }
        return sum;
    }

    @Test
    void degreeTwoHasThePublishedCoefficients() {
        assertThat(SiacKernel.symmetric(2).coefficients().stream()
                        .map(c -> c.value().toString()))
                .containsExactly("37/1920", "-97/480", "437/320", "-97/480", "37/1920");
    }

    @Property(seed = "5", tries = 40)
    void reproducesPolynomialsUpToItsLeadingError(
            @ForAll @IntRange(min = 1, max = 9) int splines,
            @ForAll @IntRange(min = 1, max = 6) int order,
            @ForAll @IntRange(min = -20, max = 20) int shift) {
        SiacKernel kernel = SiacKernel.of(splines, order).shifted(Formula.of(Rational.of(shift, 4)));
        SiacKernel.LeadingError error = kernel.leadingError();
        assertThat(error.order()).isGreaterThanOrEqualTo(splines);
        for (int power = 0; power < error.order(); power++) {
            assertThat(convolve(kernel, 0, power)).isEqualTo(Rational.of(power == 0 ? 1 : 0));
        }
        assertThat(error.constant().rational())
                .contains(convolve(kernel, 0, error.order()).divide(Rational.factorial(error.order())));
        assertThat(convolve(kernel, order - 1, order - 1)).isEqualTo(Rational.factorial(order - 1));
    }

    @Test
    void symbolicShiftAgreesWithANumericOne() {
        Formula value = Formula.parse("-7/3");
        assertThat(SiacKernel.symmetric(2).shifted(Formula.variable("S")).coefficients().stream()
                        .map(c -> c.value().substitute("S", value)))
                .containsExactlyElementsOf(SiacKernel.symmetric(2).shifted(value).coefficients().stream()
                        .map(SiacKernel.Coefficient::value)
                        .toList());
    }

    @Test
    void fourierSymbolStartsWithTheLeadingError() {
        SiacKernel kernel = SiacKernel.symmetric(1);
        double xi = 0.01;
        assertThat((kernel.fourierSymbol().evaluate(Map.of("xi", xi)) - 1) / Math.pow(xi, 4))
                .isCloseTo(kernel.leadingError().constant().doubleValue(), withinPercentage(0.01));
    }
}
