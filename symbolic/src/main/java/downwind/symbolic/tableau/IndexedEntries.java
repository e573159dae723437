package downwind.symbolic.tableau;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects entries that come with their indices. They count from 0 if any index is 0, and else from 1. */
final class IndexedEntries {
    private record Entry(Label label, int line, Coefficient value) {
        InvalidInputException refuse(String cause) {
            return new InvalidInputException(Suggestions.quote(label.text()) + " " + cause).at("line " + line);
        }
    }

    private final Map<Role, List<Entry>> byRole = new LinkedHashMap<>();

    void add(Label label, int line, Coefficient value) {
        byRole.computeIfAbsent(label.role(), any -> new ArrayList<>()).add(new Entry(label, line, value));
    }

    List<NumberBlock> blocks() {
        boolean fromZero = byRole.values().stream()
                .flatMap(entries -> indices(entries).stream())
                .anyMatch(index -> index.contains(0));
        return byRole.values().stream()
                .map(entries -> block(entries, fromZero ? 0 : 1))
                .toList();
    }

    /** Glued digits are one index where they count up, as in A2, A3, ..., A12; else two, as in a21 or a1110. */
    private static List<List<Integer>> indices(List<Entry> entries) {
        IntSummaryStatistics firsts = entries.stream()
                .mapToInt(entry -> Integer.parseInt(entry.label.indices().get(0)))
                .summaryStatistics();
        boolean mayBeMatrix = List.of(Role.A, Role.ALPHA, Role.BETA)
                .contains(entries.get(0).label.role());
        boolean arePairs = mayBeMatrix && firsts.getMin() >= 10;
        return entries.stream()
                .map(entry -> {
                    String digits = entry.label.indices().get(0);
                    int middle = (digits.length() + 1) / 2;
                    List<String> parts = arePairs && entry.label.isGlued()
                            ? List.of(digits.substring(0, middle), digits.substring(middle))
                            : entry.label.indices();
                    return parts.stream().map(Integer::valueOf).toList();
                })
                .toList();
    }

    /** A vector becomes a column. */
    private static NumberBlock block(List<Entry> entries, int base) {
        List<List<Integer>> indices = indices(entries);
        Map<List<Integer>, Entry> byPlace = new HashMap<>();
        for (int n = 0; n < entries.size(); n++) {
            Entry entry = entries.get(n);
            List<Integer> index = indices.get(n);
            if (index.size() != indices.get(0).size()) {
                throw entry.refuse("has not as many indices as "
                        + Suggestions.quote(entries.get(0).label.text()));
            }
            if (Collections.max(index) > TypedMethod.MAX_STAGES + 1) {
                throw entry.refuse("is past the limit of " + TypedMethod.MAX_STAGES + " stages");
            }
            Entry earlier =
                    byPlace.put(List.of(index.get(0) - base, index.size() > 1 ? index.get(1) - base : 0), entry);
            if (earlier != null && !earlier.value.value().equals(entry.value.value())) {
                throw entry.refuse("has another value in line " + earlier.line);
            }
        }
        int height =
                1 + byPlace.keySet().stream().mapToInt(at -> at.get(0)).max().orElseThrow();
        int width =
                1 + byPlace.keySet().stream().mapToInt(at -> at.get(1)).max().orElseThrow();
        Entry first = entries.get(0);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < height; i++) {
            List<Coefficient> row = new ArrayList<>();
            int line = first.line;
            // A matrix keeps two columns, so that it is not taken for a vector.
            for (int j = 0; j < Math.max(width, indices.get(0).size()); j++) {
                Entry entry = byPlace.get(List.of(i, j));
                row.add(entry == null ? Coefficient.ZERO : entry.value);
                line = entry == null ? line : entry.line;
            }
            rows.add(new Row(line, row));
        }
        Role role = first.label.role();
        return new NumberBlock(new Label(role, Suggestions.word(role), List.of(), false), rows, true);
    }
}
