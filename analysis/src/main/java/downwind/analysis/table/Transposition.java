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
            List<String> cells = row.cells().subList(0, Dialect.filledLength(row.cells()));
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

        Labelled first(int count) {
            return new Labelled(row, label, cells.subList(0, Math.min(count, cells.size())));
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
     *
     * @param hasNoSizes as the user says; then the names of errors are the evidence
     */
    static Optional<Grid> of(List<Row> rows, Dialect dialect, boolean hasNoSizes) {
        if (rows.size() > Grid.MAX_ROWS) {
            return Optional.empty();
        }
        int margin = rows.stream()
                .mapToInt(row -> Dialect.leadingBlanks(row.cells()))
                .min()
                .orElseThrow();
        List<Labelled> whole = rows.stream()
                .map(row -> Labelled.of(
                        row.with(row.cells().subList(margin, row.cells().size()))))
                .toList();
        List<String> top = whole.get(0).cells;
        boolean endsInOrders = !top.isEmpty() && Meaning.of(top.get(top.size() - 1)) == Meaning.ORDER;
        List<Labelled> lines = endsInOrders
                ? whole.stream().map(line -> line.first(top.size() - 1)).toList()
                : whole;
        Optional<Labelled> sizes = namedSizes(lines);
        if (sizes.isEmpty() && !isBare(lines) && !(hasNoSizes && areErrors(lines))) {
            return Optional.empty();
        }
        int meshes = sizes.orElse(lines.get(0)).cells.size();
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
        return Optional.of(new Grid(
                titles,
                turned,
                rows.stream().map(Row::line).toList(),
                endsInOrders ? Grid.Form.TRANSPOSED_BUT_ORDERS : Grid.Form.TRANSPOSED));
    }

    /** All other rows need a label too, but for a data frame's 0, 1, ... */
    private static Optional<Labelled> namedSizes(List<Labelled> lines) {
        boolean areLabelled = lines.stream()
                .allMatch(line -> !line.label.isEmpty() || line.column().isCounter());
        if (!areLabelled || lines.stream().map(Labelled::label).distinct().count() < 2) {
            return Optional.empty();
        }
        return lines.stream()
                .filter(line -> Meaning.of(line.label).mayBeSize())
                .filter(line -> isRefinement(line.column()))
                .findFirst();
    }

    /** One line that falls, or lines that are each named for another error, or for orders. */
    private static boolean areErrors(List<Labelled> lines) {
        Labelled top = lines.get(0);
        boolean areNamed = lines.stream()
                        .map(line -> Meaning.of(line.label))
                        .allMatch(meaning -> meaning.isError() || meaning == Meaning.ORDER)
                && lines.stream().filter(line -> line.label.equals(top.label)).count() == 1;
        return top.cells.size() > 1 && top.column().isLikeErrors() && (lines.size() == 1 || areNamed);
    }

    private static boolean isBare(List<Labelled> lines) {
        Column top = lines.get(0).column();
        boolean topIsSizes = isRefinement(top)
                && (top.isWhole() || WidthEvidence.evidence(top).isPresent());
        List<Labelled> below = lines.subList(1, lines.size());
        if (below.isEmpty() || !topIsSizes || below.stream().anyMatch(line -> line.cells.isEmpty())) {
            return false;
        }
        String label = lines.get(0).label;
        if (!label.isEmpty()) {
            // As in "Ns: 10 20 40" over "errors: ...".
            return Meaning.of(label) == Meaning.UNKNOWN
                    && top.rows().count() > 2
                    && below.stream()
                            .map(line -> Meaning.of(line.label))
                            .allMatch(meaning -> meaning.isError() || meaning == Meaning.ORDER);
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
