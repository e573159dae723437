package downwind.analysis.table;

import downwind.analysis.format.Input;
import downwind.analysis.format.NumberArray;
import downwind.analysis.format.Sheet;
import downwind.analysis.format.StoredArray;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A file as lines. The rows of a sheet or of an array become lines with tabs between their cells.
 *
 * @param text what the report shows as its input
 */
record Source(String text, List<Line> lines, boolean isText, List<String> warnings) {
    private static final Pattern DELIMITERS = Pattern.compile("[\\s\"&|;]+");
    private static final Pattern POINT_ZERO = Pattern.compile("\\.0$");
    // A log may be long, but each line takes about 200 bytes here.
    private static final int MAX_LINES = 200_000;
    private static final int MAX_LINE = 200_000;
    // Room for titles and notes round the largest table, either way up.
    private static final int MAX_SHEET = 2 * Grid.MAX_ROWS;

    static Source of(Input input) {
        return switch (input.kind()) {
            case TEXT -> ofText(input);
            case WORKBOOK -> ofSheets(input);
            case ARRAYS -> ofArrays(input);
        };
    }

    private static Source ofText(Input input) {
        List<String> raw = input.lines().limit(MAX_LINES + 1L).toList();
        if (raw.size() > MAX_LINES) {
            throw Grid.tooLarge("more than " + MAX_LINES + " lines");
        }
        IntStream.range(0, raw.size())
                .filter(i -> raw.get(i).length() > MAX_LINE)
                .findFirst()
                .ifPresent(i -> {
                    throw new InvalidInputException(
                            "line " + (i + 1) + ": longer than the limit of " + MAX_LINE + " characters");
                });
        return new Source(String.join("\n", raw) + "\n", TextLines.of(raw), true, input.warnings());
    }

    private static Source ofSheets(Input input) {
        List<Line> lines = new ArrayList<>();
        List<String> warnings = new ArrayList<>(input.warnings());
        for (Sheet sheet : input.sheets(MAX_SHEET, MAX_SHEET)) {
            if (sheet.hidden()) {
                warnings.add("the hidden sheet " + Suggestions.quote(sheet.name()) + " is left out");
                continue;
            }
            // Its name may be its degree.
            lines.add(new Line(sheet.name(), 0, sheet.name(), true));
            for (int i = 0; i < sheet.rows().size(); i++) {
                lines.add(line(sheet.name(), i + 1, sheet.rows().get(i)));
            }
        }
        return of(lines, warnings);
    }

    /** One matrix, or vectors of one length as named columns. */
    private static Source ofArrays(Input input) {
        List<StoredArray> all = input.arrays();
        List<String> leftOut =
                all.stream().flatMap(array -> array.fault().stream()).toList();
        List<StoredArray> stored = all.stream()
                .filter(array ->
                        array.obstacle().isEmpty() && array.shape().stream().anyMatch(length -> length > 1))
                .toList();
        if (stored.isEmpty() && !leftOut.isEmpty()) {
            throw new InvalidInputException(leftOut.get(0));
        }
        List<List<Integer>> shapes = stored.stream()
                .map(array ->
                        array.shape().stream().filter(length -> length != 1).toList())
                .distinct()
                .toList();
        boolean isMatrix = stored.size() == 1 && shapes.get(0).size() == 2;
        if (!isMatrix && (shapes.size() != 1 || shapes.get(0).size() != 1)) {
            throw new InvalidInputException("a table is one matrix, or vectors of one length; this file has "
                    + (stored.isEmpty() ? "neither" : "arrays of the shapes " + Suggestions.quote(shapes.toString())));
        }
        int rows = Limits.require("the number of rows", shapes.get(0).get(0), 1, Grid.MAX_ROWS);
        int width = Limits.require(
                "the number of columns", isMatrix ? shapes.get(0).get(1) : stored.size(), 1, Grid.MAX_COLUMNS);
        List<NumberArray> arrays = stored.stream().map(StoredArray::read).toList();
        List<Line> lines = new ArrayList<>();
        if (!isMatrix) {
            lines.add(line("", 0, stored.stream().map(StoredArray::name).toList()));
        }
        for (int i = 0; i < rows; i++) {
            int row = i;
            lines.add(line(
                    "",
                    i + 1,
                    IntStream.range(0, width)
                            .mapToObj(c -> isMatrix ? cell(arrays.get(0), row * width + c) : cell(arrays.get(c), row))
                            .toList()));
        }
        return of(lines, leftOut.stream().map(fault -> "left out: " + fault).toList());
    }

    private static String cell(NumberArray array, int index) {
        double value = array.get(index).hi();
        String text = array.digits() < 10 ? Float.toString((float) value) : Double.toString(value);
        return POINT_ZERO.matcher(text).replaceFirst("");
    }

    private static Line line(String sheet, int number, List<String> cells) {
        String text = cells.stream()
                .map(cell -> DELIMITERS.matcher(cell).replaceAll(" ").strip())
                .collect(Collectors.joining("\t"));
        return new Line(sheet, number, text, Markup.isComment(text));
    }

    private static Source of(List<Line> lines, List<String> warnings) {
        return new Source(
                lines.stream().map(line -> line.text().stripTrailing() + "\n").collect(Collectors.joining()),
                lines,
                false,
                warnings);
    }
}
