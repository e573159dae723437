package downwind.symbolic.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.symbolic.formula.Formula;
import downwind.symbolic.time.Tableau;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CflTest {
    private static CflLimit upwind(int degree, String method) {
        return Schemes.upwind(degree).withTime(Tableau.named(method)).cfl();
    }

    /** Cockburn and Shu (2001), whose digits are truncated. */
    @ParameterizedTest
    @CsvSource({
        "1, ssprk3, 0.409",
        "2, ssprk3, 0.209",
        "3, ssprk3, 0.130",
        "1, rk4, 0.464",
        "2, rk4, 0.235",
        "3, rk4, 0.145"
    })
    void publishedLimits(int degree, String method, double truncated) {
        assertThat(upwind(degree, method).limit()).isBetween(truncated, truncated + 0.001);
    }

    @Test
    void closedFormsToElevenDigits() {
        assertThat(upwind(0, "euler").limit()).isCloseTo(1, within(1e-11));
        assertThat(upwind(1, "ssprk2").limit()).isCloseTo(1.0 / 3, within(1e-11));
        assertThat(Schemes.laxWendroff(1).cfl().limit()).isCloseTo((Math.sqrt(5) - 1) / 6, within(1e-11));
        assertThat(Schemes.ldg(1).withTime(Tableau.named("euler")).cfl().limit())
                .isCloseTo(1.0 / 18, within(1e-12));
        CflLimit central = Schemes.biased(0, Formula.parse("1/2"))
                .withTime(Tableau.named("rk4"))
                .cfl();
        assertThat(central.limit()).isCloseTo(Math.sqrt(8), within(1e-10));
        assertThat(central.xi()).isCloseTo(Math.PI / 2, within(1e-5));
    }

    @Test
    void laxWendroffLimits() {
        assertThat(Schemes.laxWendroff(2).cfl().limit()).isCloseTo(0.0937, within(1e-4));
        assertThat(Schemes.laxWendroff(2, null, "-,--,--+").cfl().limit()).isCloseTo(0.1144, within(1e-4));
        assertThat(Schemes.laxWendroffOriginal(1, 2).cfl().limit()).isCloseTo(0.2266, within(1e-4));
        assertThat(Schemes.laxWendroffOriginal(2, 3).cfl().limit()).isCloseTo(0.1172, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "-Dm, 2, ssprk2, 10/9",
        "-Dm, 1, euler, 3/2",
        "-Dm, 4, taylor5, 27/25",
        "-Dc, 1, euler, 2",
        "-Dc, 2, ssprk2, 4/3"
    })
    void slowGrowthOfLongWavesIsDecidedExactly(String operator, int degree, String method, String power) {
        CflLimit limit = Schemes.operator(degree, operator)
                .withTime(Tableau.named(method))
                .cfl();
        assertThat(limit.verdict()).isEqualTo(CflLimit.Verdict.UNSTABLE);
        assertThat(limit.power().orElseThrow()).hasToString(power);
    }

    @Test
    void aToleranceGivesAPositiveLimitThatShrinksWithIt() {
        LinearScheme scheme = Schemes.upwind(2).withTime(Tableau.named("ssprk2"));
        // The growth is beta^10 times a constant.
        assertThat(scheme.cfl(1e-10).limit() / scheme.cfl(1e-20).limit()).isCloseTo(10, withinPercentage(1));
    }

    /** Cockburn and Shu (2001) print 0.167; the other digits are from a dense scan with NumPy. */
    @Test
    void aWeaklyUnstableSchemeHasPracticalLimits() {
        CflLimit limit = upwind(3, "taylor5");
        assertThat(limit.verdict()).isEqualTo(CflLimit.Verdict.UNSTABLE);
        assertThat(limit.practical()).extracting(CflLimit.Practical::growth).containsExactly(1e-8, 1e-6, 1e-4);
        assertThat(limit.practical().get(2).limit()).isCloseTo(0.16792899, within(1e-8));
    }

    /** The central difference with Euler's method has |G|^2 = 1 + (beta sin(xi))^2. */
    @Test
    void practicalLimitsHaveTenDigits() {
        CflLimit limit =
                Schemes.operator(0, "-Dc").withTime(Tableau.named("euler")).cfl();
        assertThat(limit.practical())
                .hasSize(3)
                .allSatisfy(practical -> assertThat(practical.limit())
                        .isCloseTo(Math.sqrt(practical.growth() * (2 + practical.growth())), withinPercentage(1e-8)));
    }

    @Test
    void downwindIsUnstableAtAnyPower() {
        CflLimit limit =
                Schemes.operator(1, "-Dp").withTime(Tableau.named("rk4")).cfl();
        assertThat(limit.verdict()).isEqualTo(CflLimit.Verdict.UNSTABLE);
        assertThat(limit.power()).isEmpty();
        assertThat(limit.practical()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"-Dm, backward-euler", "-Dc, trapezoid", "Dp*Dm, trapezoid"})
    void implicitMethodsAreUnconditional(String operator, String method) {
        assertThat(Schemes.operator(2, operator)
                        .withTime(Tableau.named(method))
                        .cfl()
                        .verdict())
                .isEqualTo(CflLimit.Verdict.UNCONDITIONAL);
    }
}
