package downwind.analysis.data;

import static downwind.analysis.data.SizeColumn.value;

import downwind.analysis.check.ErrorColumn;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.NumberText;
import downwind.symbolic.text.TextTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The errors in a convergence table, from coarse to fine. Columns of row numbers, orders and run times are told apart
 * from them by their names and their values.
 *
 * @param countsCells whether the sizes are numbers of cells, and not widths
 */
record ErrorColumns(boolean countsCells, List<ErrorColumn> columns, List<String> notes) {
    private static final int MAX_ROWS = 1000;
    private static final int MAX_COLUMNS = 200;
    // A degree as papers write it: P^2, Q_3 or k = 1.
    private static final Pattern SPACE = Pattern.compile("(?:[PQ][_^]?|k ?= ?)\\{?(\\d{1,2})}?");

    static ErrorColumns of(TextTable table, ConvergenceTable.Sizes kind) {
        List<TextTable.Row> rows =
                new ArrayList<>(table.rows().limit(MAX_ROWS + 1L).toList());
        Limits.require("the number of rows", rows.size(), 1, MAX_ROWS);
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
        Limits.require("the number of columns", width, 2, MAX_COLUMNS);
        List<String> names = IntStream.range(0, width)
                .mapToObj(c -> c < table.header().size() ? table.header().get(c) : "")
                .toList();
        List<Integer> open = new ArrayList<>(IntStream.range(0, width).boxed().toList());
        List<TextTable.Row> full =
                rows.stream().filter(row -> row.cells().size() == width).toList();
        if (width > 2 && kind != ConvergenceTable.Sizes.LEVEL && isRowNumber(full, names.get(0))) {
            open.remove(0);
        }
        Integer degree = open.stream()
                .filter(c -> ColumnName.DEGREE.fits(names.get(c))
                        || SPACE.matcher(full.get(0).cells().get(c)).matches())
                .findFirst()
                .orElse(null);
        open.remove(degree);
        int size = Stream.of(ColumnName.CELLS, ColumnName.WIDTH)
                .flatMap(wanted ->
                        open.stream().filter(c -> kind != ConvergenceTable.Sizes.LEVEL && wanted.fits(names.get(c))))
                .findFirst()
                .orElse(open.get(0));
        open.remove((Integer) size);
        // Further columns of sizes: h beside the cells, or the cells of another direction.
        open.removeIf(c -> ColumnName.WIDTH.fits(names.get(c))
                || ColumnName.CELLS.fits(names.get(c))
                || (c == size + 1 && open.size() > 1 && names.get(c).isEmpty() && isReciprocal(full, size, c)));
        List<Integer> others = open.stream()
                .filter(c -> ColumnName.OTHER.fits(names.get(c)) || (open.size() > 1 && holdsWords(full, c)))
                .toList();
        List<String> notes = new ArrayList<>(others.stream()
                .map(c ->
                        "the column " + Suggestions.quote(name(names, c, others)) + " holds no errors, and is left out")
                .toList());
        open.removeAll(others);
        SizeColumn slopes = new SizeColumn(size, kind);
        List<Integer> orders = open.stream()
                .filter(c -> (ColumnName.ORDER.fits(names.get(c)) && !falls(full, c))
                        || (open.contains(c - 1) && holdsOrders(full, slopes, c)))
                .toList();
        open.removeAll(orders);
        if (open.isEmpty()) {
            throw new InvalidInputException("no column of errors was found beside the mesh sizes");
        }
        // Without a last column of orders, a row that is cut short would pass for one that lacks its orders.
        List<Integer> shortLines = rows.stream()
                .filter(row -> row.cells().size() < width && !orders.contains(width - 1))
                .map(TextTable.Row::line)
                .toList();
        rows.replaceAll(row -> padded(row, width, orders));
        Map<OptionalInt, List<TextTable.Row>> groups = byDegree(rows, degree);
        SizeColumn sizes = kind != ConvergenceTable.Sizes.DETECT
                ? slopes
                : SizeColumn.detect(
                        size, names.get(size), groups.values().iterator().next(), open.get(0));
        groups.values().forEach(group -> requireOrders(group, sizes, shortLines, width - orders.size(), width));
        List<ErrorColumn> columns = new ArrayList<>();
        groups.forEach((k, group) ->
                open.forEach(c -> columns.add(column(name(names, c, open), k, sizes.sorted(group), sizes, c))));
        if (sizes.isRounded(rows)) {
            notes.add("h has too few digits for reliable orders; give the numbers of cells");
        }
        return new ErrorColumns(sizes.countsCells(), columns, notes);
    }

    /** A blank degree is that of the row above. */
    private static Map<OptionalInt, List<TextTable.Row>> byDegree(List<TextTable.Row> rows, @Nullable Integer column) {
        Map<OptionalInt, List<TextTable.Row>> groups = new LinkedHashMap<>();
        OptionalInt current = OptionalInt.empty();
        for (TextTable.Row row : rows) {
            if (column != null && !row.isBlank(column)) {
                current = OptionalInt.of(degree(row, column));
            }
            groups.computeIfAbsent(current, key -> new ArrayList<>()).add(row);
        }
        return groups;
    }

    private static int degree(TextTable.Row row, int column) {
        String cell = row.cells().get(column);
        Matcher space = SPACE.matcher(cell);
        double degree = space.matches() ? Integer.parseInt(space.group(1)) : value(row, column);
        if (degree != Math.rint(degree)) {
            throw row.refuse("the degree " + Suggestions.quote(cell) + " is not a whole number");
        }
        return Limits.require("the degree", (long) degree, 0, 1000);
    }

    private static String name(List<String> names, int column, List<Integer> errors) {
        String name = names.get(column);
        boolean repeated =
                errors.stream().filter(c -> names.get(c).equals(name)).count() > 1;
        return name.isEmpty() ? "column " + (column + 1) : repeated ? name + " (column " + (column + 1) + ")" : name;
    }

    private static boolean isRowNumber(List<TextTable.Row> rows, String name) {
        int first = rows.get(0).cells().get(0).equals("0") ? 0 : 1;
        boolean counts = rows.size() > 1
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).cells().get(0).equals(String.valueOf(first + i)));
        return counts
                && !name.equalsIgnoreCase("level")
                && Stream.of(ColumnName.CELLS, ColumnName.WIDTH, ColumnName.DEGREE)
                        .noneMatch(kind -> kind.fits(name));
    }

    /** Whether a column has remarks, and no number at all. */
    private static boolean holdsWords(List<TextTable.Row> rows, int column) {
        List<String> filled = rows.stream()
                .filter(row -> !row.isBlank(column))
                .map(row -> row.cells().get(column))
                .toList();
        return !filled.isEmpty()
                && filled.stream().noneMatch(cell -> NumberText.isNotFinite(cell) || cell.matches(".*\\d.*"));
    }

    private static boolean isReciprocal(List<TextTable.Row> rows, int size, int column) {
        ToDoubleFunction<TextTable.Row> product = row -> value(row, size) * value(row, column);
        return rows.size() > 1
                && rows.stream().noneMatch(row -> row.isBlank(column))
                && rows.stream()
                        .allMatch(row ->
                                Math.abs(product.applyAsDouble(row) / product.applyAsDouble(rows.get(0)) - 1) < 2e-3);
    }

    /** Whether a column holds errors whatever its name: small positive numbers in every row. */
    private static boolean falls(List<TextTable.Row> rows, int column) {
        List<Double> values = rows.stream()
                .flatMap(row -> NumberText.parse(row.cells().get(column).replaceFirst(" \\(.*", "")).stream())
                .map(BigDecimal::doubleValue)
                .toList();
        return values.size() == rows.size()
                && Collections.min(values) > 0
                && values.stream().filter(value -> value < 0.1).count() * 2 > values.size();
    }

    /** Whether a column holds the slopes, or the ratios, of the one before it. */
    private static boolean holdsOrders(List<TextTable.Row> rows, SizeColumn sizes, int column) {
        int matches = 0;
        for (int i = 1; i < rows.size(); i++) {
            TextTable.Row row = rows.get(i);
            TextTable.Row above = rows.get(i - 1);
            if (!row.isBlank(column - 1) && !above.isBlank(column - 1)) {
                double ratio = Math.abs(Math.log(value(above, column - 1) / value(row, column - 1)));
                double slope = ratio / Math.abs(Math.log(sizes.of(above) / sizes.of(row)));
                boolean fits = Stream.of(row, above)
                        .flatMap(either ->
                                NumberText.parse(either.cells().get(column).replaceAll("[()]", "")).stream())
                        .map(given -> Math.abs(given.doubleValue()))
                        .anyMatch(given -> Math.abs(given - slope) < 0.05 + 0.03 * slope
                                || Math.abs(Math.log(given) - ratio) < 0.03);
                matches += fits && slope > 0.3 ? 1 : 0;
            }
        }
        return matches > 0 && 2 * matches >= rows.size() - 1;
    }

    /** A row may lack its orders altogether, as the first one of a table parted by spaces does. */
    private static TextTable.Row padded(TextTable.Row row, int width, List<Integer> orders) {
        List<String> cells = new ArrayList<>(row.cells());
        boolean lacksLast = cells.size() == width - 1 && orders.contains(width - 1);
        if (cells.size() != width && !lacksLast && cells.size() != width - orders.size()) {
            throw ragged(row, cells.size(), width);
        }
        (cells.size() == width ? List.<Integer>of() : lacksLast ? List.of(width - 1) : orders)
                .forEach(c -> cells.add(c, ""));
        return new TextTable.Row(row.line(), cells);
    }

    /** Only a row with no mesh before it, in the file or in size, has a reason to lack its orders. */
    private static void requireOrders(
            List<TextTable.Row> group, SizeColumn sizes, List<Integer> shortLines, int shortWidth, int width) {
        TextTable.Row coarsest = sizes.sorted(group).get(0);
        for (TextTable.Row row : group.subList(1, group.size())) {
            if (shortLines.contains(row.line()) && !row.equals(coarsest)) {
                throw ragged(row, shortWidth, width);
            }
        }
    }

    private static InvalidInputException ragged(TextTable.Row row, int columns, int width) {
        return row.refuse("this row has " + columns + " columns, where the others have " + width);
    }

    /** A dash stands for a run that was not made. */
    private static ErrorColumn column(
            String name, OptionalInt degree, List<TextTable.Row> rows, SizeColumn sizes, int column) {
        List<TextTable.Row> filled = rows.stream()
                .filter(row -> !row.isBlank(column) || row.cells().get(column).matches("\\**"))
                .toList();
        filled.stream().filter(row -> value(row, column) < 0).findFirst().ifPresent(row -> {
            throw row.refuse("column " + (column + 1) + " holds a negative error");
        });
        return new ErrorColumn(
                name,
                degree,
                filled.stream().map(sizes::of).toList(),
                filled.stream().map(row -> value(row, column)).toList());
    }
}
