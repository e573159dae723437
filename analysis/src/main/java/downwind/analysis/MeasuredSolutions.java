package downwind.analysis;

import java.util.List;
import java.util.Optional;

/**
 * The solutions of another code, measured as a study measures its own.
 *
 * @param study their errors and the verdicts; its runs are those of the study's scheme on their meshes
 * @param files from coarse to fine
 * @param differences for each mesh on which the study's scheme was run
 * @param findings what the differences show, in sentences
 * @param notes what was left out or derived, in sentences
 */
public record MeasuredSolutions(
        StudyResult study,
        List<File> files,
        List<Difference> differences,
        Likeness likeness,
        Optional<Cause> cause,
        List<String> findings,
        List<String> notes) {
    /**
     * How a file was read.
     *
     * @param cells in each direction
     * @param layout as --layout spells it
     * @param basis as --basis spells it
     * @param digits the significant digits of its numbers; 0 if all are whole
     * @param reading a sentence for each decision
     */
    public record File(
            String name,
            int cells,
            String layout,
            String basis,
            List<String> variables,
            int digits,
            List<String> reading) {}

    /** How the solutions stand to those of the study's scheme. */
    public enum Likeness {
        /** To round-off, on every mesh. */
        SAME,
        /** The difference is tiny beside the error, or is that of the time stepping, and no measure feels it. */
        CLOSE,
        DIFFERENT,
        /** The scheme was not run on every mesh, and no difference shows on the others. */
        UNKNOWN
    }

    /**
     * A variant of the study that was run on one mesh, and is far nearer to the solution there.
     *
     * @param changes what the variant has that the study has not
     * @param l2 the difference that is left
     * @param same whether that is round-off
     */
    public record Cause(List<Change> changes, int cells, double l2, boolean same) {
        /** Whether any change is of this kind. */
        public boolean has(Change.Kind kind) {
            return changes.stream().anyMatch(change -> change.kind() == kind);
        }
    }

    /** One way in which a variant differs from the study. */
    public record Change(Kind kind, String description) {
        /** What is changed. */
        public enum Kind {
            /** How the file is read. */
            READING,
            INITIAL_DATA,
            /** The flux or the quadrature. */
            SCHEME,
            FINAL_TIME,
            TIME_STEPPING
        }
    }
}
