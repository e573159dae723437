package downwind.symbolic.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Picks waves from 0 to pi that resolve every branch of a spectrum. A branch is smooth on the scale of its distance
 * from the others, so it can do something sudden only where two come close. Intervals are halved until no distance
 * between two eigenvalues changes much across one.
 */
final class CloseBranches {
    // Two branches that cross inside an interval change their distance by 3 or more over its ends and middle, and two
    // that merge by sqrt(3).
    private static final double STEADY = 1.6;
    // Double gives a defective eigenvalue to 8 digits only. Distances below this share of the largest one are noise.
    private static final double INDISTINCT = 1e-7;
    // 0.1 / 2^21 is as narrow as a band between such eigenvalues.
    private static final int MAX_HALVINGS = 20;
    // Bounds the work where eigenvalues coincide for all waves, and their distances are noise above that share.
    private static final int MAX_WAVES = 4000;
    private static final int INTERVALS = 32;
    // A branch can have a slope at 0 or pi, and then a top right next to it. A wave this close brackets that top, or is
    // within 1e-10 of its height.
    private static final double BESIDE = 1e-5;

    /** A wave and its eigenvalues. */
    private record Probe(double xi, List<Complex> eigenvalues) {}

    private record Interval(Probe left, Probe right) {}

    private CloseBranches() {}

    /** In rising order of xi. */
    static double[] waves(DoubleFunction<List<Complex>> spectrum) {
        return waves(spectrum, MAX_WAVES);
    }

    /** The same, but no more than so many. */
    static double[] waves(DoubleFunction<List<Complex>> spectrum, int most) {
        DoubleFunction<Probe> wave = xi -> new Probe(xi, spectrum.apply(xi));
        List<Probe> waves = new ArrayList<>(IntStream.rangeClosed(0, INTERVALS)
                .mapToObj(i -> wave.apply(Math.PI * i / INTERVALS))
                .toList());
        double floor = INDISTINCT
                * waves.stream()
                        .flatMap(each -> each.eigenvalues.stream())
                        .mapToDouble(Complex::abs)
                        .max()
                        .orElse(0);
        List<Interval> open = IntStream.range(0, INTERVALS)
                .mapToObj(i -> new Interval(waves.get(i), waves.get(i + 1)))
                .toList();
        for (int halving = 0;
                halving <= MAX_HALVINGS && waves.size() + open.size() <= Math.min(most, MAX_WAVES);
                halving++) {
            List<Interval> halves = new ArrayList<>();
            for (Interval interval : open) {
                Probe middle = wave.apply((interval.left.xi + interval.right.xi) / 2);
                waves.add(middle);
                if (!isSteady(List.of(interval.left, middle, interval.right), floor)) {
                    halves.addAll(List.of(new Interval(interval.left, middle), new Interval(middle, interval.right)));
                }
            }
            open = halves;
        }
        return DoubleStream.concat(waves.stream().mapToDouble(Probe::xi), DoubleStream.of(BESIDE, Math.PI - BESIDE))
                .sorted()
                .toArray();
    }

    private static boolean isSteady(List<Probe> waves, double floor) {
        List<double[]> distances =
                waves.stream().map(wave -> distances(wave.eigenvalues)).toList();
        return IntStream.range(0, distances.get(0).length).allMatch(rank -> {
            var range = distances.stream().mapToDouble(sorted -> sorted[rank]).summaryStatistics();
            return range.getMax() <= STEADY * Math.max(range.getMin(), floor);
        });
    }

    /** Between all pairs, the least first. */
    private static double[] distances(List<Complex> eigenvalues) {
        double[] distances = new double[eigenvalues.size() * (eigenvalues.size() - 1) / 2];
        int next = 0;
        for (int i = 0; i < eigenvalues.size(); i++) {
            for (int j = 0; j < i; j++) {
                distances[next++] =
                        eigenvalues.get(i).subtract(eigenvalues.get(j)).abs();
            }
        }
        Arrays.sort(distances);
        return distances;
    }
}
