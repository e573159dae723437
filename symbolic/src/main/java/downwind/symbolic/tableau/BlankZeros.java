package downwind.symbolic.tableau;

import downwind.symbolic.text.Markup;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A printed Butcher tableau may leave its zeros blank. Then only an entry's column tells its place. */
final class BlankZeros {
    private static final Pattern ENTRY = Pattern.compile("\\S++(?: [-+] \\S++)*+");
    private static final Pattern ROW = Pattern.compile("[^|\\t]*+\\|[^|\\t]*+");
    private static final Pattern NUMBER = Pattern.compile("\\d");

    private BlankZeros() {}

    /** The lines with those zeros written out, if the entries right of one bar stand in a column for each stage. */
    static List<String> filled(List<String> lines) {
        List<String> rows = lines.stream().filter(BlankZeros::isRow).toList();
        if (rows.stream().map(row -> row.indexOf('|')).distinct().count() != 1) {
            return lines;
        }
        List<String> stages = rows.stream().filter(BlankZeros::hasTime).toList();
        List<Integer> columns = rows.stream()
                .flatMap(row -> entries(row).keySet().stream())
                .distinct()
                .sorted()
                .toList();
        boolean hasGap = rows.stream()
                .map(BlankZeros::entries)
                .anyMatch(entries -> !entries.isEmpty() && columns.indexOf(entries.lastKey()) >= entries.size());
        boolean hasShortStage = IntStream.range(0, stages.size())
                .anyMatch(i -> entries(stages.get(i)).size() < i);
        if (columns.size() != stages.size() || !(hasGap || hasShortStage)) {
            return lines;
        }
        return lines.stream()
                .map(line -> isRow(line) ? filled(line, columns) : line)
                .toList();
    }

    private static String filled(String row, List<Integer> columns) {
        Map<Integer, String> entries = entries(row);
        return columns.stream()
                .map(column -> entries.getOrDefault(column, "0"))
                .collect(Collectors.joining("  ", row.substring(0, row.indexOf('|') + 1) + "  ", ""));
    }

    private static boolean isRow(String line) {
        return ROW.matcher(line).matches() && NUMBER.matcher(line).find() && !Markup.isComment(line);
    }

    private static boolean hasTime(String row) {
        return NUMBER.matcher(row).region(0, row.indexOf('|')).find();
    }

    /** By the place of their first digit. A minus sign hangs to the left of it. */
    private static SortedMap<Integer, String> entries(String row) {
        SortedMap<Integer, String> entries = new TreeMap<>();
        ENTRY.matcher(row)
                .region(row.indexOf('|') + 1, row.length())
                .results()
                .forEach(entry -> entries.put(entry.start() + (entry.group().startsWith("-") ? 1 : 0), entry.group()));
        return entries;
    }
}
