package downwind.analysis.table;

import downwind.symbolic.text.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns a table that has a column for each mesh. */
final class Transposition {
    private record Labelled(Row row, String label, List<String> cells) {
        static Labelled of(Row row) {
            List<String> cells = row.cells().subList(0, Cutter.filledLength(row.cells()));
            int start = 0;
            while (start < cells.size() && (cells.get(start).isEmpty() ? start == 0 : isWord(cells.get(start)))) {
                start++;
            }
            String label = String.join(" ", cells.subList(0, start)).strip().replaceFirst("\\s*[:=]$", "");
            return new Labelled(row, label, cells.subList(start, cells.size()));
        }

        private static boolean isWord(String cell) {
            return DegreeLabel.of(cell).isPresent() || (!CellText.isNumeric(cell) && !CellText.isBlank(cell));
        }

        Column column() {
            return new Column(
                    0,
                    Title.NONE,
                    cells.stream().map(cell -> row.with(List.of(cell))).toList());
        }
    }

    private Transposition() {}

    /**
     * The evidence is a row that is named for the meshes, or else a first row of sizes where the first column is none.
     */
    static Optional<Grid> of(List<Row> rows, Dialect dialect) {
        if (rows.size() < 2 || rows.size() > Grid.MAX_ROWS) {
            return Optional.empty();
        }
        int margin = rows.stream()
                .mapToInt(row -> Cutter.leadingBlanks(row.cells()))
                .min()
                .orElseThrow();
        List<Labelled> lines = rows.stream()
                .map(row -> Labelled.of(
                        row.with(row.cells().subList(margin, row.cells().size()))))
                .toList();
        Optional<Labelled> sizes = lines.stream()
                .filter(line -> Meaning.of(line.label).isSize() || Meaning.of(line.label) == Meaning.LETTER)
                .filter(line -> isRefinement(line.column()))
                .findFirst();
        boolean isNamed = sizes.isPresent()
                && lines.stream()
                                .filter(line -> line.label.equals(sizes.get().label))
                                .count()
                        < lines.size()
                && lines.stream().noneMatch(line -> line.label.isEmpty());
        if (!isNamed && !isBare(lines)) {
            return Optional.empty();
        }
        int meshes = (isNamed ? sizes.orElseThrow() : lines.get(0)).cells.size();
        List<List<String>> columns =
                lines.stream().map(line -> filled(line, meshes, dialect)).toList();
        Row first = rows.get(0);
        List<Row> turned = IntStream.range(0, meshes)
                .mapToObj(i -> new Row(
                        first.line(),
                        columns.stream().map(column -> column.get(i)).toList(),
                        List.of()))
                .toList();
        List<Title> titles = lines.stream()
                .map(line -> Title.of(
                        line.label.isEmpty() && !line.cells.isEmpty() ? CellText.name(line.cells.get(0)) : line.label))
                .toList();
        return Optional.of(new Grid(titles, turned, rows.stream().map(Row::line).toList(), Grid.Form.TRANSPOSED));
    }

    private static boolean isBare(List<Labelled> lines) {
        Column top = lines.get(0).column();
        boolean topIsSizes = isRefinement(top)
                && (top.isWhole() || WidthEvidence.evidence(top).isPresent());
        List<Labelled> below = lines.subList(1, lines.size());
        if (!topIsSizes || !lines.get(0).label.isEmpty() || below.stream().anyMatch(line -> line.cells.isEmpty())) {
            return false;
        }
        if (below.stream().noneMatch(line -> line.label.isEmpty())) {
            return true;
        }
        Column left = new Column(
                0,
                Title.NONE,
                lines.stream().map(line -> line.row.with(line.cells)).toList());
        boolean leftIsSizes = left.isWhole() || (!top.isWhole() && isRefinement(left) && WidthEvidence.mayBe(left));
        return !leftIsSizes && top.rows().count() > 2;
    }

    /** Positive numbers that all rise or all fall. */
    private static boolean isRefinement(Column column) {
        long count = column.rows().count();
        return count > 1
                && column.rows().allMatch(i -> column.value(i) > 0)
                && column.rows()
                        .skip(1)
                        .mapToDouble(i -> Math.signum(column.value(i) - column.value(i - 1)))
                        .distinct()
                        .allMatch(step -> step != 0 && step == Math.signum(column.value(1) - column.value(0)));
    }

    /** A line of orders may lack the first. */
    private static List<String> filled(Labelled line, int meshes, Dialect dialect) {
        List<String> cells = new ArrayList<>(line.cells);
        boolean isOrders = Meaning.of(line.label) == Meaning.ORDER;
        if (cells.size() == meshes - 1
                && (isOrders || (dialect.delimiter() == ' ' && line.column().mayBeOrders() && line.label.isEmpty()))) {
            cells.add(0, "");
        }
        if (cells.size() != meshes) {
            throw line.row.line().refuse("this row has " + cells.size() + " values, for " + meshes + " meshes");
        }
        return cells;
    }
}
