package downwind.analysis.wave;

import downwind.analysis.measure.Measure;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Interval;
import downwind.numeric.problem.Problem;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Each wave of a problem as series in a root of h, with coefficients in any field. The fast modes are left out. */
public final class WaveSeries<F extends Element<F>> {
    private final SeriesSetting setting;
    private final Scalars<F> scalars;
    private final F time;
    private final List<Wave<Series<F>>> waves = new ArrayList<>();
    private final List<SlowEvolution<F>> evolutions = new ArrayList<>();
    private final Map<List<Integer>, Evolution<Series<F>>> wholes = new HashMap<>();
    private final Map<List<Integer>, Optional<Evolution<Series<F>>>> parted = new HashMap<>();
    private final Map<List<Object>, WaveObservation<Series<F>>> views = new HashMap<>();

    /** No term past h^last is kept. */
    public WaveSeries(SeriesSetting setting, List<Harmonic> harmonics, Scalars<F> scalars, F time, int last) {
        this.setting = setting;
        this.scalars = scalars;
        this.time = time;
        Scheme scheme = setting.scheme();
        PowerStep step = setting.step();
        int cap = last * step.root() + 1;
        Arithmetic<Series<F>> arithmetic = Arithmetic.series(scalars, cap, setting);
        List<Series<F>> widths = shares(setting.problem()).stream()
                .map(share -> Series.monomial(scalars.of(share), step.root(), cap))
                .toList();
        Stepping<Series<F>> stepping = new Stepping<Series<F>>(
                scheme.time(),
                Optional.of(step.factor())
                        .filter(factor -> !factor.isZero())
                        .map(factor -> Series.monomial(
                                scalars.of(factor), step.power().numerator().intValueExact(), cap)));
        int terms = Math.max(
                last + 1, setting.conventions().kernel(scheme.degree(), 1).splineOrder() + scheme.degree() + 1);
        for (Harmonic harmonic : harmonics) {
            Wave<Series<F>> wave = new Wave<>(scheme, harmonic.frequencies(), widths, arithmetic, terms);
            waves.add(wave);
            evolutions.add(new SlowEvolution<>(
                    wave,
                    harmonic.direction(arithmetic.number()),
                    stepping,
                    setting.modes().slowCoordinates(harmonic.periods()),
                    scalars));
        }
    }

    /** Each direction's cell width as a share of h. */
    public static List<Formula> shares(Problem problem) {
        List<Formula> lengths = problem.domain().stream().map(Interval::length).toList();
        Formula longest = Collections.max(lengths, Comparator.comparingDouble(Formula::doubleValue));
        return lengths.stream()
                .map(length -> length.equals(longest) ? Formula.ONE : length.divide(longest))
                .toList();
    }

    /** The errors of a wave are given over its amplitude times the exponential of this. */
    public Complex<F> exponent(int wave) {
        return evolutions.get(wave).meanRate().times(time);
    }

    /**
     * The error of one wave, for each real field of the measure's variable.
     *
     * @throws ArithmeticException if it has no series
     */
    public List<WaveError<Series<F>>> total(int wave, Measure measure) {
        Evolution<Series<F>> evolution = measure.subject() == Measure.Subject.DRIFT
                ? drift(wave, whole(wave, 1), whole(wave, 2))
                : whole(wave, 1);
        return view(wave, measure).settled(evolution);
    }

    /** One part of it, if the physical modes are found. */
    public Optional<List<WaveError<Series<F>>>> part(
            int wave,
            Measure measure,
            BiFunction<WaveObservation<Series<F>>, Evolution<Series<F>>, List<WaveError<Series<F>>>> part) {
        return inParts(wave, 1)
                .flatMap(now -> measure.subject() == Measure.Subject.DRIFT
                        ? inParts(wave, 2).map(later -> drift(wave, now, later))
                        : Optional.of(now))
                .map(evolution -> part.apply(view(wave, measure), evolution));
    }

    /** At a multiple of the final time. */
    private Evolution<Series<F>> whole(int wave, int multiple) {
        return wholes.computeIfAbsent(
                List.of(wave, multiple), key -> evolutions.get(wave).whole(time.scale(Rational.of(multiple))));
    }

    private Optional<Evolution<Series<F>>> inParts(int wave, int multiple) {
        return parted.computeIfAbsent(
                List.of(wave, multiple),
                key -> evolutions.get(wave).inParts(whole(wave, multiple), time.scale(Rational.of(multiple))));
    }

    /** The solution has the final time as its period. For one unknown, the factor that is taken out has it too. */
    private Evolution<Series<F>> drift(int wave, Evolution<Series<F>> now, Evolution<Series<F>> later) {
        Complex<Series<F>> one = now.exact().get(0, 0).one();
        return now.less(
                now.exact().rows() == 1
                        ? later
                        : later.times(SeriesExponential.scaled(one, scalars.exp(exponent(wave)))));
    }

    private WaveObservation<Series<F>> view(int wave, Measure measure) {
        return views.computeIfAbsent(
                List.of(wave, measure), key -> new WaveObservation<>(waves.get(wave), measure, setting.conventions()));
    }

    /** The coefficient of one power. */
    public static <F extends Element<F>> List<WaveError<F>> coefficient(List<WaveError<Series<F>>> errors, int power) {
        return errors.stream()
                .map(error -> error.map(z -> new Complex<>(z.re().coefficient(power), z.im().coefficient(power))))
                .toList();
    }

    /** The first power that is not known. */
    public static <F extends Element<F>> int precision(List<WaveError<Series<F>>> errors) {
        return coefficients(errors).mapToInt(Series::precision).min().orElseThrow();
    }

    /** The first power that does not vanish, or else that is not known. */
    public static <F extends Element<F>> int valuation(List<WaveError<Series<F>>> errors) {
        return coefficients(errors).mapToInt(Series::valuation).min().orElseThrow();
    }

    private static <F extends Element<F>> Stream<Series<F>> coefficients(List<WaveError<Series<F>>> errors) {
        return errors.stream()
                .flatMap(error -> error.pieces().stream())
                .flatMap(piece -> piece.entries().stream())
                .flatMap(z -> Stream.of(z.re(), z.im()));
    }
}
