package downwind.symbolic.stability;

import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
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
    // Up to the first size the characteristic polynomial is cheaper, and up to the second if all roots are wanted.
    static final int SMALL = 5;
    private static final int MODERATE = 64;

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
        if (isSmall) {
            return wanted.select(PreciseEigenvalues.of(matrix, size, scale, bits));
        }
        Clusters solver = new Clusters(scale, bits);
        return wanted.select(
                solver.solve(right -> FixedMatrix.of(matrix.apply(right + GUARD), solver.lastPlace(right)), wanted));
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
        FixedMatrix shift = FixedMatrix.of(Matrix.diagonal(n, mean.negate()), lastPlace(bits));
        FixedMatrix centred = a.plus(shift);
        int power = centred.magnitude();
        if (power < scale - bits) {
            return Collections.nCopies(n, mean);
        }
        QrIteration.Schur schur = centred.toDouble(power).schur();
        List<Complex> diagonal = schur.diagonal();
        List<List<Integer>> clusters = clusters(diagonal);
        double unit = Math.scalb(1.0, power);
        Predicate<Integer> isWanted =
                i -> wanted.hold(diagonal.get(i).multiply(unit).add(mean.toDouble()), CLOSE * unit);
        Supplier<List<BigComplex>> asRoots =
                () -> roots(right -> source.apply(right).plus(shift), n, power).stream()
                        .map(root -> root.withBits(bits + GUARD).subtract(shift.get(0, 0, bits + GUARD)))
                        .toList();
        try {
            return clusters.size() == 1
                    ? asRoots.get()
                    : clusters.stream()
                            .filter(cluster -> cluster.stream().anyMatch(isWanted))
                            .map(cluster -> new InvariantSubspace(schur, power, cluster))
                            .flatMap(subspace -> solve(reduced(subspace, a, source), Discs.ALL).stream())
                            .toList();
        } catch (NotApart e) {
            return asRoots.get();
        }
    }

    /** @param usual what the source gives for the usual bits */
    private IntFunction<FixedMatrix> reduced(
            InvariantSubspace subspace, FixedMatrix usual, IntFunction<FixedMatrix> source) {
        return right -> subspace.reduce(right == bits ? usual : source.apply(right), lastPlace(right))
                .orElseThrow(NotApart::new);
    }

    /** Of the characteristic polynomial, for a matrix whose entries are below 2^power. */
    private List<BigComplex> roots(IntFunction<FixedMatrix> source, int size, int power) {
        int smaller = (int) scale - power;
        IntFunction<Matrix<BigComplex>> matrix = working -> {
            FixedMatrix a = source.apply(Math.max(bits, working + smaller));
            return Matrix.of(size, size, (i, j) -> a.get(i, j, working).withBits(working));
        };
        return PreciseEigenvalues.of(matrix, size, power, bits - smaller);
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
