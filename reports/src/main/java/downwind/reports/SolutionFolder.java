package downwind.reports;

import downwind.analysis.FinalSolution;
import downwind.analysis.Study;
import downwind.analysis.plan.Meshes;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.Scheme;
import downwind.reports.writer.SolutionWriter;
import downwind.symbolic.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Saves the solutions of a study, each as its run ends: {@code study.run(progress, folder::save)}. A solution goes to
 * degree-K-cells-N.csv, and the nodes of a mesh that is not uniform to nodes-x-cells-N.txt, and likewise for y.
 */
public final class SolutionFolder {
    private final Path folder;
    private final Meshes meshes;
    private final List<Path> solutions = new ArrayList<>();
    private final Set<Path> saved = new HashSet<>();
    private final Map<Path, String> faults = new HashMap<>();

    private SolutionFolder(Path folder, Study study) {
        this.folder = folder;
        meshes = study.plan().meshes();
        for (Scheme scheme : study.plan().schemes()) {
            meshes.cells().forEach(cells -> solutions.add(file(scheme.degree(), cells)));
        }
    }

    /**
     * The folder is made when the first solution is saved. Its parent must exist.
     *
     * @throws InvalidInputException if a file could not be written, or is one that the study reads
     */
    public static SolutionFolder of(Path folder, Study study) {
        OutputFile.requireFolder(folder);
        SolutionFolder checked = new SolutionFolder(folder, study);
        for (Path file : checked.files().stream()
                .filter(any -> Files.isDirectory(folder))
                .toList()) {
            if (study.files().stream().anyMatch(input -> OutputFile.isSame(file, input))) {
                throw new InvalidInputException(file + ": this is an input, and would be overwritten");
            }
            OutputFile.requireWritable(file);
        }
        return checked;
    }

    private Path file(int degree, int cells) {
        return folder.resolve("degree-" + degree + "-cells-" + cells + ".csv");
    }

    private List<String> nodeFiles(int cells) {
        return Mesh.COORDINATES.stream()
                .limit(meshes.isUniform() ? 0 : meshes.domain().size())
                .map(axis -> "nodes-" + axis + "-cells-" + cells + ".txt")
                .toList();
    }

    /** All that the study will write, if no run fails. */
    public List<Path> files() {
        Stream<Path> nodes = meshes.cells().stream()
                .flatMap(cells -> nodeFiles(cells).stream())
                .map(folder::resolve);
        return Stream.concat(solutions.stream(), nodes).toList();
    }

    /** Each file is replaced whole, or left as it was. A fault does not end the other runs: {@link #missing} has it. */
    public synchronized void save(FinalSolution solution) {
        Path file = file(solution.degree(), solution.cells());
        SolutionWriter writer = new SolutionWriter(solution);
        List<String> nodeFiles = nodeFiles(solution.cells());
        try {
            OutputFile.createFolder(folder);
            for (String name : nodeFiles) {
                OutputFile.write(folder.resolve(name), out -> writer.writeNodes(nodeFiles.indexOf(name), out));
            }
            OutputFile.write(file, out -> writer.write(nodeFiles, out));
            saved.add(file);
        } catch (IOException e) {
            faults.put(file, String.valueOf(OutputFile.failed(folder, e).getMessage()));
        } catch (InvalidInputException e) {
            faults.put(file, String.valueOf(e.getMessage()));
        }
    }

    /** After the study: a line for each solution that was not saved, with the cause. */
    public synchronized List<String> missing() {
        return solutions.stream()
                .filter(file -> !saved.contains(file))
                .map(file -> faults.getOrDefault(file, file + " is not written, since its run failed")
                        + (Files.isRegularFile(file) ? "; the file of that name is from an earlier study" : ""))
                .toList();
    }
}
