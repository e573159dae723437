package downwind.analysis.table;

import downwind.analysis.TableColumn;
import downwind.analysis.TableColumn.Role;
import downwind.symbolic.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The roles that the columns of one table have so far, each with its evidence, and what the user should be warned of.
 */
final class Ledger {
    static final String BY_NAME = "its name";
    static final String BY_USER = "as given";
    // A longer list would not be read.
    private static final int MOST_SHOWN = 16;

    private final List<Column> columns;
    private final Map<Column, TableColumn> roles = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();

    private final Map<String, List<Column>> doubts = new LinkedHashMap<>();

    Ledger(Grid grid) {
        columns = IntStream.range(0, grid.titles().size())
                .mapToObj(c -> new Column(c, grid.titles().get(c), grid.rows()))
                .toList();
    }

    List<Column> columns() {
        return columns;
    }

    /** Those without a role, from the left. */
    List<Column> open() {
        return columns.stream().filter(column -> !roles.containsKey(column)).toList();
    }

    List<Column> with(Role role) {
        return columns.stream()
                .filter(column -> role(column).equals(Optional.of(role)))
                .toList();
    }

    Optional<Role> role(Column column) {
        return Optional.ofNullable(roles.get(column)).map(TableColumn::role);
    }

    void assign(Column column, Role role, String evidence) {
        roles.put(column, new TableColumn(column.name(), role, evidence));
    }

    /** A role on weak evidence: the warning has the doubt, and names the way to settle it. */
    void presume(Column column, Role role, String evidence, String doubt) {
        assign(column, role, evidence);
        doubts.computeIfAbsent(doubt, key -> new ArrayList<>()).add(column);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        doubts.forEach((doubt, doubted) -> {
            String others = doubted.stream()
                            .skip(1)
                            .limit(MOST_SHOWN)
                            .map(column -> Suggestions.quote(column.name()))
                            .collect(Collectors.joining(", "))
                    + (doubted.size() > MOST_SHOWN + 1 ? " and more" : "");
            all.add(doubted.get(0).mention() + " " + doubt + (others.isEmpty() ? "" : ", and likewise " + others)
                    + "; --columns says otherwise");
        });
        return all;
    }

    TableColumn reading(Column column) {
        return Objects.requireNonNull(roles.get(column));
    }

    /** The end of a question. It shows the roles that are known. */
    String howToTell() {
        String known = columns.stream()
                .map(column -> role(column).map(Role::word).orElse("?"))
                .collect(Collectors.joining(","));
        return "--columns" + (columns.size() > MOST_SHOWN ? "" : " " + known)
                + " gives each column its role: cells, h, dofs, level, degree, error, order, or - to leave it out";
    }
}
