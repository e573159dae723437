package downwind.analysis.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.analysis.Studies;
import downwind.analysis.StudyResult;
import downwind.analysis.Verdict;
import downwind.numeric.array.Real;
import downwind.numeric.mesh.Axis;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.formula.Formula;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Meshes whose nodes are equally spaced in a formula. */
class MappedMeshTest {
    private static final String UNIT = "domain=[0, 1]; boundary='inflow'; ";

    private static Meshes meshes(String changes) {
        return Plan.read(Studies.text(UNIT + changes), Path.of(".")).meshes();
    }

    /** The inverse is a formula in s = j/N. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "exp(x) | log(1 + (exp(1) - 1)*s)",
                "1/(1 + x) | s/(2 - s)",
                "x^2 | sqrt(s)",
                "x^(1/3) | s^3",
                "-sqrt(1 - x) | 1 - (1 - s)^2",
                "acos(2*x - 1) | (1 - cos(pi*s))/2",
                "3*x + abs(x - 1/3) | (15*s + 1 - abs(5*s - 1))/12"
            })
    void theNodesAreThoseOfTheInverseMap(String map, String inverse) {
        Meshes meshes = meshes("uniform_in='" + map + "'");
        Axis axis = meshes.of(35).axis(0);
        assertThat(List.of(axis.node(0), axis.node(35))).containsExactly(Real.ZERO, Real.ONE);
        for (int j = 1; j < 35; j++) {
            Real expected = Real.from(
                    Formula.parse(inverse, "s"), Map.of("s", Real.of(j).divide(35)));
            assertThat(axis.node(j).subtract(expected).abs().hi()).isLessThan(1e-30);
        }
        assertThat(meshes.h(35)).isEqualTo(1.0 / 35);
    }

    @ParameterizedTest
    @CsvSource({
        "x + 0.1*sin(2*pi*x), true, true, true",
        "sqrt(1 + x), true, true, true",
        "3*x + abs(x - 1/3), true, true, false",
        "x + x^(3/2), true, true, false",
        "sqrt(x), true, false, false",
        "asin(x), true, false, false",
        "x^2, false, false, false",
        "cos(pi*x), false, false, false",
        "x^1.01, false, false, false",
        "(x - 1/3)^3, false, false, false",
        "sign(x - 1/3)*abs(x - 1/3)^1.1, false, false, false"
    })
    void theWidthsAreClassified(String map, boolean bounded, boolean quasiUniform, boolean smooth) {
        Meshes meshes = meshes("uniform_in='" + map + "'");
        assertThat(List.of(meshes.hasBoundedWidths(), meshes.isQuasiUniform(), meshes.hasSmoothWidths()))
                .containsExactly(bounded, quasiUniform, smooth);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "uniform_in=2 | is constant",
                "uniform_in='x*(1 - x)' | the same value at both ends",
                "uniform_in='sin(2*x)' | not strictly monotone",
                "uniform_in='(x - 1/3)^3 - 1e-10*x' | runs the other way near 0.3333",
                "uniform_in='x + sin(4096*pi*x)/10000' | not strictly monotone",
                "uniform_in='x + abs(x - 1/2)' | not strictly monotone",
                "uniform_in='log(x)' | is not finite near 0",
                "uniform_in='tan(3*x)' | not strictly monotone",
                "uniform_in='x + step(x - 1/3)' | jumps near 0.3333",
                "uniform_in='x^(1/20)' | only round-off apart",
                "uniform_in=['x', 'y'] | one formula in x",
                "uniform_in='x^2'; widths=[1, 2] | give one of them",
                "uniform_in='x^2'; shape='triangles'; flux=['u', 'u']; boundary=; exact='sin(2pi(x - t))' | triangles"
            })
    void aBadMapIsRefused(String changes, String cause) {
        assertThatThrownBy(() -> meshes(changes))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("uniform_in", cause);
    }

    @Test
    void aRootMayVanishAtAnIrrationalEnd() {
        Axis chebyshev =
                meshes("domain=[0, '2pi']; uniform_in='acos(x/pi - 1)'").of(3).axis(0);
        assertThat(chebyshev.node(1).subtract(Real.PI.divide(2)).abs().hi()).isLessThan(1e-30);
    }

    @Test
    void aLinearFormulaIsAUniformMesh() {
        assertThat(meshes("uniform_in='log(exp(2 - 3*x))'").isUniform()).isTrue();
        Studies.assertEachRunEqualsItsPrediction("uniform_in='1 - 2*x'; degrees=1");
    }

    @Test
    void eachAxisHasItsOwnFormula() {
        Meshes meshes = meshes("flux=['u', 'u']; domain=[[0, 1], [1, 3]]; uniform_in=['x', 'y^2']");
        assertThat(meshes.uniformIn(1)).hasValue(Formula.parse("x^2", "x"));
        assertThat(meshes.of(2).axis(0).isUniform()).isTrue();
        assertThat(meshes.of(2).axis(1).node(1).hi()).isEqualTo(Math.sqrt(5));
    }

    @Test
    void aRandomMeshMovesTheMappedNodes() {
        Meshes meshes = meshes("uniform_in='exp(x)'; perturb=0.2");
        Axis regular = meshes.unperturbed().of(10).axis(0);
        for (int j = 1; j < 10; j++) {
            double move = meshes.of(10)
                    .axis(0)
                    .node(j)
                    .subtract(regular.node(j))
                    .abs()
                    .hi();
            assertThat(move)
                    .isPositive()
                    .isLessThanOrEqualTo(0.2 * regular.width(j).hi());
        }
    }

    /** With w = 2 sqrt(x) and u_xx = 2, the constant is (1/12) 2 sqrt((1/3 + 1/5) 16/3). */
    @Test
    void theRadauConstantHasTheWidthsOfTheMap() {
        Verdict verdict = Studies.run(UNIT + "uniform_in='sqrt(x)'; exact='(x - t)^2'; degrees=1; projection='radau'; "
                        + "final_time=0.1; cells=[10, 20, 40, 80]")
                .verdict(1, "l2");
        assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.AGREES);
        assertThat(verdict.predictedConstant().orElseThrow())
                .isCloseTo(Math.sqrt(8.0 / 15 * 16 / 3) / 6, withinPercentage(1e-3));
    }

    /** The largest w is (e^8 - 1)/8, at x = 0, and the Radau polynomial reaches 2. */
    @Test
    void theConstantOfAMaximumIsFoundUnderASteepMap() {
        Verdict verdict = Studies.run(UNIT + "uniform_in='exp(8x)'; exact='(x - t)^2'; degrees=1; final_time=0.01; "
                        + "cells=4; measures='max'")
                .verdict(1, "max");
        assertThat(verdict.predictedConstant().orElseThrow())
                .isCloseTo(Math.pow(Math.expm1(8) / 8, 2) / 3, withinPercentage(1e-4));
    }

    /** The first cell has the width sqrt(h), and alone gives the order 5/4. */
    @Test
    void noOrderIsClaimedWhereTheWidestCellLagsBehind() {
        StudyResult result = Studies.run(UNIT + "uniform_in='x^2'; exact='exp(x - t)'; degrees=1");
        assertThat(Studies.order(result, 1, "l2")).isCloseTo(1.25, withinPercentage(10));
        assertThat(result.verdict(1, "l2").outcome()).isEqualTo(Verdict.Outcome.NO_THEORY);
        assertThat(result.verdict(1, "l2").remark()).contains("no order in h");
    }
}
