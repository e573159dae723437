package downwind.analysis.table;

import downwind.analysis.TableColumn.Role;
import downwind.analysis.check.ErrorColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** The errors of one column in one series, and what may tell it from others of its name. */
record ErrorSeries(Roles.Reading table, Series series, Column column) {
    // A title that is longer is a sentence, and makes a poor name.
    private static final int LONGEST_LABEL = 40;

    /** All of them, each with a name of its own at its degree. */
    static List<ErrorColumn> of(List<Roles.Reading> tables) {
        List<ErrorSeries> all = tables.stream()
                .flatMap(table -> table.series().stream()
                        .flatMap(series -> table.ledger().with(Role.ERROR).stream()
                                .map(column -> new ErrorSeries(table, series, column))))
                .toList();
        Map<List<Object>, List<ErrorSeries>> namesakes =
                all.stream().collect(Collectors.groupingBy(each -> List.of(each.name(), each.degree())));
        return all.stream()
                .map(each -> each.errors(each.name()
                        + each.suffix(Objects.requireNonNull(namesakes.get(List.of(each.name(), each.degree()))))))
                .filter(column -> !column.sizes().isEmpty())
                .toList();
    }

    /** The column's, with its number if another of its table and its degree is called the same. */
    static String name(Ledger ledger, Column column) {
        boolean isRepeated = ledger.with(Role.ERROR).stream()
                        .filter(other -> other.title().equals(column.title()))
                        .count()
                > 1;
        return isRepeated && !column.isUnnamed()
                ? column.name() + " (column " + (column.index() + 1) + ")"
                : column.name();
    }

    private String name() {
        return name(table.ledger(), column) + (series.label().isEmpty() ? "" : " (" + series.label() + ")");
    }

    private OptionalInt degree() {
        return column.title().degree().isPresent() ? column.title().degree() : series.degree();
    }

    private Row firstRow() {
        return table.grid().rows().get(series.start());
    }

    /** The nearest text above that its namesakes lack, if each has such. Else where it stands. */
    private String suffix(List<ErrorSeries> namesakes) {
        if (namesakes.size() == 1) {
            return "";
        }
        List<Optional<String>> labels =
                namesakes.stream().map(each -> each.label(namesakes)).toList();
        if (labels.stream().allMatch(Optional::isPresent)) {
            String label = label(namesakes).orElseThrow();
            // The norm is part of the measure's name.
            return Meaning.of(label) == Meaning.NORM ? " " + label : " (" + label + ")";
        }
        return " (" + firstRow().line().place() + table.grid().manner() + ")";
    }

    private Optional<String> label(List<ErrorSeries> namesakes) {
        return captions().stream()
                .filter(text -> namesakes.stream()
                                .filter(other -> other.captions().contains(text))
                                .count()
                        == 1)
                .findFirst()
                .filter(text -> text.length() <= LONGEST_LABEL);
    }

    /** From the nearest up. */
    private List<String> captions() {
        List<String> texts = new ArrayList<>(firstRow().above().stream()
                .filter(line -> !table.grid().used().contains(line))
                .map(line -> line.text().replaceAll("^[\\s&|,;\"]+|[\\s&|,;:\"]+$", ""))
                .filter(text -> !text.isEmpty())
                .toList());
        Collections.reverse(texts);
        texts = new ArrayList<>(texts.subList(0, Math.min(texts.size(), 3)));
        if (!firstRow().line().sheet().isEmpty()) {
            texts.add(firstRow().line().sheet());
        }
        return texts;
    }

    /** A dash stands for a run that was not made. An empty cell or a star may be a lost number. */
    private ErrorColumn errors(String name) {
        boolean isAbsent = series.rows().stream().allMatch(column::isBlank);
        List<Integer> filled = series.rows().stream()
                .filter(row ->
                        !isAbsent && (!column.isBlank(row) || (column.text(row).matches("\\**") && !mayBeEmpty(row))))
                .toList();
        filled.stream().filter(row -> column.number(row) < 0).findFirst().ifPresent(row -> {
            throw column.refuse(row, "column " + (column.index() + 1) + " holds a negative error");
        });
        return new ErrorColumn(
                name,
                degree(),
                filled.stream().map(table.sizes()::of).toList(),
                filled.stream().map(column::number).toList(),
                List.of(column.name(), "column " + (table.grid().offset() + column.index() + 1)));
    }

    /** Of degrees side by side, the higher ones stop at coarser meshes. */
    private boolean mayBeEmpty(int row) {
        List<Integer> finer =
                series.rows().subList(series.rows().indexOf(row), series.rows().size());
        return column.title().degree().isPresent()
                && finer.stream().allMatch(other -> column.text(other).isEmpty());
    }
}
