package downwind.analysis.predict;

import downwind.analysis.plan.Plan;
import downwind.analysis.wave.Arithmetic;
import downwind.analysis.wave.Harmonic;
import downwind.analysis.wave.Wave;
import downwind.numeric.array.Real;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Interval;
import downwind.numeric.problem.Problem;
import downwind.numeric.projection.Projection;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Waves;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The initial data as a sum of waves. The constant is left out where the scheme keeps it exactly.
 *
 * @param hidden the waves that a seam of the data hides, and that are left out
 * @param constantError by what share the waves that the seam hides may change a constant
 * @param isClassical whether the error of a hidden wave is known to be that of upwind DG or LDG
 */
record Decomposition(List<Harmonic> harmonics, List<Harmonic> hidden, double constantError, boolean isClassical) {
    static final Decomposition NONE = new Decomposition(List.of(), List.of(), 0, false);

    private static final int SAMPLES = 256;
    private static final int MAX_HARMONICS = 64;
    // A decimal trusts half of these, and a sampled constant has fewer than that.
    private static final int DIGITS = 80;
    // Of the data's size: the round-off of a sum of samples in double-double.
    private static final double ROUND_OFF = 1e-29;
    // A wave that weighs less than this share of the heaviest changes no printed digit.
    private static final double NEGLIGIBLE = 1e-9;
    // A wave counts if it is this many times what the seam alone would give it.
    private static final double ABOVE_SEAM = 4;
    // If the seam hides a heavier wave than this share, the others do not give the constants.
    private static final double MOST_HIDDEN = 1e-2;

    /** The waves of a linear problem on a uniform periodic mesh, if it has few enough. */
    static Decomposition of(Plan plan, Scheme scheme) {
        Problem problem = plan.problem();
        boolean invariant = problem.isPeriodic()
                && plan.meshes().isUniform()
                && problem.equation().isLinear()
                && !problem.equation().hasSource()
                && !problem.isSingular()
                && plan.conventions().exclude().isEmpty()
                && scheme.tvb().isEmpty()
                && scheme.projection() != Projection.RADAU_INTERPOLATION;
        if (!invariant) {
            return NONE;
        }
        Optional<List<List<Waves.Wave>>> waves = Optional.of(problem.initial().stream()
                        .flatMap(u -> Waves.of(u).stream())
                        .toList())
                .filter(each -> each.size() == problem.initial().size());
        Decomposition found = waves.map(each -> new Decomposition(exact(problem, each), List.of(), 0, false))
                .orElseGet(() -> problem.dimension() == 1 ? sampled(problem, scheme) : sampledInPlane(problem, scheme));
        List<Harmonic> moving = found.harmonics.stream()
                .filter(harmonic -> !staysExact(harmonic, scheme))
                .toList();
        return moving.size() <= MAX_HARMONICS && found.constantError <= MOST_HIDDEN
                ? new Decomposition(moving, found.hidden, found.constantError, found.isClassical)
                : NONE;
    }

    /** A reaction, or a term with a power of h, may move a constant. It is tried on cells of an arbitrary width. */
    private static boolean staysExact(Harmonic harmonic, Scheme scheme) {
        if (!harmonic.isConstant()) {
            return false;
        }
        Arithmetic<Decimal> arithmetic = Arithmetic.decimal(DIGITS);
        List<Decimal> widths =
                Collections.nCopies(harmonic.periods().size(), arithmetic.of(Formula.of(Rational.of(3, 71))));
        return new Wave<>(scheme, harmonic.frequencies(), widths, arithmetic, scheme.degree() + 1)
                .standsStill(harmonic.direction(arithmetic.number()));
    }

    /** From the waves of each unknown. None if one of them does not fit the domain. */
    private static List<Harmonic> exact(Problem problem, List<List<Waves.Wave>> unknowns) {
        Map<List<Integer>, Harmonic> harmonics = new LinkedHashMap<>();
        for (int unknown = 0; unknown < unknowns.size(); unknown++) {
            for (Waves.Wave wave : unknowns.get(unknown)) {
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
                    return List.of();
                }
                List<Integer> whole =
                        periods.stream().map(count -> (int) Math.rint(count)).toList();
                int direction =
                        whole.stream().filter(count -> count != 0).findFirst().orElse(0);
                if (direction >= 0) {
                    Rational share = direction == 0 ? Rational.HALF : Rational.ONE;
                    Harmonic alone = new Harmonic(
                            whole,
                            frequencies,
                            only(unknown, unknowns.size(), wave.re().multiply(share)),
                            only(unknown, unknowns.size(), wave.im().multiply(share)));
                    harmonics.merge(whole, alone, Harmonic::add);
                }
            }
        }
        return harmonics.values().stream()
                .filter(harmonic -> harmonic.size() > 0)
                .toList();
    }

    private static List<Formula> only(int unknown, int count, Formula value) {
        return IntStream.range(0, count)
                .mapToObj(i -> i == unknown ? value : Formula.ZERO)
                .toList();
    }

    /**
     * A discrete Fourier transform. A wave weighs as much as it does in a derivative of order 2k+2, the highest that a
     * constant holds. A kink at the seam adds a multiple of 1/sin^2(pi m/SAMPLES) to wave m, and a jump less; the
     * shortest waves hold nothing else, and so give that multiple.
     */
    private static Decomposition sampled(Problem problem, Scheme scheme) {
        int degree = scheme.degree();
        Interval domain = problem.domain().get(0);
        List<Real> places = IntStream.range(0, SAMPLES)
                .mapToObj(j ->
                        Real.from(domain.length()).multiply(j).divide(SAMPLES).add(Real.from(domain.from())))
                .toList();
        List<List<Real>> values = problem.initial().stream()
                .map(u -> places.stream().map(x -> Real.from(u, Map.of("x", x))).toList())
                .toList();
        double roundOff = ROUND_OFF
                * values.stream()
                        .flatMap(List::stream)
                        .mapToDouble(value -> Math.abs(value.hi()))
                        .max()
                        .orElseThrow();
        IntFunction<Harmonic> transform = periods -> transform(domain, places, values, periods, roundOff);
        List<Harmonic> all = IntStream.range(1, SAMPLES / 2)
                .mapToObj(transform)
                .filter(harmonic -> harmonic.size() > 0)
                .toList();
        double seam = all.stream()
                .filter(harmonic -> periods(harmonic) >= 3 * SAMPLES / 8)
                .mapToDouble(Harmonic::size)
                .max()
                .orElse(0);
        Map<Boolean, List<Harmonic>> aboveSeam = all.stream()
                .collect(Collectors.partitioningBy(harmonic ->
                        harmonic.size() * Math.pow(Math.sin(Math.PI * periods(harmonic) / SAMPLES), 2)
                                > ABOVE_SEAM * seam));
        List<Harmonic> clear = Objects.requireNonNull(aboveSeam.get(true));
        List<Harmonic> hidden = Objects.requireNonNull(aboveSeam.get(false));
        if (clear.isEmpty()) {
            return NONE;
        }
        double heaviest = heaviest(clear, degree);
        int lastClear = periods(clear.get(clear.size() - 1));
        return new Decomposition(
                Stream.concat(
                                weighty(clear, degree).stream(),
                                Stream.of(transform.apply(0)).filter(constant -> constant.size() > 0))
                        .toList(),
                hidden,
                hidden.stream()
                        .filter(harmonic -> periods(harmonic) <= lastClear + 2)
                        .mapToDouble(harmonic -> weight(harmonic, degree) / heaviest)
                        .max()
                        .orElse(0),
                scheme.hasRadauError());
    }

    /** The same in the plane, for data without a seam. */
    private static Decomposition sampledInPlane(Problem problem, Scheme scheme) {
        List<Harmonic> all = new PlaneWaves(problem).harmonics(ROUND_OFF);
        return new Decomposition(weighty(all, scheme.degree()), List.of(), 0, false);
    }

    private static double weight(Harmonic harmonic, int degree) {
        return harmonic.size() * Math.pow(Harmonic.mostPeriods(List.of(harmonic)), 2 * degree + 2);
    }

    private static double heaviest(List<Harmonic> waves, int degree) {
        return waves.stream()
                .filter(wave -> !wave.isConstant())
                .mapToDouble(wave -> weight(wave, degree))
                .max()
                .orElse(0);
    }

    /** Without the waves that are negligible. */
    private static List<Harmonic> weighty(List<Harmonic> waves, int degree) {
        double least = NEGLIGIBLE * heaviest(waves, degree);
        return waves.stream()
                .filter(wave -> wave.isConstant() || weight(wave, degree) > least)
                .toList();
    }

    /**
     * A bound on what the hidden waves add to the error at a point, or to its root mean square. A wave of angle xi a
     * cell has its Radau term as its error, and its dissipation in each cell that it crosses; at worst, and under any
     * other scheme, twice its size.
     */
    double hiddenError(Problem problem, int k, int cells, boolean atAPoint) {
        double crossings = problem.fastestWind()
                * problem.finalTime().doubleValue()
                * cells
                / problem.domain().get(0).length().doubleValue();
        DoubleStream errors = hidden.stream().mapToDouble(harmonic -> {
            double radau = 2 * RadauExpansion.factor(k) * Math.pow(2 * Math.PI * periods(harmonic) / cells, k + 1);
            // Twice the size stands for the wave and its conjugate.
            return 2 * harmonic.size() * (isClassical ? Math.min(2, radau * (2 + radau * crossings)) : 2);
        });
        return atAPoint ? errors.sum() : errors.reduce(0, Math::hypot);
    }

    /** An amplitude below the round-off is 0. */
    private static Harmonic transform(
            Interval domain, List<Real> places, List<List<Real>> values, int periods, double roundOff) {
        Formula frequency = domain.frequency(periods);
        Real w = Real.from(frequency);
        BiFunction<List<Real>, Elementary, Real> mean = (samples, function) -> IntStream.range(0, SAMPLES)
                .mapToObj(j -> samples.get(j).multiply(w.multiply(places.get(j)).apply(function)))
                .reduce(Real.ZERO, Real::add)
                .divide(periods == 0 ? 2 * SAMPLES : SAMPLES);
        List<Complex<Real>> amplitudes = values.stream()
                .map(samples -> new Complex<>(
                        mean.apply(samples, Elementary.COS),
                        mean.apply(samples, Elementary.SIN).negate()))
                .map(z -> Math.hypot(z.re().hi(), z.im().hi()) > roundOff ? z : z.zero())
                .toList();
        return Harmonic.sampled(List.of(periods), List.of(frequency), amplitudes);
    }

    private static int periods(Harmonic harmonic) {
        return harmonic.periods().get(0);
    }
}
