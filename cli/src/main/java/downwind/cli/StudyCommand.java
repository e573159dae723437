package downwind.cli;

import downwind.analysis.Study;
import downwind.analysis.StudyResult;
import downwind.reports.SolutionFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        description = "Run a convergence study, and compare its errors with theory.",
        footer = {
            "",
            "Examples:",
            "  downwind study examples/advection.toml",
            "  downwind study examples/heat.toml --output heat.html",
            "  downwind study examples/advection.toml --solutions runs"
        })
final class StudyCommand implements Action {
    @Parameters(paramLabel = "FILE.toml", description = "The study file.")
    private Path file = Path.of("");

    @Option(
            names = "--solutions",
            paramLabel = "FOLDER",
            description = "Save each run's Legendre coefficients there, as degree-K-cells-N.csv.")
    private @Nullable Path solutions;

    @Mixin
    private Encoding encoding = new Encoding();

    @Mixin
    private ExitStatus status = new ExitStatus();

    @Mixin
    private Output output = new Output();

    @Override
    public int run(Streams streams) {
        output.check(false, List.of(file));
        Study study = encoding.study(file);
        output.check(false, study.files());
        Optional<SolutionFolder> folder = Optional.ofNullable(solutions).map(path -> SolutionFolder.of(path, study));
        folder.ifPresent(saved -> output.checkApartFrom(saved.files(), "--solutions"));
        study.warnings().forEach(streams::warn);
        StudyResult result = study.run(streams.progress(), solution -> folder.ifPresent(saved -> saved.save(solution)));
        int verdict = status.report(result, output, streams);
        List<String> missing = folder.map(SolutionFolder::missing).orElse(List.of());
        missing.forEach(streams::say);
        return missing.isEmpty() ? verdict : Downwind.FAILED;
    }
}
