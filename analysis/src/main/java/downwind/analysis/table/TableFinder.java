package downwind.analysis.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The step that finds tables in text. Rows of one kind belong together, across any chatter of a solver, until a header
 * starts another table.
 */
final class TableFinder {
    // Each cell takes about 100 bytes. This is 2.5 times the largest table, and fits a heap of 256 MB.
    private static final int MAX_NUMBERS = 500_000;
    // How far above a row its header or its label may be.
    private static final int REACH = 200;

    /** A passage that may still grow. */
    private static final class Draft {
        final Passage passage;
        final Outline kind;
        int width;
        int end;

        Draft(List<Line> heading, Outline kind) {
            this.passage = new Passage(heading, new ArrayList<>(), isSpacedText(kind));
            this.kind = kind;
        }
    }

    private final List<Line> lines;
    private final List<Draft> drafts = new ArrayList<>();
    private final Map<String, Draft> latestOfKind = new HashMap<>();
    private Optional<Draft> latest = Optional.empty();
    private int afterAnyRow;
    private int afterSureRow;

    private TableFinder(List<Line> lines) {
        this.lines = lines;
    }

    static List<Passage> find(List<Line> lines) {
        TableFinder finder = new TableFinder(lines);
        long numbers = 0;
        for (int i = 0; i < lines.size(); i++) {
            Outline outline = Outline.of(lines.get(i));
            if (outline.isRow()) {
                numbers += outline.width();
                if (numbers > MAX_NUMBERS) {
                    throw Grid.tooLarge("more than " + MAX_NUMBERS + " numbers");
                }
                finder.add(i, outline);
            }
        }
        return finder.drafts.stream().map(draft -> draft.passage).toList();
    }

    /** Words and numbers between spaces may be chatter, so they take no header away from the rows below. */
    private static boolean isSpacedText(Outline outline) {
        return outline.kind() == Outline.Kind.LABELLED && outline.delimiter() == ' ';
    }

    private static String kindOf(Outline outline) {
        return isSpacedText(outline) ? "text" : String.valueOf(outline.delimiter());
    }

    private void add(int index, Outline given) {
        Line line = lines.get(index);
        Outline outline = isAlignedWithNext(index, given)
                ? new Outline(Outline.Kind.NUMBERS, ' ', given.width(), given.numbers())
                : given;
        int from = isSpacedText(outline) ? afterAnyRow : afterSureRow;
        List<Line> above = lines.subList(Math.max(from, index - REACH), index);
        Optional<Draft> continued = startsTable(above, outline) ? Optional.empty() : continued(index, outline);
        Draft draft = continued.orElseGet(() -> new Draft(heading(above, outline), outline));
        if (continued.isEmpty()) {
            drafts.add(draft);
        }
        draft.passage.entries().add(new Passage.Entry(line, above));
        draft.width = Math.max(draft.width, outline.width());
        draft.end = index + 1;
        latestOfKind.put(kindOf(outline), draft);
        latest = Optional.of(draft);
        afterAnyRow = index + 1;
        afterSureRow = isSpacedText(outline) ? afterSureRow : index + 1;
    }

    private Optional<Draft> continued(int index, Outline outline) {
        // A row of numbers under another is of its table, even if it is damaged.
        Optional<Draft> adjacent = latest.filter(draft -> adjoins(draft, index));
        if (adjacent.isPresent()) {
            Draft draft = adjacent.get();
            boolean bothNumbers = outline.kind() == Outline.Kind.NUMBERS && draft.kind.kind() == Outline.Kind.NUMBERS;
            char delimiter = draft.kind.delimiter();
            boolean sharesDelimiter =
                    delimiter != ' ' && lines.get(index).text().indexOf(delimiter) >= 0 && !isSpacedText(outline);
            boolean isUnderSizes = draft.passage.entries().size() == 1
                    && draft.kind.kind() == Outline.Kind.NUMBERS
                    && isSpacedText(outline)
                    && outline.numbers() == draft.width;
            if (bothNumbers || sharesDelimiter || isUnderSizes || draft.equals(latestOfKind.get(kindOf(outline)))) {
                return adjacent;
            }
        }
        return Optional.ofNullable(latestOfKind.get(kindOf(outline)))
                .filter(draft ->
                        draft.passage.first().sheet().equals(lines.get(index).sheet()))
                .filter(draft -> couldBeOneTable(draft, outline));
    }

    /** The first row of a series may lack its orders, which are up to half of the cells, or have a label more. */
    private static boolean couldBeOneTable(Draft draft, Outline outline) {
        int narrow = Math.min(draft.width, outline.width());
        return narrow == Math.max(draft.width, outline.width())
                || (narrow > 1 && 2 * narrow > Math.max(draft.width, outline.width()) && !isSpacedText(outline));
    }

    private boolean adjoins(Draft draft, int index) {
        return lines.subList(draft.end, index).stream()
                .allMatch(line -> line.isComment() || !Outline.hasWord(line.text()));
    }

    /** A label on the first row of a series alone stands to the left of the numbers, which line up with those below. */
    private boolean isAlignedWithNext(int index, Outline outline) {
        if (!isSpacedText(outline) || index + 1 == lines.size()) {
            return false;
        }
        String next = lines.get(index + 1).text();
        String own = lines.get(index).text();
        int indent = next.length() - next.stripLeading().length();
        int label = own.stripLeading().indexOf(' ')
                + own.length()
                - own.stripLeading().length();
        return indent > label
                && outline.width()
                        == outline.numbers()
                                + 1
                                + (int) Outline.words(own).stream()
                                        .filter(CellText::isBlank)
                                        .count()
                && Outline.of(lines.get(index + 1)).kind() == Outline.Kind.NUMBERS
                && Alignment.columns(List.of(own, next)).isPresent();
    }

    private static boolean startsTable(List<Line> above, Outline row) {
        return above.stream().anyMatch(line -> Header.resembles(line, row) || spansDegrees(line));
    }

    /** Degrees side by side head a new table, under the names of the one before. */
    private List<Line> heading(List<Line> above, Outline row) {
        boolean inherits = latest.isPresent()
                && above.stream().anyMatch(TableFinder::spansDegrees)
                && above.stream().noneMatch(line -> Header.resembles(line, row));
        if (!inherits) {
            return above;
        }
        Stream<Line> names = latest.orElseThrow().passage.heading().stream().filter(line -> !spansDegrees(line));
        return Stream.concat(names, above.stream()).toList();
    }

    private static boolean spansDegrees(Line line) {
        return !line.isComment() && DegreeLabel.within(line.text()).size() > 1;
    }
}
