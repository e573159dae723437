package downwind.analysis.data;

import downwind.analysis.MeasuredSolutions;
import downwind.analysis.Progress;
import downwind.analysis.Study;
import downwind.analysis.compare.Measurer;
import downwind.analysis.compare.SolutionFiles;
import downwind.analysis.solution.Choices;
import downwind.analysis.solution.Layout;
import downwind.analysis.solution.ModeOrder;
import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * Measures the solutions of another code, one for each mesh, as a study measures its own, and sets them beside those of
 * the study's scheme: {@code Measurement.of(study).degree(2).add(coarse).add(fine).run()}. The files are read when it
 * runs.
 */
public final class Measurement {
    private final Study study;
    private final List<Consumer<SolutionFiles>> inputs = new ArrayList<>();
    private OptionalInt degree = OptionalInt.empty();
    private SolutionFormat format = SolutionFormat.DETECT;
    private boolean runsScheme = true;

    private Measurement(Study study) {
        this.study = study;
    }

    public static Measurement of(Study study) {
        return new Measurement(study);
    }

    /**
     * From a study file. It needs no exact solution: there are then only the differences.
     *
     * @param format that of the solutions, whose code page holds for the study too
     */
    public static Measurement of(Path studyFile, SolutionFormat format) {
        return of(Study.readEvenWithoutMeasures(
                        studyFile, format.choices().text().encoding()))
                .format(format);
    }

    /** One of the study's degrees. It is needed if there are several. */
    public Measurement degree(int given) {
        degree = OptionalInt.of(given);
        return this;
    }

    /** It holds for all files. */
    public Measurement format(SolutionFormat given) {
        format = given;
        return this;
    }

    /** Leaves out the runs of the study's scheme, and with them the differences. */
    public Measurement withoutRuns() {
        runsScheme = false;
        return this;
    }

    /** A solution at the final time. Its number of cells need not be among the study's. */
    public Measurement add(Path file) {
        inputs.add(files -> files.add(file));
        return this;
    }

    /** @param name what messages call the stream */
    public Measurement add(InputStream in, String name) {
        inputs.add(files -> files.add(in, name));
        return this;
    }

    @Internal
    public Study study() {
        return study;
    }

    public MeasuredSolutions run() {
        return run(Progress.NONE);
    }

    /** @throws InvalidInputException if a file cannot be read, does not fit the study, or has the mesh of another */
    public MeasuredSolutions run(Progress progress) {
        if (inputs.isEmpty()) {
            throw new InvalidInputException("there is no solution to measure");
        }
        SolutionFiles files =
                new SolutionFiles(study.plan(), study.plan().scheme(degree), format.choices(), otherReadings());
        inputs.forEach(input -> input.accept(files));
        return new Measurer(study, files, runsScheme).run(progress);
    }

    /** By the option that gives each. */
    private Map<String, Choices> otherReadings() {
        Map<String, Choices> readings = new LinkedHashMap<>();
        for (Basis basis : Basis.values()) {
            readings.put(
                    "--basis " + Suggestions.word(basis), format.basis(basis).choices());
        }
        for (Layout layout : Layout.values()) {
            readings.put(
                    "--layout " + Suggestions.word(layout),
                    format.layout(layout).choices());
        }
        if (study.plan().problem().dimension() == 2) {
            readings.put("--fastest x", format.xFastest(true).choices());
            readings.put("--fastest y", format.xFastest(false).choices());
            for (ModeOrder order : ModeOrder.values()) {
                readings.put(
                        "--mode-order " + Suggestions.word(order),
                        format.modeOrder(order).choices());
            }
        }
        return readings;
    }
}
