package downwind.symbolic.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The series along a direction, on squares and triangles. */
class PlaneSeriesTest {
    private static final String ADVECTION =
            "an := a*nx + b*ny; int(u_t*v) = int(u*(a*v_x + b*v_y)) + (an*avg(u) - abs(an)/2*jump(u))*jump(v)";

    private static LinearScheme along(LinearScheme scheme, String x, String y) {
        return scheme.along(Formula.parseWithParameters(x), Formula.parseWithParameters(y));
    }

    private static LinearScheme oblique(int degree, String name, Cells cells) {
        return along(Schemes.named(degree, name).on(cells), "3/5", "-4/5");
    }

    private static List<String> exact(LinearScheme scheme) {
        return scheme.branches().stream()
                .map(branch -> branch.exact().orElseThrow().toString())
                .toList();
    }

    /** The real and the imaginary part of each coefficient through a power. */
    private static double[] values(List<Term> series, int through, Map<String, Double> at) {
        double[] values = new double[2 * through + 2];
        for (Term term : series) {
            values[2 * term.power()] = term.re().evaluate(at);
            values[2 * term.power() + 1] = term.im().evaluate(at);
        }
        return values;
    }

    static Stream<LinearScheme> schemes() {
        Rational beta = Rational.of(1, 20);
        return Stream.of(
                oblique(1, "sipg", Cells.TRIANGLES),
                oblique(1, "br1", Cells.SQUARES_Q),
                oblique(1, "ldg-schroedinger", Cells.SQUARES_P),
                oblique(1, "wave-sipg", Cells.SQUARES_P),
                oblique(0, "acoustics", Cells.SQUARES_P).with("r", Rational.ONE).with("alpha", Rational.ZERO),
                oblique(1, "ader", Cells.TRIANGLES).with("beta", beta),
                oblique(1, "central", Cells.SQUARES_Q).withTimeMethod("rk4").with("beta", beta),
                along(Schemes.named(0, "maxwell").on(Cells.TRIANGLES), "cos(pi/8)", "1"));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void eachSeriesIsAnEigenvalueOfTheMatrix(LinearScheme scheme) {
        int through = 2 * scheme.degree() + 4;
        assertThat(scheme.isConsistent()).contains(true);
        for (Branch branch : scheme.branches()) {
            assertThat(Residual.order(scheme, branch.expansion(through).eigenvalue(), through))
                    .isGreaterThan(through + 0.5);
        }
    }

    /** With lambda for the wind 1 on a line, it is |a| lambda(c xi sign a) + |b| lambda(s xi sign b). */
    @ParameterizedTest
    @CsvSource({"0, EXACT", "1, EXACT", "2, EXACT", "2, LOBATTO"})
    void theTensorProductIsASumOfLinesForAllSigns(int degree, LinearScheme.Quadrature quadrature) {
        int through = 2 * degree + 3;
        LinearScheme plane = along(Schemes.form(degree, ADVECTION).withQuadrature(quadrature), "c", "s");
        assertThat(plane.assumptions()).containsExactly("a != 0", "b != 0");
        List<Term> line = Schemes.upwind(degree).withQuadrature(quadrature).physicalEigenvalue(through);
        List<Term> sum = line.stream()
                .map(term -> {
                    Formula factor = ofAxis("a", "c", term.power()).add(ofAxis("b", "s", term.power()));
                    return new Term(
                            term.power(), term.re().multiply(factor), term.im().multiply(factor));
                })
                .toList();
        for (double a : List.of(1.3, -0.4)) {
            for (double b : List.of(0.7, -2.1)) {
                Map<String, Double> at = Map.of("a", a, "b", b, "c", 0.9, "s", -1.2);
                assertThat(values(plane.physicalEigenvalue(through), through, at))
                        .containsExactly(values(sum, through, at), within(1e-14));
            }
        }
    }

    private static Formula ofAxis(String wind, String component, int power) {
        Formula speed = Formula.variable(wind);
        return (power % 2 == 0 ? speed.apply(Elementary.ABS) : speed)
                .multiply(Formula.variable(component).pow(power));
    }

    @Test
    void signsAreCarriedOnALineAndInOneStepToo() {
        LinearScheme line = Schemes.form(1, "int(u_t*v) = a*int(u*v_x) + (a*avg(u) - abs(-2*a)/4*jump(u))*jump(v)");
        assertThat(line.physicalEigenvalue(4).get(1).re()).hasToString("-abs(a)/72");

        LinearScheme free = oblique(1, "ader", Cells.SQUARES_P).withValue("a", Formula.variable("a"));
        Map<String, Double> at = Map.of("a", -2.0, "beta", 0.1);
        assertThat(free.assumptions()).containsExactly("a != 0");
        assertThat(values(free.physicalEigenvalue(5), 5, at))
                .containsExactly(values(free.with("a", Rational.of(-2)).physicalEigenvalue(5), 5, at), within(1e-14));
    }

    /** This flux is upwind for a > 0 and central for a < 0, so even the orders differ. */
    @Test
    void signsThatNoMirrorTakesOutGiveARegion() {
        LinearScheme scheme =
                Schemes.form(1, "int(u_t*v) = a*int(u*v_x) + (a*avg(u) - (a + abs(a))/4*jump(u))*jump(v)");
        assertThat(scheme.assumptions()).containsExactly("a > 0");
        assertThat(scheme.physicalEigenvalue(4).get(1).toFormula()).hasToString("-a*xi^4/72");
        assertThat(scheme.assuming("a < 0").accuracy().dissipation()).isEmpty();
    }

    @Test
    void aRegionIsStatedAndCanBeChosen() {
        LinearScheme triangles = Schemes.form(0, ADVECTION).on(Cells.TRIANGLES);
        assertThat(triangles.assumptions()).containsExactly("a > 0", "b > 0", "a - b > 0");
        assertThat(triangles.assuming("a < b < 0").assumptions()).containsExactly("a < 0", "b < 0", "a - b < 0");
        assertThatThrownBy(() -> triangles.assuming("a > b, b > a")).hasMessageContaining("no values");
        assertThatThrownBy(() -> triangles.assuming("c > 0")).hasMessageContaining("c is no symbol");
    }

    @Test
    void speedsOfASystemHoldTheLengthOfTheDirection() {
        assertThat(exact(along(Schemes.named(0, "maxwell"), "c", "s")))
                .containsExactly("0", "-i*xi*sqrt(c^2 + s^2)", "i*xi*sqrt(c^2 + s^2)");
        assertThat(exact(along(Schemes.named(0, "maxwell"), "cos(3*pi/10)", "sin(3*pi/10)")))
                .containsExactly("0", "-i*xi", "i*xi");
        assertThat(exact(along(Schemes.named(0, "dg").on(Cells.SQUARES_P), "cos(pi/4)", "-sqrt(2)/2")))
                .containsExactly("0");
    }

    /** The last one starts with -xi^2, and so like the first. */
    @Test
    void aClosedFormIsNotThatOfAnotherBranch() {
        assertThat(exact(oblique(0, "acoustics", Cells.SQUARES_P).with("r", Rational.ONE)))
                .containsExactly("0", "-1/2 - sqrt(1 - 4*xi^2)/2", "-1/2 + sqrt(1 - 4*xi^2)/2");
    }

    /** P^0 has nothing to vary along y, and Q^1 has two copies of each mode of the line. */
    @ParameterizedTest
    @CsvSource({"0, 3/2, 2", "1, 5/2, 4"})
    void aFractionalSplitIsThatOfTheLine(int degree, String power, int multiplicity) {
        LinearScheme scheme = Schemes.form(
                degree,
                "p, v: int(p_t*v) = int((p + u)*v_x) + nx*(minus(p) + avg(u))*jump(v); "
                        + "u, w: int(u_t*w) = int(u*w_x) + nx*(minus(u) - jump(p)/4)*jump(w)");
        Branch.Expansion line = scheme.on(Cells.LINE).branches().get(0).expansion(4);
        Branch.Expansion plane = scheme.on(Cells.SQUARES_Q).branches().get(0).expansion(4);
        assertThat(plane.eigenvalue()).isEqualTo(line.eigenvalue());
        assertThat(plane.multiplicity()).isEqualTo(multiplicity);
        assertThat(plane.split().orElseThrow().power()).hasToString(power);
        assertThat(plane.split().orElseThrow().roots())
                .containsExactlyInAnyOrderElementsOf(line.split().orElseThrow().roots());
    }

    @Test
    void consistencyLooksPastTheDirectionAndKeepsThePowersOfH() {
        assertThat(Schemes.form(0, "int(u_t*v) = int(u*(v_x + v_y)) + nx*minus(u)*jump(v)")
                        .isConsistent())
                .contains(false);
        String form = "int(u_t*v) = int(u*v_x) + nx*minus(u)*jump(v) - int(u_x*v_x + u_y*v_y) - s/h*jump(u)*jump(v)";
        assertThat(Schemes.form(0, form).with("s", Rational.ONE).isConsistent()).contains(true);
        assertThat(Schemes.form(0, form).with("s", Rational.of(2)).isConsistent())
                .contains(false);

        String damped = "u, w: int(u_t*w) = int(p*w); "
                + "p, v: int(p_t*v) = -int(u_x*v_x + u_y*v_y) - s/h*jump(u)*jump(v) - int(p*v)";
        assertThat(Schemes.form(0, damped).with("s", Rational.ONE).isConsistent())
                .contains(true);
        assertThat(Schemes.form(0, damped).with("s", Rational.HALF).isConsistent())
                .contains(false);
    }

    @Test
    void eigenvectorsOfATensorProductAreThoseOfTheLine() {
        SchemeMatrices line = Schemes.upwind(1).matrices().inMonicBasis();
        SchemeMatrices plane = along(Schemes.named(1, "dg").on(Cells.SQUARES_Q), "0", "1")
                .matrices()
                .inMonicBasis();
        for (List<List<List<Term>>> pair : List.of(
                List.of(line.rightEigenvector(4), plane.rightEigenvector(4)),
                List.of(line.leftEigenvector(4), plane.leftEigenvector(4)))) {
            assertThat(pair.get(1))
                    .containsExactly(pair.get(0).get(0), List.of(), pair.get(0).get(1), List.of());
        }
    }

    @Test
    void theErrorsOverTheAnglesAreThoseOfTheSeries() {
        LinearScheme scheme = Schemes.named(1, "dg").on(Cells.SQUARES_Q);
        double xi = 2 * Math.PI / 100;
        for (Dispersion.AtAngle at : scheme.dispersion().overAngles(100)) {
            double c = xi * Math.cos(Math.toRadians(at.degrees()));
            double s = xi * Math.sin(Math.toRadians(at.degrees()));
            assertThat(at.errors().get(0).growth())
                    .isCloseTo(-(Math.pow(c, 4) + Math.pow(s, 4)) / 72, withinPercentage(0.1));
            assertThat(at.errors().get(0).frequency())
                    .isCloseTo((Math.pow(c, 5) + Math.pow(s, 5)) / 270, within(1e-3 * Math.pow(xi, 5) / 270));
        }
        assertThat(along(scheme, "0", "-3").dispersion().pointsPerWavelength(1e-3))
                .isCloseTo(Schemes.upwind(1).dispersion().pointsPerWavelength(1e-3), withinPercentage(1e-6));
    }

    /** Five modes start from 0, and must not be mixed up there. */
    @Test
    void thePlottedPhysicalModesFollowThePde() {
        Dispersion dispersion = oblique(1, "maxwell", Cells.SQUARES_Q).dispersion();
        List<List<Dispersion.Mode>> branches = dispersion.branches();
        for (int n = 0; n < 3; n++) {
            Dispersion.Mode mode = branches.get(n).get(50);
            assertThat(mode.distance(dispersion.exactModes(mode.xi()).get(n))).isLessThan(0.02);
        }
    }

    @Test
    void refusesWhatIsTooLarge() {
        assertThatThrownBy(() -> Schemes.named(8, "maxwell").branches()).hasMessageContaining("243 unknowns");
        assertThatThrownBy(() -> Schemes.form(6, ADVECTION).branches()).hasMessageContaining("with these symbols");
    }
}
