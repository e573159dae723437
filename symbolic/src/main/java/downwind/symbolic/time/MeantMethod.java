package downwind.symbolic.time;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.tableau.Coefficient;
import downwind.symbolic.tableau.Slack;
import downwind.symbolic.tableau.TypedMethod;
import downwind.symbolic.text.TimeLayout;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The method that the entries of a tableau stand for, as far as their digits tell. */
@Internal
public final class MeantMethod {
    /**
     * How the entries are rounded.
     *
     * @param digits the significant digits of the longest decimal; 0 if the entries are fractions
     * @param defect the largest defect of the typed numbers in the order conditions that the method is granted
     * @param weightDefect how far the typed weights are from summing to 1, if the method is granted that
     */
    public record Rounded(int digits, double defect, double weightDefect) {}

    /** @param rows those of a, and then b */
    private record Source(TypedMethod typed, List<List<Rational>> rows, Optional<FileReading> reading) {}

    // Optimised polynomials come within a hundredth of the next term of exp by design.
    private static final double NARROW_IN_A_POLYNOMIAL = 1e-3;

    private record Orders(int nonlinear, int linear, Optional<String> nearMiss) {}

    private final Source source;
    private final Orders orders;
    private final StabilityFunction function;
    private final List<StabilityFunction> neighbours;
    private final @Nullable Rounded rounded;

    private MeantMethod(
            Source source,
            Orders orders,
            StabilityFunction function,
            List<StabilityFunction> neighbours,
            @Nullable Rounded rounded) {
        this.source = source;
        this.orders = orders;
        this.function = function;
        this.neighbours = neighbours;
        this.rounded = rounded;
    }

    static MeantMethod of(Slack slack) {
        Source source = new Source(slack.method(), slack.values(), Optional.empty());
        StabilityFit fit = StabilityFit.of(slack);
        OrderConditions conditions = new OrderConditions(slack);
        int linearOrder = 0;
        for (var next = fit.withOrder(1); next.isPresent(); next = fit.withOrder(linearOrder + 1)) {
            // One condition can hold by chance where the many of Butcher do not, so it has to pass a sharper test.
            boolean isOnlyLinear = conditions.order(linearOrder + 1) <= linearOrder;
            if (isOnlyLinear && !fit.supportsOrder(linearOrder + 1)) {
                break;
            }
            fit = next.get();
            linearOrder++;
        }
        int order = conditions.order(linearOrder);
        double defect = IntStream.rangeClosed(order + 1, linearOrder)
                .mapToDouble(fit::orderDefect)
                .reduce(conditions.defect(order), Math::max);
        boolean isPolynomial = slack.method().layout() == TimeLayout.POLYNOMIAL;
        Orders orders =
                new Orders(order, linearOrder, isPolynomial ? nearMiss(fit, linearOrder) : conditions.nearMiss(order));
        if (slack.isZero()) {
            return new MeantMethod(source, orders, fit.function(0), List.of(), null);
        }
        boolean typedExactly = slack.isOnlyIrrational();
        if (!typedExactly && !slack.hasLongDecimals()) {
            // Entries that do not look rounded are exact, unless the order depends on their rounding.
            MeantMethod exact = of(new Slack(slack.method().literal()));
            if (exact.order() == order && exact.linearOrder() == linearOrder) {
                return exact;
            }
        }
        fit = fit.withStructure(linearOrder);
        Rounded rounded = new Rounded(slack.digits(), defect, conditions.defect(Math.min(order, 1)));
        return new MeantMethod(
                source, orders, fit.function(defect), fit.neighbours(defect), typedExactly ? null : rounded);
    }

    /** A method whose order and stability function are known from its construction. */
    static MeantMethod known(
            List<List<Rational>> rows, int order, StabilityFunction function, List<StabilityFunction> neighbours) {
        List<List<Coefficient>> entries = rows.stream()
                .map(row -> row.stream().map(Coefficient::exact).toList())
                .toList();
        Source source = new Source(TypedMethod.padded(entries), rows, Optional.empty());
        return new MeantMethod(source, new Orders(order, order, Optional.empty()), function, neighbours, null);
    }

    private static Optional<String> nearMiss(StabilityFit polynomial, int order) {
        double share = polynomial.orderDefect(order + 1)
                * Rational.factorial(order + 1).doubleValue();
        return share < NARROW_IN_A_POLYNOMIAL || order == 0
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "has order %d, but its coefficient of z^%d misses that of exp by %.1e of its value only;"
                                + " look for a typo, or give fractions or more digits",
                        order,
                        order + 1,
                        share))
                : Optional.empty();
    }

    MeantMethod literal() {
        if (rounded == null) {
            return this;
        }
        MeantMethod exact = of(new Slack(source.typed.literal()));
        return source.reading.map(exact::readAs).orElse(exact);
    }

    MeantMethod readAs(FileReading reading) {
        return new MeantMethod(
                new Source(source.typed, source.rows, Optional.of(reading)), orders, function, neighbours, rounded);
    }

    Optional<FileReading> reading() {
        return source.reading;
    }

    /** The rows of a and then b, from the numbers as typed. */
    List<List<Rational>> rows() {
        return source.rows;
    }

    /** The order without the entries on and above the diagonal. */
    int explicitOrder() {
        if (source.typed.layout() != TimeLayout.BUTCHER) {
            return order();
        }
        List<List<Coefficient>> rows = source.typed.rows();
        List<List<Coefficient>> lower = IntStream.range(0, rows.size())
                .mapToObj(i -> rows.get(i).subList(0, i))
                .toList();
        return new OrderConditions(new Slack(TypedMethod.padded(lower))).order(OrderConditions.HIGHEST);
    }

    List<MeantMethod> neighbours() {
        return neighbours.stream()
                .map(other -> new MeantMethod(source, orders, other, List.of(), rounded))
                .toList();
    }

    Optional<String> nearMiss() {
        return orders.nearMiss;
    }

    public int order() {
        return orders.nonlinear;
    }

    public int linearOrder() {
        return orders.linear;
    }

    public Polynomial numerator() {
        return function.numerator();
    }

    public Polynomial denominator() {
        return function.denominator();
    }

    /** Whether the stability function is known exactly, and not just to the digits of the entries. */
    public boolean isDetermined() {
        return neighbours.isEmpty();
    }

    /** Empty if the entries were typed exactly. */
    public Optional<Rounded> rounded() {
        return Optional.ofNullable(rounded);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MeantMethod that && orders.equals(that.orders) && function.equals(that.function);
    }

    @Override
    public int hashCode() {
        return Objects.hash(orders, function);
    }

    @Override
    public String toString() {
        return "order " + order();
    }
}
