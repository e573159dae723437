package downwind.cli;

import downwind.analysis.papers.Paper;
import downwind.analysis.papers.PrintedValue;
import downwind.analysis.papers.Reproduction;
import downwind.reports.Report;
import downwind.symbolic.Limits;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        description = "Compute the papers' tables and figures again.",
        footer = {
            "",
            "Examples:",
            "  downwind reproduce guo-qiu-qiu-lwdg:3",
            "  downwind reproduce --output papers.html",
            "  downwind reproduce cao-zhang-ldg:5.1 --print-study"
        })
final class ReproduceCommand implements Action {
    @Parameters(
            arity = "0..1",
            paramLabel = "PAPER[:TABLE]",
            description = "By default, all. In place of TABLE, figure-N draws a figure.")
    private String selection = "";

    @Option(names = "--list", description = "List the papers with their tables and figures.")
    private boolean list;

    @Option(
            names = "--print-study",
            arity = "0..1",
            fallbackValue = "",
            paramLabel = "N",
            description = "Print the table's study file; the Nth, if it has several.")
    private @Nullable String printed;

    @Option(
            names = "--max-cells",
            paramLabel = "N",
            description = "Leave out the rows of finer meshes. Each study file keeps its coarsest.")
    private int mostCells = Integer.MAX_VALUE;

    @Option(names = "--strict", description = "Exit with 1 if a value differs.")
    private boolean strict;

    @Mixin
    private Output output = new Output();

    @Override
    public int run(Streams streams) {
        if (list) {
            return output.write(
                    Paper.all().stream()
                            .map(paper -> paper.name() + "\n  " + paper.citation() + "\n  "
                                    + Stream.concat(paper.tables().stream(), paper.figures().stream())
                                            .collect(Collectors.joining(" "))
                                    + "\n")
                            .collect(Collectors.joining()),
                    streams);
        }
        if (printed != null) {
            // The option may stand before the table, and has then taken it for its value.
            return printed.contains(":") ? printStudy(printed, "", streams) : printStudy(selection, printed, streams);
        }
        output.check(false, List.of());
        Arguments.refuseIf(
                selection.contains(":figure-") && !output.wantsPlots(),
                "a figure needs a format with plots, as in --output figure.svg");
        Reproduction reproduction = Reproduction.of(selection, output.wantsPlots(), mostCells, streams.progress());
        output.write(Report.of(reproduction), streams);
        reproduction.failures().forEach(streams::say);
        boolean differs =
                reproduction.values().stream().anyMatch(value -> value.status() == PrintedValue.Status.DIFFERS);
        return !reproduction.failures().isEmpty() ? Downwind.FAILED : strict && differs ? Downwind.DIFFERS : 0;
    }

    private int printStudy(String table, String which, Streams streams) {
        List<String> parts = List.of(table.split(":", 2));
        Arguments.refuseIf(parts.size() < 2, "--print-study needs PAPER:TABLE, such as guo-qiu-qiu-lwdg:3");
        Map<String, String> files = Paper.named(parts.get(0)).studyFiles(parts.get(1));
        int index = which.isEmpty()
                ? 1
                : Limits.require("--print-study", (long) Arguments.number("--print-study", which), 1, files.size());
        if (which.isEmpty() && files.size() > 1) {
            streams.say(
                    "this is the first of " + String.join(", ", files.keySet()) + "; --print-study 2 prints the next");
        }
        return output.write(List.copyOf(files.values()).get(index - 1), streams);
    }
}
