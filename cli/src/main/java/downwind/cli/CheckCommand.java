package downwind.cli;

import downwind.analysis.StudyResult;
import downwind.analysis.TableColumn;
import downwind.analysis.data.ConvergenceTable;
import downwind.analysis.data.TableReading;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        description = "Judge a convergence table from your own code.",
        footer = {
            "",
            "Examples:",
            "  downwind check examples/data/errors.txt --order 3 --strict",
            "  downwind check examples/data/errors.txt --degree 2 \\",
            "      --study examples/advection.toml"
        })
final class CheckCommand implements Action {
    @Parameters(
            paramLabel = "TABLE",
            description = "Errors on several meshes, as text, in a log, in LaTeX or in .xlsx; - for standard input.")
    private Path file = Path.of("");

    @Option(names = "--order", paramLabel = "P", description = "The order that each column should show.")
    private @Nullable String order;

    @Option(names = "--at-least", description = "Take P as a bound: a higher order is better.")
    private boolean atLeast;

    @Option(names = "--length", paramLabel = "L", description = "Without a study: h is L/cells; default 1.")
    private @Nullable String length;

    @Option(names = "--study", paramLabel = "FILE.toml", description = "Compare with this study's predictions.")
    private @Nullable Path study;

    @Option(names = "--degree", paramLabel = "K", description = "Which of the study's degrees the table is for.")
    private @Nullable Integer degree;

    @Option(
            names = "--map",
            paramLabel = "COLUMN=MEASURE",
            description = "The measure of a column that is not named for one.")
    private List<String> map = new ArrayList<>();

    @Option(
            names = "--columns",
            paramLabel = "ROLES",
            description = "The role of each column, as in cells,-,error,order. Also h, dofs, level and degree.")
    private @Nullable String columns;

    @Option(
            names = "--dimension",
            paramLabel = "D",
            description = "The counts are totals of cells or unknowns in D dimensions.")
    private @Nullable Integer dimension;

    @Option(
            names = "--ratio",
            paramLabel = "R",
            description = "There are no sizes, and each mesh is R times finer than the last.")
    private @Nullable String ratio;

    @Option(
            names = "--sizes",
            paramLabel = "KIND",
            description = "What the column of sizes holds: cells, h, square (all cells of a square mesh) or level.")
    private String sizes = "detect";

    @Mixin
    private ExitStatus status = new ExitStatus();

    @Mixin
    private Reading reading = new Reading();

    @Mixin
    private Output output = new Output();

    @Override
    public int run(Streams streams) {
        output.check(false, study == null ? List.of(file) : List.of(file, study));
        Arguments.refuseIf(
                study != null && (order != null || length != null),
                "a study gives the order and the length; leave out --order and --length, or --study");
        Arguments.refuseIf(study == null && (degree != null || !map.isEmpty()), "--degree and --map need --study");
        Arguments.refuseIf(
                (status.needsTheory() && order == null && study == null) || (atLeast && order == null),
                "--strict and --require-agreement need --order or --study, and --at-least needs --order");

        ConvergenceTable table = file.toString().equals("-")
                ? ConvergenceTable.read(streams.in(), "standard input", tableReading())
                : ConvergenceTable.read(file, tableReading());
        StudyResult result = judge(table);
        result.warnings().forEach(streams::warn);
        return status.report(result, output, streams);
    }

    private TableReading tableReading() {
        TableReading told = TableReading.DETECT
                .text(reading.options())
                .sizes(Arguments.choice("--sizes", sizes, ConvergenceTable.Sizes.values()));
        if (columns != null) {
            told = told.columns(Stream.of(columns.split(",", -1))
                    .map(word -> Arguments.of("--columns", () -> TableColumn.Role.named(word)))
                    .toArray(TableColumn.Role[]::new));
        }
        told = dimension == null ? told : told.dimension(dimension);
        return ratio == null ? told : told.ratio(Arguments.number("--ratio", ratio));
    }

    private StudyResult judge(ConvergenceTable table) {
        if (study != null) {
            return table.compare(
                    reading.encoding().study(study),
                    degree == null ? OptionalInt.empty() : OptionalInt.of(degree),
                    map.stream()
                            .map(text -> Arguments.pair("--map", text))
                            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (a, b) -> b)));
        }
        double domain = length == null ? 1 : Arguments.number("--length", length);
        if (order == null) {
            return table.rates(domain);
        }
        return atLeast
                ? table.expectAtLeast(Arguments.number("--order", order), domain)
                : table.expect(Arguments.number("--order", order), domain);
    }
}
