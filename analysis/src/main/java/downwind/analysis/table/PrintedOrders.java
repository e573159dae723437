package downwind.analysis.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a table's own orders show: that a column holds them, and how the meshes were refined. */
final class PrintedOrders {
    // A column of orders follows its errors, or a block of them; this bounds the work on a wide table.
    private static final int NEAREST_ERRORS = 8;
    private static final List<Double> USUAL_RATIOS = List.of(2.0, 3.0, 4.0, 1.5, 10.0);

    /** A column of orders, by this law, of those errors. */
    record Match(Column errors, OrderLaw law, OrderLaw.Fit fit) {}

    private final List<Series> series;
    private final List<OrderLaw> laws = new ArrayList<>();

    /**
     * @param sizes none if they are still to be found
     * @param others further columns of sizes, which the table may have used
     */
    PrintedOrders(List<Series> series, Optional<Sizes> sizes, List<Sizes> others) {
        this.series = series;
        List<Double> steps = steps(series);
        sizes.ifPresent(known -> laws.add(new OrderLaw(sizes, 1)));
        laws.add(OrderLaw.RATIO);
        sizes.ifPresent(known ->
                DoubleStream.of(2, 3, 1 / 2.0, 1 / 3.0).forEach(factor -> laws.add(new OrderLaw(sizes, factor))));
        others.forEach(other -> laws.add(new OrderLaw(Optional.of(other), 1)));
        (sizes.isPresent() ? List.of(2.0) : USUAL_RATIOS)
                .forEach(ratio -> laws.add(new OrderLaw(Optional.of(new Sizes.Refinements(steps, ratio)), 1)));
    }

    /** For each row, its place in its series. */
    static List<Double> steps(List<Series> series) {
        Map<Integer, Double> places = new TreeMap<>();
        series.forEach(each -> IntStream.range(0, each.rows().size())
                .forEach(i -> places.put(each.rows().get(i), (double) i)));
        return List.copyOf(places.values());
    }

    /** The best, and of equals the first law and the nearest errors. */
    Optional<Match> match(Column column, List<Column> errors) {
        if (!column.mayBeOrders()) {
            return Optional.empty();
        }
        List<Column> before = errors.stream()
                .filter(other -> other.index() < column.index())
                .sorted(Comparator.comparingInt(Column::index).reversed())
                .limit(NEAREST_ERRORS)
                .toList();
        List<Match> matches = new ArrayList<>();
        for (OrderLaw law : laws) {
            for (Column other : before) {
                Match match = new Match(other, law, law.fit(column, other, series));
                if (match.fit.isExact()) {
                    return Optional.of(match);
                }
                matches.add(match);
            }
        }
        return Stream.<Predicate<OrderLaw.Fit>>of(OrderLaw.Fit::isNear, OrderLaw.Fit::isMostlyNear)
                .flatMap(test -> matches.stream().filter(match -> test.test(match.fit)))
                .findFirst();
    }

    /** Whether each series has no value for its first mesh, or its last, which have no neighbour to give an order. */
    boolean lacksAnEnd(Column column) {
        IntPredicate isMissing = row -> Double.isNaN(column.value(row)) || column.value(row) == 0;
        return column.numbers().anyMatch(value -> value != 0)
                && (series.stream().allMatch(each -> isMissing.test(each.rows().get(0)))
                        || series.stream()
                                .allMatch(each -> isMissing.test(
                                        each.rows().get(each.rows().size() - 1))));
    }
}
