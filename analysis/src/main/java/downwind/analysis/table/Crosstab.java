package downwind.analysis.table;

import downwind.symbolic.text.Dialect;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of one error, with the degrees along one side and the meshes along the other. */
final class Crosstab {
    private static final Pattern SLASH = Pattern.compile("\\s*(?:\\\\(?:backslash|setminus|textbackslash)?|/)\\s*");
    private static final int LARGEST_DEGREE = 20;

    /**
     * A header of numbers.
     *
     * @param down the name of the first column's values
     * @param across the name of its own; may be empty
     * @param tail the name of a further column; may be empty
     */
    private record Top(List<Line> lines, String down, String across, List<String> values, String tail) {}

    private Crosstab() {}

    /** The evidence is a name for the degrees in the corner, or their labels. */
    static Optional<Grid> of(List<Line> heading, List<Row> rows, Dialect dialect) {
        if (rows.size() > Grid.MAX_COLUMNS) {
            return Optional.empty();
        }
        boolean startsWithTop =
                rows.size() > 1 && Outline.of(rows.get(0).line()).kind() == Outline.Kind.LABELLED;
        List<Row> body = withoutGaps(rows.stream()
                .skip(startsWithTop ? 1 : 0)
                .filter(row -> !Cutter.isSummary(row.cells()))
                .toList());
        if (body.isEmpty()) {
            return Optional.empty();
        }
        Stream<Line> above = startsWithTop
                ? Stream.concat(Stream.of(rows.get(0).line()), body.get(0).above().stream())
                : heading.stream();
        return top(above.filter(line -> !line.isBlank() && !line.isComment()).toList(), dialect)
                .filter(top -> body.stream().allMatch(row -> fits(row, top)))
                .flatMap(top -> degreesDown(top, body).or(() -> degreesAcross(top, body)));
    }

    /** Without the columns that are empty all the way down. */
    private static List<Row> withoutGaps(List<Row> rows) {
        BitSet filled = new BitSet();
        rows.forEach(row -> IntStream.range(0, row.cells().size())
                .filter(c -> !row.cells().get(c).isEmpty())
                .forEach(filled::set));
        return rows.stream()
                .map(row -> row.with(filled.stream()
                        .filter(c -> c < row.cells().size())
                        .mapToObj(row.cells()::get)
                        .toList()))
                .toList();
    }

    private static boolean fits(Row row, Top top) {
        int width = 1 + top.values.size();
        return row.cells().size() >= width && Dialect.filledLength(row.cells()) <= width + (top.tail.isEmpty() ? 0 : 1);
    }

    /** The corner reads "k", "k\N", or as a data frame prints it: N, and k on a line of its own below. */
    private static Optional<Top> top(List<Line> above, Dialect dialect) {
        if (above.isEmpty()) {
            return Optional.empty();
        }
        List<String> lastWords = Outline.words(above.get(above.size() - 1).text());
        boolean hasIndexLine = above.size() > 1 && lastWords.size() == 1;
        List<Line> lines = above.subList(above.size() - (hasIndexLine ? 2 : 1), above.size());
        List<String> cells = dialect.split(Outline.tightened(lines.get(0).text())).stream()
                .filter(cell -> !cell.isEmpty())
                .toList();
        int from = (int)
                cells.stream().takeWhile(cell -> !CellText.isNumeric(cell)).count();
        List<String> values =
                cells.stream().skip(from).takeWhile(CellText::isNumeric).toList();
        String tail = String.join(" ", cells.subList(from + values.size(), cells.size()));
        if (values.size() < 2 || !(tail.isEmpty() || Meaning.of(tail) == Meaning.ORDER)) {
            return Optional.empty();
        }
        String corner = String.join(" ", cells.subList(0, from));
        String[] names = hasIndexLine ? new String[] {lastWords.get(0), corner} : SLASH.split(corner, -1);
        return Optional.of(
                names.length == 2
                        ? new Top(lines, names[0], names[1], values, tail)
                        : new Top(lines, corner, CellText.name(values.get(0)), values, tail));
    }

    /** N is the degree beside K elements. */
    private static boolean namesDegrees(String name, String other) {
        Meaning meaning = Meaning.of(name);
        return meaning == Meaning.DEGREE
                || (meaning == Meaning.LETTER && !name.equals("K"))
                || (name.equals("N") && other.equals("K"));
    }

    private static boolean namesMeshes(String name) {
        return Meaning.of(name).isSize() || name.equals("K");
    }

    /** None unless all are. */
    private static List<Title> asDegrees(List<String> cells) {
        List<Title> titles = cells.stream()
                .map(cell -> DegreeLabel.of(CellText.number(cell).isPresent() ? "k=" + CellText.bare(cell) : cell))
                .filter(degree -> degree.isPresent() && degree.getAsInt() <= LARGEST_DEGREE)
                .map(degree -> new Title("error", Meaning.ERROR, degree))
                .distinct()
                .toList();
        return titles.size() == cells.size() ? titles : List.of();
    }

    private static Optional<Grid> degreesDown(Top top, List<Row> body) {
        List<Title> errors =
                asDegrees(body.stream().map(row -> row.cells().get(0)).toList());
        if (errors.isEmpty()) {
            return Optional.empty();
        }
        // Beside labels, or beside 1, 2, 3, a name for the meshes in the corner is for the numbers to its right.
        Column left = new Column(0, Title.NONE, body);
        boolean areLabels =
                left.rows().allMatch(row -> DegreeLabel.of(left.text(row)).isPresent());
        boolean cornerIsAcross = top.across.isEmpty()
                && namesMeshes(top.down)
                && (areLabels || (left.isCounter() && left.value(0) <= 1));
        if (!cornerIsAcross && !namesDegrees(top.down, top.across)) {
            return Optional.empty();
        }
        List<Row> turned = IntStream.range(0, top.values.size())
                .mapToObj(i -> new Row(
                        top.lines.get(0),
                        Stream.concat(
                                        Stream.of(top.values.get(i)),
                                        body.stream().map(row -> row.cells().get(1 + i)))
                                .toList(),
                        List.of()))
                .toList();
        // Some books count the cells by k, and the numbers above may then be degrees.
        Column sizes = new Column(0, Title.NONE, turned);
        boolean exceedDegrees = sizes.isWhole() && sizes.numbers().anyMatch(size -> size > LARGEST_DEGREE);
        boolean areWidths = !sizes.isWhole() && WidthEvidence.evidence(sizes).isPresent();
        boolean areMeshes = top.across.isEmpty() ? exceedDegrees || areWidths : namesMeshes(top.across);
        List<Line> used =
                Stream.concat(top.lines.stream(), body.stream().map(Row::line)).toList();
        return areMeshes
                ? Optional.of(new Grid(
                        titles(cornerIsAcross ? top.down : top.across, errors),
                        turned,
                        used,
                        top.tail.isEmpty() ? Grid.Form.TRANSPOSED : Grid.Form.TRANSPOSED_BUT_ORDERS))
                : Optional.empty();
    }

    private static Optional<Grid> degreesAcross(Top top, List<Row> body) {
        List<Title> errors = asDegrees(top.values);
        if (errors.isEmpty() || !top.tail.isEmpty() || !namesDegrees(top.across, top.down) || !namesMeshes(top.down)) {
            return Optional.empty();
        }
        List<Row> rows = body.stream()
                .map(row -> row.with(row.cells().subList(0, 1 + errors.size())))
                .toList();
        return Optional.of(new Grid(titles(top.down, errors), rows, top.lines, Grid.Form.ROWS));
    }

    private static List<Title> titles(String meshes, List<Title> errors) {
        return Stream.concat(Stream.of(Title.of(meshes)), errors.stream()).toList();
    }
}
