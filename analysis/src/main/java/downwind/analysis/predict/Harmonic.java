package downwind.analysis.predict;

import downwind.analysis.plan.Plan;
import downwind.numeric.array.Real;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Interval;
import downwind.numeric.problem.Problem;
import downwind.numeric.projection.Projection;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Waves;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One of a conjugate pair of waves in the initial data: (re + i im) exp(i w x).
 *
 * @param periods how many of its periods fit into the domain, along each axis
 */
record Harmonic(List<Integer> periods, List<Formula> frequencies, Formula re, Formula im) {
    private static final int SAMPLES = 256;
    private static final int MAX_HARMONICS = 64;

    /**
     * The waves of a linear problem on a uniform periodic mesh, if it has few enough. The constant is left out, since
     * every scheme keeps it exactly.
     */
    static Optional<List<Harmonic>> of(Plan plan, Scheme scheme) {
        Problem problem = plan.problem();
        boolean invariant = problem.isPeriodic()
                && plan.meshes().isUniform()
                && problem.equation().isLinear()
                && !problem.equation().hasSource()
                && !problem.isSingular()
                && plan.conventions().exclude().isEmpty()
                && scheme.tvb() == null
                && scheme.projection() != Projection.RADAU_INTERPOLATION;
        if (!invariant) {
            return Optional.empty();
        }
        return Waves.of(problem.initial().get(0))
                .map(waves -> exact(problem, waves))
                .orElseGet(() -> sampled(problem, scheme.degree()))
                .filter(harmonics -> !harmonics.isEmpty() && harmonics.size() <= MAX_HARMONICS);
    }

    private static Optional<List<Harmonic>> exact(Problem problem, List<Waves.Wave> waves) {
        List<Harmonic> harmonics = new ArrayList<>();
        for (Waves.Wave wave : waves) {
            List<Formula> frequencies = List.of(wave.wx(), wave.wy()).subList(0, problem.dimension());
            List<Double> periods = IntStream.range(0, frequencies.size())
                    .mapToObj(axis -> frequencies
                                    .get(axis)
                                    .multiply(problem.domain().get(axis).length())
                                    .doubleValue()
                            / (2 * Math.PI))
                    .toList();
            if (periods.stream()
                    .anyMatch(count -> Math.abs(count - Math.rint(count)) > 1e-10 || Math.abs(count) > 1000)) {
                return Optional.empty();
            }
            List<Integer> whole =
                    periods.stream().map(count -> (int) Math.rint(count)).toList();
            if (whole.stream().filter(count -> count != 0).findFirst().orElse(0) > 0) {
                harmonics.add(new Harmonic(whole, frequencies, wave.re(), wave.im()));
            }
        }
        return harmonics.stream().map(Harmonic::periods).distinct().count() == harmonics.size()
                ? Optional.of(harmonics)
                : Optional.empty();
    }

    /**
     * A discrete Fourier transform in one dimension, cut off where the waves no longer count in a derivative of order
     * 2k+2.
     */
    private static Optional<List<Harmonic>> sampled(Problem problem, int degree) {
        if (problem.dimension() > 1) {
            return Optional.empty();
        }
        Interval domain = problem.domain().get(0);
        List<Real> places = IntStream.range(0, SAMPLES)
                .mapToObj(j ->
                        Real.from(domain.length()).multiply(j).divide(SAMPLES).add(Real.from(domain.from())))
                .toList();
        List<Real> values = places.stream()
                .map(x -> Real.from(problem.initial().get(0), Map.of("x", x)))
                .toList();
        List<Harmonic> harmonics = new ArrayList<>();
        List<Double> sizes = new ArrayList<>();
        double noise = 1e-29
                * values.stream()
                        .mapToDouble(value -> Math.abs(value.hi()))
                        .max()
                        .orElseThrow();
        for (int m = 1; m < SAMPLES / 2; m++) {
            Formula frequency = Formula.PI.multiply(Rational.of(2L * m)).divide(domain.length());
            Real w = Real.from(frequency);
            Function<Elementary, Real> mean = function -> IntStream.range(0, SAMPLES)
                    .mapToObj(j ->
                            values.get(j).multiply(w.multiply(places.get(j)).apply(function)))
                    .reduce(Real.ZERO, Real::add)
                    .divide(SAMPLES);
            Real re = mean.apply(Elementary.COS);
            Real im = mean.apply(Elementary.SIN).negate();
            if (Math.hypot(re.hi(), im.hi()) > noise) {
                harmonics.add(new Harmonic(List.of(m), List.of(frequency), re.toFormula(), im.toFormula()));
                sizes.add(Math.hypot(re.hi(), im.hi()) * Math.pow(m, 2 * degree + 2));
            }
        }
        double largest = sizes.stream().mapToDouble(Double::doubleValue).max().orElse(0);
        return Optional.of(IntStream.range(0, sizes.size())
                .filter(i -> sizes.get(i) > 1e-9 * largest)
                .mapToObj(harmonics::get)
                .toList());
    }

    Complex<Decimal> amplitude(int digits) {
        return new Complex<>(Digits.decimal(re, digits), Digits.decimal(im, digits));
    }
}
