package downwind.analysis;

import downwind.analysis.plan.Plan;
import downwind.analysis.plan.StudyKeys;
import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.function.Consumer;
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
    private @Nullable List<String> warnings;

    private Study(String name, List<Path> files, String text, StudyKeys keys) {
        this.name = name;
        this.files = files;
        this.text = text;
        this.keys = keys;
        plan = keys.plan();
    }

    /** @throws InvalidInputException with the file, the line and the cause, if the study cannot be run */
    public static Study read(Path file) {
        String text = TextFile.read(file, MAX_BYTES);
        try {
            return new Study(
                    String.valueOf(file.getFileName()),
                    List.of(file),
                    text,
                    StudyKeys.parse(text, Objects.requireNonNullElse(file.getParent(), Path.of(""))));
        } catch (InvalidInputException e) {
            throw e.at(file.toString());
        }
    }

    /** From the text of a study file. A tableau file is looked for in the working folder. */
    public static Study parse(String text) {
        return new Study("Study", List.of(), text, StudyKeys.parse(text, Path.of("")));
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

    /** What is known to be amiss before any run, such as a step above the stability limit. */
    public synchronized List<String> warnings() {
        if (warnings == null) {
            warnings = runner().warnings(plan);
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
