package downwind.symbolic.tableau;

import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.text.TimeLayout;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A method in the numbers that were typed for it. It is those that are rounded, and not its Butcher form.
 *
 * @param rows by the layout: the rows of a, and then b; the rows of alpha, and then those of beta; A and B; gamma1,
 *     gamma2, gamma3, beta and delta; or one row with the coefficients of z, z^2 and so on
 * @param embedded weights, or differences from the weights, that take the place of the method's own; empty for none
 */
public record TypedMethod(TimeLayout layout, List<List<Coefficient>> rows, List<Coefficient> embedded) {
    public static final int MAX_STAGES = 40;
    // A conversion multiplies entries. Past this many bits in all their denominators, exact products take seconds.
    private static final int EXACT_BITS = 1500;

    public TypedMethod(TimeLayout layout, List<List<Coefficient>> rows) {
        this(layout, rows, List.of());
    }

    /** From the rows of a, of which a short one ends in zeros, and then the weights. */
    public static TypedMethod padded(List<List<Coefficient>> rows) {
        int stages = Limits.require("the number of stages", rows.size() - 1, 1, MAX_STAGES);
        return new TypedMethod(
                TimeLayout.BUTCHER,
                rows.stream().map(row -> Coefficient.padded(row, stages)).toList());
    }

    public int stages() {
        return layout == TimeLayout.SHU_OSHER ? rows.size() / 2 : rows.get(0).size();
    }

    TypedMethod withEmbedded(List<Coefficient> weights) {
        return new TypedMethod(layout, rows, weights);
    }

    /** Whether the embedded row sums to 0 rather than to 1, and so is the difference of two rows of weights. */
    boolean hasDifferences() {
        return Math.abs(Coefficient.sum(embedded)) < 0.5;
    }

    /** Each entry taken at its word. */
    public TypedMethod literal() {
        UnaryOperator<List<Coefficient>> literal =
                row -> row.stream().map(Coefficient::literal).toList();
        return new TypedMethod(layout, rows.stream().map(literal).toList(), literal.apply(embedded));
    }

    /** The rows, and then the embedded one. */
    List<List<Coefficient>> allRows() {
        return Stream.concat(rows.stream(), Stream.of(embedded)).toList();
    }

    /** Whether the exact Butcher form would be too long to work with. */
    boolean hasLongProducts() {
        List<Rational> values =
                rows.stream().flatMap(List::stream).map(Coefficient::value).toList();
        boolean multiplies = layout != TimeLayout.BUTCHER && layout != TimeLayout.POLYNOMIAL;
        int bits = values.stream()
                .filter(Coefficient::isLong)
                .mapToInt(value -> value.denominator().bitLength())
                .sum();
        return multiplies && bits > EXACT_BITS;
    }

    /** The rows of a and then b, given a number for each entry of {@link #allRows()}. */
    <T extends Element<T>> List<List<T>> butcher(List<List<T>> numbers) {
        List<List<T>> own = numbers.subList(0, rows.size());
        List<List<T>> butcher = switch (layout) {
            case BUTCHER -> own;
            case SHU_OSHER -> ButcherRows.ofShuOsher(own.subList(0, stages()), own.subList(stages(), own.size()));
            case TWO_N -> ButcherRows.ofWilliamson(own.get(0), own.get(1));
            case THREE_S -> ButcherRows.ofKetcheson(own.get(0), own.get(1), own.get(3), own.get(4));
            case POLYNOMIAL -> ButcherRows.ofPolynomial(own.get(0));
        };
        return embedded.isEmpty() ? butcher : withWeights(butcher, numbers.get(rows.size()));
    }

    /** One weight too many is for the rate at the end of the step, which is then one more stage. */
    private <T extends Element<T>> List<List<T>> withWeights(List<List<T>> butcher, List<T> second) {
        int count = second.size();
        List<List<T>> wide = butcher.stream()
                .map(row -> Stream.concat(row.stream(), Stream.of(row.get(0).zero()))
                        .limit(count)
                        .toList())
                .toList();
        List<T> first = wide.get(stages());
        List<T> weights = hasDifferences()
                ? IntStream.range(0, count)
                        .mapToObj(j -> first.get(j).subtract(second.get(j)))
                        .toList()
                : second;
        return Stream.concat(wide.stream().limit(count), Stream.of(weights)).toList();
    }
}
