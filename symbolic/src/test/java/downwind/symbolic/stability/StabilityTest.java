package downwind.symbolic.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RealEigenvalues;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.Modes;
import downwind.symbolic.form.Symbol;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.scheme.NamedScheme;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.time.OneStep;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StabilityTest {
    private static final int DIGITS = 34;

    private static Discretisation scheme(String name, int degree, String settings) {
        Map<String, Formula> values = new LinkedHashMap<>();
        for (String pair : settings == null ? new String[0] : settings.split(" ")) {
            values.put(pair.split("=")[0], Formula.parse(pair.split("=")[1]));
        }
        NamedScheme named = NamedScheme.find(name);
        return named.form(degree, values).on(TensorCell.line(degree, named.lobatto()));
    }

    private static Discretisation form(String text, int degree) {
        return Form.parse(text).on(TensorCell.line(degree, false));
    }

    private static TimeMethod method(String name) {
        return name.equals("own")
                ? new OneStep(1, Optional.empty())
                : TimeMethod.find(name, Path.of(""), TableOptions.DETECT);
    }

    private static Limit limit(Discretisation scheme, String method, double width) {
        return new Stability(scheme, List.of(width)).limit(method(method), 0);
    }

    /** Shares nothing with the search: the description's own amplification matrix, and EJML's eigenvalues. */
    private static double spectralRadius(Discretisation scheme, TimeMethod method, double width, double xi, double dt) {
        Decimal one = Decimal.from(Rational.ONE, DIGITS);
        Complex<Decimal> half = new Complex<>(one, one.constant(Math.tan(xi / 2)));
        Matrix<Complex<Decimal>> step = new Symbol<>(
                        scheme,
                        constant -> Digits.decimal(constant, DIGITS),
                        List.of(one.constant(width)),
                        List.of(half.divide(half.conjugate())))
                .step(method, one.constant(dt));
        int n = step.rows();
        DMatrixRMaj real = new DMatrixRMaj(2 * n, 2 * n);
        for (int i = 0; i < 2 * n; i++) {
            for (int j = 0; j < 2 * n; j++) {
                Complex<Decimal> entry = step.get(i % n, j % n);
                real.set(
                        i,
                        j,
                        i / n == j / n
                                ? entry.re().doubleValue()
                                : (i / n - j / n) * entry.im().doubleValue());
            }
        }
        return RealEigenvalues.of(real).stream().mapToDouble(g -> g.abs()).max().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "ldg-convection-diffusion, 1, nu=1/10, imex-ars, 1",
        "ldg-convection-diffusion, 1, nu=pi/10 r=1/2, imex-cfn, 0.25",
        "ldg-convection-diffusion, 0, nu=100, imex-ars, 1",
        "dg, 2, , imex-ars, 1",
        "dg, 1, , ssp-multistep4, 1",
        "ldg-third, 1, , ssp-multistep4, 0.5",
        "acoustics, 0, r=sqrt(2), ssp-multistep4, 0.1",
        "ader, 2, , own, 0.1"
    })
    void aScanFindsNoGrowthJustBelowTheLimitAndSomeJustAbove(
            String name, int degree, String settings, String time, double width) {
        Discretisation scheme = scheme(name, degree, settings);
        TimeMethod method = method(time);
        Stability stability = new Stability(scheme, List.of(width));
        Limit limit = stability.limit(method, 0);
        DoubleStream.concat(
                        DoubleStream.iterate(Math.PI, xi -> xi > 1e-3, xi -> xi * 0.85), DoubleStream.of(limit.xi()))
                .forEach(xi -> assertThat(spectralRadius(scheme, method, width, xi, limit.step() * (1 - 1e-7)))
                        .isLessThan(1 + 1e-12));
        assertThat(spectralRadius(scheme, method, width, limit.xi(), limit.step() * (1 + 1e-7)))
                .isGreaterThan(1 + 1e-12);
        assertThat(stability.estimatedLimit(method, 1e-9)).isCloseTo(limit.step(), withinPercentage(0.01));
    }

    /** The symbol is -i sin(xi) + i c, whose modulus is largest at xi = pi/2 or at -pi/2. */
    @ParameterizedTest
    @ValueSource(strings = {"+", "-"})
    void aComplexSchemeIsSearchedInBothDirections(String sign) {
        Discretisation scheme = form("int(u_t*v) = avg(u)*jump(v) " + sign + " I*int(u*v)/2", 0);
        assertThat(limit(scheme, "rk4", 1).step()).isCloseTo(Math.sqrt(8) / 1.5, within(1e-10));
    }

    /** The symbol is exp(-i xi) - 1 + i c, a circle around -1 + i c. Its furthest point is at xi = pi - atan(c). */
    @Test
    void aTopRightNextToTheShortestWaveIsFound() {
        Discretisation scheme = form("int(u_t*v) = minus(u)*jump(v) + I*int(u*v)/100", 0);
        assertThat(new Stability(scheme, List.of(1.0)).radius()).isCloseTo(1 + Math.hypot(1, 0.01), within(1e-11));
    }

    /** Upwind acoustics is two upwind schemes, and Euler's method on Schroedinger's equation has |g|^2 = 1 + |z|^2. */
    @ParameterizedTest
    @CsvSource({
        "acoustics, 2, ssprk2, 10",
        "dg, 3, euler, 7/3",
        "acoustics-mean-flow, 1, euler, 3",
        "ldg-schroedinger, 1, euler, 2",
        "wave-sipg, 2, ssprk2, 4",
        "weakly-hyperbolic, 1, rk4, 1"
    })
    void theExponentOfAnInstabilityNeedsNoSeries(String name, int degree, String method, String gamma) {
        assertThat(limit(scheme(name, degree, null), method, 1).exponent())
                .map(Rational::toString)
                .contains(gamma);
    }

    /** Euler's method has |g|^2 - 1 = (dt - 2 nu) dt xi^2 for the longest waves. Shorter ones bear a larger step. */
    @Test
    void theLongestWavesCanSetAPositiveLimit() {
        Discretisation scheme = form("int(u_t*v) = avg(u)*jump(v) - jump(u)*jump(v)/10", 0);
        Limit limit = limit(scheme, "euler", 1);
        assertThat(limit.step()).isCloseTo(0.2, within(1e-12));
        assertThat(limit.longWaves()).isTrue();
    }

    /** Round-off moves the eigenvalues of a Jordan block by 1e-8, which a long step would magnify. */
    @ParameterizedTest
    @CsvSource({"inconsistent, 4, trapezoid", "wave-sipg, 1, trapezoid", "br1, 1, imex-ars"})
    void multipleEigenvaluesLeaveAnImplicitMethodUnconditional(String name, int degree, String method) {
        assertThat(limit(scheme(name, degree, null), method, 1).step()).isInfinite();
    }

    @Test
    void aSearchThatWouldTakeTooLongIsRefused() {
        assertThatThrownBy(() -> limit(scheme("wave-sipg", 12, null), "imex-ars", 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("26 real coefficients");
    }

    /** Degree 0 has the eigenvalue exp(-i xi) - 1. */
    @Test
    void theSampleForAPlotLiesOnTheSpectrum() {
        SpectrumSample sample =
                new Stability(scheme("dg", 0, null), List.of(1.0)).sample(Tableau.named("rk4"), 1, List.of(Math.PI));
        assertThat(sample.all())
                .hasSizeBetween(100, 4000)
                .allMatch(z -> Math.abs(z.add(1).abs() - 1) < 1e-14);
        assertThat(sample.critical()).isNotEmpty().allMatch(z -> z.add(2).abs() < 1e-14);
    }

    @Test
    void aSchemeThatDoesNothingHasNoLimit() {
        Stability still = new Stability(scheme("inconsistent", 0, null), List.of(1.0));
        assertThat(still.radius()).isZero();
        assertThat(still.limit(method("euler"), 0).step()).isInfinite();
    }

    /** The real part is (2 theta - 1)(cos(xi) - 1). */
    @Test
    void aGrowthFarBelowRoundOffIsFound() {
        Stability faint = new Stability(scheme("dg", 0, "theta=1/2-10^(-25)"), List.of(1.0));
        assertThat(faint.growthRate()).isCloseTo(4e-25, withinPercentage(1e-8));
        assertThat(faint.limit(method("rk4"), 0).exponent()).contains(Rational.ONE);
    }

    /** On P^k the critical wave lies on no axis or diagonal. */
    @Test
    void anEstimateOnSquaresIsTheLeastOverAGridOfWaves() {
        Discretisation scheme = Form.parse("int(u_t*v) = int(u*(v_x + 2*v_y)) + (nx + 2*ny)*minus(u)*jump(v)")
                .on(new TensorCell(Modes.of(2, 1, true), false));
        double limit = new Stability(scheme, List.of(1.0, 1.0)).estimatedLimit(method("ssprk3"), 1e-9);
        Spectrum spectrum = new Spectrum(new NumericSymbol(scheme, List.of(1.0, 1.0)));
        Step step = Step.of(spectrum, method("ssprk3"));
        var rates = IntStream.range(0, 40 * 80)
                .mapToObj(n -> Wave.of(Math.PI * (n % 40) / 39, Math.PI * Math.floorDiv(n, 40) / 40))
                .flatMap(wave -> spectrum.rough(wave).stream())
                .toList();
        assertThat(rates.stream().anyMatch(rate -> step.growth(rate, 0.999 * limit) > 1e-9))
                .isFalse();
        assertThat(rates.stream().anyMatch(rate -> step.growth(rate, 1.002 * limit) > 1e-9))
                .isTrue();
    }

    /** On Q^k the eigenvalues are sums, so the limit is that of a line over a/dx + b/dy. */
    @Test
    void rectanglesAddTheirDirections() {
        Discretisation scheme = Form.parse("int(u_t*v) = int(u*(v_x + 2*v_y)) + (nx + 2*ny)*minus(u)*jump(v)")
                .on(new TensorCell(Modes.of(2, 2, false), false));
        assertThat(new Stability(scheme, List.of(0.5, 0.1)).estimatedLimit(method("ssprk3"), 1e-9))
                .isCloseTo(0.2097535782 / 22, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "br2, 2, false",
        "wave-sipg, 1, false",
        "ldg-fourth, 4, false",
        "lwdg, 1, false",
        "advection-reaction, 1, true"
    })
    void aLimitScalesWithThePowerOfHThatAllTermsShare(String name, int power, boolean mixed) {
        Discretisation scheme = scheme(name, 1, null);
        String method = scheme.form().isOneStep() ? "own" : "rk4";
        assertThat(Scaling.of(scheme)).isEqualTo(new Scaling(Rational.of(power), mixed));
        double ratio =
                limit(scheme, method, 1).step() / limit(scheme, method, 0.1).step();
        assertThat(Math.abs(Math.log10(ratio) - power) > 1e-9).isEqualTo(mixed);
    }
}
