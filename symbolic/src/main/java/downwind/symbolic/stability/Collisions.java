package downwind.symbolic.stability;

import downwind.symbolic.stability.Sample.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * Finds the waves of the plane at which two undamped eigenvalues meet and leave the imaginary axis. They may do so on
 * an island far smaller than the grid, and their real parts give no sign of it outside. But the square of their
 * difference is smooth, and its real part has a hump there that rises through 0. Among many close branches the grid
 * cannot follow a pair, so the axes are also resolved as a line is.
 */
final class Collisions {
    // A mode that is damped by more than this share of the radius needs a wide band to grow, which the grid sees.
    private static final double BARELY_DAMPED = 1e-3;
    // The climbs times the cube of the matrices' size: some seconds. Branches that merely cross cost a climb each.
    private static final double WORK = 4e6;
    private static final int FEWEST_CLIMBS = 8;
    private static final int MOST_CLIMBS = 400;
    // An axis gets so many waves for each climb, which is about a quarter of their work.
    private static final int WAVES_PER_CLIMB = 10;

    private final Spectrum spectrum;
    private final WaveGrid grid;
    private final int climbs;

    Collisions(Spectrum spectrum, WaveGrid grid) {
        climbs = (int) Math.max(FEWEST_CLIMBS, Math.min(MOST_CLIMBS, WORK / Math.pow(spectrum.matrixSize(), 3)));
        this.spectrum = spectrum;
        this.grid = grid;
    }

    /** Waves that may lie on such islands. */
    Stream<Wave> waves() {
        if (Stream.of(PlaneSearch.GENERIC, Wave.of(2.9, -0.4)).allMatch(spectrum::gainsNoEnergy)) {
            return Stream.empty();
        }
        Wave alongX = fastestOnAxis(0);
        Wave alongY = fastestOnAxis(1);
        return Stream.concat(tops(), Stream.of(alongX, alongY, Wave.of(alongX.xi(), alongY.eta())));
    }

    private Wave fastestOnAxis(int axis) {
        return Arrays.stream(spectrum.resolving(axis, WAVES_PER_CLIMB * climbs))
                .mapToObj(t -> Wave.onAxis(axis, t))
                .map(wave -> new Sample(wave, 0, spectrum.rough(wave), Complex::getReal).highestMode())
                .max(Comparator.comparingDouble(Mode::height))
                .orElseThrow()
                .wave();
    }

    private Stream<Wave> tops() {
        double noise = Spectrum.NOISE;
        Climb climb = new Climb((wave, mean) -> pairs(wave).follow(mean), grid::spacing, Climb.USUAL * noise);
        return grid.survey(this::pairs).humps(0, noise, mean -> true).stream()
                .limit(climbs)
                .map(start -> climb.from(start, 1, 0))
                .filter(top -> top.height() > 0)
                .map(Mode::wave);
    }

    /** A mode for each two eigenvalues that follow each other along the axis: their mean, with that height. */
    private Sample pairs(Wave wave) {
        List<Complex> sorted = spectrum.rough(wave).stream()
                .map(lambda -> lambda.multiply(spectrum.unit()))
                .filter(lambda -> Math.abs(lambda.getReal()) < BARELY_DAMPED)
                .sorted(Comparator.comparingDouble(Complex::getImaginary))
                .toList();
        if (sorted.size() < 2) {
            // No pair is lower than one that spans the spectrum.
            return new Sample(wave, 0, List.of(Complex.ZERO), new double[] {-4});
        }
        List<Complex> means = new ArrayList<>();
        double[] heights = new double[sorted.size() - 1];
        for (int i = 0; i < heights.length; i++) {
            Complex difference = sorted.get(i + 1).subtract(sorted.get(i));
            means.add(sorted.get(i).add(difference.divide(2)));
            heights[i] = difference.multiply(difference).getReal();
        }
        return new Sample(wave, 0, means, heights);
    }
}
