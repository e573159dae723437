package downwind.analysis.solution;

import downwind.symbolic.Suggestions;
import java.util.List;
import java.util.Optional;

/**
 * A table whose rows are cells or nodes, with the roles of its columns.
 *
 * @param layout of the file; a column for each cell has become a row here
 * @param shape the cells in each direction, if an array's axes give them
 */
record Oriented(Table table, Layout layout, Columns columns, Optional<List<Integer>> shape) {
    boolean byNodes() {
        return layout == Layout.NODE_ROWS;
    }

    boolean hasOneVariable() {
        return columns.variables().size() == 1;
    }

    Oriented with(Table rows) {
        return new Oriented(rows, layout, columns, shape);
    }

    /** What the file's user calls a column of this table. */
    String noun() {
        return layout == Layout.CELL_COLUMNS ? "row" : "column";
    }

    /** Such as "column 2 ('u')", or "columns 2 to 4". */
    String describe(List<Integer> some) {
        int first = some.get(0);
        int last = some.get(some.size() - 1);
        String where = last - first + 1 == some.size()
                ? Notes.range(noun(), first + 1, last + 1)
                : noun() + "s "
                        + Notes.list(some.stream()
                                .map(column -> String.valueOf(column + 1))
                                .toList());
        return some.size() == 1
                        && !table.names().isEmpty()
                        && !table.names().get(first).isEmpty()
                ? where + " (" + Suggestions.quote(table.names().get(first)) + ")"
                : where;
    }
}
