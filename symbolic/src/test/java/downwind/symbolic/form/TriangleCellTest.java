package downwind.symbolic.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Dubiner;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriangleCellTest {
    private static final String ADVECTION =
            "an := a*nx + b*ny;" + "int(u_t*v) = int(u*(a*v_x + b*v_y)) + (an*avg(u) - abs(an)/2*jump(u))*jump(v)";

    @Test
    void theBasisIsOrthogonalWithTheStatedNorms() {
        List<Dubiner> basis = Dubiner.upTo(4);
        for (Dubiner f : basis) {
            for (Dubiner g : basis) {
                Rational integral = Rational.ZERO;
                for (Dubiner m : basis) {
                    for (Dubiner n : basis) {
                        // The integral of x^i y^j is 1/((j + 1)(i + j + 2)).
                        long j = m.p() + n.p();
                        integral = integral.add(f.coefficient(m.q(), m.p())
                                .multiply(g.coefficient(n.q(), n.p()))
                                .divide((j + 1) * (m.degree() + n.degree() + 2)));
                    }
                }
                assertThat(integral).isEqualTo(f.equals(g) ? f.norm() : Rational.ZERO);
            }
        }
    }

    @Test
    void theRecurrencesGiveTheValuesOfThePolynomials() {
        Rational x = Rational.of(5, 7);
        Rational y = Rational.of(2, 11);
        assertThat(Dubiner.values(6, x, y))
                .isEqualTo(Dubiner.upTo(6).stream()
                        .map(each ->
                                each.along(Polynomial.of(x), Polynomial.of(y)).at(Rational.ZERO))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"x, 1", "y, 1", "x, 3/2", "y, 3/2"})
    void integrationByPartsHolds(String axis, String aspect) {
        Form byParts = Form.parse(
                "int(u_t*v) = int(u_#*v + u*v_#) + n#*(plus(u)*plus(v) - minus(u)*minus(v))".replace("#", axis));
        Formula height = Formula.parse(aspect);
        Discretisation scheme = byParts.on(new TriangleCell(3, height));
        Complex<Rational> z = new Complex<>(Rational.of(3, 5), Rational.of(4, 5));
        Symbol<Rational> symbol = new Symbol<>(
                scheme, Formula::number, List.of(Rational.ONE, height.number()), List.of(z, z.multiply(z)));
        assertThat(scheme.blocks()).allMatch(block -> block.offset().equals(List.of(0, 0)));
        assertThat(symbol.semiDiscrete().isZero()).isTrue();
    }

    @Test
    void degreeZeroIsTheUpwindFiniteVolumeScheme() {
        Discretisation scheme = Form.parse(ADVECTION)
                .with(Map.of("a", Formula.of(3), "b", Formula.of(1)))
                .on(TriangleCell.of(0));
        // Flux over area. The lower triangle is fed from the left and from below, and the upper one from the left.
        assertThat(scheme.coefficients().areRational()).isTrue();
        assertThat(entries(scheme, 0, 0)).containsExactly("-6", "4", "0", "-6");
        assertThat(entries(scheme, -1, 0)).containsExactly("0", "0", "6", "0");
        assertThat(entries(scheme, 0, -1)).containsExactly("0", "2", "0", "0");
    }

    @Test
    void aPenaltyOnTheDiagonalHoldsItsLength() {
        Discretisation scheme = Form.parse("int(u_t*v) = -jump(u)*jump(v)").on(TriangleCell.of(0));
        Formula across = scheme.coefficients()
                .formula(scheme.stencil().blocks().get(List.of(0, 0)).get(0, 1).re());
        assertThat(across.doubleValue()).isCloseTo(2 * Math.sqrt(2), within(1e-15));
    }

    @Test
    void theModesOfEachSpaceSumToTheField() {
        Form whole = Form.parse("int(u_t*v) = int(u*v_y) + ny*minus(u)*jump(v)");
        Form summed = Form.parse(
                "w := mode(u, 0) + mode(u, 1) + mode(u, 2);" + "int(u_t*v) = int(w*v_y) + ny*minus(w)*jump(v)");
        Form lower = Form.parse("int(u_t*v) = int(mode(u, 1)*v)");
        Map<ReferenceCell, Integer> ofDegreeOne = Map.of(
                TriangleCell.of(2),
                4,
                new TensorCell(Modes.of(2, 2, true), false),
                2,
                new TensorCell(Modes.of(2, 2, false), true),
                3);
        ofDegreeOne.forEach((cell, count) -> {
            assertThat(summed.on(cell).isSameAs(whole.on(cell))).isTrue();
            assertThat(entries(lower.on(cell), 0, 0)).filteredOn("1"::equals).hasSize(count);
        });
    }

    private static List<String> entries(Discretisation scheme, int i, int j) {
        return scheme.stencil().blocks().get(List.of(i, j)).entries().stream()
                .map(entry -> scheme.coefficients().formula(entry.re()).toString())
                .toList();
    }
}
