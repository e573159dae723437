package downwind.symbolic.time;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TextFile;
import downwind.symbolic.text.TextTable;
import downwind.symbolic.text.TextTable.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a Butcher tableau. The stage rows are square or strictly lower triangular, with or without c in front. */
final class TableauFile {
    private static final int MAX_BYTES = 1 << 20;
    // A smaller gap between c and its row sum is left to the order conditions, which warn about it.
    private static final double SAME_TIME = 1e-2;

    private final List<Row> lines;
    private final List<List<Coefficient>> rows = new ArrayList<>();

    private TableauFile(List<Row> lines) {
        this.lines = lines;
        lines.forEach(line -> rows.add(entries(line)));
    }

    static Tableau read(Path file, TableOptions options) {
        String text = TextFile.read(file, MAX_BYTES);
        try {
            // Butcher's upright bar is one more delimiter.
            String delimiter = text.lines().anyMatch(line -> line.matches("[^#%]*\\|.*\\d *;.*"))
                    ? ";"
                    : text.lines().anyMatch(line -> line.matches("[^#%]*\\|[^#%]*(\\d *, |[./]\\d+,).*")) ? "," : " ";
            TextTable table = new TextTable(text.replace("|", delimiter), options, 2);
            List<Row> lines = table.rows().limit(Tableau.MAX_STAGES + 2).toList();
            Tableau tableau = new TableauFile(lines).tableau(String.valueOf(file.getFileName()));
            double sum =
                    tableau.b().stream().reduce(Rational.ZERO, Rational::add).doubleValue();
            if (tableau.order() == 0 && Math.abs(sum - 1) > SAME_TIME) {
                throw lines.get(lines.size() - 1)
                        .refuse("the method is inconsistent: its weights sum to " + sum + ", not 1");
            }
            return tableau;
        } catch (InvalidInputException e) {
            throw e.at(file.toString());
        }
    }

    private static List<Coefficient> entries(Row line) {
        List<String> cells = line.cells();
        int from = 0;
        int to = cells.size();
        while (from < to && cells.get(from).matches("|b\\S{0,4}")) {
            from++;
        }
        while (to > from && cells.get(to - 1).isEmpty()) {
            to--;
        }
        return new ArrayList<>(IntStream.range(from, to)
                .mapToObj(column -> Coefficient.typed(cells.get(column), line.formula(column)))
                .toList());
    }

    private Tableau tableau(String name) {
        int count = rows.size();
        if (count > 2 && IntStream.range(0, count).allMatch(i -> values(i).indexOf(Rational.of(i + 1L)) == 0)) {
            rows.forEach(row -> row.remove(0));
        }
        List<Coefficient> weights = rows.get(count - 1);
        int stages = count - 1;
        if (count > 1 && IntStream.range(0, count).allMatch(i -> rows.get(i).size() == i + 1)) {
            // The first stage of an explicit method has no entries, and its row is left out.
            rows.add(0, List.of());
            return Tableau.padded(name, rows);
        }
        if (weights.size() == count && count > 1 && weights.get(0).value().isZero()) {
            weights.remove(0);
        }
        if (weights.size() != stages) {
            throw lines.get(stages)
                    .refuse("the last row holds the weights, one for each of the " + stages
                            + " rows above it, but it has " + weights.size()
                            + (weights.size() == stages - 1 ? "; of an embedded pair, keep one row of weights" : ""));
        }
        boolean triangular = rows.get(0).size() < stages;
        boolean timed = triangular
                ? IntStream.range(1, stages)
                                .anyMatch(i -> rows.get(i).size() > i
                                        && !values(i).get(i).isZero())
                        || isTimed()
                : rows.get(0).size() > stages;
        for (int i = 0; i < stages; i++) {
            int expected = triangular ? i + 1 : timed ? stages + 1 : stages;
            if (rows.get(i).size() != expected) {
                throw lines.get(i)
                        .refuse("this stage has " + rows.get(i).size() + " entries, where " + expected
                                + " were expected");
            }
            if (timed && !startsWithItsTime(i)) {
                throw lines.get(i)
                        .refuse("c = " + values(i).get(0) + " is not the sum of the rest of its row"
                                + (triangular ? "; write an implicit method as a full square" : ""));
            }
        }
        rows.subList(0, timed ? stages : 0).forEach(row -> row.remove(0));
        return Tableau.padded(name, rows);
    }

    private boolean isTimed() {
        return IntStream.range(0, rows.size() - 1).allMatch(i -> !rows.get(i).isEmpty() && startsWithItsTime(i));
    }

    private boolean startsWithItsTime(int stage) {
        List<Rational> row = values(stage);
        double gap = row.stream()
                .skip(1)
                .reduce(row.get(0), Rational::subtract)
                .abs()
                .doubleValue();
        return gap <= SAME_TIME + new Slack(rows).ofRow(stage);
    }

    private List<Rational> values(int row) {
        return rows.get(row).stream().map(Coefficient::value).toList();
    }
}
