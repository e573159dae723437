package downwind.symbolic.tableau;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.tableau.Passages.Passage;
import downwind.symbolic.text.TableOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the numbers of each passage, and sorts them into blocks: by label, by column, or by index. */
final class SheetBuilder {
    // Far more than 40 stages have, in all layouts together.
    private static final int MAX_NUMBERS = 20_000;

    private final List<NumberBlock> blocks = new ArrayList<>();
    private final IndexedEntries indexed = new IndexedEntries();
    private final SortedMap<Integer, String> remarks;
    private final boolean decimalComma;
    private int numbers;

    private SheetBuilder(SortedMap<Integer, String> remarks, boolean decimalComma) {
        this.remarks = new TreeMap<>(remarks);
        this.decimalComma = decimalComma;
    }

    static Sheet read(String text, TableOptions options) {
        Passages cut = new Passages(text);
        List<String> rows = cut.passages().stream()
                .flatMap(passage -> passage.array().rows().stream())
                .map(ArrayRows.Text::text)
                .toList();
        if (rows.isEmpty()) {
            throw new InvalidInputException("no rows of numbers were found");
        }
        SheetBuilder builder = new SheetBuilder(
                cut.remarks(), Objects.requireNonNullElse(options.decimalComma(), RowText.haveDecimalCommas(rows)));
        cut.passages().forEach(builder::add);
        builder.blocks.addAll(builder.indexed.blocks());
        return new Sheet(List.copyOf(builder.blocks), builder.remarks);
    }

    private Row row(ArrayRows.Text text) {
        List<String> cells = RowText.split(text.text(), decimalComma);
        numbers = Limits.require("the count of numbers", (long) numbers + cells.size(), 0, MAX_NUMBERS);
        Row row = Row.of(text.line(), cells);
        Optional<String> stray = RowText.strayComma(text.text());
        if (!decimalComma && stray.isPresent()) {
            throw row.refuse(Suggestions.quote(stray.get()) + " does not have the decimal point of the other numbers");
        }
        return row;
    }

    private void add(Passage passage) {
        List<Row> rows = passage.array().rows().stream().map(this::row).toList();
        if (passage.array().isOpen()) {
            throw rows.get(0).refuse("a bracket is not closed");
        }
        List<Label> names = passage.names();
        Label label = names.get(0);
        NumberBlock block = new NumberBlock(label, rows, false);
        int letters = label.indexLetters();
        boolean isOneValue = rows.get(0).size() == 1
                && rows.get(0).line() == passage.line()
                && !passage.array().hasBrackets();
        if (names.size() > 1) {
            addColumns(passage, block);
        } else if (isOneValue && !label.indices().isEmpty()) {
            indexed.add(label, passage.line(), rows.get(0).entries().get(0));
            addBlock(Label.none(""), rows.subList(1, rows.size()));
        } else if (label.isKnown() && letters > 0 && isIndexed(block, letters, letters + 1) && !mayBeMatrix(block)) {
            addIndexed(label, block, letters, letters);
        } else if (isOneValue && label.role() == Role.POLYNOMIAL) {
            // Here p is the order.
            remarks.put(
                    passage.line(),
                    label.text() + " = " + rows.get(0).entries().get(0).value());
            addBlock(Label.none(""), rows.subList(1, rows.size()));
        } else {
            addBlock(label, rows);
        }
    }

    /** Rows of a matrix or of a pair that each repeat their label are one block. */
    private void addBlock(Label label, List<Row> rows) {
        int last = blocks.size() - 1;
        boolean mayRepeat = List.of(Role.A, Role.B, Role.ALPHA, Role.BETA).contains(label.role());
        if (rows.size() == 1 && mayRepeat && last >= 0 && blocks.get(last).role() == label.role()) {
            NumberBlock above = blocks.get(last);
            blocks.set(
                    last,
                    above.withRows(
                            Stream.concat(above.rows().stream(), rows.stream()).toList()));
        } else if (!rows.isEmpty()) {
            blocks.add(new NumberBlock(label, rows, false));
        }
    }

    private void addColumns(Passage passage, NumberBlock table) {
        List<Label> all = passage.names();
        int indices = (int) all.stream().takeWhile(Label::isIndex).count();
        if (indices > 0 && indices <= 2 && isIndexed(table, indices, all.size())) {
            for (int column = indices; column < all.size(); column++) {
                addIndexed(all.get(column), table, indices, column);
            }
            return;
        }
        List<Label> names = all.subList(indices, all.size());
        NumberBlock rest = table.width() > names.size() ? table.unnumbered() : table;
        List<Role> roles = names.stream().map(Label::role).toList();
        List<List<Coefficient>> columns = rest.columns(roles.indexOf(Role.A));
        boolean areDistinct = roles.stream().distinct().count() == roles.size();
        if (columns.size() == names.size() && areDistinct) {
            for (int j = 0; j < names.size(); j++) {
                blocks.add(new NumberBlock(
                        names.get(j), List.of(new Row(table.first().line(), columns.get(j))), false));
            }
        } else if (names.size() == 1) {
            throw table.first().refuse("each row under this header needs " + indices + " whole numbers and a value");
        } else {
            // Such a header names parts of a table, as "c | A" does, and the shape has to tell them apart.
            remarks.put(passage.line(), all.stream().map(Label::text).collect(Collectors.joining(" ")));
            addBlock(Label.none(""), table.rows());
        }
    }

    /** Whether what looks like indices may be entries. In the list of an explicit method, i is above j. */
    private static boolean mayBeMatrix(NumberBlock table) {
        boolean isSquare = table.rows().size() == 3 && table.width() == 3;
        return table.rows().size() == 1
                || (isSquare
                        && table.rows().stream()
                                .anyMatch(row -> row.entries()
                                                .get(0)
                                                .value()
                                                .compareTo(row.entries().get(1).value())
                                        <= 0));
    }

    private static boolean isIndexed(NumberBlock table, int indices, int width) {
        return table.rows().stream()
                .allMatch(row -> row.size() == width
                        && row.entries().stream()
                                .limit(indices)
                                .allMatch(index -> index.value().toString().matches("\\d{1,4}")));
    }

    private void addIndexed(Label name, NumberBlock table, int indices, int column) {
        if (!name.isKnown()) {
            blocks.add(new NumberBlock(name, List.of(table.first().from(column)), false));
            return;
        }
        for (Row row : table.rows()) {
            List<String> index = row.entries().stream()
                    .limit(indices)
                    .map(entry -> entry.value().toString())
                    .toList();
            Label label = new Label(name.role(), Suggestions.word(name.role()) + index, index, false);
            indexed.add(label, row.line(), row.entries().get(column));
        }
    }
}
