package downwind.numeric.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import downwind.numeric.RandomForms;
import downwind.numeric.Setups;
import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Space;
import downwind.numeric.problem.Boundary;
import downwind.numeric.problem.Problem;
import downwind.numeric.problem.Profile;
import downwind.numeric.projection.Projection;
import downwind.numeric.projection.Projections;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.Modes;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.form.Symbol;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.form.TriangleCell;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.time.ExactInTime;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The compiled rate on rectangles and triangles, against the symbol of the blocks and against the PDE. */
class PlaneRateTest {
    private static final Precision WIDE = Precision.DOUBLE_DOUBLE;
    private static final int FORMS = Integer.getInteger("forms", 3);
    private static final int DEGREES = Integer.getInteger("degrees", 2);
    private static final Real WIDTH = Real.of(0.75);
    // Its terms act along both axes, and its penalties hold modes and derivatives along the faces.
    private static final String ANISOTROPIC = """
            q, w: int(q*w) + int(mode(q - u_y, k)*w) = -int(u*w_y) - ny*avg(u, 1/3)*jump(w)
            flux := nx*avg(2*u_x + q/2 - u) + ny*avg(u_x/2 + 3*q, 2/3) + 5/h*jump(u) + jump(u_x + u_y)
            more := h*jump(u_xy)*avg(mode(v, 1)) + jump(u)*avg(v_x - v_y) + int(u_xy*v)
            u, v: int(u_t*v) = -int((2*u_x + q/2 - u)*v_x + (u_x/2 + 3*q)*v_y) - flux*jump(v) + more
            """;

    private static ReferenceCell cell(String space, int degree, String aspect) {
        return space.equals("triangles")
                ? new TriangleCell(degree, Formula.parse(aspect))
                : new TensorCell(Modes.of(2, degree, space.equals("P")), space.equals("Lobatto"));
    }

    private static Vec[] rate(Problem problem, Scheme scheme, Space space, Vec[] u) {
        Forcing forcing = new Forcing(problem, scheme, space, 0);
        Vec[] rate = Fields.blank(u);
        new RightSide(problem, scheme, space, forcing).whole().apply(u, forcing.values()[0], rate);
        return rate;
    }

    @ParameterizedTest
    @CsvSource({"Q,5/3", "P,5/3", "Lobatto,1", "triangles,1", "triangles,4/3", "triangles,pi/2"})
    void theRateOfARandomFormIsItsSymbolOnAWave(String space, String aspect) {
        Random random = new Random((space + aspect).hashCode());
        for (int n = 0; n < FORMS; n++) {
            int degree = (space.equals("Lobatto") ? 1 : 0) + (n + 1) % (DEGREES + 1);
            Discretisation typed =
                    new RandomForms(random, degree, n % 3 == 2 ? "I" : "1").inPlane(cell(space, degree, aspect));
            compare(typed, List.of(WIDTH, WIDTH.multiply(Real.from(Formula.parse(aspect)))), random);
        }
    }

    /** Some meshes have fewer cells than the stencil. */
    private static void compare(Discretisation typed, List<Real> widths, Random random) {
        Mesh mesh = new Mesh(widths.stream()
                .map(width -> {
                    int cells = 2 + random.nextInt(4);
                    return Axis.uniform(Real.ZERO, width.multiply(cells), cells);
                })
                .toList());
        List<Complex<Real>> shifts = mesh.axes().stream()
                .map(axis ->
                        Real.PI.multiply(2 + 2 * random.nextInt(axis.cells())).divide(axis.cells()))
                .map(angle -> new Complex<>(angle.apply(Elementary.COS), angle.apply(Elementary.SIN)))
                .toList();
        Function<Matrix<Complex<Real>>, Vec[]> wave = amplitude -> amplitude.entries().stream()
                .map(a -> WIDE.tabulate(
                        mesh.cells(),
                        cell -> a.multiply(shifts.get(0).pow(mesh.index(cell, 0)))
                                .multiply(shifts.get(1).pow(mesh.index(cell, 1)))
                                .re()))
                .toArray(Vec[]::new);
        Discretisation real = typed.real();
        Matrix<Complex<Real>> amplitude = Matrix.of(
                real.size(), 1, (i, j) -> new Complex<>(Real.of(random.nextDouble()), Real.of(random.nextDouble())));
        Problem problem = Setups.unforced(typed, Boundary.PERIODIC, "1");
        Scheme scheme = Setups.scheme(problem, real, Projection.L2, new ExactInTime(), "1");
        Vec[] expected = wave.apply(
                new Symbol<>(real, Real::from, widths, shifts).semiDiscrete().multiply(amplitude));
        Vec[] found = rate(problem, scheme, new Space(mesh, scheme.basis(), WIDE, true), wave.apply(amplitude));
        assertThat(Fields.maxAbs(Fields.difference(found, expected)))
                .as("%s%n%s", real.cell(), typed.form().text())
                .isLessThan(1e-27 * (1 + Fields.maxAbs(expected)));
    }

    /** The polynomial jumps where the mesh wraps round, so only the cells out of reach of that count. */
    @ParameterizedTest
    @CsvSource({"Q,0.3", "P,0.3", "Lobatto,0.3", "triangles,0"})
    void aConsistentFormIsExactForAPolynomial(String shape, double perturb) {
        int cells = 7;
        Random random = new Random(1);
        Mesh mesh = new Mesh(Stream.of(2, 3)
                .map(length -> Axis.uniform(Real.ZERO, Real.of(length), cells).perturbed(Real.of(perturb), random))
                .toList());
        Discretisation terms = Form.parse(ANISOTROPIC).on(cell(shape, 3, "3/2"));
        Problem problem = Setups.unforced(terms, Boundary.PERIODIC, "1");
        Scheme scheme = Setups.scheme(problem, terms, Projection.L2, new ExactInTime(), "1");
        Space space = new Space(mesh, scheme.basis(), WIDE, true);
        Function<String, Vec[]> projected = text -> new Projections(space, problem.equation())
                .of(Profile.of(Formula.parse(text, "x", "y"), Real.ZERO), Projections.Choice.L2);
        // u_t = 2 u_xx + 2 u_xy + 3 u_yy - u_x
        Vec[] misses = Fields.difference(
                rate(problem, scheme, space, projected.apply("x^2*y + y^3 - x*y")),
                projected.apply("4*y + 2*(2*x - 1) + 18*y - (2*x*y - y)"));
        for (int cell = 0; cell < mesh.cells(); cell++) {
            boolean isInner =
                    Math.abs(mesh.index(cell, 0) - cells / 2) <= 1 && Math.abs(mesh.index(cell, 1) - cells / 2) <= 1;
            for (int mode = 0; mode < misses.length && isInner; mode++) {
                assertThat(misses[mode].hi(cell))
                        .as("mode %d of cell %d", mode, cell)
                        .isCloseTo(0, within(1e-24));
            }
        }
    }

    /** A dense block would read (k+1)^4 arrays, which is 16 times as many at twice the size. */
    @Test
    void termsAlongBothAxesAreTwoSweeps() {
        ToIntFunction<Integer> reads = degree -> {
            Discretisation terms =
                    Form.parse("int(u_t*v) = int(u_x*v_y + u_xy*v)").on(cell("Q", degree, "1"));
            Problem problem = Setups.unforced(terms, Boundary.PERIODIC, "1");
            Scheme scheme = Setups.scheme(problem, terms, Projection.L2, new ExactInTime(), "1");
            Space space =
                    new Space(Mesh.of(Setups.mesh(2).axis(0), Setups.mesh(2).axis(0)), scheme.basis(), WIDE, true);
            return new RightSide(problem, scheme, space, new Forcing(problem, scheme, space, 0))
                    .plan(Real.ZERO)
                    .reads();
        };
        assertThat(reads.applyAsInt(15)).isLessThan(8 * reads.applyAsInt(7)).isLessThan(16 * 16 * 16);
    }
}
