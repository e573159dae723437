package downwind.symbolic.time;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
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

    private record Orders(int nonlinear, int linear, Optional<String> nearMiss) {}

    private final List<List<Coefficient>> rows;
    private final Orders orders;
    private final StabilityFunction function;
    private final List<StabilityFunction> neighbours;
    private final @Nullable Rounded rounded;

    private MeantMethod(
            List<List<Coefficient>> rows,
            Orders orders,
            StabilityFunction function,
            List<StabilityFunction> neighbours,
            @Nullable Rounded rounded) {
        this.rows = rows;
        this.orders = orders;
        this.function = function;
        this.neighbours = neighbours;
        this.rounded = rounded;
    }

    /** The rows of a, and then b. */
    static MeantMethod of(List<List<Coefficient>> rows) {
        Slack slack = new Slack(rows);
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
        Orders orders = new Orders(order, linearOrder, nearMiss(conditions, order));
        if (slack.isZero()) {
            return new MeantMethod(rows, orders, fit.function(0), List.of(), null);
        }
        boolean typedExactly = slack.isOnlyIrrational();
        if (!typedExactly && !slack.hasLongDecimals()) {
            // Entries that do not look rounded are exact, unless the order depends on their rounding.
            MeantMethod exact = of(literal(rows));
            if (exact.order() == order && exact.linearOrder() == linearOrder) {
                return exact;
            }
        }
        fit = fit.withStructure(linearOrder);
        Rounded rounded = new Rounded(slack.digits(), defect, conditions.defect(Math.min(order, 1)));
        return new MeantMethod(
                rows, orders, fit.function(defect), fit.neighbours(defect), typedExactly ? null : rounded);
    }

    /** A method whose order and stability function are known from its construction. */
    static MeantMethod known(
            List<List<Rational>> rows, int order, StabilityFunction function, List<StabilityFunction> neighbours) {
        List<List<Coefficient>> entries = rows.stream()
                .map(row -> row.stream().map(Coefficient::exact).toList())
                .toList();
        return new MeantMethod(entries, new Orders(order, order, Optional.empty()), function, neighbours, null);
    }

    private static Optional<String> nearMiss(OrderConditions conditions, int order) {
        int near = conditions.nearOrder(order);
        if (near == order) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "has order %d, but narrowly misses order %d: a condition of order %d is off by %.1e of its value;"
                        + " look for a typo, or give fractions or more digits",
                order,
                near,
                order + 1,
                conditions.miss(order + 1).share()));
    }

    private static List<List<Coefficient>> literal(List<List<Coefficient>> rows) {
        return rows.stream()
                .map(row -> row.stream().map(Coefficient::literal).toList())
                .toList();
    }

    MeantMethod literal() {
        return rounded == null ? this : of(literal(rows));
    }

    /** The order without the entries on and above the diagonal. */
    int explicitOrder() {
        Coefficient zero = Coefficient.exact(Rational.ZERO);
        List<List<Coefficient>> lower = IntStream.range(0, rows.size())
                .mapToObj(i -> IntStream.range(0, rows.size() - 1)
                        .mapToObj(j -> j < i ? rows.get(i).get(j) : zero)
                        .toList())
                .toList();
        return new OrderConditions(new Slack(lower)).order(OrderConditions.HIGHEST);
    }

    List<MeantMethod> neighbours() {
        return neighbours.stream()
                .map(other -> new MeantMethod(rows, orders, other, List.of(), rounded))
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
