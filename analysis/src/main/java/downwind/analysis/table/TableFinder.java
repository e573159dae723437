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
        // Of its first row.
        final Outline outline;
        int width;
        int end;

        Draft(List<Line> heading, Outline outline) {
            this.passage = new Passage(heading, new ArrayList<>(), isSpacedText(outline));
            this.outline = outline;
        }
    }

    private final List<Line> lines;
    private final List<Draft> drafts = new ArrayList<>();
    private final Map<String, Draft> latestOfKind = new HashMap<>();
    private Optional<Draft> latest = Optional.empty();
    // The indices after the last row, and after the last that cannot be chatter.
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
        Optional<Draft> adjacent =
                latest.filter(draft -> adjoins(draft, index) && goesOnWith(draft, lines.get(index), outline));
        if (adjacent.isPresent()) {
            return adjacent;
        }
        return Optional.ofNullable(latestOfKind.get(kindOf(outline)))
                .filter(draft ->
                        draft.passage.first().sheet().equals(lines.get(index).sheet()))
                .filter(draft -> couldBeOneTable(draft, outline));
    }

    /** A row of numbers right under another is of its table, even if it is damaged. */
    private boolean goesOnWith(Draft draft, Line line, Outline outline) {
        boolean startedWithNumbers = draft.outline.kind() == Outline.Kind.NUMBERS;
        boolean bothNumbers = startedWithNumbers && outline.kind() == Outline.Kind.NUMBERS;
        char delimiter = draft.outline.delimiter();
        boolean sharesDelimiter = delimiter != ' ' && line.text().indexOf(delimiter) >= 0 && !isSpacedText(outline);
        // A transposed table may have a label on each row but that of its sizes.
        boolean isUnderSizes = startedWithNumbers
                && draft.passage.entries().size() == 1
                && isSpacedText(outline)
                && outline.numbers() == draft.width;
        boolean isOfItsKind = draft.equals(latestOfKind.get(kindOf(outline)));
        return bothNumbers || sharesDelimiter || isUnderSizes || isOfItsKind;
    }

    /** The first row of a series may lack its orders, which are up to half of the cells, or have a label more. */
    private static boolean couldBeOneTable(Draft draft, Outline outline) {
        int narrow = Math.min(draft.width, outline.width());
        int wide = Math.max(draft.width, outline.width());
        boolean mayLackOrders = narrow > 1 && 2 * narrow > wide && !isSpacedText(outline);
        return narrow == wide || mayLackOrders;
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
        int endOfLabel = indent(own) + own.stripLeading().indexOf(' ');
        if (indent(next) <= endOfLabel) {
            return false;
        }
        long blanks = Outline.words(own).stream().filter(CellText::isBlank).count();
        boolean hasOneLabel = outline.width() == 1 + outline.numbers() + blanks;
        return hasOneLabel
                && Outline.of(lines.get(index + 1)).kind() == Outline.Kind.NUMBERS
                && Alignment.columns(List.of(own, next)).isPresent();
    }

    private static int indent(String text) {
        return text.length() - text.stripLeading().length();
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
