package downwind.analysis.solution;

import downwind.analysis.solution.AxisFit.Marks;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Decides whether a table's rows are cells, modes or nodes, or only the lines of one long list. */
final class Orientation {
    private static final String FLAT =
            "; --layout cell-rows reads a flat list cell by cell, and --layout cell-columns mode by mode";

    /** In cells. No program wraps its lines so late, and no system has so many variables. */
    private static final int LONG_ROW = 12;

    private final Table table;
    private final Block block;
    private final Request request;
    private final Wanted wanted;
    private final Notes notes;

    Orientation(Table table, Block block, Request request, Wanted wanted, Notes notes) {
        this.table = table;
        this.block = block;
        this.request = request;
        this.wanted = wanted;
        this.notes = notes;
    }

    Oriented find() {
        Oriented found = request.choices().layout().map(this::asTold).orElseGet(this::byShape);
        if (!found.byNodes() && found.columns().isPlain()) {
            doubtFirstColumn(found);
        }
        return found;
    }

    private Optional<Oriented> as(Layout layout, Table turned) {
        return new ColumnRoles(turned, request, layout == Layout.NODE_ROWS)
                .find()
                .map(columns -> new Oriented(turned, layout, columns, Optional.empty()));
    }

    private Optional<Oriented> as(Layout layout) {
        if (layout != Layout.CELL_COLUMNS) {
            return as(layout, table);
        }
        boolean numberedRows = table.rows() > 1
                && table.columns() > 2
                && table.counts(0)
                && table.digits(1, 0) == 0
                && table.digits(1, 1) > 0;
        int skipped = numberedRows ? 1 : 0;
        Optional<Oriented> found =
                as(layout, table.transposed().pickRows(table.columns() - skipped, cell -> cell + skipped));
        if (numberedRows && found.isPresent()) {
            notes.leaveOut("column 1, which numbers the rows");
        }
        return found;
    }

    private boolean isList() {
        boolean oneCell = table.rows() == 1
                && (request.widths().contains(table.columns()) || !table.names().isEmpty());
        return block.ragged().isPresent()
                || (table.columns() == 1 && request.width() > 1)
                || (table.rows() == 1 && !oneCell);
    }

    private Oriented byShape() {
        if (block.ragged().isPresent()) {
            throw new InvalidInputException(block.ragged().get() + (table.size() % request.width() == 0 ? FLAT : ""));
        }
        if (isList()) {
            if (request.width() == 1) {
                return asList(Layout.CELL_ROWS);
            }
            throw table.refuse("the " + table.size() + " numbers stand in one " + (table.rows() == 1 ? "row" : "column")
                    + ", where degree " + request.degree() + " needs " + request.width() + " for each cell"
                    + (table.columns() == 1 ? "; they would fit --degree 0" : "") + FLAT);
        }
        refuseNodes();
        Optional<Oriented> rows = as(Layout.CELL_ROWS);
        boolean named = rows.filter(
                        found -> !found.columns().variables().get(0).name().isEmpty())
                .isPresent();
        if (named || rows.filter(Oriented::hasOneVariable).isPresent()) {
            return doubtSquare(rows.orElseThrow());
        }
        // A mesh has more cells than a cell has modes.
        Optional<Oriented> columns = table.columns() > table.rows() + 1 ? as(Layout.CELL_COLUMNS) : Optional.empty();
        if (columns.filter(Oriented::hasOneVariable).isPresent() && !(rows.isPresent() && wanted.asksForVariable())) {
            return columns.orElseThrow();
        }
        if (columns.isPresent()
                && rows.filter(found -> !found.columns().areBare()).isEmpty()) {
            throw table.refuse("the " + table.rows() + " rows of " + table.columns() + " numbers could hold "
                    + columns.get().columns().variables().size()
                    + " variables or snapshots, with a column for each cell;"
                    + " say so with --layout cell-columns and --variable, or give another --layout or --degree");
        }
        return rows.orElseThrow(() -> misfit(table, "rows have " + table.columns() + " columns"));
    }

    private Oriented doubtSquare(Oriented rows) {
        if (table.rows() == table.columns()
                && table.rows() > 1
                && rows.columns().isPlain()
                && table.names().isEmpty()) {
            notes.warn("the table is square, and is read with one row for each cell;"
                    + " --layout cell-rows or --layout cell-columns settles it");
        }
        return rows;
    }

    /** Rows of nodes can have any width, and so are told by their first columns. */
    private void refuseNodes() {
        if (request.width() == 1 || table.rows() < 2 * request.width() || table.columns() > table.rows()) {
            return;
        }
        ColumnRoles roles = new ColumnRoles(table, request, true);
        int column = 0;
        while (column + 1 < table.columns()
                && (roles.counts(column) || table.value(0, column) == table.value(request.width(), column))
                && !holdsNodes(roles, column)) {
            column++;
        }
        boolean cellNumbers = roles.counts(0)
                && roles.ticks(0).count() * request.width() == table.rows()
                && roles.ticks(0).count() > 2
                && request.dimension() == 1
                && table.digits(0, 0) == 0
                && table.digits() > 0;
        if (cellNumbers || holdsNodes(roles, column)) {
            throw table.refuse((cellNumbers
                            ? "column 1 has each cell's number " + request.width() + " times"
                            : "column " + (column + 1) + " holds the x of nodes")
                    + ", so the table seems to have one row for each node;"
                    + " give --layout node-rows, or --layout cell-rows if it has not");
        }
    }

    private boolean holdsNodes(ColumnRoles roles, int column) {
        return column + request.dimension() < table.columns()
                && roles.isInside(column, 0)
                && NodePlacement.holdsNodes(table, column, request);
    }

    private Oriented asTold(Layout layout) {
        if (isList()) {
            return asList(layout);
        }
        Optional<Oriented> told = as(layout);
        boolean mayBeWrapped = table.names().isEmpty()
                && listWidth().isPresent()
                && told.map(found -> found.columns().areBare()
                                && found.columns().variables().size() > 1
                                && !wanted.asksForVariable())
                        .orElse(true);
        if (!mayBeWrapped) {
            return told.orElseThrow(() -> layout == Layout.CELL_COLUMNS
                    ? misfit(table.transposed(), "columns have " + table.rows() + " rows")
                    : misfit(table, "rows have " + table.columns() + " columns"));
        }
        int width = listWidth().orElseThrow();
        Optional<Jumps> asList = Jumps.of(cellsOfList(table, layout, width), request);
        Optional<Jumps> asVariable = told.flatMap(this::jumpsOfFirstVariable);
        boolean bothFit = asList.isPresent() && asVariable.isPresent();
        boolean clearlyList = bothFit && asVariable.get().farExceed(asList.get());
        if (asVariable.isPresent()
                && !clearlyList
                && (request.width() > 1 || layout == Layout.NODE_ROWS)
                && !asList.filter(Jumps::areSmall).isPresent()) {
            return told.orElseThrow();
        }
        if (hasLongRows(table, request)) {
            notes.warn("the " + table.rows()
                    + " long rows are read as one list; if each is a snapshot, choose one with --snapshot");
            return asList(layout);
        }
        if (!clearlyList && table.isText() && table.columns() == request.degree() + 1 && request.dimension() == 2) {
            return asList(layout);
        }
        if (!clearlyList && !asList.filter(Jumps::areSmall).isPresent()) {
            notes.warn("the " + table.rows() + " rows of " + table.columns()
                    + " numbers are read as one wrapped list, with " + width
                    + " for each cell; check --degree and --layout"
                    + (told.isPresent() ? ", or choose with --variable" : ""));
        }
        return asList(layout);
    }

    /** Whether each row may be a whole solution, which the user has called a flat list. */
    static boolean hasLongRows(Table table, Request request) {
        return request.choices()
                        .layout()
                        .filter(layout -> layout != Layout.CELL_COLUMNS)
                        .isPresent()
                && table.names().isEmpty()
                && table.columns() >= LONG_ROW * request.width()
                && table.columns() % request.width() == 0;
    }

    private Optional<Jumps> jumpsOfFirstVariable(Oriented found) {
        Table first =
                found.table().pickColumns(found.columns().variables().get(0).columns());
        return first.size() % request.width() != 0 && found.byNodes()
                ? Optional.empty()
                : Jumps.of(found.byNodes() ? first.reshaped(request.width()) : first, request);
    }

    /** The numbers for each cell with which a list makes a mesh, or at least whole cells. */
    private Optional<Integer> listWidth() {
        List<Integer> dividing = request.widths().stream()
                .filter(width -> table.size() % width == 0)
                .toList();
        return dividing.stream()
                .filter(width -> request.shape(table.size() / width).isPresent())
                .findFirst()
                .or(() -> dividing.stream().findFirst());
    }

    private static Table cellsOfList(Table list, Layout layout, int width) {
        return layout == Layout.CELL_COLUMNS
                ? list.reshaped(list.size() / width).transposed()
                : list.reshaped(width);
    }

    private Oriented asList(Layout layout) {
        int width = layout == Layout.NODE_ROWS
                ? 1
                : listWidth()
                        .orElseThrow(() -> new InvalidInputException(
                                block.ragged()
                                                .map(fault -> fault + "; as a flat list, ")
                                                .orElse("") + "the " + table.size() + " numbers make no whole cells of "
                                        + request.width() + ", as degree " + request.degree() + " needs"));
        if (table.columns() > 1 || block.ragged().isPresent()) {
            notes.say("the " + table.size() + " numbers are one list");
        }
        Columns plain = Columns.plain(
                table.columns() == 1 && !table.names().isEmpty() ? table.names().get(0) : "", width);
        return new Oriented(cellsOfList(table, layout, width), layout, plain, Optional.empty());
    }

    /** @param turned with a row for each cell */
    private InvalidInputException misfit(Table turned, String found) {
        int width = turned.columns();
        String first = turned.names().isEmpty() ? "" : turned.names().get(0);
        boolean numbered = ColumnNames.isCentre(first) || (turned.rows() > 1 && turned.counts(0));
        if (numbered && width == request.width()) {
            return numberedFault(width);
        }
        int values = width - (numbered ? 1 : 0);
        long stems = turned.names().stream()
                .skip(numbered ? 1 : 0)
                .map(name -> ColumnNames.stem(name, 1))
                .distinct()
                .count();
        int each = stems > 1 && stems < values && values % stems == 0 ? (int) (values / stems) : values;
        int degree = (request.dimension() == 1 ? each : (int) Math.round(Math.sqrt(each))) - 1;
        boolean otherDegree = degree != request.degree()
                && degree <= Limits.SCHEME_DEGREE
                && Math.pow(degree + 1, request.dimension()) == each;
        return table.refuse("the " + found + ", where degree " + request.degree() + " needs " + request.width()
                + (otherDegree ? "; they would fit --degree " + degree : "")
                + (width == request.width() + 1 ? firstAsPlace(turned) : "")
                + (request.choices().layout().isEmpty()
                        ? "; --layout says if the rows are nodes, or lines of a flat list"
                        : ""));
    }

    /** Why a first column that rises, once or a few times, was not taken for x or for the cells' numbers. */
    private static String firstAsPlace(Table cells) {
        int[] falls = IntStream.range(1, cells.rows())
                .filter(row -> cells.value(row, 0) < cells.value(row - 1, 0))
                .toArray();
        if (cells.rises(0)) {
            return "; if the first holds x or cell numbers, it fits no mesh of this domain";
        }
        boolean startsAgain = falls.length > 0
                && Arrays.stream(falls).allMatch(row -> cells.value(row, 0) <= cells.value(1, 0) && row > 2);
        return startsAgain
                ? "; the first starts again after " + falls[0]
                        + " rows, so part the snapshots by blank lines and give --snapshot"
                : "";
    }

    private InvalidInputException numberedFault(int width) {
        return table.refuse("column 1 holds cell numbers or centres, which leaves " + (width - 1)
                + " numbers in a row, where degree " + request.degree() + " needs " + width
                + "; check --degree, or give --layout node-rows if the rows are nodes");
    }

    /** Where all columns are taken for values, and the first looks like none, the degree may be one too high. */
    private void doubtFirstColumn(Oriented found) {
        Table cells = found.table();
        if (cells.columns() < 2 || cells.rows() <= 2) {
            return;
        }
        if (found.layout() == Layout.CELL_ROWS
                && cells.isText()
                && cells.counts(0)
                && cells.digits() > 0
                && !isContinuous(cells)) {
            throw numberedFault(cells.columns());
        }
        Optional<Integer> named = IntStream.range(0, cells.names().size())
                .filter(column -> cells.names().get(column).equalsIgnoreCase("x"))
                .boxed()
                .findFirst();
        boolean placed =
                new ColumnRoles(cells, request, false).isInside(0, 0) && holdsPlaces(new Ticks(cells, 0), cells.rows());
        if ((placed || named.isPresent()) && request.dimension() == 1 && !isContinuous(cells)) {
            notes.warn(found.describe(List.of(named.orElse(0)))
                    + " is read as data, but looks like x; the rest would fit --degree " + (request.degree() - 1));
        }
    }

    private boolean holdsPlaces(Ticks ticks, int rows) {
        AxisFit fit = new AxisFit(ticks, request, 0);
        return ticks.count() == rows
                && IntStream.range(0, rows).allMatch(row -> ticks.rank(row) == row)
                && (fit.allows(Marks.CENTRES) || Marks.SINGLE.stream().anyMatch(fit::areOfEqualCells));
    }

    /** As u = x is, whose first column is x. */
    private boolean isContinuous(Table cells) {
        return Jumps.of(cells, request).filter(Jumps::areSmall).isPresent();
    }
}
