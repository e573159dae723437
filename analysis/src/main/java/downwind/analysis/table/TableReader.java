package downwind.analysis.table;

import downwind.analysis.TableColumn;
import downwind.analysis.TableColumn.Role;
import downwind.analysis.check.ErrorColumn;
import downwind.analysis.check.SizeKind;
import downwind.analysis.format.Input;
import downwind.symbolic.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads the convergence tables of a file: {@link TableFinder} finds them, {@link Cutter} cuts them into cells, {@link
 * Candidates} chooses among them, {@link Column} reads the numbers, and {@link Roles} tells what they are.
 */
public final class TableReader {
    /**
     * @param account sentences on where the table was found, and what was left out
     * @param text the input, as text
     */
    public record Table(
            String text,
            SizeKind kind,
            List<ErrorColumn> errors,
            List<TableColumn> columns,
            List<String> account,
            List<String> warnings) {}

    private final Source source;
    private final Given given;
    private final List<String> warnings = new ArrayList<>();

    private final Set<Line> inOtherTables = new HashSet<>();

    private TableReader(Source source, Given given) {
        this.source = source;
        this.given = given;
        warnings.addAll(source.warnings());
    }

    public static Table read(Input input, Given given) {
        Source source = Source.of(input);
        return new TableReader(source, source.isText() ? given : given.withDecimalPoint()).read();
    }

    private Table read() {
        Candidates.Choice choice = Candidates.choose(source.lines(), given);
        choice.unnamed().forEach(grid -> leaveOut(grid, "it has no header that names meshes or errors"));
        choice.tables().forEach(grid -> Strays.refuseCommonFactor(source.lines(), grid));
        List<Roles.Reading> tables = ofOneKind(readAll(choice.tables()));
        List<Grid> grids = tables.stream().map(Roles.Reading::grid).toList();
        List<Line> strays = Strays.of(source.lines(), grids).stream()
                .filter(line -> !namesADegree(line, tables))
                .toList();
        List<Line> loose =
                strays.stream().filter(line -> !inOtherTables.contains(line)).toList();
        List<Line> suspects = grids.stream()
                .filter(grid -> grid.form() != Grid.Form.NAMED_NUMBERS)
                .flatMap(grid -> Strays.suspects(
                        loose, grid, Boolean.TRUE.equals(given.options().header()))
                        .stream())
                .distinct()
                .toList();
        if (!suspects.isEmpty()) {
            warnings.add("not read as rows, though there are numbers: " + Line.places(suspects));
        }
        List<String> account = new ArrayList<>();
        List<TableColumn> columns = new ArrayList<>();
        for (Roles.Reading table : tables) {
            account.add(where(table.grid()));
            account.addAll(table.account());
            Strays.unfitHeader(table.grid())
                    .filter(line -> given.roles().isEmpty())
                    .ifPresent(line -> warnings.add("the names in " + line.place() + " do not fit the "
                            + table.grid().titles().size() + " columns below, and are not used"));
            warnings.addAll(table.ledger().warnings());
            table.ledger().columns().forEach(column -> columns.add(reading(table.ledger(), column)));
        }
        if (!strays.isEmpty()) {
            account.add("Left out: " + Line.places(strays) + ".");
        }
        List<ErrorColumn> errors = ErrorSeries.of(tables);
        Limits.require(
                "the number of errors",
                errors.stream().mapToLong(column -> column.errors().size()).sum(),
                1,
                Grid.MAX_ROWS * Grid.MAX_COLUMNS);
        return new Table(
                source.text(),
                tables.get(0).sizes().kind(),
                errors,
                List.copyOf(columns),
                account.stream().distinct().toList(),
                warnings.stream().distinct().toList());
    }

    private static boolean namesADegree(Line line, List<Roles.Reading> tables) {
        List<Integer> named = DegreeLabel.within(line.text());
        return named.size() == 1
                && !Outline.of(line).isRow()
                && tables.stream()
                        .filter(table -> table.ledger().with(Role.DEGREE).isEmpty())
                        .flatMap(table -> table.series().stream())
                        .anyMatch(series -> series.degree().equals(OptionalInt.of(named.get(0))));
    }

    private static TableColumn reading(Ledger ledger, Column column) {
        TableColumn reading = ledger.reading(column);
        String degree = column.title().degree().stream()
                .mapToObj(k -> ", at degree " + k)
                .findFirst()
                .orElse("");
        String name = reading.role() == Role.ERROR ? ErrorSeries.name(ledger, column) : reading.name();
        return new TableColumn(name, reading.role(), reading.evidence() + degree);
    }

    private static String where(Grid grid) {
        List<Line> lines = Stream.concat(
                        grid.used().stream()
                                .filter(line -> grid.form().isTransposed() || grid.form() == Grid.Form.NAMED_NUMBERS),
                        grid.rows().stream().map(Row::line))
                .sorted(Comparator.comparing(Line::sheet).thenComparingInt(Line::number))
                .toList();
        return "Read: " + Line.places(lines) + grid.manner() + ".";
    }

    private List<Roles.Reading> readAll(List<Grid> grids) {
        List<Roles.Reading> tables = new ArrayList<>();
        List<Lack> lacks = new ArrayList<>();
        // The user's roles are for the columns of a whole line.
        List<Grid> parts = given.roles().isEmpty()
                ? grids.stream().flatMap(whole -> whole.parts().stream()).toList()
                : grids;
        for (Grid grid : parts) {
            try {
                if (!given.roles().isEmpty()
                        && given.roles().size() != grid.titles().size()) {
                    throw new Lack("--columns has " + given.roles().size() + " roles, for the "
                            + grid.titles().size() + " columns of "
                            + grid.first().place());
                }
                tables.add(Roles.of(grid, given));
            } catch (Lack lack) {
                lacks.add(lack);
                leaveOut(grid, String.valueOf(lack.getMessage()).replaceFirst("[:;].*", ""));
            }
        }
        if (tables.isEmpty()) {
            throw lacks.get(0).refusal();
        }
        return tables;
    }

    private static List<Roles.Reading> ofOneKind(List<Roles.Reading> alone) {
        List<Roles.Reading> tables =
                alone.stream().map(table -> table.withTotalsOf(alone)).toList();
        tables.stream()
                .filter(table -> table.sizes().kind() != tables.get(0).sizes().kind())
                .findFirst()
                .ifPresent(other -> {
                    throw other.grid()
                            .first()
                            .refuse("this table gives its meshes in another way than the first; check each on its own, "
                                    + "or give --dimension if all count totals");
                });
        return tables;
    }

    private void leaveOut(Grid grid, String cause) {
        grid.rows().forEach(row -> inOtherTables.add(row.line()));
        warnings.add("the table at " + grid.first().place() + " is left out: " + cause);
    }
}
