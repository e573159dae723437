package downwind.cli;

import downwind.analysis.MeasuredSolutions;
import downwind.analysis.data.Measurement;
import downwind.reports.Format;
import downwind.reports.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        description = "Measure your own code's solutions, and compare them with theory and with the study's scheme.",
        footer = {
            "",
            "Examples:",
            "  downwind measure examples/data/lumped/*.txt --study examples/data/study.toml",
            "  downwind measure u20.npy u40.npy u80.npy --study heat.toml --degree 3 \\",
            "      --basis lobatto --strict"
        })
final class MeasureCommand implements Action {
    private static final Path STANDARD_INPUT = Path.of("-");

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "The solution at the final time, one file for each mesh; - for standard input.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--study",
            required = true,
            paramLabel = "FILE.toml",
            description = "States the problem, the scheme, the kind of mesh and the measures.")
    private Path study = Path.of("");

    @Option(
            names = "--degree",
            paramLabel = "K",
            description = "The degree of the solutions, if the study has several.")
    private @Nullable Integer degree;

    @Mixin
    private SolutionOptions reading = new SolutionOptions();

    @Option(names = "--no-runs", description = "Do not run the study's scheme; only measure and judge.")
    private boolean noRuns;

    @Mixin
    private ExitStatus status = new ExitStatus();

    @Option(names = "--require-same", description = "Exit with 1 unless each solution is the scheme's, to round-off.")
    private boolean requireSame;

    @Mixin
    private Output output = new Output();

    @Override
    public int run(Streams streams) {
        Arguments.refuseIf(noRuns && requireSame, "--require-same needs the runs that --no-runs leaves out");
        Arguments.refuseIf(
                Collections.frequency(files, STANDARD_INPUT) > 1, "standard input can give only one solution");
        Measurement measurement = Measurement.of(study, reading.format());
        output.check(
                false,
                Stream.concat(files.stream(), measurement.study().files().stream())
                        .toList());
        Optional.ofNullable(degree).ifPresent(measurement::degree);
        if (noRuns) {
            measurement.withoutRuns();
        }
        for (Path file : files) {
            if (file.equals(STANDARD_INPUT)) {
                measurement.add(streams.in(), "standard input");
            } else {
                measurement.add(file);
            }
        }
        MeasuredSolutions measured = measurement.run(streams.progress());
        measured.study().warnings().forEach(streams::warn);
        // CSV has no place for them.
        if (output.format() == Format.CSV) {
            Stream.concat(measured.notes().stream(), measured.findings().stream())
                    .forEach(streams::say);
        }
        output.write(Report.of(measured, output.digits()), streams);
        boolean isNotSame = requireSame && measured.likeness() != MeasuredSolutions.Likeness.SAME;
        return isNotSame ? Downwind.DIFFERS : status.of(measured.study());
    }
}
