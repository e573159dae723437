package downwind.analysis.table;

import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.Dialect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes a table of a log that names each number, as in "h: 0.1  error: 7e-4", on one line or on several for each mesh.
 */
final class KeyedLines {
    private static final List<Meaning> ANCHORS = List.of(
            Meaning.CELLS,
            Meaning.WIDTH,
            Meaning.MESH,
            Meaning.DOFS,
            Meaning.LETTER,
            Meaning.COUNTER,
            Meaning.ERROR,
            Meaning.NORM);
    private static final Pattern STARTS_WITH_WORD = Pattern.compile("\\W*+(\\d++\\W++)?\\p{L}");
    private static final int LONGEST_LINE = 20_000;

    /** A number and its name. */
    private record Pair(int index, Line line, Title title, String value) {}

    private final List<Line> lines;
    private final NumberNames names = new NumberNames();
    private final Map<Title, List<Pair>> byName = new LinkedHashMap<>();

    private KeyedLines(List<Line> lines) {
        this.lines = lines;
    }

    /** None unless a name for the meshes comes twice, beside other numbers, or a name for an error does. */
    static Optional<Grid> of(List<Line> lines, Given given) {
        KeyedLines log = new KeyedLines(lines);
        List<Pair> found = log.pairs(line -> !line.isComment());
        List<Meaning> meanings =
                found.stream().map(pair -> pair.title.meaning()).distinct().toList();
        if (meanings.stream().anyMatch(Meaning::isError) && meanings.stream().noneMatch(Meaning::isSize)) {
            // "#elements: 8" looks like a comment. One with more numbers may be a run that was set aside.
            found = Stream.concat(found.stream(), log.pairs(log::isCommentedSize).stream())
                    .sorted(Comparator.comparingInt(Pair::index))
                    .toList();
        }
        found.forEach(pair ->
                log.byName.computeIfAbsent(pair.title, key -> new ArrayList<>()).add(pair));
        log.byName.values().removeIf(pairs -> pairs.size() < 2);
        return ANCHORS.stream()
                .flatMap(meaning -> log.byName.values().stream()
                        .filter(pairs -> pairs.get(0).title.meaning() == meaning))
                .filter(pairs -> pairs.stream().map(Pair::value).distinct().count() > 1)
                .filter(pairs -> pairs.stream().map(Pair::index).distinct().count() == pairs.size())
                .findFirst()
                .flatMap(anchors -> log.table(anchors, given));
    }

    private List<Pair> pairs(Predicate<Line> isWanted) {
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            if (line.text().length() < LONGEST_LINE
                    && STARTS_WITH_WORD.matcher(line.text()).lookingAt()
                    && isWanted.test(line)) {
                for (NumberNames.Named number : names.in(line.text())) {
                    pairs.add(new Pair(i, line, number.title(), number.value()));
                }
            }
        }
        return pairs;
    }

    private boolean isCommentedSize(Line line) {
        List<NumberNames.Named> numbers = line.isComment() ? names.in(line.text()) : List.of();
        return numbers.size() == 1 && numbers.get(0).title().meaning().isSize();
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
