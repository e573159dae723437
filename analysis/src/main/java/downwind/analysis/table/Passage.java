package downwind.analysis.table;

import java.util.List;

/**
 * The lines of one table, before they are cut into cells.
 *
 * @param heading the lines above the first row, where the header may be
 */
record Passage(List<Line> heading, List<Entry> entries, boolean isLabelled) {
    /** A row's line, and the text between it and the row before. */
    record Entry(Line line, List<Line> above) {}

    Line first() {
        return entries.get(0).line;
    }
}
