package downwind.symbolic.form;

import static downwind.symbolic.form.Blocks.assertSameScheme;
import static downwind.symbolic.form.Blocks.named;
import static downwind.symbolic.form.Blocks.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.operator.Operator;
import downwind.symbolic.operator.OperatorForm;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Forms that are built from others, from values of their parameters, and from letters. */
class FormsTest {
    private static final TensorCell LINE = TensorCell.line(2, false);

    private static Form form(String name) {
        return named(name, 2).form();
    }

    @Test
    void theMirrorImageOfUpwindDgHasTheOtherWind() {
        assertSameScheme(
                FormArithmetic.mirrored(form("dg")).on(LINE), on("int(u_t*v) = -int(u*v_x) - plus(u)*jump(v)", 2));
        assertThat(FormArithmetic.mirrored(FormArithmetic.mirrored(form("fr")))
                        .on(LINE)
                        .stencil())
                .isEqualTo(form("fr").on(LINE).stencil());
    }

    @Test
    void aSumOfMultiplesIsConvectionAndDiffusion() {
        Form sum = FormArithmetic.sum(form("dg"), FormArithmetic.times(form("ldg"), Formula.variable("mu")));
        assertThat(sum.parameters()).containsExactly("mu");
        assertSameScheme(sum.on(LINE), named("ldg-convection-diffusion", 2, "nu", "mu"));
        assertSameScheme(
                FormArithmetic.sum(FormArithmetic.still(List.of("u")), form("sipg"))
                        .on(LINE),
                named("sipg", 2));
    }

    @Test
    void aSumKeepsAuxiliariesOfOneNameApart() {
        Discretisation sum = FormArithmetic.sum(form("br1"), form("ldg-third")).on(LINE);
        assertThat(sum.auxiliaries()).containsExactly("q", "q2", "p");
        assertThat(sum.stencil())
                .isEqualTo(named("br1", 2).stencil().add(named("ldg-third", 2).stencil()));
    }

    @Test
    void onlyPlainMassesCanBeSummed() {
        assertThat(FormArithmetic.hasPlainMass(form("g2"))).isFalse();
        assertThatThrownBy(() -> FormArithmetic.sum(form("g2"), form("ldg"))).hasMessageContaining("plain");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "int(u_t*v) = int(u*v_x) + nx*minus(u)*jump(v)",
                "int(u_t*v) = -int(u_x*v_x) - avg(u_x)*jump(v) - 3/h*jump(u)*jump(v)",
                "q, w: int(q*w) = -int(u*w_x) - minus(u)*jump(w); qy, w: int(qy*w) = int(q_x*w);"
                        + "int(u_t*v) = int(qy*v) + plus(q)*jump(v)"
            })
    void alongAnAxisAFormActsOnEachLineOfModes(String text) {
        Form form = Form.parse(text);
        Modes modes = Modes.of(2, 2, false);
        Stencil<Complex<RationalFunction>> expected = new Stencil<>(modes.size(), modes.size(), Map.of());
        for (Map.Entry<List<Integer>, Matrix<Complex<RationalFunction>>> block :
                form.on(LINE).stencil().blocks().entrySet()) {
            int offset = block.getKey().get(0);
            expected = expected.add(Stencil.of(List.of(offset, 0), modes.along(0, block.getValue())))
                    .add(Stencil.of(List.of(0, offset), modes.along(1, block.getValue())));
        }
        assertThat(FormArithmetic.sum(FormArithmetic.along(form, 0), FormArithmetic.along(form, 1))
                        .on(new TensorCell(modes, false))
                        .stencil())
                .isEqualTo(expected);
    }

    @Test
    void aValueMayHoldTheWidthTheDegreeAndTheImaginaryUnit() {
        Form form = Form.parse("int(u_t*v) = a*jump(u)*jump(v)").with("a", Formula.parseWithParameters("I*k/h + b"));
        assertThat(form.parameters()).containsExactly("b");
        assertSameScheme(form.on(LINE), on("int(u_t*v) = (2*I/h + b)*jump(u)*jump(v)", 2));
    }

    @ParameterizedTest
    @CsvSource({"u,the unknown u", "x,constant", "i,the imaginary unit is I", "nx,normal"})
    void aValueHoldsNoNameThatMeansSomethingElse(String value, String cause) {
        assertThatThrownBy(() -> form("fr").with("c", Formula.variable(value)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("at c = " + value, cause);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, true", "1, 1, false", "0, 0, false"})
    void aFormIgnoresTheNormalOnlyWithTracesThatDoNotVanish(String a, String b, boolean ignores) {
        Form form = Form.parse("int(u_t*v) = (a + b*ny)*avg(u)*jump(v)")
                .with("a", Formula.parse(a))
                .with("b", Formula.parse(b));
        assertThat(form.ignoresNormal()).isEqualTo(ignores);
    }

    private static Discretisation letters(String operator, int degree) {
        return OperatorForm.of(Operator.parse(operator)).on(TensorCell.line(degree, false));
    }

    @ParameterizedTest
    @CsvSource({
        "-Dm,dg",
        "-Dc,central",
        "Dp*Dm,ldg",
        "Dc^2,br1",
        "-Dp*Dp*Dm,ldg-third",
        "-Dp*Dm*Dp*Dm,ldg-fourth",
        "-Dm - 1,advection-reaction"
    })
    void lettersStandForWeakDerivatives(String operator, String name) {
        assertSameScheme(letters(operator, 3), named(name, 3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"h", "k", "q", "u", "v", "c0", "c1", "nx", "term1", "u_x", "int"})
    void aParameterOfLettersMayHaveANameThatFormsUse(String name) {
        Form form = OperatorForm.of(Operator.parse("3*Dp*D(" + name + ") - " + name + "*Dm"));
        assertThat(form.parameters()).containsExactly(name);
        assertSameScheme(form.with(name, Formula.of(5)).on(LINE), letters("3*Dp*D(5) - 5*Dm", 2));
    }

    @Test
    void theMostAndTheLongestWordsAreWrittenOut() {
        // At degree 0, Dm is 1 - 1/z and Dp is z - 1.
        Complex<Rational> z = Complex.real(Rational.of(2));
        assertThat(Blocks.symbol(letters("(Dm + Dp)^8*Dm^17", 0), Rational.ONE, z)
                        .semiDiscrete()
                        .get(0, 0)
                        .re())
                .isEqualTo(Rational.of(3, 2).pow(8).multiply(Rational.HALF.pow(17)));
    }

    @Test
    void eachLetterFollowsTheWind() {
        TensorCell square = new TensorCell(Modes.of(2, 2, true), false);
        Form upwind = Form.parse(
                "an := 2*nx - 3*ny; int(u_t*v) = int(u*(2*v_x - 3*v_y)) + (an*avg(u) - abs(an)/2*jump(u))*jump(v)");
        assertThat(OperatorForm.of(Operator.parse("-Dm"), List.of(Formula.of(2), Formula.of(-3)))
                        .on(square)
                        .stencil())
                .isEqualTo(upwind.on(square).stencil());
    }
}
