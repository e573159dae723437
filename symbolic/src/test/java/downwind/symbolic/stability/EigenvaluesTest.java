package downwind.symbolic.stability;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The eigenvalue solvers, on matrices that are similar to a known Jordan form. */
class EigenvaluesTest {
    private static final int BITS = 400;

    /**
     * S J S^-1 for a random S. An eigenvalue is (1 + 2i) times its entry, and a Jordan block joins those that ask for
     * it.
     */
    private static Matrix<BigComplex> matrix(List<Rational> entries, boolean defective, int bits) {
        int n = entries.size();
        Random random = new Random(n);
        Matrix<BigComplex> s = Matrix.of(
                n, n, (i, j) -> BigComplex.of(new Complex(random.nextGaussian(), random.nextGaussian()), bits));
        Matrix<BigComplex> jordan = Matrix.of(n, n, (i, j) -> {
            boolean joined = defective && j == i + 1 && entries.get(i).equals(entries.get(j));
            return i == j ? eigenvalue(entries.get(i), bits) : BigComplex.of(joined ? 1 : 0, bits);
        });
        return s.solve(jordan.multiply(s));
    }

    private static BigComplex eigenvalue(Rational entry, int bits) {
        return BigComplex.of(new Complex(1, 2), bits).scale(entry);
    }

    private static List<Rational> entries(String text) {
        return Arrays.stream(text.split(" "))
                .map(entry -> Formula.parse(entry).rational().orElseThrow())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "1/3, false",
        "-2 -1 0 1/7 1 3, false",
        "0 0 0 1 1 2, false",
        "0 0 0 0 1 1 2, true",
        "1 1 1 1 1, true",
        "0 10^(-40) 2*10^(-40) 1 1+10^(-30), false"
    })
    void multipleAndCloseEigenvaluesKeepAllTheirDigits(String text, boolean defective) {
        List<Rational> entries = entries(text);
        assertAllFound(
                entries, PreciseEigenvalues.of(bits -> matrix(entries, defective, bits), entries.size(), 0, BITS));
    }

    /** The disc holds all but the last two. */
    @ParameterizedTest
    @CsvSource({
        "1/7 -1/3 0 1/2 -5 9, false",
        "0 0 0 0 10^(-40) 1/2 1/2+10^(-30) -5 9, false",
        "0 0 1/3 1/3 1/3 9 9, true",
        "0 0 0 0 0 0 10^(-20) -5 9, true"
    })
    void clustersGiveTheEigenvaluesInADisc(String text, boolean defective) {
        List<Rational> entries = entries(text);
        assertAllFound(
                entries.subList(0, entries.size() - 2),
                Clusters.eigenvalues(
                        bits -> matrix(entries, defective, bits), entries.size(), 0, BITS, Discs.aroundZero(2)));
    }

    private static void assertAllFound(List<Rational> entries, List<BigComplex> eigenvalues) {
        assertThat(eigenvalues).hasSameSizeAs(entries);
        List<BigComplex> found = new ArrayList<>(eigenvalues);
        for (Rational entry : entries) {
            ToDoubleFunction<BigComplex> error =
                    value -> value.subtract(eigenvalue(entry, 2 * BITS)).log2();
            BigComplex nearest = Collections.min(found, Comparator.comparingDouble(error));
            assertThat(error.applyAsDouble(nearest)).isLessThan(-BITS);
            found.remove(nearest);
        }
    }

    @ParameterizedTest
    @CsvSource({"1/3, false, 1e-15", "-2 -1 0 1/7 1 3, false, 1e-13", "0 0 1 1 1, false, 1e-13", "0 0 0 2, true, 1e-4"})
    void doubleHasTheDigitsThatTheJordanFormLeaves(String text, boolean defective, double tolerance) {
        List<Rational> entries = entries(text);
        Matrix<BigComplex> exact = matrix(entries, defective, BITS);
        List<Complex> found = new ArrayList<>(DoubleMatrix.of(
                        exact.rows(), exact.rows(), (i, j) -> exact.get(i, j).toDouble())
                .eigenvalues());
        found.sort(Comparator.comparingDouble(Complex::getReal));
        for (int i = 0; i < entries.size(); i++) {
            assertThat(found.get(i)
                            .subtract(eigenvalue(entries.get(i), BITS).toDouble())
                            .abs())
                    .isLessThan(tolerance);
        }
    }

    /** Its companion matrix is a permutation, on which Wilkinson's shift alone makes no progress. */
    @Test
    void theRootsOfUnityAreFound() {
        List<Complex> roots = DoubleMatrix.roots(List.of(Complex.ZERO, Complex.ZERO, Complex.ZERO, new Complex(-1)));
        assertThat(roots.stream().reduce(Complex.ZERO, Complex::add).abs()).isLessThan(1e-14);
        assertThat(roots).hasSize(4).allMatch(root -> root.pow(4).subtract(1).abs() < 1e-14);
    }
}
