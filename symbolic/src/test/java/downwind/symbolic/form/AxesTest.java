package downwind.symbolic.form;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AxesTest {
    private static final String LDG = """
            p, w: int(p*w) = -int(u*w_x) - nx*minus(u)*jump(w)
            q, w: int(q*w) = -int(u*w_y) - ny*avg(u, 1/3)*jump(w)
            u, v: int(u_t*v) = -int(p*v_x + 2*q*v_y) - plus(nx*p + 2*ny*q)*jump(v) - 3*int(u*v)""";

    private static Discretisation on(String form, boolean totalDegree) {
        return Form.parse(form).on(new TensorCell(Modes.of(2, 2, totalDegree), false));
    }

    private static Matrix<Complex<Rational>> symbol(
            Discretisation scheme, List<Rational> widths, List<Complex<Rational>> shifts) {
        return new Symbol<>(scheme, constant -> constant.rational().orElseThrow(), widths, shifts).semiDiscrete();
    }

    @Test
    void theSymbolIsTheSumOfThoseAlongTheAxes() {
        Discretisation square = on(LDG, false);
        List<Rational> widths = List.of(Rational.of(2, 7), Rational.of(3, 5));
        List<Complex<Rational>> shifts = List.of(
                new Complex<>(Rational.of(3, 5), Rational.of(4, 5)),
                new Complex<>(Rational.of(5, 13), Rational.of(12, 13)));
        assertThat(IntStream.range(0, 2)
                        .mapToObj(axis -> ((TensorCell) square.cell())
                                .modes()
                                .along(
                                        axis,
                                        symbol(
                                                square.axes().get(axis),
                                                List.of(widths.get(axis)),
                                                List.of(shifts.get(axis)))))
                        .reduce(Matrix::add))
                .contains(symbol(square, widths, shifts));
    }

    @Test
    void aMixedDerivativeOrTheSpacePHasNone() {
        assertThat(on(LDG + " - int(p*v_y)", false).axes()).isEmpty();
        assertThat(on(LDG, true).axes()).isEmpty();
    }
}
