package downwind.analysis.solution;

import downwind.analysis.format.Input;
import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.form.Modes;
import downwind.symbolic.text.TextTable;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a DG solution as another code wrote it. */
@Internal
public final class SolutionReader {
    public static final int MAX_BYTES = 1 << 29;
    public static final int MAX_ROWS = 10_000_000;

    private final Modes modes;
    private final Domain domain;
    private final Choices choices;

    /** @param modes those that a cell is expected to have */
    public SolutionReader(Modes modes, Domain domain, Choices choices) {
        this.modes = modes;
        this.domain = domain;
        this.choices = choices;
    }

    /** One field. */
    public UserSolution read(Path file) {
        return read(file, List.of(""));
    }

    /** @param fields their names: the file's variables are matched by name, or else by position */
    public UserSolution read(Path file, List<String> fields) {
        try (Input input = Input.open(file, MAX_BYTES, choices.text())) {
            return read(input, fields);
        }
    }

    public UserSolution read(InputStream in, String name, List<String> fields) {
        try (Input input = Input.open(in, name, MAX_BYTES, choices.text())) {
            return read(input, fields);
        }
    }

    private UserSolution read(Input input, List<String> fields) {
        try {
            return cellRows(input, fields.size());
        } catch (InvalidInputException e) {
            throw e.at(input.name());
        }
    }

    private UserSolution cellRows(Input input, int fields) {
        List<TextTable.Row> rows = new TextTable(
                        input.lines().collect(Collectors.joining("\n")), choices.text(), modes.size())
                .rows()
                .toList();
        int width = fields * modes.size();
        for (TextTable.Row row : rows) {
            if (row.cells().size() != width) {
                throw row.refuse("this row has " + row.cells().size() + " columns, where " + width + " are needed");
            }
        }
        int alongX = choices.cellsAlongX().orElse((int) Math.round(Math.sqrt(rows.size())));
        List<Integer> cells = domain.dimension() == 1 ? List.of(rows.size()) : List.of(alongX, rows.size() / alongX);
        Representation basis = choices.basis().orElse(Representation.LEGENDRE);
        Matrix<Real> toLegendre = IntStream.range(0, domain.dimension())
                .mapToObj(axis -> modes.along(axis, basis.toLegendre(modes.degree())))
                .reduce(Matrix::multiply)
                .orElseThrow();
        Vec[] given = IntStream.range(0, width)
                .mapToObj(c -> Precision.DOUBLE_DOUBLE.tabulate(
                        rows.size(), i -> Real.from(rows.get(i).number(c))))
                .toArray(Vec[]::new);
        return new UserSolution(
                domain.meshes().apply(cells),
                modes,
                IntStream.range(0, fields)
                        .boxed()
                        .flatMap(f -> Stream.of(Fields.product(toLegendre, Fields.component(given, f, modes.size()))))
                        .toList(),
                rows.stream()
                        .mapToInt(row -> row.number(width - 1).precision())
                        .max()
                        .orElseThrow(),
                OptionalDouble.empty(),
                new Account(Layout.CELL_ROWS, cells, Suggestions.word(basis), List.of(), List.of(), List.of()),
                List.of());
    }
}
