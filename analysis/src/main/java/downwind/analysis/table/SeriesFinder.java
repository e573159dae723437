package downwind.analysis.table;

import downwind.analysis.TableColumn.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Parts a table's rows into sequences of meshes: by degree, by a column of labels, and by the lines between the rows.
 */
final class SeriesFinder {
    private record Key(OptionalInt degree, String label) {}

    private final Grid grid;
    private final Ledger ledger;
    private final Optional<Column> sizes;
    private final List<List<Integer>> runs;
    private final List<OptionalInt> degrees;

    /** @param sizes any column that rises or falls with the refinement */
    SeriesFinder(Grid grid, Ledger ledger, Optional<Column> sizes) {
        this.grid = grid;
        this.ledger = ledger;
        this.sizes = sizes;
        List<Integer> all = IntStream.range(0, grid.rows().size()).boxed().toList();
        runs = sizes.isPresent() ? split(all, row -> true) : List.of(all);
        degrees = ledger.with(Role.DEGREE).stream()
                .findFirst()
                .map(column -> Degrees.inColumn(column, stretches(column)))
                .orElseGet(() -> Degrees.inBands(grid));
    }

    /** The rows are still in the file's order. */
    List<Series> find() {
        Map<Key, List<Integer>> groups = groups(List.of());
        List<Column> candidates =
                ledger.columns().stream().filter(this::mayLabel).toList();
        if (sizes.isEmpty() || groups.values().stream().anyMatch(this::repeats)) {
            List<Column> labels = Stream.concat(candidates.stream().map(List::of), Stream.of(candidates))
                    .filter(columns ->
                            groups(columns).values().stream().noneMatch(rows -> repeats(rows) || rows.size() < 2))
                    .findFirst()
                    .orElse(List.of());
            labels.forEach(column -> ledger.assign(column, Role.IGNORED, "it tells the series apart"));
            groups = groups(labels);
        }
        List<Series> series = new ArrayList<>();
        groups.forEach((key, rows) -> bands(rows).forEach(band -> series.add(new Series(key.degree, key.label, band))));
        return series;
    }

    /** The rows that may share a label. Without sizes, one that starts in the first row holds down to the next. */
    private List<List<Integer>> stretches(Column labels) {
        return sizes.isPresent() || labels.isBlank(0)
                ? runs
                : runs.get(0).stream().map(List::of).toList();
    }

    private boolean mayLabel(Column column) {
        long values = column.rows()
                .filter(i -> !column.isBlank(i))
                .mapToObj(column::text)
                .distinct()
                .count();
        boolean isFree = ledger.role(column).orElse(Role.IGNORED) == Role.IGNORED && !sizes.equals(Optional.of(column));
        boolean isParameter = sizes.isPresent()
                && !column.isUnnamed()
                && !column.meaning().isError()
                && (column.meaning() != Meaning.ORDER || column.isWhole());
        return isFree
                && (column.isText() || isParameter)
                && values > 1
                && 2 * values <= column.rows().count();
    }

    private Map<Key, List<Integer>> groups(List<Column> labels) {

        Map<Column, List<OptionalInt>> sources = labels.stream()
                .collect(Collectors.toMap(
                        column -> column,
                        column -> Degrees.labelRows(column, stretches(column)),
                        (a, b) -> a,
                        LinkedHashMap::new));
        Map<Key, List<Integer>> groups = new LinkedHashMap<>();
        for (int row = 0; row < degrees.size(); row++) {
            List<String> words = new ArrayList<>();
            for (Map.Entry<Column, List<OptionalInt>> source : sources.entrySet()) {
                Column column = source.getKey();
                source.getValue()
                        .get(row)
                        .ifPresent(at -> words.add((column.isText() ? "" : column.name() + " = ") + column.text(at)));
            }
            groups.computeIfAbsent(new Key(degrees.get(row), String.join(", ", words)), key -> new ArrayList<>())
                    .add(row);
        }
        return groups;
    }

    private boolean repeats(List<Integer> rows) {
        return sizes.isPresent()
                && rows.stream().map(sizes.get()::number).distinct().count() < rows.size();
    }

    /**
     * Where the meshes start again below some text or a gap. Without sizes, any text starts them again, unless it is
     * chatter.
     */
    private List<List<Integer>> bands(List<Integer> rows) {
        if (sizes.isEmpty()) {
            List<List<Integer>> bands = new ArrayList<>();
            for (int row : rows) {
                if (bands.isEmpty() || grid.rows().get(row).above().stream().anyMatch(line -> !line.isBlank())) {
                    bands.add(new ArrayList<>());
                }
                bands.get(bands.size() - 1).add(row);
            }
            return bands.stream().allMatch(band -> band.size() > 1) ? bands : List.of(rows);
        }
        boolean hasText = rows.stream().skip(1).anyMatch(this::followsText);
        List<List<Integer>> bands = repeats(rows) || hasText
                ? split(
                        rows,
                        row -> repeats(rows) ? !grid.rows().get(row).above().isEmpty() : followsText(row))
                : List.of(rows);
        for (List<Integer> band : bands) {
            Set<Double> seen = new HashSet<>();
            for (int row : band) {
                boolean isStray = band.size() == 1 && bands.size() > 1;
                if (!seen.add(sizes.get().number(row)) || isStray) {
                    throw sizes.get()
                            .refuse(
                                    row,
                                    "the size " + sizes.get().text(row)
                                            + (isStray && !repeats(rows) ? " is out of turn" : " comes twice")
                                            + "; give each degree its own table, "
                                            + "or add a column named degree, or name it in --columns");
                }
            }
        }
        return bands;
    }

    private boolean followsText(int row) {
        return grid.rows().get(row).above().stream().anyMatch(line -> !line.isBlank() && !line.isComment());
    }

    /** Before each row that may start a part, and whose size does not go on in the direction of those before. */
    private List<List<Integer>> split(List<Integer> rows, IntPredicate mayStart) {
        Column column = sizes.orElseThrow();
        List<List<Integer>> parts = new ArrayList<>();
        List<Integer> part = new ArrayList<>();
        for (int row : rows) {
            if (!part.isEmpty() && mayStart.test(row)) {
                double step = Math.signum(column.number(row) - column.number(part.get(part.size() - 1)));
                double direction =
                        part.size() > 1 ? Math.signum(column.number(part.get(1)) - column.number(part.get(0))) : step;
                if (step == 0 || step != direction) {
                    parts.add(part);
                    part = new ArrayList<>();
                }
            }
            part.add(row);
        }
        parts.add(part);
        return parts;
    }
}
