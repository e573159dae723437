package downwind.analysis.table;

import downwind.analysis.TableColumn.Role;
import downwind.symbolic.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The step that gives each column of a table its role, and so finds its meshes and its errors. */
final class Roles {
    /** @param account how the sizes were read, if the roles do not say it all */
    record Reading(Grid grid, Ledger ledger, List<Series> series, Sizes sizes, List<String> account) {
        /** Counts that another table of the file shows to be totals are totals here too. */
        Reading withTotalsOf(List<Reading> tables) {
            if (!(sizes instanceof Sizes.Counts own)
                    || own.dimension() > 1
                    || own.column().isMeshes()) {
                return this;
            }
            for (Reading table : tables) {
                if (table.sizes instanceof Sizes.Counts other
                        && other.dimension() > 1
                        && Arrays.equals(
                                own.column().numbers().toArray(),
                                other.column().numbers().toArray())) {
                    return new Reading(
                            grid,
                            ledger,
                            series,
                            new Sizes.Counts(own.column(), other.dimension(), own.areCells()),
                            account);
                }
            }
            return this;
        }
    }

    private final Grid grid;
    private final Given given;
    private final Ledger ledger;
    private final List<String> account = new ArrayList<>();

    private Roles(Grid grid, Given given) {
        this.grid = grid;
        this.given = given;
        ledger = new Ledger(grid);
    }

    /** @throws Lack if the table has no sizes or no errors */
    static Reading of(Grid grid, Given given) {
        Limits.require("the number of rows", grid.rows().size(), 1, Grid.MAX_ROWS);
        Limits.require("the number of columns", grid.titles().size(), 1, Grid.MAX_COLUMNS);
        return new Roles(grid, given).read();
    }

    private Reading read() {
        assignMeshes();
        List<Sizes> sizeColumns = sizeColumns().stream().map(this::sizes).toList();
        Optional<Column> position = leadingSizes().or(this::levels);
        List<Series> inFileOrder = new SeriesFinder(grid, ledger, position).find();
        boolean hasOwnSizes = given.ratio().isEmpty() && !sizeColumns.isEmpty();
        Optional<Sizes> stated = hasOwnSizes ? position.map(this::sizes) : byRatio(position, inFileOrder);
        List<Series> series = stated.map(sizes -> sorted(inFileOrder, sizes)).orElse(inFileOrder);
        PrintedOrders orders = new PrintedOrders(
                series, stated, sizeColumns.stream().filter(Sizes::isComplete).toList());
        if (stated.isEmpty() && !hasOrders(orders)) {
            throw noSizes();
        }
        new ValueRoles(ledger, series, stated, orders).assign();
        if (ledger.with(Role.ERROR).isEmpty()) {
            throw new Lack("no column of errors was found beside the mesh sizes; " + ledger.howToTell());
        }
        requireWholeRows(series);
        Scale scale = new Scale(ledger, given, series, orders, account);
        Sizes sizes = stated.map(scale::settle).or(scale::fromOrders).orElseThrow(this::noSizes);
        return new Reading(grid, ledger, series, sizes, account);
    }

    /** The degree and the sizes, or all roles if the user gave them. */
    private void assignMeshes() {
        if (!given.roles().isEmpty()) {
            ledger.columns()
                    .forEach(column -> ledger.assign(column, given.roles().get(column.index()), Ledger.BY_USER));
            return;
        }
        ledger.columns().stream()
                .filter(Column::isEmpty)
                .forEach(column -> ledger.assign(column, Role.IGNORED, "it is empty"));
        new MeshRoles(ledger, given).assign();
    }

    /** The most exact of the columns of sizes that tell the meshes apart. */
    private Optional<Column> leadingSizes() {
        List<Column> columns = sizeColumns();
        List<Column> telling = columns.stream()
                .filter(column -> !column.isConstant() || columns.size() == 1)
                .toList();
        // Cells per direction are better than the total beside them.
        return telling.stream()
                .filter(this::standsBesideTotals)
                .findFirst()
                .or(() -> telling.stream().findFirst());
    }

    /** Whether it counts cells, and other counts grow as its square or its cube. */
    private boolean standsBesideTotals(Column column) {
        return ledger.with(Role.CELLS).contains(column)
                && Stream.of(Role.CELLS, Role.DOFS)
                        .flatMap(role -> ledger.with(role).stream())
                        .anyMatch(other -> other.powerOf(column) > Column.ABOVE_LINEAR);
    }

    /** Then --dimension is meant for the totals, not for this column. */
    private boolean isPerDirection(Column column) {
        boolean isOneOverH = ledger.with(Role.CELLS).contains(column)
                && ledger.with(Role.H).stream().anyMatch(h -> h.powerOf(column) < -1 / Column.ABOVE_LINEAR);
        return (column.isMeshes() && !isOnePower(column)) || isOneOverH || standsBesideTotals(column);
    }

    private boolean hasOrders(PrintedOrders orders) {
        return ledger.columns().stream().anyMatch(column -> column.mayBeOrders() && orders.lacksAnEnd(column));
    }

    private Lack noSizes() {
        return new Lack(
                "no column holds the sizes of the meshes: give --ratio R if each is R times finer than the last, "
                        + "or --sizes level for levels of 2^n cells; " + ledger.howToTell());
    }

    /** From the most exact kind to the least. */
    private List<Column> sizeColumns() {
        return Stream.of(Role.CELLS, Role.H, Role.LEVEL, Role.DOFS)
                .flatMap(role -> ledger.with(role).stream())
                .toList();
    }

    private Sizes sizes(Column column) {
        Role role = ledger.role(column).orElse(Role.LEVEL);
        int dimension = given.dimension().isEmpty() || isPerDirection(column)
                ? 1
                : given.dimension().getAsInt();
        return switch (role) {
            case CELLS, DOFS -> new Sizes.Counts(column, dimension, role == Role.CELLS);
            case H -> new Sizes.CellWidths(column);
            default -> new Sizes.Levels(column);
        };
    }

    /** As 2^6 and 2^8 are, which may be totals. */
    private static boolean isOnePower(Column column) {
        return column.rows()
                        .map(row -> CellText.factors(column.text(row)).size())
                        .distinct()
                        .count()
                > 1;
    }

    /**
     * A column that numbers the refinements gives their sequence, though not their ratio. It is named so, or starts
     * again for each series.
     */
    private Optional<Column> levels() {
        return ledger.with(Role.IGNORED).stream()
                .filter(Column::isCounter)
                .filter(column -> column.name().matches("(?i).*(level|lvl|cycle|ref).*") || column.repeats())
                .findFirst();
    }

    private Optional<Sizes> byRatio(Optional<Column> position, List<Series> series) {
        if (given.ratio().isEmpty()) {
            return Optional.empty();
        }
        List<Double> steps = position.filter(column -> ledger.role(column).orElseThrow() == Role.LEVEL)
                .map(column -> column.rows().mapToObj(column::number).toList())
                .orElseGet(() -> PrintedOrders.steps(series));
        return Optional.of(new Sizes.Refinements(steps, given.ratio().getAsDouble()));
    }

    private static List<Series> sorted(List<Series> series, Sizes sizes) {
        series.forEach(each -> each.rows().forEach(sizes::of));
        return series.stream()
                .map(each -> new Series(
                        each.degree(),
                        each.label(),
                        each.rows().stream()
                                .sorted(Comparator.comparingDouble(sizes::fineness))
                                .toList()))
                .toList();
    }

    /**
     * A short row may lack orders and remarks alone. Only a row with no mesh before it, in the file or in size, has a
     * reason to lack orders that stand before other columns; any other may have been cut short.
     */
    private void requireWholeRows(List<Series> series) {
        int width = grid.titles().size();
        for (Series each : series) {
            for (int index : each.rows()) {
                Row row = grid.rows().get(index);
                boolean isFirst = index == each.start() || index == each.rows().get(0);
                for (int c : row.lacking()) {
                    Column column = ledger.columns().get(c);
                    boolean isAtTheEnd = IntStream.range(c, width).allMatch(row.lacking()::contains);
                    boolean isOrder = ledger.role(column).orElseThrow() == Role.ORDER;
                    if (!(isAtTheEnd && (isOrder || column.isText())) && !(isOrder && isFirst)) {
                        throw row.ragged(width);
                    }
                }
            }
        }
    }
}
