package downwind.symbolic.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Form;
import downwind.symbolic.formula.Formula;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Step limits in two dimensions, against those on a line and against closed forms. */
class PlaneCflTest {
    private static final double TEN_DIGITS = 1e-8;

    private static LinearScheme scheme(String name, Cells cells, int degree, String method, String settings) {
        LinearScheme scheme = Schemes.named(degree, name).on(cells);
        for (String pair : settings == null ? new String[0] : settings.split(" ")) {
            scheme = scheme.withValue(pair.split("=")[0], Formula.parse(pair.split("=")[1]));
        }
        return method == null ? scheme : scheme.withTimeMethod(method);
    }

    private static LinearScheme form(String text, String method) {
        return Schemes.form(0, Form.parse(text)).withTimeMethod(method);
    }

    /** On Q^k each eigenvalue is a sum of two on a line, and the worst has the same wave along both axes. */
    @ParameterizedTest
    @CsvSource({
        "dgsem, 7, ck54, a=2 b=-1/2, 2.5",
        "dg, 1, ab3, a=-1 b=0, 1",
        "central, 1, leapfrog, b=1/3, 1.3333333333333333",
        "ldg, 1, euler, , 2"
    })
    void tensorProductsAddTheirAxes(String name, int degree, String method, String settings, double sum) {
        LinearScheme line = scheme(name, Cells.LINE, degree, method, null);
        LinearScheme plane = scheme(name, Cells.SQUARES_Q, degree, method, settings);
        assertThat(plane.cfl().limit() * sum).isCloseTo(line.cfl().limit(), withinPercentage(TEN_DIGITS));
        assertThat(plane.spectralBounds().radius() / sum)
                .isCloseTo(line.spectralBounds().radius(), withinPercentage(TEN_DIGITS));
    }

    /** With the velocity along an axis, each row of cells is a line. */
    @ParameterizedTest
    @CsvSource({"dg, 2, ssprk2", "lwdg, 1, "})
    void aVelocityAlongTheMeshHasTheLimitsOfALine(String name, int degree, String method) {
        CflLimit line = scheme(name, Cells.LINE, degree, method, null).cfl();
        CflLimit plane =
                scheme(name, Cells.SQUARES_Q, degree, method, "a=0 b=1").cfl();
        assertThat(plane.power()).isEqualTo(line.power());
        assertThat(plane.limit()).isCloseTo(line.limit(), within(1e-11));
        assertThat(plane.practical())
                .zipSatisfy(
                        line.practical(),
                        (found, expected) ->
                                assertThat(found.limit()).isCloseTo(expected.limit(), withinPercentage(TEN_DIGITS)));
    }

    /** The symbol is i (sin(xi) + sin(eta)/3 + 1/2) or its mirror image, so the two signs of a wave differ. */
    @ParameterizedTest
    @CsvSource({"+, -1", "-, 1"})
    void aComplexSchemeIsSearchedOverTheWholePlane(String sign, int side) {
        CflLimit limit = form("int(u_t*v) = (nx + ny/3)*avg(u)*jump(v) " + sign + " I*int(u*v)/2", "rk4")
                .cfl();
        assertThat(limit.limit()).isCloseTo(Math.sqrt(8) * 6 / 11, withinPercentage(TEN_DIGITS));
        assertThat(List.of(limit.xi(), limit.eta()))
                .allSatisfy(angle -> assertThat(angle).isCloseTo(side * Math.PI / 2, within(1e-4)));
    }

    /** Euler's method has |g|^2 - 1 = dt^2 (a.w)^2 - 2 nu dt |w|^2 for long waves w. Those along a are the worst. */
    @Test
    void theLongestWavesInOneDirectionCanSetTheLimit() {
        CflLimit limit = form("int(u_t*v) = (nx + ny/2)*avg(u)*jump(v) - jump(u)*jump(v)/10", "euler")
                .cfl();
        assertThat(limit.limit()).isCloseTo(0.2 / 1.25, withinPercentage(TEN_DIGITS));
        assertThat(limit.longWaves()).isTrue();
        assertThat(limit.waveAngle()).isCloseTo(Math.toDegrees(Math.atan(0.5)), within(1e-3));
    }

    /** Nothing damps the waves along y, and Euler's method lets them grow by dt^2 a step. */
    @Test
    void oneLineOfUndampedWavesMakesAnInstability() {
        CflLimit limit =
                form("int(u_t*v) = (nx*minus(u) + ny*avg(u))*jump(v)", "euler").cfl();
        assertThat(limit.power()).contains(Rational.of(2));
    }

    /** Long waves grow by dt^4 |w|^4 against a damping of dt |w|^8, so by dt^7. None of them is undamped. */
    @Test
    void aVelocityNearlyAlongTheMeshHasTheUsualPower() {
        assertThat(scheme("dg", Cells.SQUARES_P, 3, "ssprk2", "b=1/1000").cfl().power())
                .contains(Rational.of(7, 6));
    }

    /** The damping (sin(xi)^2 - 1/3)^2 + 2 - 2 cos(eta) is 0 at one wave off the grid. */
    @Test
    void aSingleUndampedWaveMakesEulersMethodUnstable() {
        CflLimit limit = form("""
                        q, w: int(q*w) = -int(u*w_x) - nx*avg(u)*jump(w)
                        r, w: int(r*w) = -int(q*w_x) - nx*avg(q)*jump(w) + int(u*w)/3
                        s, w: int(s*w) = -int(r*w_x) - nx*avg(r)*jump(w)
                        u, v: int(u_t*v) = int(s*v_x) + (nx*avg(s) - ny*jump(u))*jump(v) - int((q + r/3)*v)
                        """, "euler").cfl();
        assertThat(limit.power()).contains(Rational.of(2));
        assertThat(Math.pow(Math.sin(limit.xi()), 2)).isCloseTo(1.0 / 3, within(1e-6));
    }

    /** The real part is (2 theta - 1)(cos(xi) + cos(eta) - 2). */
    @ParameterizedTest
    @CsvSource({"1/4, 2", "1/2-10^(-25), 8e-25"})
    void theGrowthOfTheSemiDiscreteSchemeIsFound(String theta, double growth) {
        LinearScheme scheme = scheme("dg", Cells.SQUARES_P, 0, "rk4", "theta=" + theta);
        assertThat(scheme.spectralBounds().growth()).isCloseTo(growth, withinPercentage(TEN_DIGITS));
        assertThat(scheme.cfl().verdict()).isEqualTo(CflLimit.Verdict.UNSTABLE);
    }

    /** Two branches that would cross leave the imaginary axis between the samples. The top is from NumPy. */
    @Test
    void anIslandOfGrowingWavesMakesASchemeUnstable() {
        LinearScheme scheme = scheme("wave-sipg", Cells.TRIANGLES, 1, "rk4", "s=0 sigma=200");
        assertThat(scheme.spectralBounds().growth()).isCloseTo(0.010161965562, within(1e-11));
    }

    /** On a line such a band lies at xi = 2.82. Here it lies along both axes, and the growths add up. */
    @Test
    void aNarrowBandGrowsAsOnALine() {
        String operator = "-Dc + Dx/100";
        assertThat(Schemes.operator(4, operator)
                        .on(Cells.SQUARES_Q)
                        .spectralBounds()
                        .growth())
                .isCloseTo(2 * Schemes.operator(4, operator).spectralBounds().growth(), withinPercentage(TEN_DIGITS));
    }

    @Test
    void anImplicitMethodCanBeUnconditional() {
        assertThat(scheme("dg", Cells.TRIANGLES, 0, "trapezoid", "b=1/3").cfl().verdict())
                .isEqualTo(CflLimit.Verdict.UNCONDITIONAL);
    }

    /**
     * Stable on a line, it lets long waves grow by dt^2 |w|^4 against a damping of dt |w|^6, so by dt^4 at worst. They
     * lie within a degree of the one that stands still. A scan in NumPy brackets the practical limit.
     */
    @Test
    void aderIsWeaklyUnstableInANarrowSector() {
        CflLimit limit = scheme("ader", Cells.SQUARES_P, 2, null, "b=97/100").cfl();
        assertThat(limit.power()).contains(Rational.of(4, 3));
        assertThat(limit.waveAngle()).isCloseTo(Math.toDegrees(Math.atan2(1, -0.97)), within(1.0));
        assertThat(limit.practical().get(2).limit()).isCloseTo(0.13476796, withinPercentage(1e-6));
    }

    /** The limit is that of a line over |a| + |b|/2, which is largest along (2, 1). */
    @Test
    void theWorstDirectionMayLieBetweenTheSamples() {
        LinearScheme scheme = form("an := c*nx + d*ny/2; int(u_t*v) = (an*avg(u) - abs(an)/2*jump(u))*jump(v)", "rk4");
        WorstDirection worst =
                scheme.with("c", Rational.of(-3)).with("d", Rational.of(4)).worstDirection("c", "d", 0);
        double onLine = scheme("dg", Cells.LINE, 0, "rk4", null).cfl().limit();
        assertThat(worst.limit().limit()).isCloseTo(onLine / 5 / Math.sqrt(1.25), withinPercentage(TEN_DIGITS));
        assertThat(worst.angle()).isCloseTo(Math.toDegrees(Math.atan(0.5)), within(1e-3));
        assertThat(Math.hypot(worst.velocity().get(0), worst.velocity().get(1))).isCloseTo(5, within(1e-11));
        assertThat(worst.samples()).hasSize(24).allSatisfy(sample -> {
            double angle = Math.toRadians(sample.angle());
            double sum = 5 * (Math.abs(Math.cos(angle)) + Math.abs(Math.sin(angle)) / 2);
            assertThat(sample.limit() * sum).isCloseTo(onLine, withinPercentage(1e-5));
        });
    }

    /** The trace from the minus side is upwind only while no component is negative. */
    @Test
    void theSearchForADirectionEndsAtTheFirstThatIsUnstable() {
        WorstDirection worst =
                form("int(u_t*v) = (a*nx + b*ny)*minus(u)*jump(v)", "rk4").worstDirection("a", "b", 0);
        assertThat(worst.angle()).isEqualTo(105);
        assertThat(worst.limit().verdict()).isEqualTo(CflLimit.Verdict.UNSTABLE);
    }
}
