package downwind.symbolic.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.Modes;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.form.Symbol;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.form.TriangleCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.operator.Operator;
import downwind.symbolic.operator.OperatorForm;
import downwind.symbolic.time.OneStep;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The named schemes in two dimensions, against their forms on a line. */
class PlaneFormsTest {
    private static final int DEGREE = 2;
    private static final Complex<Rational> SHIFT = new Complex<>(Rational.of(3, 5), Rational.of(4, 5));
    private static final TensorCell SQUARE = new TensorCell(Modes.of(2, DEGREE, false), false);

    static Stream<NamedScheme> schemes() {
        return NamedScheme.all().stream()
                .filter(scheme -> scheme.inPlane(DEGREE).isPresent());
    }

    /** With one value, other than its default, for each parameter of the line. */
    private static Discretisation on(NamedScheme scheme, ReferenceCell cell) {
        Map<String, Formula> values = new HashMap<>();
        scheme.form(DEGREE).parameters().forEach(name -> values.put(name, Formula.of(Rational.of(3, 4))));
        return scheme.on(cell).form(DEGREE, values).on(cell);
    }

    private static Matrix<Complex<Rational>> symbol(Discretisation scheme, List<Complex<Rational>> shifts) {
        List<Rational> widths = Collections.nCopies(shifts.size(), Rational.ONE);

        return new Symbol<>(scheme, Formula::number, widths, shifts)
                .step(new OneStep(1, Optional.empty()), Rational.of(1, 7));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void aWaveAlongAnAxisSeesTheSchemeOfTheLine(NamedScheme scheme) {
        Discretisation line = on(scheme, TensorCell.line(DEGREE, false));
        Discretisation square = on(scheme, SQUARE);
        Matrix<Complex<Rational>> expected = symbol(line, List.of(SHIFT));
        for (int axis = 0; axis < 2; axis++) {
            Matrix<Complex<Rational>> whole =
                    symbol(square, axis == 0 ? List.of(SHIFT, SHIFT.one()) : List.of(SHIFT.one(), SHIFT));
            int[] modes = SQUARE.modes().lines(axis).get(0);
            // Acoustics has a third unknown, which takes the place of the second along y.
            int second = axis == 1 ? square.unknowns().size() - 1 : 1;
            IntUnaryOperator place = i -> (i < modes.length ? 0 : second) * SQUARE.size() + modes[i % modes.length];
            assertThat(Matrix.of(
                            expected.rows(),
                            expected.rows(),
                            (i, j) -> whole.get(place.applyAsInt(i), place.applyAsInt(j))))
                    .isEqualTo(expected);
        }
    }

    @Test
    void lettersInThePlaneAreDerivativesAlongTheVelocity() {
        Map<String, Formula> values =
                Map.of("a", Formula.of(-2), "b", Formula.of(Rational.HALF), "theta", Formula.of(3));
        TriangleCell cell = TriangleCell.of(2);
        Form letters = OperatorForm.inPlane(Operator.parse("-D(theta)")).with(values);
        assertThat(letters.on(cell)
                        .isSameAs(
                                NamedScheme.find("dg").on(cell).form(2, values).on(cell)))
                .isTrue();
    }
}
