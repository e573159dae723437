package downwind.symbolic.fourier;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All modes of a scheme as numbers. A mode is exp((growth - i frequency) t); for a fully discrete scheme the exponent
 * is log(eigenvalue)/beta. In the plane the waves run along the scheme's direction, which must then be in numbers.
 */
public final class Dispersion {
    private static final int STEPS_PER_PI = 200;
    private static final double NEARBY = 0.99;
    private static final int SAMPLED_WAVES = 32;
    // In the plane, along each axis.
    private static final int SAMPLED_IN_PLANE = 8;
    // In degrees. It meets the mesh lines, their diagonals, and the multiples of 30.
    private static final int ANGLE_STEP = 3;
    private static final double SHORTEST_WAVELENGTH = 0.1;
    private static final double LONGEST_WAVELENGTH = 1000;

    /** One mode of the wave exp(i xi x), or of exp(i xi direction.x) in the plane. */
    public record Mode(double xi, double frequency, double growth) {
        double distance(Mode other) {
            return Math.hypot(frequency - other.frequency, growth - other.growth);
        }
    }

    /**
     * The errors of a plane wave that runs at an angle to the x axis.
     *
     * @param errors for each of the equation's waves, by falling frequency, the scheme's nearest mode less that wave
     * @param roundOff an estimate of how far each may be off
     */
    public record AtAngle(int degrees, List<Mode> errors, double roundOff) {}

    /** A mode that grows, with the wave's numbers along the axes. */
    @Internal
    public record Growing(List<Double> wave, double growth) {}

    private final LinearScheme scheme;
    private final WaveModes modes;
    private final List<Double> alongX;
    private @Nullable List<Double> direction;

    Dispersion(LinearScheme scheme) {
        this.scheme = scheme;
        modes = new WaveModes(scheme);
        alongX = List.of(1.0, 0.0).subList(0, scheme.cells().dimension());
    }

    private List<Double> direction() {
        if (direction == null) {
            if (!scheme.directionSymbols().isEmpty()) {
                throw new InvalidInputException("modes as numbers need a direction without symbols");
            }
            WaveSeries wave = scheme.derivation().wave();
            direction = wave.direction().stream()
                    .map(component -> wave.numbers().roots().approximate(component.re()))
                    .toList();
        }
        return direction;
    }

    /** The equation's own wave; for a system, the one with the highest frequency. */
    public Mode exact(double xi) {
        return exactModes(xi).get(0);
    }

    /** The equation's own waves, one for each unknown, by falling frequency. */
    public List<Mode> exactModes(double xi) {
        return modes.exact(direction(), xi);
    }

    /**
     * Each mode followed from xi = 0 until the phase changes by pi from a cell to the next. The physical ones come
     * first, one for each unknown.
     */
    public List<List<Mode>> branches() {
        double last =
                Math.PI / direction().stream().mapToDouble(Math::abs).max().orElseThrow();
        double first = last / STEPS_PER_PI;
        List<Mode> others = new ArrayList<>(modes.rough(direction(), first));
        List<Mode> starts = WaveModes.takeNearest(others, exactModes(first));
        others.sort(Comparator.comparingDouble(exact(first)::distance));
        starts.addAll(others);
        List<List<Mode>> branches = new ArrayList<>();
        starts.forEach(mode -> branches.add(new ArrayList<>(List.of(mode))));
        // Several modes may start from one point, so each goes on along its slope. A wave nearby gives the first one.
        List<Mode> before = WaveModes.takeNearest(new ArrayList<>(modes.rough(direction(), NEARBY * first)), starts);
        List<Mode> ends = starts;
        for (int i = 2; i <= STEPS_PER_PI; i++) {
            double xi = last * i / STEPS_PER_PI;
            List<Mode> next =
                    WaveModes.takeNearest(new ArrayList<>(modes.rough(direction(), xi)), extended(before, ends, xi));
            IntStream.range(0, next.size()).forEach(n -> branches.get(n).add(next.get(n)));
            before = ends;
            ends = next;
        }
        return branches;
    }

    /** The lines through two modes of each branch, at a further wave. */
    private static List<Mode> extended(List<Mode> before, List<Mode> ends, double xi) {
        return IntStream.range(0, ends.size())
                .mapToObj(n -> {
                    Mode a = before.get(n);
                    Mode b = ends.get(n);
                    double reach = (xi - b.xi) / (b.xi - a.xi);
                    return new Mode(
                            xi,
                            b.frequency + reach * (b.frequency - a.frequency),
                            b.growth + reach * (b.growth - a.growth));
                })
                .toList();
    }

    /** The other modes for long waves, slowest decay first. In time t on cells of width h, read growth t/h^m. */
    public List<Mode> otherModes() {
        List<Mode> others = new ArrayList<>(modes.precise(alongX, 0));
        WaveModes.takeNearest(others, modes.exact(alongX, 0));
        others.sort(Comparator.comparingDouble(Mode::growth).reversed().thenComparingDouble(Mode::frequency));
        return others;
    }

    /**
     * The unknowns per wavelength from which on the physical exponent is within this share of the equation's. A length
     * of 1 holds k+1 of them on a line, and in the plane the square root of those in a square. For a travelling wave,
     * 2 pi times the share is the error per wavelength travelled. In a system each branch must be within this share of
     * the largest exponent. It is infinite if even the longest waves miss.
     */
    public double pointsPerWavelength(double error) {
        if (!(error >= 1e-12 && error < 1)) {
            throw new InvalidInputException("the error must be between 1e-12 and 1, not " + error);
        }
        double length = Math.sqrt(direction().stream().mapToDouble(c -> c * c).sum());
        double shortest = Math.PI * pointsPerLength();
        if (scheme.derivation().pde().polynomial().withoutZeroRoots().degree() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        // Complex coefficients treat the waves xi and -xi differently.
        Stream<Integer> signs = scheme.discretisation().isComplex() ? Stream.of(1, -1) : Stream.of(1);
        return 2
                * shortest
                / signs.map(sign ->
                                direction().stream().map(c -> sign * c / length).toList())
                        .mapToDouble(unit -> new ResolvedWaves(modes, error, unit).lastResolved(shortest))
                        .min()
                        .orElseThrow();
    }

    /** The unknowns of one field in a length of 1. */
    @Internal
    public double pointsPerLength() {
        int size = scheme.discretisation().cell().size();
        return scheme.cells().dimension() == 1 ? size : Math.sqrt(size);
    }

    /**
     * The errors of the plane waves of one wavelength, in sides of a square, at every third degree. They end at 180
     * degrees unless the scheme is complex, since the opposite wave has the conjugate modes.
     */
    public List<AtAngle> overAngles(double wavelength) {
        if (scheme.cells().dimension() == 1) {
            throw new InvalidInputException("a wave has an angle only on squares and triangles");
        }
        if (!(wavelength >= SHORTEST_WAVELENGTH && wavelength <= LONGEST_WAVELENGTH)) {
            throw new InvalidInputException("the wavelength must be between 0.1 and 1000 cells, not " + wavelength);
        }
        int last = scheme.discretisation().isComplex() ? 360 : 180;
        return IntStream.iterate(0, degrees -> degrees <= last, degrees -> degrees + ANGLE_STEP)
                .mapToObj(degrees -> atAngle(degrees, 2 * Math.PI / wavelength))
                .toList();
    }

    private AtAngle atAngle(int degrees, double xi) {
        List<Double> unit = List.of(Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees)));
        List<Mode> all = modes.rough(unit, xi);
        List<Mode> exact = modes.exact(unit, xi);
        List<Mode> nearest = WaveModes.takeNearest(new ArrayList<>(all), exact);
        List<Mode> errors = IntStream.range(0, exact.size())
                .mapToObj(n -> new Mode(
                        xi,
                        nearest.get(n).frequency - exact.get(n).frequency,
                        nearest.get(n).growth - exact.get(n).growth))
                .toList();
        return new AtAngle(degrees, errors, Math.max(WaveModes.noise(all), WaveModes.noise(exact)));
    }

    /**
     * The mode that grows fastest among evenly spaced waves of all directions, if one grows. It may miss a narrow band
     * or a faint growth.
     */
    @Internal
    public Optional<Growing> growingMode() {
        List<List<Double>> waves = sampledWaves();
        List<List<Mode>> rough =
                waves.stream().map(wave -> modes.rough(wave, 1)).toList();
        List<Double> growths = rough.stream().map(Dispersion::growth).toList();
        double fastest = Collections.max(growths);
        double noise = rough.stream().mapToDouble(WaveModes::noise).max().orElseThrow();
        return Optional.of(waves.get(growths.indexOf(fastest)))
                .filter(any -> fastest > noise)
                .map(wave -> new Growing(wave, growth(modes.precise(wave, 1))))
                .filter(precise -> precise.growth > 0);
    }

    private static double growth(List<Mode> modes) {
        return modes.stream().mapToDouble(Mode::growth).max().orElseThrow();
    }

    private List<List<Double>> sampledWaves() {
        boolean onLine = scheme.cells().dimension() == 1;
        int steps = onLine ? SAMPLED_WAVES : SAMPLED_IN_PLANE;
        List<List<Double>> waves = new ArrayList<>();
        for (int i = scheme.discretisation().isComplex() ? -steps : 0; i <= steps; i++) {
            double xi = Math.PI * i / steps;
            if (onLine) {
                waves.add(List.of(xi));
            } else {
                IntStream.rangeClosed(1 - steps, steps).forEach(j -> waves.add(List.of(xi, Math.PI * j / steps)));
            }
        }
        return waves;
    }
}
