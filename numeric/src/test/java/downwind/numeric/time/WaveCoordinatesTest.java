package downwind.numeric.time;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.numeric.Setups;
import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Boundary;
import downwind.numeric.problem.Problem;
import downwind.numeric.projection.Projection;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Modes;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.form.TriangleCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.scheme.NamedScheme;
import downwind.symbolic.time.ExactInTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the plane, the exponential wave by wave must give what Taylor steps on the mesh give. */
class WaveCoordinatesTest {
    private static final Precision WIDE = Precision.DOUBLE_DOUBLE;

    /** The meshes have an odd and an even side, and the last one has two batches of waves. */
    @ParameterizedTest
    @CsvSource({"sipg,true,1,3,4,0", "ldg-schroedinger,false,1,4,3,0", "ldg-convection-diffusion,false,0,15,18,t^2"})
    void theExponentialEqualsTheTaylorSeries(
            String name, boolean onTriangles, int degree, int nx, int ny, String source) {
        ReferenceCell cell = onTriangles
                ? new TriangleCell(degree, Formula.of(Rational.of(nx, ny)))
                : new TensorCell(Modes.of(2, degree, false), false);
        Discretisation typed =
                NamedScheme.find(name).on(cell).form(degree, Map.of()).on(cell);
        Problem still = Setups.unforced(typed, Boundary.PERIODIC, "1");
        List<Formula> sources = Collections.nCopies(still.initial().size(), Formula.parse(source, "t"));
        Problem problem = new Problem(
                still.equation().withSource(sources),
                still.domain(),
                still.boundary(),
                still.finalTime(),
                still.initial(),
                Optional.empty());
        Scheme scheme = Setups.scheme(problem, typed.real(), Projection.L2, new ExactInTime(), "1");
        Space space = new Space(Mesh.of(Setups.mesh(nx).axis(0), Setups.mesh(ny).axis(0)), scheme.basis(), WIDE, true);
        Vec[] initial = Unforced.everyMode(space, sources.size());
        List<Real> times = List.of(Real.of(0.3), Real.ONE);
        Steppers steppers = new Steppers(problem, scheme, space, initial);
        assertThat(steppers.exactMethod()).isEqualTo(ExactMethod.TAYLOR_SERIES);
        List<Solution> expected = new Solver(problem, scheme, space, any -> initial, false).run(times, 0);
        List<Vec[]> found = Exponential.run(
                        problem, scheme, space, steppers.spectrum().radius(), initial, times)
                .fields();
        for (int i = 0; i < times.size(); i++) {
            assertThat(Fields.maxAbs(
                            Fields.difference(found.get(i), expected.get(i).u().toArray(Vec[]::new))))
                    .isLessThan(1e-28);
        }
    }
}
