package downwind.analysis.table;

import downwind.analysis.TableColumn;
import downwind.symbolic.text.Dialect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives short rows the empty cells that spaces cannot show. */
final class Padding {
    private Padding() {}

    /**
     * Where a row has a gap, its cells are placed by their alignment, or else by the label that other rows start with.
     */
    static List<Row> inPlace(List<Row> rows, Dialect dialect) {
        Optional<List<Alignment.Span>> columns =
                Alignment.columns(rows.stream().map(row -> row.line().text()).toList());
        if (columns.isPresent()) {
            List<List<String>> placed = rows.stream()
                    .map(row -> columns.get().stream()
                            .map(column -> Alignment.part(row.line().text(), column)
                                    .replace("|", "")
                                    .strip())
                            .toList())
                    .map(cells -> cells.subList(0, Dialect.filledLength(cells)))
                    .toList();
            boolean keepsCells = IntStream.range(0, rows.size())
                    .allMatch(i -> placed.get(i).size() - Collections.frequency(placed.get(i), "")
                            == rows.get(i).cells().size());
            if (keepsCells && placed.stream().anyMatch(cells -> cells.contains("")) && areNeeded(placed)) {
                return IntStream.range(0, rows.size())
                        .mapToObj(
                                i -> rows.get(i).with(Cutter.pointed(rows.get(i).line(), placed.get(i), dialect)))
                        .toList();
            }
        }
        Predicate<Row> isLabelled = row -> DegreeLabel.of(row.cells().get(0)).isPresent();
        if (rows.stream().noneMatch(isLabelled)) {
            return rows;
        }
        return rows.stream()
                .map(row -> isLabelled.test(row)
                        ? row
                        : row.with(Stream.concat(Stream.of(""), row.cells().stream())
                                .toList()))
                .toList();
    }

    /** Two neighbours that no row fills both are one column, loosely typed. */
    private static boolean areNeeded(List<List<String>> rows) {
        int width = rows.stream().mapToInt(List::size).max().orElseThrow();
        return IntStream.range(1, width)
                .allMatch(c -> rows.stream()
                        .anyMatch(cells -> c < cells.size()
                                && !cells.get(c).isEmpty()
                                && !cells.get(c - 1).isEmpty()));
    }

    /**
     * A short row is taken to lack the columns that are most like orders or remarks. That is a proposal: once the roles
     * are known, {@link Roles} refuses a row that lacks anything else.
     */
    static List<Row> ofShortRows(List<Row> rows, List<Title> titles, List<TableColumn.Role> given) {
        int width = titles.size();
        List<Row> full =
                rows.stream().filter(row -> row.cells().size() == width).toList();
        if (full.size() == rows.size()) {
            return rows;
        }
        List<Integer> dispensable = IntStream.range(1, width)
                .boxed()
                .collect(Collectors.toMap(c -> c, c -> likelihood(full, titles, given, c)))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<Integer, Integer>comparingByValue()
                        .thenComparing(Map.Entry.comparingByKey())
                        .reversed())
                .map(Map.Entry::getKey)
                .toList();
        return rows.stream()
                .map(row -> {
                    SortedSet<Integer> lacking = new TreeSet<>(dispensable.subList(
                            0, Math.min(width - 1, width - row.cells().size())));
                    List<String> cells = new ArrayList<>(row.cells());
                    lacking.forEach(c -> cells.add(c, ""));
                    return new Row(row.line(), cells, row.above(), lacking);
                })
                .toList();
    }

    private static int likelihood(List<Row> full, List<Title> titles, List<TableColumn.Role> given, int index) {
        Column column = new Column(index, titles.get(index), full);
        if (column.isText() && index == titles.size() - 1) {
            return 4;
        }
        if (given.size() == titles.size()) {
            return given.get(index) == TableColumn.Role.ORDER ? 3 : 0;
        }
        if (!column.mayBeOrders() || column.meaning() == Meaning.OTHER) {
            return 0;
        }
        boolean followsErrors = new Column(index - 1, titles.get(index - 1), full).isLikeErrors();
        if (column.meaning() == Meaning.ORDER) {
            return 3;
        }
        return column.isLikeErrors() ? 0 : followsErrors ? 2 : 1;
    }
}
