package downwind.symbolic.tableau;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Butcher tableau without labels. The stage rows are square or lower triangular, with or without c in front. */
final class ButcherTable {
    private ButcherTable() {}

    /** With one row of weights or two, and with the first stage's row of zeros or without it. */
    static List<Supplier<Candidate>> readings(NumberBlock table) {
        List<Row> rows = numberedFromOne(table).rows();
        int count = rows.size();
        List<Supplier<Candidate>> readings = new ArrayList<>(withOneRowOfWeights(rows));
        if (count < 3) {
            return readings;
        }
        Row first = rows.get(count - 2);
        Row second = rows.get(count - 1);
        if (second.size() == first.size() || second.size() == first.size() + 1) {
            boolean hasWeightForEachRow = second.size() == count - 2;
            // The first row may lack a last zero, where only the second uses that stage.
            int length = hasWeightForEachRow ? second.size() : first.size();
            List<Row> main = new ArrayList<>(rows.subList(0, count - 2));
            main.add(new Row(first.line(), Coefficient.padded(first.entries(), length)));
            // Of the readings that fail, the first is the one whose fault is told.
            readings.addAll(
                    hasWeightForEachRow ? 0 : readings.size(),
                    withOneRowOfWeights(main).stream()
                            .<Supplier<Candidate>>map(each -> () -> pair(each.get(), first, second))
                            .toList());
        }
        return readings;
    }

    /** A row for each stage, and one of weights. */
    static Candidate plain(NumberBlock table) {
        return read(numberedFromOne(table).rows());
    }

    private static NumberBlock numberedFromOne(NumberBlock table) {
        return table.first().part(0, Math.min(1, table.first().size())).isZero() ? table : table.unnumbered();
    }

    private static List<Supplier<Candidate>> withOneRowOfWeights(List<Row> rows) {
        Row top = rows.get(0);
        Row last = rows.get(rows.size() - 1);
        if (top.size() == 1
                && top.isZero()
                && last.size() == rows.size()
                && last.part(0, 1).isZero()) {
            // A triangle with times, and a 0 under them, has the shape of a longer one without its first row.
            List<Row> timed = Stream.concat(rows.stream().limit(rows.size() - 1L), Stream.of(last.from(1)))
                    .toList();
            return List.of(() -> read(rows), () -> read(timed));
        }
        if (top.isZero() || rows.size() < 2) {
            return List.of(() -> read(rows));
        }
        List<Supplier<Candidate>> readings = new ArrayList<>(List.of(() -> read(rows)));
        // The missing row has one zero in a triangle, and is as long as the others in a square.
        for (int width : List.of(1, top.size())) {
            Row zeros = new Row(top.line(), Collections.nCopies(width, Coefficient.ZERO));
            List<Row> all = Stream.concat(Stream.of(zeros), rows.stream()).toList();
            readings.add(() -> explicit(read(all), top).noting("the first stage has no row"));
        }
        return readings;
    }

    private static Candidate explicit(Candidate candidate, Row top) {
        List<List<Coefficient>> a = candidate.method().rows();
        if (IntStream.range(0, a.size())
                .anyMatch(i -> !new Row(0, a.get(i)).from(i).isZero())) {
            throw top.refuse("an implicit method needs a row for each stage");
        }
        return candidate;
    }

    /** A row of the pair may start with a 0 in the column of c. */
    private static Candidate pair(Candidate first, Row weights, Row second) {
        int stages = first.method().stages();
        boolean areIndented = weights.size() > stages
                && second.size() > stages
                && second.part(0, 1).isZero();
        return first.withEmbedded(areIndented ? second.from(1) : second);
    }

    private static Candidate read(List<Row> rows) {
        int count = rows.size();
        if (count > 1 && IntStream.range(0, count).allMatch(i -> rows.get(i).size() == i + 1)) {
            // The first stage of an explicit method has no entries, and its row is left out.
            return candidate(Stream.concat(Stream.of(new Row(0, List.of())), rows.stream()))
                    .noting("the first stage has no row");
        }
        int stages = count - 1;
        Row last = rows.get(stages);
        Row weights = last.size() == count && count > 1 && last.part(0, 1).isZero() ? last.from(1) : last;
        if (weights.size() != stages) {
            throw last.refuse("the last row holds the weights, one for each of the " + stages
                    + " rows above it, but it has " + weights.size());
        }
        List<Row> above = rows.subList(0, stages);
        if (!isTimed(rows)) {
            return candidate(Stream.concat(above.stream(), Stream.of(weights)));
        }
        List<Row> times = above.stream().map(row -> row.part(0, 1)).toList();
        return candidate(Stream.concat(above.stream().map(row -> row.from(1)), Stream.of(weights)))
                .withTimes(new NumberBlock(Label.none("c"), times, false));
    }

    private static Candidate candidate(Stream<Row> rows) {
        return new Candidate(TypedMethod.padded(rows.map(Row::entries).toList()), Role.NONE);
    }

    /** Whether the stages have their times in front. It refuses a row that does not fit the others. */
    private static boolean isTimed(List<Row> rows) {
        int stages = rows.size() - 1;
        Slack slack = Slack.ofNumbers(rows.stream().map(Row::entries).toList());
        IntPredicate startsWithItsTime = i -> rows.get(i).size() > 0
                && Math.abs(2 * Coefficient.sum(rows.get(i).part(0, 1).entries())
                                - Coefficient.sum(rows.get(i).entries()))
                        <= Check.TYPO + slack.ofRow(i);
        boolean triangular = rows.get(0).size() < stages;
        boolean timed = triangular
                ? IntStream.range(1, stages).anyMatch(i -> !rows.get(i).from(i).isZero())
                        || IntStream.range(0, stages).allMatch(startsWithItsTime)
                : rows.get(0).size() > stages;
        for (int i = 0; i < stages; i++) {
            Row row = rows.get(i);
            int expected = triangular ? i + 1 : timed ? stages + 1 : stages;
            if (row.size() != expected) {
                throw row.refuse("this stage has " + row.size() + " entries, where " + expected + " were expected");
            }
            if (timed && !startsWithItsTime.test(i)) {
                throw row.refuse("c = " + row.entries().get(0).value() + " is not the sum of the rest of its row"
                        + (triangular ? "; write an implicit method as a full square" : ""));
            }
        }
        return timed;
    }
}
