package downwind.analysis.predict;

import downwind.analysis.wave.Harmonic;
import downwind.numeric.array.Real;
import downwind.numeric.problem.Problem;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Smooth periodic data in the plane as a sum of waves, by a discrete Fourier transform. */
final class PlaneWaves {
    // Along each axis. A prime, so that no simple wave is aliased into a long one.
    private static final int SAMPLES = 97;
    private static final int MOST_PERIODS = SAMPLES / 2;
    // Data that hold a wave this short are not resolved, or not periodic.
    private static final int TOO_SHORT = 3 * SAMPLES / 8;

    private final Problem problem;
    private final List<Complex<Real>> turns = IntStream.range(0, SAMPLES)
            .mapToObj(j -> Real.PI.multiply(-2.0 * j).divide(SAMPLES).turn())
            .toList();

    PlaneWaves(Problem problem) {
        this.problem = problem;
    }

    /**
     * One of each conjugate pair, as far as it is above the round-off. None unless the samples resolve the data.
     *
     * @param roundOff as a share of the data's size
     */
    List<Harmonic> harmonics(double roundOff) {
        List<Matrix<Complex<Real>>> samples =
                problem.initial().stream().map(this::samples).toList();
        double noise = roundOff
                * samples.stream()
                        .flatMap(table -> table.entries().stream())
                        .mapToDouble(z -> Math.abs(z.re().hi()))
                        .max()
                        .orElseThrow();
        if (!Double.isFinite(noise)) {
            return List.of();
        }
        Matrix<Complex<Real>> alongX = transform(0, 0);
        Matrix<Complex<Real>> alongY = transform(1, -MOST_PERIODS).transpose();
        List<Matrix<Complex<Real>>> amplitudes = samples.stream()
                .map(table -> alongX.multiply(table).multiply(alongY))
                .toList();
        List<Harmonic> harmonics = new ArrayList<>();
        for (int m = 0; m <= MOST_PERIODS; m++) {
            for (int n = m == 0 ? 0 : -MOST_PERIODS; n <= MOST_PERIODS; n++) {
                List<Complex<Real>> ofWave = new ArrayList<>();
                for (Matrix<Complex<Real>> table : amplitudes) {
                    // A constant is a pair of halves.
                    Complex<Real> z = table.get(m, n + MOST_PERIODS).times(m == 0 && n == 0 ? Real.HALF : Real.ONE);
                    ofWave.add(Math.hypot(z.re().hi(), z.im().hi()) <= noise ? z.zero() : z);
                }
                if (ofWave.stream().allMatch(Complex::isZero)) {
                    continue;
                }
                if (Math.max(m, Math.abs(n)) >= TOO_SHORT) {
                    return List.of();
                }
                harmonics.add(Harmonic.sampled(List.of(m, n), List.of(frequency(0, m), frequency(1, n)), ofWave));
            }
        }
        return harmonics;
    }

    private Formula frequency(int axis, int periods) {
        return problem.domain().get(axis).frequency(periods);
    }

    private Matrix<Complex<Real>> samples(Formula u) {
        List<List<Real>> places = problem.domain().stream()
                .map(interval -> IntStream.range(0, SAMPLES)
                        .mapToObj(j -> Real.from(interval.length())
                                .multiply(j)
                                .divide(SAMPLES)
                                .add(Real.from(interval.from())))
                        .toList())
                .toList();
        return Matrix.of(
                SAMPLES,
                SAMPLES,
                (i, j) -> Complex.real(Real.from(
                        u, Map.of("x", places.get(0).get(i), "y", places.get(1).get(j)))));
    }

    /** From the samples along an axis to the amplitudes of the waves, from these periods on. */
    private Matrix<Complex<Real>> transform(int axis, int first) {
        Real from = Real.from(problem.domain().get(axis).from());
        List<Complex<Real>> atStart = IntStream.rangeClosed(first, MOST_PERIODS)
                .mapToObj(periods -> Real.from(frequency(axis, -periods))
                        .multiply(from)
                        .turn()
                        .scale(Rational.of(1, SAMPLES)))
                .toList();
        return Matrix.of(
                atStart.size(),
                SAMPLES,
                (row, j) -> atStart.get(row).multiply(turns.get(Math.floorMod((first + row) * j, SAMPLES))));
    }
}
