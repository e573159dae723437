package downwind.cli;

import downwind.analysis.Study;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        description = "Run a convergence study, and compare its errors with theory.",
        footer = {
            "",
            "Examples:",
            "  downwind study examples/advection.toml",
            "  downwind study examples/heat.toml --output heat.html"
        })
final class StudyCommand implements Action {
    @Parameters(paramLabel = "FILE.toml", description = "The study file.")
    private Path file = Path.of("");

    @Mixin
    private ExitStatus status = new ExitStatus();

    @Mixin
    private Output output = new Output();

    @Override
    public int run(Streams streams) {
        output.check(false, List.of(file));
        Study study = Study.read(file);
        study.warnings().forEach(streams::warn);
        return status.report(study.run(streams.progress()), output, streams);
    }
}
