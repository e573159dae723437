package downwind.analysis.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The columns of a table that is set with spaces, by the places of its cells on their lines. */
final class Alignment {
    private static final Pattern WORD = Pattern.compile("[^\\s|]+");

    /** The characters from one place up to another. */
    record Span(int from, int to) {
        boolean overlaps(Span other) {
            return from < other.to && other.from < to;
        }
    }

    private Alignment() {}

    static List<Span> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> new Span(word.start(), word.end()))
                .toList();
    }

    /**
     * The stretches between the places that are blank on every line. There are none unless each holds one cell of a
     * line at most, and its cells share their left end, their right end or the place of their decimal mark.
     */
    static Optional<List<Span>> columns(List<String> lines) {
        BitSet filled = new BitSet();
        lines.forEach(line -> words(line).forEach(word -> filled.set(word.from, word.to)));
        List<Span> columns = new ArrayList<>();
        for (int from = filled.nextSetBit(0); from >= 0; from = filled.nextSetBit(filled.nextClearBit(from))) {
            columns.add(new Span(from, filled.nextClearBit(from)));
        }
        boolean areColumns = lines.stream().noneMatch(line -> line.indexOf('\t') >= 0)
                && columns.stream().allMatch(column -> isAligned(lines, column));
        return areColumns ? Optional.of(columns) : Optional.empty();
    }

    /** The part of a line in a column, with its blanks. */
    static String part(String line, Span column) {
        return line.substring(Math.min(line.length(), column.from), Math.min(line.length(), column.to));
    }

    private static boolean isAligned(List<String> lines, Span column) {
        List<String> parts = lines.stream()
                .map(line -> part(line, column).stripTrailing())
                .filter(part -> !CellText.isBlank(part.strip()))
                .toList();
        Stream<ToIntFunction<String>> marks = Stream.of(
                part -> part.length() - part.stripLeading().length(),
                String::length,
                part -> (part.replace(',', '.') + ".").indexOf('.'));
        return parts.stream().noneMatch(part -> part.strip().contains(" "))
                && marks.anyMatch(
                        mark -> parts.stream().mapToInt(mark).distinct().count() <= 1);
    }
}
