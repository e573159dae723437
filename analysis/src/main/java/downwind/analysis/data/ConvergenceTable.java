package downwind.analysis.data;

import downwind.analysis.Study;
import downwind.analysis.StudyResult;
import downwind.analysis.check.SizeKind;
import downwind.analysis.check.TableJudge;
import downwind.analysis.predict.Theory;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TextFile;
import downwind.symbolic.text.TextTable;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** A table of errors from another code: a column of cell counts or widths, and columns of errors. */
public final class ConvergenceTable {
    private static final int MAX_BYTES = 1 << 22;

    /** What the first column holds. */
    public enum Sizes {
        /** Go by its name and its values, and refuse it if they leave doubt. */
        DETECT,
        /** Cells per direction. */
        CELLS,
        H,
        /** All the cells of a square mesh. */
        SQUARE,
        /** Refinement levels: level n has 2^n cells per direction. */
        LEVEL
    }

    private final String name;
    private final String text;
    private final ErrorColumns table;

    private ConvergenceTable(String name, byte[] bytes, TableOptions options, Sizes sizes) {
        this.name = name;
        try {
            text = TextFile.decode(bytes);
            table = ErrorColumns.of(new TextTable(text, options, 2), sizes);
        } catch (InvalidInputException e) {
            throw e.at(name);
        }
    }

    public static ConvergenceTable read(Path file) {
        return read(file, TableOptions.DETECT, Sizes.DETECT);
    }

    public static ConvergenceTable read(Path file, TableOptions options, Sizes sizes) {
        return new ConvergenceTable(file.toString(), TextFile.bytes(file, MAX_BYTES), options, sizes);
    }

    /** @param name what messages call the stream */
    public static ConvergenceTable read(InputStream in, String name, TableOptions options, Sizes sizes) {
        return new ConvergenceTable(name, TextFile.bytes(in, name, MAX_BYTES), options, sizes);
    }

    /** Orders and constants alone. With a column of cell counts, h is the length divided by them. */
    public StudyResult rates(double length) {
        return result(judge().against(Theory.NONE, length));
    }

    /** Against an order that each column should show. */
    public StudyResult expect(double order, double length) {
        return result(
                judge().against(new Theory(Theory.Strength.LEADING, order, Double.NaN, "the expected order"), length));
    }

    /** Against an order that each column should reach at least. */
    public StudyResult expectAtLeast(double order, double length) {
        return result(judge().against(
                        new Theory(Theory.Strength.BOUND, order, Double.NaN, "the least expected order"), length));
    }

    /**
     * Against the theory of a study, whose solvers are not run. A column is taken for the measure that it is named for.
     *
     * @param degree needed if the study has several and the table does not say
     * @param measures for columns with other names, the measure of each; a column may be given by its number
     */
    public StudyResult compare(Study study, OptionalInt degree, Map<String, String> measures) {
        return result(judge().compare(study, degree, measures));
    }

    private TableJudge judge() {
        return new TableJudge(name, table.countsCells() ? SizeKind.CELLS : SizeKind.WIDTHS, table.columns());
    }

    private StudyResult result(TableJudge.Outcome judged) {
        return new StudyResult(
                name,
                judged.description(),
                text,
                List.copyOf(judged.results()),
                List.copyOf(judged.verdicts()),
                List.copyOf(judged.expansions()),
                List.of(),
                List.copyOf(table.notes()),
                List.of());
    }
}
