package downwind.symbolic.tableau;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows under one label. There is at least one.
 *
 * @param isSparse whether the entries came with their indices, so that those left out are zero
 */
record NumberBlock(Label label, List<Row> rows, boolean isSparse) {
    Role role() {
        return label.role();
    }

    Row first() {
        return rows.get(0);
    }

    int width() {
        return rows.stream().mapToInt(Row::size).max().orElseThrow();
    }

    boolean isVector() {
        return rows.size() == 1 || width() == 1;
    }

    NumberBlock withRows(List<Row> others) {
        return new NumberBlock(label, others, isSparse);
    }

    /** Without a first column that counts three or more rows, from 0 or from 1. */
    NumberBlock unnumbered() {
        boolean counts = IntStream.of(0, 1)
                .anyMatch(start -> IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).size() > 1
                                && rows.get(i).entries().get(0).value().equals(Rational.of((long) start + i))));
        return counts && rows.size() > 2
                ? withRows(rows.stream().map(row -> row.from(1)).toList())
                : this;
    }

    /** All entries, row after row. */
    List<Coefficient> vector() {
        return (width() == 2 ? unnumbered() : this)
                .rows.stream().flatMap(row -> row.entries().stream()).toList();
    }

    /** The columns, if the rows are of one length. The first may lack one entry, which is then 0 in this column. */
    List<List<Coefficient>> columns(int mayLack) {
        int width = width();
        List<List<Coefficient>> full =
                new ArrayList<>(rows.stream().map(Row::entries).toList());
        if (first().size() == width - 1 && mayLack >= 0 && mayLack < width) {
            List<Coefficient> top = new ArrayList<>(first().entries());
            top.add(mayLack, Coefficient.ZERO);
            full.set(0, top);
        }
        return full.stream().anyMatch(row -> row.size() != width)
                ? List.of()
                : IntStream.range(0, width)
                        .mapToObj(j -> full.stream().map(row -> row.get(j)).toList())
                        .toList();
    }

    InvalidInputException refuse(String cause) {
        return first().refuse(Suggestions.quote(label.text()) + " " + cause);
    }
}
