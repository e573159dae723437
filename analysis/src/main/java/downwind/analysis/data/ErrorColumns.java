package downwind.analysis.data;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.NumberText;
import downwind.symbolic.text.TextTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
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
record ErrorColumns(boolean countsCells, List<Column> columns, List<String> notes) {
    private static final int MAX_ROWS = 1000;
    private static final int MAX_COLUMNS = 200;
    private static final Pattern CELLS = Pattern.compile(
            "(?i)#? ?(n|m|j|n_?\\{?(x|e|c|el|elem|cells?)}?|(num|number of|no\\.?)?[ _]?(cells?|elements?|elems?|intervals?)|n ?[x×] ?n)");
    private static final Pattern WIDTH =
            Pattern.compile("(?i)h|h_?\\{?max}?|dx|(\\\\?delta|Δ) ?x|(mesh|cell)[ _-]?(size|width)");
    private static final Pattern DEGREE = Pattern.compile("(?i)k|deg|degree");
    private static final Pattern ORDER =
            Pattern.compile("(?i)(.*[^a-z])?(order|ord|rate|eoc|slope|ratio)s?([^a-z].*)?");
    private static final Pattern OTHER = Pattern.compile(
            "(?i)(cpu|wall|run)?[ _-]?(time|cpu|seconds)( ?[(\\[]\\w{1,4}[)\\]])?|n?dofs?|unknowns|n?steps|dt|cfl|iterations|level");

    /** One measure at one degree. */
    record Column(String name, OptionalInt degree, List<Double> sizes, List<Double> errors) {}

    static ErrorColumns of(TextTable table, @Nullable Boolean countsCells) {
        List<TextTable.Row> rows =
                new ArrayList<>(table.rows().limit(MAX_ROWS + 1L).toList());
        Limits.require("the number of rows", rows.size(), 1, MAX_ROWS);
        int width = Limits.require(
                "the number of columns",
                rows.stream().mapToInt(row -> row.cells().size()).max().orElseThrow(),
                2,
                MAX_COLUMNS);
        List<String> names = IntStream.range(0, width)
                .mapToObj(c -> c < table.header().size() ? table.header().get(c) : "")
                .toList();
        List<Integer> open = new ArrayList<>(IntStream.range(0, width).boxed().toList());
        List<TextTable.Row> full =
                rows.stream().filter(row -> row.cells().size() == width).toList();
        if (width > 2 && isRowNumber(full, names)) {
            open.remove(0);
        }
        Integer degree = open.stream()
                .filter(c -> DEGREE.matcher(names.get(c)).matches())
                .findFirst()
                .orElse(null);
        open.remove(degree);
        int size = open.stream()
                .filter(c -> CELLS.matcher(names.get(c)).matches())
                .findFirst()
                .orElse(open.get(0));
        open.remove((Integer) size);
        // A second column of sizes: h beside the cells, or the cells beside h.
        open.removeIf(c -> WIDTH.matcher(names.get(c)).matches()
                || (c == size + 1 && open.size() > 1 && names.get(c).isEmpty() && isReciprocal(full, size, c)));
        List<String> notes = new ArrayList<>();
        Predicate<Integer> other =
                c -> OTHER.matcher(names.get(c)).matches() || (open.size() > 1 && holdsWords(full, c));
        List<Integer> others = open.stream().filter(other).toList();
        others.forEach(c -> notes.add(
                "the column " + Suggestions.quote(name(names, c, others)) + " holds no errors, and is left out"));
        open.removeAll(others);
        List<Integer> orders = open.stream()
                .filter(c ->
                        ORDER.matcher(names.get(c)).matches() || (open.contains(c - 1) && holdsOrders(full, size, c)))
                .toList();
        open.removeAll(orders);
        if (open.isEmpty()) {
            throw new InvalidInputException("no column of errors was found beside the mesh sizes");
        }
        rows.replaceAll(row -> padded(row, width, orders));
        Map<OptionalInt, List<TextTable.Row>> groups = new LinkedHashMap<>();
        OptionalInt current = OptionalInt.empty();
        for (TextTable.Row row : rows) {
            current = degree == null || row.isBlank(degree)
                    ? current
                    : OptionalInt.of(Limits.require("the degree", (long) value(row, degree), 0, 1000));
            groups.computeIfAbsent(current, key -> new ArrayList<>()).add(row);
        }
        boolean cells = countsCells != null
                ? countsCells
                : countsCells(names.get(size), groups.values().iterator().next(), size, open.get(0));
        List<Column> columns = new ArrayList<>();
        groups.forEach((k, group) ->
                open.forEach(c -> columns.add(column(name(names, c, open), k, sorted(group, size, cells), size, c))));
        return new ErrorColumns(cells, columns, notes);
    }

    private static String name(List<String> names, int column, List<Integer> errors) {
        String name = names.get(column);
        boolean repeated =
                errors.stream().filter(c -> names.get(c).equals(name)).count() > 1;
        return name.isEmpty() ? "column " + (column + 1) : repeated ? name + " (column " + (column + 1) + ")" : name;
    }

    /** 20x20 counts as 20. */
    private static double value(TextTable.Row row, int column) {
        Matcher square =
                Pattern.compile("(\\d{1,9}) ?[x×] ?\\1").matcher(row.cells().get(column));
        double value = square.matches()
                ? Double.parseDouble(square.group(1))
                : row.number(column).doubleValue();
        if (!(Math.abs(value) < 1e250)) {
            throw row.refuse("column " + (column + 1) + " holds a number too large to be a size or an error");
        }
        return value;
    }

    private static boolean isRowNumber(List<TextTable.Row> rows, List<String> names) {
        boolean counts = rows.size() > 1
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i)
                                .cells()
                                .get(0)
                                .equals(String.valueOf(
                                        i + (rows.get(0).cells().get(0).equals("0") ? 0 : 1))));
        return counts
                && Stream.of(CELLS, WIDTH, DEGREE)
                        .noneMatch(pattern -> pattern.matcher(names.get(0)).matches());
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
        return rows.size() > 1
                && rows.stream().noneMatch(row -> row.isBlank(column))
                && rows.stream()
                        .allMatch(row -> Math.abs(value(row, size)
                                                * value(row, column)
                                                / (value(rows.get(0), size) * value(rows.get(0), column))
                                        - 1)
                                < 2e-3);
    }

    /** Whether a column holds the slopes, or the ratios, of the one before it. */
    private static boolean holdsOrders(List<TextTable.Row> rows, int size, int column) {
        int matches = 0;
        for (int i = 1; i < rows.size(); i++) {
            TextTable.Row row = rows.get(i);
            TextTable.Row above = rows.get(i - 1);
            if (!row.isBlank(column - 1) && !above.isBlank(column - 1)) {
                double ratio = Math.abs(Math.log(value(above, column - 1) / value(row, column - 1)));
                double slope = ratio / Math.abs(Math.log(value(above, size) / value(row, size)));
                matches += Stream.of(row, above)
                                .filter(either -> NumberText.parse(
                                                either.cells().get(column))
                                        .isPresent())
                                .map(either -> Math.abs(value(either, column)))
                                .anyMatch(given -> slope > 0.3
                                        && (Math.abs(given - slope) < 0.05 + 0.03 * slope
                                                || Math.abs(Math.log(given) - ratio) < 0.03))
                        ? 1
                        : 0;
            }
        }
        return matches > 0 && 2 * matches >= rows.size() - 1;
    }

    /** A row may lack its orders altogether, as the first one of a table parted by spaces does. */
    private static TextTable.Row padded(TextTable.Row row, int width, List<Integer> orders) {
        List<String> cells = new ArrayList<>(row.cells());
        boolean lacksLast = cells.size() == width - 1 && orders.contains(width - 1);
        if (cells.size() != width && !lacksLast && cells.size() != width - orders.size()) {
            throw row.refuse("this row has " + cells.size() + " columns, where the others have " + width);
        }
        (cells.size() == width ? List.<Integer>of() : lacksLast ? List.of(width - 1) : orders)
                .forEach(c -> cells.add(c, ""));
        return new TextTable.Row(row.line(), cells);
    }

    private static boolean countsCells(String name, List<TextTable.Row> rows, int size, int errors) {
        if (CELLS.matcher(name).matches() || WIDTH.matcher(name).matches()) {
            return CELLS.matcher(name).matches();
        }
        if (rows.stream().anyMatch(row -> value(row, size) != Math.rint(value(row, size)))) {
            return false;
        }
        List<TextTable.Row> rising = sorted(rows, size, true).stream()
                .filter(row -> !row.isBlank(errors))
                .toList();
        if (rising.size() > 1 && value(rising.get(rising.size() - 1), errors) > 2 * value(rising.get(0), errors)) {
            throw new InvalidInputException("the errors rise with the whole numbers in column " + (size + 1)
                    + ", which could be cells or widths; --sizes cells or --sizes h settles it");
        }
        return true;
    }

    private static List<TextTable.Row> sorted(List<TextTable.Row> rows, int size, boolean cells) {
        Set<Double> seen = new HashSet<>();
        for (TextTable.Row row : rows) {
            double value = value(row, size);
            if (!(value > 1e-30 && value <= 1e9) || (cells && value != Math.rint(value))) {
                throw row.refuse(Suggestions.quote(row.cells().get(size)) + " is not "
                        + (cells ? "a number of cells" : "a cell width"));
            }
            if (!seen.add(value)) {
                throw row.refuse("the size " + row.cells().get(size)
                        + " comes twice; give each degree its own table, or add a column named degree");
            }
        }
        return rows.stream()
                .sorted(Comparator.comparingDouble(row -> cells ? value(row, size) : -value(row, size)))
                .toList();
    }

    /** A dash stands for a run that was not made. */
    private static Column column(String name, OptionalInt degree, List<TextTable.Row> rows, int size, int column) {
        List<TextTable.Row> filled = rows.stream()
                .filter(row -> row.cells().get(column).isEmpty()
                        || !row.isBlank(column)
                        || row.cells().get(column).startsWith("*"))
                .toList();
        filled.stream().filter(row -> value(row, column) < 0).findFirst().ifPresent(row -> {
            throw row.refuse("column " + (column + 1) + " holds a negative error");
        });
        return new Column(
                name,
                degree,
                filled.stream().map(row -> value(row, size)).toList(),
                filled.stream().map(row -> value(row, column)).toList());
    }
}
