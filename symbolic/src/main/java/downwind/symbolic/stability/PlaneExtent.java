package downwind.symbolic.stability;

import downwind.symbolic.stability.Sample.Mode;
import downwind.symbolic.stability.WaveSearch.Top;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** How far the semi-discrete eigenvalues of the waves in the plane reach: in modulus, and into the right half-plane. */
final class PlaneExtent {
    // An undamped eigenvalue below this share of the radius is on its way to 0, where Approaches follows it.
    private static final double SLOW = 1e-3;

    private final Spectrum spectrum;
    private final WaveGrid grid;
    private final boolean seeksIslands;
    private final double noise;
    private @Nullable List<Mode> leastDamped;

    /** @param seeksIslands whether growth is sought that no hump of the real parts leads to */
    PlaneExtent(Spectrum spectrum, WaveGrid grid, boolean seeksIslands) {
        this.seeksIslands = seeksIslands;
        this.spectrum = spectrum;
        this.grid = grid;
        noise = Spectrum.NOISE / spectrum.unit();
    }

    /**
     * The waves at which what double has found is checked with many digits: the shortest ones along each axis and
     * along both, and shorter and longer ones on the axes, on the diagonals, and between them.
     */
    static List<Wave> checkedWaves(boolean isReal) {
        List<Wave> waves = new ArrayList<>(PlaneSearch.CORNERS);
        waves.addAll(List.of(Wave.of(Math.PI, 1.4), Wave.of(1.4, Math.PI)));
        for (double radius : new double[] {1.4, 0.01}) {
            DoubleStream.of(0, 0.25, 0.5, 0.75, 0.13, 0.62)
                    .forEach(turn -> waves.add(Wave.polar(radius, Math.PI * turn)));
        }
        return isReal
                ? waves
                : waves.stream()
                        .flatMap(wave -> Stream.of(wave, wave.opposite().reduced()))
                        .distinct()
                        .toList();
    }

    double radius() {
        Mode top = highest(tops(Complex::abs, Double.NEGATIVE_INFINITY));
        return precise(top, Complex::abs).height();
    }

    /** The largest real part, if double can tell it from round-off; else 0. */
    Top growth() {
        Mode top = highest(leastDamped());
        return top.height() > noise
                ? Top.ZERO.or(new Top(precise(top, Complex::getReal).height(), top.wave()))
                : Top.ZERO;
    }

    /** The waves at the tops of the humps of that growth. */
    List<Wave> growingWaves() {
        return leastDamped().stream()
                .filter(top -> top.height() > noise)
                .map(Mode::wave)
                .toList();
    }

    /** The largest real part, if it is below the round-off of double, as that of long waves can be. */
    Top faintGrowth(boolean isReal) {
        Optional<Mode> start = checkedWaves(isReal).parallelStream()
                .flatMap(wave -> spectrum.precise(wave, spectrum.nearAxis(wave, rate -> false)).stream()
                        .map(BigComplex::toDouble)
                        .map(rate -> new Mode(wave, rate, rate.getReal())))
                .filter(mode -> mode.height() > 0)
                .max(Comparator.comparingDouble(Mode::height));
        BiFunction<Wave, Complex, Mode> follow =
                (wave, rate) -> precise(sample(wave, Complex::getReal).follow(rate), Complex::getReal);
        return start.map(mode -> new Climb(follow, grid::spacing, 0).from(mode, 1, 0))
                .map(top -> new Top(top.height(), top.wave()))
                .orElse(Top.ZERO);
    }

    /** The waves, apart from the corners, at which the damping of a mode falls to next to nothing and rises again. */
    Stream<Wave> undampedWaves() {
        return leastDamped().stream()
                .filter(top -> top.height() > -Extent.UNDAMPED / spectrum.unit())
                .filter(top -> top.wave().distanceFromMultiples(Math.PI) > Extent.ASIDE)
                .filter(top -> top.rate().abs() * spectrum.unit() > SLOW)
                .filter(top -> isDampedAside(top, Extent.ASIDE, 0) || isDampedAside(top, 0, Extent.ASIDE))
                .map(Mode::wave);
    }

    /** Every mode that it may have become must be, since a long wave has several that are close and barely damped. */
    private boolean isDampedAside(Mode top, double alongX, double alongY) {
        Discs reach = new Discs(List.of(top.rate()), Extent.ASIDE / spectrum.unit());
        return Stream.of(top.wave().moved(alongX, alongY), top.wave().moved(-alongX, -alongY))
                .flatMap(wave -> spectrum.rough(wave).stream())
                .noneMatch(lambda -> reach.hold(lambda, 0) && lambda.getReal() >= -noise);
    }

    private List<Mode> leastDamped() {
        if (leastDamped == null) {
            Stream<Wave> collisions = seeksIslands ? new Collisions(spectrum, grid).waves() : Stream.empty();
            Stream<Mode> islands = collisions
                    .map(wave -> sample(wave, Complex::getReal).highestMode())
                    .filter(mode -> mode.height() > noise)
                    .map(this::topOfIsland);
            leastDamped = Stream.concat(tops(Complex::getReal, -noise).stream(), islands)
                    .toList();
        }
        return leastDamped;
    }

    /** The highest sample, and the tops of the humps that may be above both it and a floor. */
    private List<Mode> tops(ToDoubleFunction<Complex> height, double floor) {
        WaveGrid.Survey survey = grid.survey(wave -> sample(wave, height));
        Mode highest = survey.highest(noise);
        double level = Math.max(floor, highest.height() - 2 * noise);
        Climb climb = climb(height, grid::spacing);
        return Stream.concat(
                        Stream.of(highest),
                        survey.humps(level, noise, rate -> true).stream().map(start -> climb.from(start, 1, level)))
                .toList();
    }

    /** It may be a long band. Across, it is about as wide as its growth over the radius. */
    private Mode topOfIsland(Mode start) {
        Mode along = climb(Complex::getReal, grid::spacing).from(start, 0, 0);
        return climb(Complex::getReal, wave -> along.height() * spectrum.unit()).from(along, 1, 0);
    }

    private Climb climb(ToDoubleFunction<Complex> height, ToDoubleFunction<Wave> scale) {
        return new Climb((wave, rate) -> sample(wave, height).follow(rate), scale, Climb.USUAL * noise);
    }

    private Mode highest(List<Mode> modes) {
        return modes.stream().reduce((a, b) -> a.or(b, Climb.USUAL * noise)).orElseThrow();
    }

    private Sample sample(Wave wave, ToDoubleFunction<Complex> height) {
        return new Sample(wave, 0, spectrum.rough(wave), height);
    }

    /** Double may be so far off that its eigenvalue has no true one nearby. Then all are found. */
    private Mode precise(Mode mode, ToDoubleFunction<Complex> height) {
        List<BigComplex> near = spectrum.precise(mode.wave(), spectrum.around(List.of(mode.rate())));
        return mode.withHeight((near.isEmpty() ? spectrum.precise(mode.wave()) : near)
                .stream().map(BigComplex::toDouble).mapToDouble(height).max().orElseThrow());
    }
}
