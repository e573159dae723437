package downwind.analysis.wave;

import downwind.numeric.array.Real;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.formula.Formula;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * One of a conjugate pair of waves in the initial data: (re + i im) exp(i w x), with an amplitude for each unknown. A
 * constant is a pair of halves.
 *
 * @param periods how many of its periods fit into the domain, along each axis
 */
public record Harmonic(List<Integer> periods, List<Formula> frequencies, List<Formula> re, List<Formula> im) {
    /** With amplitudes that samples of the data gave. */
    public static Harmonic sampled(List<Integer> periods, List<Formula> frequencies, List<Complex<Real>> amplitudes) {
        return new Harmonic(
                periods,
                frequencies,
                amplitudes.stream().map(z -> z.re().toFormula()).toList(),
                amplitudes.stream().map(z -> z.im().toFormula()).toList());
    }

    /** The periods of the shortest wave; 1 for a constant. */
    public static int mostPeriods(List<Harmonic> harmonics) {
        return harmonics.stream()
                .flatMap(harmonic -> harmonic.periods.stream())
                .mapToInt(Math::abs)
                .reduce(1, Math::max);
    }

    /** The periods of the longest wave in the same direction, or in the opposite one. Zeros for a constant. */
    public static List<Integer> direction(List<Integer> periods) {
        int multiple = multiple(periods);
        return multiple == 0
                ? periods
                : periods.stream().map(count -> count / multiple).toList();
    }

    private static int multiple(List<Integer> periods) {
        int first = periods.stream().filter(count -> count != 0).findFirst().orElse(0);
        return periods.stream().reduce(0, ArithmeticUtils::gcd) * Integer.signum(first);
    }

    /** Whether all waves have one direction. */
    public static boolean lieOnOneLine(List<Harmonic> harmonics) {
        return harmonics.stream()
                        .filter(harmonic -> !harmonic.isConstant())
                        .map(harmonic -> direction(harmonic.periods))
                        .distinct()
                        .count()
                <= 1;
    }

    /**
     * The periods of each wave: along their one direction if they have one, and else along each axis. The cells of a
     * mesh have the same phases either way.
     */
    public static List<List<Integer>> reducedPeriods(List<Harmonic> harmonics) {
        boolean onOneLine = lieOnOneLine(harmonics);
        return harmonics.stream()
                .map(harmonic -> onOneLine ? List.of(multiple(harmonic.periods)) : harmonic.periods)
                .toList();
    }

    /** With another of the same frequency. */
    public Harmonic add(Harmonic other) {
        BinaryOperator<List<Formula>> sum = (a, b) -> IntStream.range(0, a.size())
                .mapToObj(i -> a.get(i).add(b.get(i)))
                .toList();
        return new Harmonic(periods, frequencies, sum.apply(re, other.re), sum.apply(im, other.im));
    }

    public boolean isConstant() {
        return periods.stream().allMatch(count -> count == 0);
    }

    /** The mean square of the pair, over the square of one's modulus. */
    public int pairWeight() {
        return isConstant() ? 4 : 2;
    }

    /** The largest modulus. */
    public double size() {
        return size(largest());
    }

    private double size(int unknown) {
        return Math.hypot(re.get(unknown).doubleValue(), im.get(unknown).doubleValue());
    }

    /** The unknown with the largest amplitude. */
    private int largest() {
        return IntStream.range(0, re.size())
                .boxed()
                .max(Comparator.comparingDouble(this::size))
                .orElseThrow();
    }

    /** That of the largest unknown. */
    public <R extends Element<R>> Complex<R> amplitude(Function<Formula, R> number) {
        return amplitude(largest(), number);
    }

    private <R extends Element<R>> Complex<R> amplitude(int unknown, Function<Formula, R> number) {
        return new Complex<>(number.apply(re.get(unknown)), number.apply(im.get(unknown)));
    }

    /** Each unknown's amplitude over the largest one. */
    public <R extends Element<R>> Matrix<Complex<R>> direction(Function<Formula, R> number) {
        int largest = largest();
        return Matrix.of(
                re.size(),
                1,
                (i, j) -> i == largest
                        ? Complex.real(number.apply(Formula.ONE))
                        : amplitude(i, number).divide(amplitude(number)));
    }
}
