package downwind.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.analysis.measure.Observation;
import downwind.analysis.plan.Plan;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.operator.Scheme;
import downwind.numeric.time.Solution;
import downwind.numeric.time.Solver;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.form.Discretisation;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Study files in two dimensions: how they are read, and what their measures mean on triangles. */
class PlaneStudyFileTest {
    private static final String PLANE = "flux=; exact=; initial='sin(x + 2y)'; cells=4; ";
    private static final String TRIANGLES = "shape='triangles'; flux=['u', '-u/2']; ";

    private static Plan plan(String changes) {
        return Study.parse(Studies.text(PLANE + changes)).plan();
    }

    private static List<Double> errors(String changes, Precision precision) {
        Plan plan = plan(changes);
        Scheme scheme = plan.schemes().get(0);
        Solution solution = new Solver(
                        plan.problem(), scheme, plan.meshes().of(plan.meshes().finest()), precision)
                .run(List.of(Real.from(plan.problem().finalTime())), 0)
                .get(0);
        Observation observation = new Observation(plan.problem(), scheme, plan.conventions(), solution, solution);
        return plan.measures().stream().map(observation::of).toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "method='sipg'; initial='sin(x)' | 1 | 3",
                "method='sipg' | 2 | 9",
                "method='sipg'; initial='sin(x)'; shape='triangles' | 2 | 12",
                "method='sipg'; initial='sin(x)'; domain=[[0, '2pi'], [0, 1]]; space='P' | 2 | 6",
                "form='int(u_t*v) = int(u*v_y) + ny*minus(u)*jump(v)'; initial='sin(x)' | 2 | 9",
                "method='maxwell'; initial={ E = 'sin(x)', Hx = 0, Hy = 0 }; measures='Hy.l2' | 2 | 27",
                "method='ader'; step='h/100' | 2 | 6"
            })
    void anyKeyMayTellTheDimension(String changes, int dimension, int coefficients) {
        Plan plan = plan(changes);
        assertThat(plan.problem().dimension()).isEqualTo(dimension);
        assertThat(plan.schemes().get(0).discretisation().size()).isEqualTo(coefficients);
        assertThat(plan.problem().exact()).isPresent();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "shape='triangles'; flux=['-u', 'u/2'] | shape='triangles'; parameters={ a = -1, b = 0.5 }",
                "method='dgsem'; flux=['u', '-2u'] | method='dgsem'; parameters={ a = 1, b = -2 }",
                "shape='triangles'; flux=['u', '-u'] | shape='triangles'; operator='-Dm'; parameters={ b = -1 }",
                "theta=0.75; flux=['-u', '0'] | theta=0.75; parameters={ a = -1, b = 0 }",
                "shape='triangles'; diffusion=1 | shape='triangles'; method='ldg'",
                "shape='triangles'; diffusion=1; traces='+-'; method='ldg' | shape='triangles'; method='ldg'; theta=0"
            })
    void theKeysOfTheProblemScaleANamedScheme(String byKeys, String byParameters) {
        Function<String, Discretisation> scheme =
                changes -> plan("degrees=1;" + changes).schemes().get(0).discretisation();
        assertThat(scheme.apply(byKeys).isSameAs(scheme.apply(byParameters))).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "flux='u' | initial: uses y, which is for two dimensions; but 'flux' has one formula",
                "method='maxwell'; initial=1; shape='line' | method: uses y",
                "method='sd' | is not defined on squares",
                "flux=['u', 'u']; parameters={ a = 2 } | but [problem] states u_t + u_x + u_y = 0",
                "method='central'; measures='nodes' | needs a trace from one side",
                "method='central'; boundary='outflow' | only upwind DG on squares has a boundary",
                TRIANGLES + "boundary='outflow' | only upwind DG on squares has a boundary",
                TRIANGLES + "perturb=0.1 | perturb: a mesh of triangles is uniform",
                TRIANGLES + "widths=[1, 2] | widths: a mesh of triangles is uniform",
                TRIANGLES + "space='Q' | the space P only",
                TRIANGLES + "quadrature='lobatto' | not for triangles",
                TRIANGLES + "projection='radau' | only l2 is defined",
                TRIANGLES + "max_points=3 | no Gauss points",
                TRIANGLES + "measures='nodes' | not defined on triangles",
                TRIANGLES + "measures='filtered-l2' | not defined on triangles",
                "diffusion=1e20 | an implicit method in 'time' takes fewer",
                "diffusion=1e9; perturb=0.1 | an implicit method in 'time' takes fewer"
            })
    void aFaultNamesItsCause(String changes, String cause) {
        assertThatThrownBy(() -> plan(changes))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aFormForALineDrawsAWarningInThePlane() {
        String form = "form='int(u_t*v) = int(u*v_x) + %sminus(u)*jump(v)'";
        assertThat(plan(form.formatted("")).warnings())
                .singleElement()
                .asString()
                .contains("multiply each such term by nx");
        assertThat(plan(form.formatted("nx*")).warnings()).isEmpty();
    }

    @Test
    void theLocalTheoryKnowsNoAuxiliaryInThePlane() {
        StudyResult study =
                Studies.run(PLANE + "diffusion=1; degrees=1; perturb=0.1; final_time=0.1; measures=['l2', 'qy.l2']");
        assertThat(Studies.finest(study, 1, "l2").predicted()).isPresent();
        assertThat(Studies.finest(study, 1, "qy.l2").predicted()).isEmpty();
    }

    /**
     * On the unit square, u = x - 2y has the means 0 and -1 in the two triangles. In each, u less its mean has the
     * values 0, 1 and -1 at the corners, and so the mean square (0 + 1 + 1)/12.
     */
    @Test
    void theNormsOnTrianglesAreExact() {
        List<Double> errors = errors(
                TRIANGLES + "initial='x - 2y'; domain=[0, 1]; final_time=0; degrees=0; cells=1; measures=['l2', 'max']",
                Precision.DOUBLE);
        assertThat(errors.get(0)).isCloseTo(Math.sqrt(1.0 / 6), within(1e-15));
        assertThat(errors.get(1)).isCloseTo(1, within(1e-15));
    }

    /** The mean of a wave over the domain is 0, however coarse the mesh is, and upwind DG keeps it. */
    @Test
    void theProjectionOnTrianglesHasAllDigits() {
        List<Double> errors = errors(
                TRIANGLES + "initial='sin(x + y + 1)'; cells=3; degrees=1; measures='domain-average'",
                Precision.DOUBLE_DOUBLE);
        assertThat(errors.get(0)).isLessThan(1e-29);
    }

    /** An implicit step's error is of the order 5, and far below that in space. */
    @Test
    void aSourceAndAnImplicitMethodWorkOnTriangles() {
        String forced = TRIANGLES + "initial=; exact='sin(x + y)*cos(t)'; diffusion=0.1; final_time=0.2; ";
        double exact = errors(forced, Precision.DOUBLE).get(0);
        assertThat(errors(forced + "time='radau3'; step=0.02", Precision.DOUBLE).get(0))
                .isCloseTo(exact, withinPercentage(1e-3));
        assertThat(Math.log(exact / errors(forced + "cells=8", Precision.DOUBLE).get(0)) / Math.log(2))
                .isCloseTo(3, within(0.3));
    }

    @Test
    void upwindDgOnTrianglesHasItsOwnEquation() {
        Study study = Study.parse("""
                [problem]
                exact = "sin(x + 2*y - 3*t)"
                domain = [0, "2*pi"]
                final_time = 1
                [scheme]
                method = "dg"
                degrees = [0]
                [mesh]
                shape = "triangles"
                cells = [4]
                """);
        assertThat(study.warnings()).isEmpty();
        assertThat(study.plan().problem().equation().hasSource()).isFalse();
    }
}
