package downwind.analysis.data;

import downwind.analysis.Study;
import downwind.analysis.StudyResult;
import downwind.analysis.check.SizeKind;
import downwind.analysis.check.TableJudge;
import downwind.analysis.format.Input;
import downwind.analysis.predict.Theory;
import downwind.analysis.table.Given;
import downwind.analysis.table.TableReader;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.TableOptions;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** A table of errors from another code: a column of cell counts or widths, and columns of errors. */
public final class ConvergenceTable {
    // Twice the largest table, at 32 digits.
    private static final int MAX_BYTES = 1 << 24;

    /** What the column of sizes holds: the one that is named for the meshes, or else the first. */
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
    private final TableReader.Table table;

    private ConvergenceTable(Input input, Given given) {
        name = input.name();
        try {
            table = TableReader.read(input, given);
        } catch (InvalidInputException e) {
            throw e.at(name);
        }
    }

    /** Text, a workbook or a file of arrays. The table may stand inside a log or a paper. */
    public static ConvergenceTable read(Path file) {
        return read(file, TableReading.DETECT);
    }

    public static ConvergenceTable read(Path file, TableOptions options, Sizes sizes) {
        return read(file, TableReading.DETECT.text(options).sizes(sizes));
    }

    public static ConvergenceTable read(Path file, TableReading reading) {
        Given given = reading.given();
        try (Input input = Input.open(file, MAX_BYTES, given.options())) {
            return new ConvergenceTable(input, given);
        }
    }

    /** @param name what messages call the stream */
    public static ConvergenceTable read(InputStream in, String name, TableOptions options, Sizes sizes) {
        return read(in, name, TableReading.DETECT.text(options).sizes(sizes));
    }

    /** @param name what messages call the stream */
    public static ConvergenceTable read(InputStream in, String name, TableReading reading) {
        Given given = reading.given();
        try (Input input = Input.open(in, name, MAX_BYTES, given.options())) {
            return new ConvergenceTable(input, given);
        }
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
        List<String> warnings = new ArrayList<>(study.decodingWarnings());
        boolean hasOwnDegrees = table.errors().stream()
                .anyMatch(column ->
                        column.degree().isPresent() && !column.degree().equals(degree));
        if (degree.isPresent() && hasOwnDegrees) {
            warnings.add("the table gives its own degrees, which count in place of --degree " + degree.getAsInt());
        }
        if (table.kind() == SizeKind.ROOTS_OF_TOTALS && study.plan().problem().dimension() == 1) {
            warnings.add("the counts are read as totals in several dimensions, but the study has one");
        }
        return result(judge().compare(study, degree, measures), warnings);
    }

    private TableJudge judge() {
        return new TableJudge(name, table.kind(), table.errors());
    }

    private StudyResult result(TableJudge.Outcome judged) {
        return result(judged, List.of());
    }

    private StudyResult result(TableJudge.Outcome judged, List<String> studyWarnings) {
        return new StudyResult(
                name,
                Stream.concat(table.account().stream(), judged.description().stream())
                        .toList(),
                table.text(),
                List.copyOf(judged.results()),
                List.copyOf(judged.verdicts()),
                List.copyOf(judged.expansions()),
                List.of(),
                Stream.concat(table.warnings().stream(), studyWarnings.stream()).toList(),
                List.of(),
                List.of(),
                Optional.empty(),
                List.of(),
                table.columns());
    }
}
