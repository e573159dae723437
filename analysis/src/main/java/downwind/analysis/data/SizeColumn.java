package downwind.analysis.data;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.NumberText;
import downwind.symbolic.text.TextTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The column of a convergence table that tells its meshes apart.
 *
 * @param kind never DETECT
 */
record SizeColumn(int index, ConvergenceTable.Sizes kind) {
    private static final Pattern SQUARE = Pattern.compile("(\\d{1,9}) ?[x×] ?\\1");

    /** By its name, or else by whether the errors in another column fall as its whole numbers rise. */
    static SizeColumn detect(int index, String name, List<TextTable.Row> rows, int errors) {
        SizeColumn cells = new SizeColumn(index, ConvergenceTable.Sizes.CELLS);
        if (ColumnName.CELLS.fits(name)) {
            return cells;
        }
        if (ColumnName.OTHER.fits(name)) {
            throw new InvalidInputException("the column " + Suggestions.quote(name)
                    + " is neither the cells per direction nor h; --sizes says how to read it");
        }
        if (ColumnName.WIDTH.fits(name) || rows.stream().anyMatch(row -> cells.of(row) != Math.rint(cells.of(row)))) {
            return new SizeColumn(index, ConvergenceTable.Sizes.H);
        }
        List<Double> rising = cells.sorted(rows).stream()
                .filter(row -> !row.isBlank(errors))
                .map(row -> value(row, errors))
                .toList();
        if (rising.size() > 1
                && rising.get(1) > 1.5 * rising.get(0)
                && rising.get(rising.size() - 1) > 2 * rising.get(0)) {
            throw new InvalidInputException("the errors rise with the whole numbers in column " + (index + 1)
                    + ", which could be cells or widths; --sizes cells or --sizes h settles it");
        }
        return cells;
    }

    /** A number in a table. 20x20 counts as 20, and an order in brackets after an error is dropped. */
    static double value(TextTable.Row row, int column) {
        List<String> cells = new ArrayList<>(row.cells());
        Matcher square = SQUARE.matcher(cells.get(column));
        cells.set(
                column,
                square.matches()
                        ? square.group(1)
                        : cells.get(column).replaceFirst("^(\\S+) \\(-?\\d+\\.\\d+\\)$|^\\((\\d+\\.\\d+)\\)$", "$1$2"));
        double value = new TextTable.Row(row.line(), cells).number(column).doubleValue();
        if (!(Math.abs(value) < 1e250)) {
            throw row.refuse("column " + (column + 1) + " holds a number too large to be a size or an error");
        }
        return value;
    }

    boolean countsCells() {
        return kind != ConvergenceTable.Sizes.H;
    }

    /** The cells per direction, or h. */
    double of(TextTable.Row row) {
        double value = value(row, index);
        return switch (kind) {
            case SQUARE -> Math.sqrt(value);
            case LEVEL -> Math.pow(2, value);
            default -> value;
        };
    }

    /** From coarse to fine. */
    List<TextTable.Row> sorted(List<TextTable.Row> rows) {
        Set<Double> seen = new HashSet<>();
        for (TextTable.Row row : rows) {
            double size = of(row);
            String cell = row.cells().get(index);
            if (!(size > 1e-30 && size <= 1e9) || (countsCells() && size != Math.rint(size))) {
                throw row.refuse(Suggestions.quote(cell) + " does not give "
                        + (countsCells() ? "a whole number of cells" : "a cell width"));
            }
            if (!seen.add(size)) {
                throw row.refuse("the size " + cell
                        + " comes twice; give each degree its own table, or add a column named degree");
            }
        }
        return rows.stream()
                .sorted(Comparator.comparingDouble(row -> countsCells() ? of(row) : -of(row)))
                .toList();
    }

    /** Whether widths are printed to a fixed number of decimals, so few that the orders suffer. */
    boolean isRounded(List<TextTable.Row> rows) {
        List<BigDecimal> widths = rows.stream()
                .flatMap(row -> NumberText.parse(row.cells().get(index)).stream())
                .toList();
        return !countsCells()
                && widths.size() > 2
                && widths.stream().map(BigDecimal::scale).distinct().count() == 1
                && widths.stream().anyMatch(width -> width.precision() == 1)
                && rows.stream().anyMatch(row -> Math.abs(1 / of(row) - Math.rint(1 / of(row))) > 1e-6);
    }
}
