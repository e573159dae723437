package downwind.analysis;

import downwind.analysis.plan.Plan;
import downwind.analysis.plan.StudyKeys;
import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.TextFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A convergence study: a problem, a scheme at some degrees, meshes, and the errors to measure. */
public final class Study {
    private static final int MAX_BYTES = 1 << 20;

    private final String name;
    private final List<Path> files;
    private final String text;
    private final StudyKeys keys;
    private final Plan plan;
    private final List<String> decodingWarnings;
    private @Nullable List<String> warnings;

    private Study(String name, List<Path> files, String text, StudyKeys keys, List<String> decodingWarnings) {
        this.name = name;
        this.files = files;
        this.text = text;
        this.keys = keys;
        this.decodingWarnings = decodingWarnings;
        plan = keys.plan();
    }

    /** @throws InvalidInputException with the file, the line and the cause, if the study cannot be run */
    public static Study read(Path file) {
        return read(file, Optional.empty(), UnaryOperator.identity());
    }

    /** The same, with the code page of the study and of the files that it names, for those that are not Unicode. */
    public static Study read(Path file, Charset encoding) {
        return read(file, Optional.of(encoding), UnaryOperator.identity());
    }

    /** The same, but a study passes that has nothing to measure, as one without an exact solution. */
    @Internal
    public static Study readEvenWithoutMeasures(Path file, Optional<Charset> codePage) {
        return read(file, codePage, StudyKeys::evenWithoutMeasures);
    }

    private static Study read(Path file, Optional<Charset> codePage, UnaryOperator<StudyKeys> rules) {
        String name = String.valueOf(file.getFileName());
        Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        return TextFile.parse(
                file,
                MAX_BYTES,
                codePage,
                (text, warnings) -> new Study(
                        name, List.of(file), text, rules.apply(StudyKeys.parse(text, folder, codePage)), warnings));
    }

    /** From the text of a study file. A tableau file is looked for in the working folder. */
    public static Study parse(String text) {
        return new Study("Study", List.of(), text, StudyKeys.parse(text, Path.of(""), Optional.empty()), List.of());
    }

    @Internal
    public Plan plan() {
        return plan;
    }

    /** The study file, and those that it names. */
    @Internal
    public List<Path> files() {
        return Stream.concat(files.stream(), keys.files().stream()).toList();
    }

    @Internal
    public StudyKeys keys() {
        return keys;
    }

    /** Those of the warnings that say that the file's code page was guessed. */
    @Internal
    public List<String> decodingWarnings() {
        return decodingWarnings;
    }

    /** What is known to be amiss before any run, such as a step above the stability limit. */
    public synchronized List<String> warnings() {
        if (warnings == null) {
            warnings = Stream.concat(decodingWarnings.stream(), runner().warnings(plan).stream())
                    .toList();
        }
        return warnings;
    }

    public StudyResult run() {
        return run(Progress.NONE);
    }

    /** Runs on all cores. The digits do not depend on their number. */
    public StudyResult run(Progress progress) {
        return run(progress, solution -> {});
    }

    /**
     * The same, and hands over each solution as its run ends, from any thread. Where a run is repeated with more digits
     * or another step, it is the one whose errors are reported. A run that fails has none.
     */
    public StudyResult run(Progress progress, Consumer<FinalSolution> keeper) {
        return runner().run(plan, title(), text, warnings(), progress, keeper);
    }

    @Internal
    public String text() {
        return text;
    }

    @Internal
    public String title() {
        return plan.title().isEmpty() ? name : plan.title();
    }

    private static StudyRunner runner() {
        return ServiceLoader.load(StudyRunner.class, Study.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "META-INF/services of downwind-analysis is missing from the class path"));
    }
}
