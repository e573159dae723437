package downwind.analysis.wave;

import downwind.analysis.measure.Conventions;
import downwind.analysis.measure.Measure;
import downwind.analysis.measure.Variable;
import downwind.numeric.array.Real;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.numeric.projection.Projection;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.PolynomialOver;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Legendre;
import downwind.symbolic.time.ExactInTime;
import downwind.symbolic.time.OneStep;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The points of the reference cell at which the leading error of a scheme vanishes, whatever the data and the time.
 * They are the common zeros of the leading terms of the slow modes' errors, for waves that have nothing special about
 * them.
 */
public final class VanishingPoints {
    private static final int DIGITS = 80;
    // Of the trusted half of those, this many tell a zero from a value that is merely small.
    private static final int ZERO_DIGITS = 25;
    // Two frequencies, so that a zero which moves with the wave or the time is none.
    private static final List<Rational> FREQUENCIES = List.of(Rational.ONE, Rational.of(13, 7));
    private static final Rational TIME = Rational.of(1, 17);

    private VanishingPoints() {}

    /**
     * For each variable, in rising order; perhaps none. Empty unless the scheme is linear and on a line, and small
     * enough for a series. The error of a separate time method does not count.
     */
    public static Optional<Map<String, List<Real>>> of(Problem problem, Scheme given, ModeKinds modes) {
        if (problem.dimension() > 1
                || !problem.equation().isLinear()
                || given.tvb().isPresent()) {
            return Optional.empty();
        }
        Scheme scheme = (given.time() instanceof OneStep ? given : given.withTime(new ExactInTime()))
                .withProjection(Projection.L2);
        try {
            return PowerStep.of(problem, scheme)
                    .map(step -> new SeriesSetting(
                            problem,
                            scheme,
                            Conventions.DEFAULT,
                            step,
                            given.time() instanceof OneStep ? modes : modes.inSpace()))
                    .filter(setting -> setting.isSmallEnough(FREQUENCIES.size()))
                    .map(VanishingPoints::of);
        } catch (ArithmeticException noSeries) {
            return Optional.empty();
        }
    }

    private static Map<String, List<Real>> of(SeriesSetting setting) {
        List<Variable> variables = Variable.of(setting.scheme());
        List<Measure> norms = variables.stream()
                .map(variable -> Measure.parse("l2", List.of(variable)))
                .toList();
        int unknowns = setting.scheme().discretisation().unknowns().size();
        List<Harmonic> waves =
                FREQUENCIES.stream().map(w -> general(w, unknowns)).toList();
        Scalars<Decimal> scalars = Scalars.decimal(DIGITS);
        int last = setting.scheme().degree() + 1 + setting.lostPowers(norms);
        WaveSeries<Decimal> series = new WaveSeries<>(setting, waves, scalars, scalars.of(Formula.of(TIME)), last);
        Map<String, List<Real>> points = new LinkedHashMap<>();
        for (Measure norm : norms) {
            List<WaveError<Series<Decimal>>> errors = IntStream.range(0, waves.size())
                    .mapToObj(wave -> series.total(wave, norm))
                    .flatMap(List::stream)
                    .toList();
            int order = WaveSeries.valuation(errors);
            boolean converges = order > 0 && order < WaveSeries.precision(errors);
            points.put(
                    norm.variable().name(),
                    converges ? commonZeros(WaveSeries.coefficient(errors, order), scalars) : List.of());
        }
        return points;
    }

    /** With amplitudes that single out no branch of a system. */
    private static Harmonic general(Rational frequency, int unknowns) {
        IntFunction<List<Formula>> parts = shift -> IntStream.range(0, unknowns)
                .mapToObj(i ->
                        Formula.of(Rational.of(shift + 7L * i * i, 11L * i + 13).add(frequency)))
                .toList();
        return new Harmonic(List.of(1), List.of(Formula.of(frequency)), parts.apply(3), parts.apply(-29));
    }

    private static List<Real> commonZeros(List<WaveError<Decimal>> errors, Scalars<Decimal> scalars) {
        List<List<Decimal>> polynomials = errors.stream()
                .map(error -> error.pieces().get(0).entries())
                .flatMap(modes -> Stream.of(
                        modes.stream().map(Complex::re), modes.stream().map(Complex::im)))
                .map(modes -> monomials(modes.toList()))
                .filter(polynomial -> !polynomial.isEmpty())
                .sorted(Comparator.comparingInt(List::size))
                .toList();
        if (polynomials.get(0).size() == 1) {
            return List.of();
        }
        return scalars
                .roots(new PolynomialOver<>(
                        polynomials.get(0).stream().map(Complex::real).toList()))
                .stream()
                .filter(root -> root.im().isZero() && polynomials.stream().allMatch(p -> vanishes(p, root.re())))
                .map(root -> Propagator.rounded(root).re())
                .filter(s -> s.abs().compareTo(Real.ONE) <= 0)
                .sorted()
                .toList();
    }

    /** From Legendre coefficients to those of the powers of s, without the zeros at the end. */
    private static List<Decimal> monomials(List<Decimal> modes) {
        int size = modes.size();
        while (size > 0 && modes.get(size - 1).isZero()) {
            size--;
        }
        List<Polynomial> basis =
                IntStream.range(0, size).mapToObj(Legendre::polynomial).toList();
        return IntStream.range(0, size)
                .mapToObj(power -> IntStream.range(0, basis.size())
                        .mapToObj(n -> modes.get(n).scale(basis.get(n).coefficient(power)))
                        .reduce(Decimal::add)
                        .orElseThrow())
                .toList();
    }

    private static boolean vanishes(List<Decimal> polynomial, Decimal s) {
        Decimal value = s.zero();
        for (int power = polynomial.size() - 1; power >= 0; power--) {
            value = value.multiply(s).add(polynomial.get(power));
        }
        return value.pivotRank()
                < polynomial.stream().mapToDouble(Decimal::pivotRank).max().orElseThrow() - ZERO_DIGITS;
    }
}
