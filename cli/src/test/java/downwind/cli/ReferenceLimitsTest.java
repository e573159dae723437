package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import downwind.symbolic.form.Form;
import downwind.symbolic.form.Modes;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.form.TriangleCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.stability.Stability;
import downwind.symbolic.time.Tableau;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Step limits and spectra against values from other programs. */
class ReferenceLimitsTest {
    private static final double SEVEN_DIGITS = 1e-7;
    private static final double NINE_DIGITS = 1e-9;

    static Stream<ReferenceForms> cases() {
        return ReferenceForms.all();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyReferenceFormHasItsLimits(ReferenceForms reference) {
        Form form = Form.parse(reference.form());
        for (Map.Entry<String, String> value : reference.parameters().entrySet()) {
            form = form.with(value.getKey(), Formula.parseWithParameters(value.getValue()));
        }
        int dimension = reference.shape().equals("line") ? 1 : 2;
        ReferenceCell cell = reference.shape().equals("triangles")
                ? TriangleCell.of(reference.degree())
                : new TensorCell(
                        Modes.of(
                                dimension,
                                reference.degree(),
                                dimension > 1 && reference.space().equals("P")),
                        reference.quadrature().equals("lobatto"));
        Stability stability = new Stability(form.on(cell), Collections.nCopies(dimension, 1.0));
        Map.of(
                        "radius", stability.radius(),
                        "growth", stability.growthRate(),
                        "ssprk3", stability.limit(Tableau.named("ssprk3"), 0).step(),
                        "rk4", stability.limit(Tableau.named("rk4"), 0).step())
                .forEach((key, found) -> {
                    double expected = reference.values().get(key).asDouble();
                    assertThat(found)
                            .as(key)
                            .isCloseTo(expected, within((dimension == 1 ? SEVEN_DIGITS : NINE_DIGITS) * expected));
                });
    }
}
