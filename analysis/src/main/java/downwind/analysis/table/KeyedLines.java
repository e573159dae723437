package downwind.analysis.table;

import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.Dialect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes a table of a log that names each number, as in "h: 0.1  error: 7e-4", on one line or on several for each mesh.
 */
final class KeyedLines {
    private static final Pattern NUMBER =
            Pattern.compile("(?<![\\w.^/]|[_^]\\{|\\p{L}[-(])(?:\\d++(?:[x×]\\d++){1,2}|\\d++/\\d++"
                    + "|[-+−]?(?:\\d++(?:[.,]\\d++)*+\\.?|\\.\\d++)(?:[eEdD][-+−]?\\d++)?)(?![\\w&&[^s]]|s\\w|[-/:]\\d)"
                    + "|(?<=[=:]\\s{0,20})[-+]?(?i:nan|inf)\\b|(?<=[=:]\\s{1,20})-{1,3}(?=[\\s,;]|$)");
    private static final Pattern UNIT =
            Pattern.compile("(?i)\\s+(cells|elements|dofs|unknowns|iterations|steps)\\b(?!\\s*=)");
    private static final List<Meaning> ANCHORS = List.of(
            Meaning.CELLS,
            Meaning.WIDTH,
            Meaning.MESH,
            Meaning.DOFS,
            Meaning.LETTER,
            Meaning.COUNTER,
            Meaning.ERROR,
            Meaning.NORM);
    private static final int LONGEST_LINE = 20_000;

    /** A number and its name. */
    private record Pair(int index, Line line, Title title, String value) {}

    private final List<Line> lines;
    private final Map<Title, List<Pair>> byName = new LinkedHashMap<>();

    private KeyedLines(List<Line> lines) {
        this.lines = lines;
    }

    /** None unless a name for the meshes comes twice, beside other numbers, or a name for an error does. */
    static Optional<Grid> of(List<Line> lines, Given given) {
        KeyedLines log = new KeyedLines(lines);
        Map<String, Title> titles = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            if (!line.isComment()
                    && line.text().length() < LONGEST_LINE
                    && line.text().matches("\\W*+(\\d++\\W++)?\\p{L}.*")) {
                pairs(i, line, titles)
                        .forEach(pair -> log.byName
                                .computeIfAbsent(pair.title, key -> new ArrayList<>())
                                .add(pair));
            }
        }
        log.byName.values().removeIf(pairs -> pairs.size() < 2);
        return ANCHORS.stream()
                .flatMap(meaning -> log.byName.values().stream()
                        .filter(pairs -> pairs.get(0).title.meaning() == meaning))
                .filter(pairs -> pairs.stream().map(Pair::value).distinct().count() > 1)
                .filter(pairs -> pairs.stream().map(Pair::index).distinct().count() == pairs.size())
                .findFirst()
                .flatMap(anchors -> log.table(anchors, given));
    }

    private static List<Pair> pairs(int index, Line line, Map<String, Title> titles) {
        List<Pair> pairs = new ArrayList<>();
        String text = line.text();
        Matcher number = NUMBER.matcher(text);
        String stem = "";
        int from = 0;
        int repeats = 1;
        while (number.find()) {
            String label = label(text.substring(Math.min(from, number.start()), number.start()));
            Matcher unit = UNIT.matcher(text).region(number.end(), text.length());
            boolean isAssigned = text.substring(0, number.start()).matches("(?s).*[=:]\\s*");
            boolean hasUnit = !isAssigned
                    && !title(label).meaning().isSize()
                    && title(label).meaning() != Meaning.COUNTER
                    && unit.lookingAt();
            from = hasUnit ? unit.end() : number.end();
            // Further numbers under one name, as for each variable of a system, are counted.
            repeats = label.isEmpty() ? repeats + 1 : hasUnit ? 0 : 1;
            stem = label.isEmpty() ? stem : label;
            String name = hasUnit ? unit.group(1) : repeats > 1 ? stem + " (" + repeats + ")" : stem;
            Title title = titles.computeIfAbsent(name, KeyedLines::title);
            boolean isNameAgain = pairs.stream().anyMatch(pair -> pair.title.equals(title));
            String previous =
                    pairs.isEmpty() ? "" : pairs.get(pairs.size() - 1).title.name();
            pairs.add(new Pair(
                    index,
                    line,
                    isNameAgain ? new Title(previous + " " + name, title.meaning(), title.degree()) : title,
                    number.group()));
        }
        return pairs;
    }

    /** The last clause before a number, without the signs round it. */
    private static String label(String before) {
        return before.replaceFirst("(?:\\s+is)?[\\s=:\"'(\\[]*+$", "")
                .replaceFirst("^.*(?:[,;]\\s|[,;]\"|: |\\. | - (?![uv]))(?=[^|]*$)", "")
                .replaceFirst("^(?:s\\b|[\\s,;:\"'(){\\]*>-]|\\|\\s)++", "")
                .replaceAll("\\s+", " ");
    }

    /** A sentence may end in the name of the meshes, as "Solving with N" does. */
    private static Title title(String label) {
        Meaning whole = Meaning.of(label);
        Meaning last = Meaning.of(label.substring(label.lastIndexOf(' ') + 1));
        boolean endsInName =
                whole == Meaning.UNKNOWN && (last.isSize() || last == Meaning.DEGREE || last == Meaning.LETTER);
        return new Title(label, endsInName && last != Meaning.MESH ? last : whole, OptionalInt.empty());
    }

    private Optional<Grid> table(List<Pair> anchors, Given given) {
        Limits.require("the number of rows", anchors.size(), 1, Grid.MAX_ROWS);
        List<Integer> starts = anchors.stream().map(Pair::index).toList();
        boolean namesErrors =
                byName.keySet().stream().anyMatch(title -> title.meaning().isError());
        Set<Integer> mainLines = new HashSet<>(starts);
        byName.forEach((title, pairs) ->
                pairs.stream().filter(pair -> title.meaning().isError()).forEach(pair -> mainLines.add(pair.index)));
        List<Title> titles = new ArrayList<>();
        List<List<String>> columns = new ArrayList<>();
        Set<Line> used = new LinkedHashSet<>();
        byName.forEach((title, pairs) -> values(pairs, starts).ifPresent(values -> {
            // A solver's own numbers stand on lines of their own.
            boolean isAside =
                    title.meaning() == Meaning.UNKNOWN && namesErrors && !mainLines.contains(pairs.get(0).index);
            if (!isAside || !values.contains("")) {
                titles.add(isAside ? new Title(title.name(), Meaning.OTHER, title.degree()) : title);
                columns.add(values);
                pairs.forEach(pair -> used.add(pair.line));
            }
        }));
        if (titles.size() < 2 && !namesErrors) {
            return Optional.empty();
        }
        List<Passage.Entry> entries = IntStream.range(0, anchors.size())
                .mapToObj(i -> new Passage.Entry(
                        anchors.get(i)
                                .line
                                .with(columns.stream()
                                        .map(column -> column.get(i))
                                        .collect(Collectors.joining(";", "", ";"))),
                        lines.subList(i == 0 ? 0 : starts.get(i - 1) + 1, starts.get(i)).stream()
                                .filter(line -> !used.contains(line))
                                .toList()))
                .toList();
        List<Row> rows = Cutter.rows(
                        entries, new Dialect(';', Cutter.dialect(entries, given).decimalComma()))
                .stream()
                .map(row -> row.with(row.cells().subList(0, titles.size())))
                .toList();
        return Optional.of(new Grid(titles, rows, List.copyOf(used), Grid.Form.NAMED_NUMBERS));
    }

    /**
     * A name's value for each mesh. It belongs to the next mesh if it first comes before any, and else to the last one.
     * None if a mesh has several, as for the steps of a solver.
     */
    private Optional<List<String>> values(List<Pair> pairs, List<Integer> starts) {
        Title title = pairs.get(0).title;
        boolean leads = pairs.get(0).index < starts.get(0);
        List<String> values = new ArrayList<>(Collections.nCopies(starts.size(), ""));
        for (Pair pair : pairs) {
            int found = Collections.binarySearch(starts, pair.index);
            int mesh = found >= 0 ? found : leads ? -found - 1 : -found - 2;
            if (mesh == starts.size()
                    || !(values.get(mesh).isEmpty() || values.get(mesh).equals(pair.value))) {
                if (title.meaning().isError()) {
                    throw pair.line.refuse(Suggestions.quote(title.name())
                            + " comes more than once for a mesh; keep its last value alone");
                }
                return Optional.empty();
            }
            values.set(mesh, pair.value);
        }
        if (title.meaning().isError() && values.contains("")) {
            throw lines.get(starts.get(values.indexOf("")))
                    .refuse("this mesh has no " + Suggestions.quote(title.name()));
        }
        return Optional.of(values);
    }
}
