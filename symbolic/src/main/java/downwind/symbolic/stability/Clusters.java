package downwind.symbolic.stability;

import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Chosen eigenvalues of a large matrix, to any number of digits. Double sorts them into clusters. Each wanted cluster
 * is reduced to a small matrix, and that, less its mean, is sorted again. Only what double cannot part at any scale,
 * such as a Jordan block, is left to the characteristic polynomial.
 */
final class Clusters {
    // Eigenvalues that are closer than this share of the largest entry belong to one cluster. Round-off parts a Jordan
    // block of size four by as much.
    private static final double CLOSE = 3e-4;
    // Bits for the round-off of the reductions, and for the condition of a cluster, which double bounds.
    private static final int GUARD = 96;
    // Up to the first size the characteristic polynomial is cheaper, and up to the second if most roots are wanted.
    static final int SMALL = 5;
    private static final int MODERATE = 24;

    /** A cluster does not stand apart after all. */
    private static final class NotApart extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final double scale;
    private final int bits;

    private Clusters(double scale, int bits) {
        this.scale = scale;
        this.bits = bits;
    }

    /** Those in the discs. The other arguments are as in {@link PreciseEigenvalues#of}. */
    static List<BigComplex> eigenvalues(
            IntFunction<Matrix<BigComplex>> matrix, int size, double scale, int bits, Discs wanted) {
        if (wanted.centres().isEmpty()) {
            return List.of();
        }
        boolean isSmall = size <= (wanted.equals(Discs.ALL) ? MODERATE : SMALL);
        return wanted.select(
                (isSmall ? Optional.<List<BigComplex>>empty() : new Clusters(scale, bits).of(matrix, wanted))
                        .orElseGet(() -> PreciseEigenvalues.of(matrix, size, scale, bits)));
    }

    private Optional<List<BigComplex>> of(IntFunction<Matrix<BigComplex>> matrix, Discs wanted) {
        try {
            return Optional.of(solve(right -> FixedMatrix.of(matrix.apply(right + GUARD), lastPlace(right)), wanted));
        } catch (NotApart e) {
            return Optional.empty();
        }
    }

    private int lastPlace(int right) {
        return (int) scale - right - GUARD;
    }

    /** @param source gives the matrix, with so many bits of the scale right */
    private List<BigComplex> solve(IntFunction<FixedMatrix> source, Discs wanted) {
        FixedMatrix a = source.apply(bits);
        int n = a.rows();
        BigComplex mean = IntStream.range(0, n)
                .mapToObj(i -> a.get(i, i, bits + GUARD))
                .reduce(BigComplex::add)
                .orElseThrow()
                .scale(Rational.of(1, n));
        FixedMatrix centred = a.plus(FixedMatrix.of(Matrix.diagonal(n, mean.negate()), lastPlace(bits)));
        int power = centred.magnitude();
        if (power < scale - bits) {
            return Collections.nCopies(n, mean);
        }
        QrIteration.Schur schur = centred.toDouble(power).schur();
        List<Complex> diagonal = schur.diagonal();
        List<List<Integer>> clusters = clusters(diagonal);
        if (clusters.size() == 1) {
            return PreciseEigenvalues.of(right -> entries(source.apply(right), right), n, scale, bits);
        }
        double unit = Math.scalb(1.0, power);
        List<BigComplex> found = new ArrayList<>();
        for (List<Integer> cluster : clusters) {
            if (cluster.stream()
                    .anyMatch(i -> wanted.hold(diagonal.get(i).multiply(unit).add(mean.toDouble()), CLOSE * unit))) {
                InvariantSubspace subspace = new InvariantSubspace(schur, power, cluster);
                found.addAll(solve(
                        right -> subspace.reduce(right == bits ? a : source.apply(right), lastPlace(right))
                                .orElseThrow(NotApart::new),
                        Discs.ALL));
            }
        }
        return found;
    }

    private static Matrix<BigComplex> entries(FixedMatrix a, int right) {
        return Matrix.of(a.rows(), a.rows(), (i, j) -> a.get(i, j, right + GUARD));
    }

    /** The places of the points, in groups that chains of close ones join. */
    private static List<List<Integer>> clusters(List<Complex> points) {
        List<List<Integer>> clusters = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            Complex point = points.get(i);
            List<List<Integer>> touched = clusters.stream()
                    .filter(cluster -> cluster.stream()
                            .anyMatch(j -> points.get(j).subtract(point).abs() < CLOSE))
                    .toList();
            clusters.removeAll(touched);
            List<Integer> joined = new ArrayList<>(List.of(i));
            touched.forEach(joined::addAll);
            Collections.sort(joined);
            clusters.add(joined);
        }
        return clusters;
    }
}
