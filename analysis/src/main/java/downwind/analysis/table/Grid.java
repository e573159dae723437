package downwind.analysis.table;

import downwind.symbolic.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table in cells, with a row for each mesh.
 *
 * @param titles one for each column
 * @param used the lines of its header, and of rows that are not in {@code rows} as they stood
 * @param offset how many columns of other tables stand to its left
 */
record Grid(List<Title> titles, List<Row> rows, List<Line> used, Form form, int offset) {
    /** How the table was written. */
    enum Form {
        ROWS,
        /** As one of several whose rows share their lines. */
        SIDE_BY_SIDE,
        TRANSPOSED,
        /** The same, without a last column that has one order for each row. */
        TRANSPOSED_BUT_ORDERS,
        NAMED_NUMBERS;

        boolean isTransposed() {
            return this == TRANSPOSED || this == TRANSPOSED_BUT_ORDERS;
        }
    }

    static final int MAX_ROWS = 1000;
    static final int MAX_COLUMNS = 200;

    Grid(List<Title> titles, List<Row> rows, List<Line> used, Form form) {
        this(titles, rows, used, form, 0);
    }

    static InvalidInputException tooLarge(String what) {
        return new InvalidInputException("the text has " + what + "; the limit of a table is " + MAX_ROWS + " rows and "
                + MAX_COLUMNS + " columns");
    }

    Line first() {
        return rows.get(0).line();
    }

    /** Such as ", columns 4-6"; empty for plain rows. */
    String manner() {
        return switch (form) {
            case ROWS -> "";
            case SIDE_BY_SIDE -> ", columns " + (offset + 1) + "-" + (offset + titles.size());
            case TRANSPOSED -> ", transposed";
            case TRANSPOSED_BUT_ORDERS -> ", transposed, without the orders in the last column";
            case NAMED_NUMBERS -> ", as numbers with their names";
        };
    }

    /** Whether the header speaks of meshes or of errors. */
    boolean isNamed() {
        return titles.stream().map(Title::meaning).anyMatch(meaning -> meaning.mayBeSize() || meaning.isError());
    }

    /** The same header again goes on with the table. */
    Grid followedBy(Grid next) {
        return new Grid(
                titles,
                Stream.concat(rows.stream(), next.rows.stream()).toList(),
                Stream.concat(used.stream(), next.used.stream()).toList(),
                form);
    }

    /** Tables that stand side by side each start with the same name for their meshes or their degree. */
    List<Grid> parts() {
        int start = IntStream.range(0, titles.size())
                .filter(c -> !titles.get(c).name().isEmpty())
                .findFirst()
                .orElse(0);
        Title lead = titles.get(start);
        List<Integer> starts = IntStream.range(start + 1, titles.size())
                .filter(c -> titles.get(c).name().equals(lead.name()))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        boolean leadsTables =
                lead.meaning().isSize() || lead.meaning() == Meaning.DEGREE || lead.meaning() == Meaning.LETTER;
        if (!leadsTables || starts.isEmpty() || starts.get(0) == start + 1 || isRepeated(start, starts)) {
            return List.of(this);
        }
        starts.add(0, 0);
        starts.add(titles.size());
        return IntStream.range(1, starts.size())
                .mapToObj(i -> between(starts.get(i - 1), starts.get(i)))
                .filter(part -> !part.rows.isEmpty())
                .toList();
    }

    private boolean isRepeated(int column, List<Integer> others) {
        return titles.get(column).meaning().isSize()
                && rows.stream()
                        .map(Row::cells)
                        .allMatch(cells ->
                                others.stream().allMatch(c -> cells.get(c).equals(cells.get(column))));
    }

    private Grid between(int from, int to) {
        List<Row> own = rows.stream()
                .map(row -> new Row(
                        row.line(),
                        row.cells().subList(from, to),
                        row.above(),
                        row.lacking().stream()
                                .filter(c -> c >= from && c < to)
                                .map(c -> c - from)
                                .collect(Collectors.toSet())))
                .filter(row -> !row.cells().stream().allMatch(CellText::isBlank))
                .toList();
        return new Grid(titles.subList(from, to), own, used, Form.SIDE_BY_SIDE, from);
    }
}
