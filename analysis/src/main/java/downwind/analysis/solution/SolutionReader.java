package downwind.analysis.solution;

import downwind.analysis.format.Input;
import downwind.analysis.format.Sheet;
import downwind.analysis.format.StoredArray;
import downwind.numeric.array.Real;
import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.form.Modes;
import downwind.symbolic.text.NumberText;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a DG solution as another code wrote it. {@code TextScan} reads the numbers of a text and {@code TextBlocks}
 * finds their blocks; an array is a block too. {@code FieldReader} takes it from there.
 */
@Internal
public final class SolutionReader {
    public static final int MAX_BYTES = 1 << 29;
    public static final int MAX_ROWS = 10_000_000;
    /** Those of Excel. */
    private static final int SHEET_ROWS = 1 << 20;

    private static final int SHEET_COLUMNS = 1 << 14;
    private static final List<String> ONE_FIELD = List.of("");

    private final Request request;

    /** @param modes those that a cell is to have. A file may hold only those of P^k, and the others are then 0 */
    public SolutionReader(Modes modes, Domain domain, Choices choices) {
        request = new Request(modes, domain, choices);
    }

    /** One field. */
    public UserSolution read(Path file) {
        return read(file, ONE_FIELD);
    }

    /** @param fields their names: the file's variables are matched by name, or else by position */
    public UserSolution read(Path file, List<String> fields) {
        try (Input input = Input.open(file, MAX_BYTES, request.choices().text())) {
            return read(input, fields);
        }
    }

    public UserSolution read(InputStream in, String name, List<String> fields) {
        try (Input input = Input.open(in, name, MAX_BYTES, request.choices().text())) {
            return read(input, fields);
        }
    }

    /** One field, from rows of one length that hold finite numbers. */
    public UserSolution read(double[][] rows) {
        int width = rows[0].length;
        Numbers numbers = Numbers.of(index -> Real.of(rows[index / width][index % width]), 16);
        Table table = Table.of(numbers, rows.length, width, (row, column) -> row * width + column, 0);
        return read(
                List.of(Block.of("", "the array", List.of(rows.length, width), notes -> table)),
                ONE_FIELD,
                new Notes());
    }

    private UserSolution read(Input input, List<String> fields) {
        Notes notes = new Notes();
        try {
            return withBlocks(input, request, notes, blocks -> {
                input.warnings().forEach(warning -> notes.warn(warning.replace(input.name() + ": ", "")));
                return read(blocks, fields, notes);
            });
        } catch (InvalidInputException e) {
            throw e.at(input.name());
        }
    }

    /** Does work on the blocks of numbers of any kind of file. */
    static <T> T withBlocks(Input input, Request request, Notes notes, Function<List<Block>, T> work) {
        if (input.kind() == Input.Kind.ARRAYS
                || request.choices().variable().filter(input::namesItsMatrix).isPresent()) {
            List<Block> blocks = arrays(input.arrays(), request, notes);
            // Only one of them need be read.
            return Heap.holding(
                    0, blocks.stream().mapToLong(Block::size).max().orElseThrow(), () -> work.apply(blocks));
        }
        if (input.kind() == Input.Kind.WORKBOOK) {
            return work.apply(sheets(input.sheets(SHEET_ROWS, SHEET_COLUMNS), request, notes));
        }
        return withText(input::lines, request, notes, work);
    }

    private static <T> T withText(
            Supplier<Stream<String>> lines, Request request, Notes notes, Function<List<Block>, T> work) {
        int leastColumns = request.has(Layout.NODE_ROWS) ? 1 : request.degree() + 1;
        return TextScan.read(
                lines,
                request.choices().text(),
                leastColumns,
                notes,
                scan -> work.apply(TextBlocks.of(scan, request, notes)));
    }

    /** Those that cannot be read are left out, unless one is asked for, or none else is more than a number. */
    private static List<Block> arrays(List<StoredArray> all, Request request, Notes notes) {
        boolean anyReadable = all.stream()
                .anyMatch(array -> array.obstacle().isEmpty()
                        && Block.of(array).size() > 1
                        && ColumnNames.axis(Block.of(array).shortName()).isEmpty());
        List<Block> blocks = new ArrayList<>();
        for (StoredArray array : all) {
            if (array.obstacle().isEmpty()
                    || !anyReadable
                    || request.choices().variable().equals(Optional.of(array.name()))) {
                blocks.add(Block.of(array));
            } else {
                notes.leaveOut("the array " + Suggestions.quote(array.name()) + ", which "
                        + array.obstacle().get().replaceFirst(";.*", ""));
            }
        }
        if (blocks.isEmpty()) {
            throw new InvalidInputException("the file holds no arrays");
        }
        return blocks;
    }

    /** Each sheet is a text, and gives its name to its blocks. Hidden ones are read only by name. */
    private static List<Block> sheets(List<Sheet> all, Request request, Notes notes) {
        String asked = request.choices().variable().orElse("").replaceFirst(":.*", "");
        boolean named = all.stream().anyMatch(sheet -> sheet.name().equals(asked));
        List<Block> blocks = new ArrayList<>();
        for (Sheet sheet : all) {
            boolean hasNumbers = sheet.rows().stream()
                    .flatMap(List::stream)
                    .anyMatch(cell -> NumberText.parse(cell).isPresent());
            String place = "the sheet " + Suggestions.quote(sheet.name());
            if (named ? !sheet.name().equals(asked) : sheet.hidden() || !hasNumbers) {
                notes.leaveOut(place);
                continue;
            }
            try {
                withText(() -> sheet.rows().stream().map(row -> String.join("\t", row)), request, notes, found -> found)
                        .forEach(block -> blocks.add(block.within(sheet.name(), place)));
            } catch (InvalidInputException e) {
                throw e.at(place);
            }
        }
        if (blocks.isEmpty()) {
            throw new InvalidInputException("no sheet holds numbers");
        }
        return blocks;
    }

    private UserSolution read(List<Block> blocks, List<String> fields, Notes notes) {
        List<FieldReader.Field> all = IntStream.range(0, fields.size())
                .mapToObj(field ->
                        new FieldReader(request, notes).read(blocks, Wanted.of(request.choices(), fields, field)))
                .toList();
        Placed first = all.get(0).placed();
        if (all.stream()
                .anyMatch(field -> !field.placed()
                        .arrangement()
                        .cells()
                        .equals(first.arrangement().cells()))) {
            throw new InvalidInputException(
                    "the variables for " + Notes.list(fields) + " have different numbers of cells");
        }
        return new UserSolution(
                first.mesh(),
                request.modes(),
                all.stream()
                        .map(FieldReader.Field::placed)
                        .flatMap(placed -> placed.arrangement().toLegendre(placed.values(), request.modes()).stream())
                        .toList(),
                all.stream()
                        .mapToInt(field -> field.placed().values().digits())
                        .max()
                        .orElseThrow(),
                notes.time(),
                notes.account(
                        all.get(0).layout(),
                        first.arrangement().cells(),
                        first.arrangement().basis()),
                notes.warnings());
    }
}
