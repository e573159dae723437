package downwind.symbolic.tableau;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.Markup;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A file, cut into blocks of numbers.
 *
 * @param remarks the lines of prose, by their numbers
 */
record Sheet(List<NumberBlock> blocks, SortedMap<Integer, String> remarks) {
    /** As one table, in any dialect that {@link TextTable} knows. */
    static Sheet ofTable(String text, TableOptions options) {
        // Butcher's upright bar is one more delimiter.
        String delimiter = text.lines().anyMatch(line -> line.matches("[^#%]*\\|.*\\d *;.*"))
                ? ";"
                : text.lines().anyMatch(line -> line.matches("[^#%]*\\|[^#%]*(\\d *, |[./]\\d+,).*")) ? "," : " ";
        List<Row> rows = new TextTable(text.replace("|", delimiter), options)
                .rows()
                .limit(TypedMethod.MAX_STAGES + 3)
                .map(Sheet::withoutLabel)
                .toList();
        SortedMap<Integer, String> titles = new TreeMap<>();
        List<String> above = text.lines().limit(rows.get(0).line() - 1L).toList();
        for (int n = 0; n < above.size(); n++) {
            String title = Markup.text(above.get(n)).strip();
            if (!title.isEmpty() && !Markup.isComment(above.get(n))) {
                titles.put(n + 1, title);
            }
        }
        return new Sheet(List.of(new NumberBlock(Label.none(""), rows, false)), titles);
    }

    private static Row withoutLabel(TextTable.Row line) {
        List<String> cells = line.cells().stream()
                .dropWhile(cell -> cell.matches("|b\\S{0,4}"))
                .toList();
        Row row = Row.of(line.line(), cells);
        if (row.hasGap()) {
            throw row.refuse("a column is empty");
        }
        return row;
    }

    boolean isLabelled() {
        return blocks.stream().anyMatch(block -> block.label().isKnown());
    }

    boolean has(Role role) {
        return blocks.stream().anyMatch(block -> block.role() == role);
    }

    Optional<NumberBlock> find(Role role) {
        List<NumberBlock> found =
                blocks.stream().filter(block -> block.role() == role).toList();
        if (found.size() > 1) {
            throw found.get(1).refuse("is given twice; keep one method in a file");
        }
        return found.stream().findFirst();
    }

    NumberBlock get(Role role) {
        return find(role).orElseThrow(() -> new InvalidInputException(Suggestions.word(role) + " is missing"));
    }

    /** All rows that have no label. */
    NumberBlock table() {
        List<Row> rows = blocks.stream()
                .filter(block -> !block.label().isKnown())
                .flatMap(block -> block.rows().stream())
                .toList();
        return new NumberBlock(Label.none(""), rows, false);
    }

    /** The first line of prose between two rows of the table. It may be a damaged row. */
    Optional<Integer> remarkInTable() {
        List<Row> rows = table().rows();
        return remarks.keySet().stream()
                .filter(line -> line > rows.get(0).line()
                        && line < rows.get(rows.size() - 1).line())
                .findFirst();
    }

    /** What a reader passes over if it takes the blocks with these roles. */
    List<String> ignored(Set<Role> used) {
        SortedMap<Integer, List<String>> byLine = new TreeMap<>();
        remarks.forEach((line, text) -> byLine.put(line, new ArrayList<>(List.of(Suggestions.quote(text)))));
        for (NumberBlock block : blocks) {
            if (!used.contains(block.role())) {
                String name = block.label().text();
                int line = block.first().line();
                boolean followsItsName = !name.isEmpty() && name.equals(remarks.get(line - 1));
                if (followsItsName) {
                    byLine.remove(line - 1);
                }
                byLine.computeIfAbsent(line, any -> new ArrayList<>())
                        .add("the numbers" + (name.isEmpty() ? "" : " of " + Suggestions.quote(name)));
            }
        }
        List<String> ignored = new ArrayList<>();
        byLine.forEach((line, things) -> things.forEach(thing -> ignored.add(thing + " (line " + line + ")")));
        return ignored;
    }
}
