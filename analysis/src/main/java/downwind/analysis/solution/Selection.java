package downwind.analysis.solution;

import downwind.analysis.solution.Columns.Role;
import downwind.analysis.solution.Columns.Variable;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses one snapshot among a table's rows, and one variable among its columns. */
final class Selection {
    /** Shorter runs between blank lines are no solutions. */
    private static final int LEAST_CELLS = 4;

    private final Oriented found;
    private final Table table;
    private final Request request;
    private final Wanted wanted;
    private final Notes notes;

    Selection(Oriented found, Request request, Wanted wanted, Notes notes) {
        this.found = found;
        this.request = request;
        this.wanted = wanted;
        this.notes = notes;
        table = found.table();
    }

    /** The rows of one time, by a column of times, or by coordinates or cell numbers that start again. */
    Oriented snapshot() {
        for (int column : found.columns().with(Role.TIME)) {
            Ticks times = new Ticks(table, column);
            boolean isTime =
                    table.names().isEmpty() || table.names().get(column).matches("(?i)t(ime)?\\b.*");
            int index = times.count() == 1
                    ? 0
                    : wanted.snapshotAmong(
                            times.count(),
                            found.describe(List.of(column)) + " holds " + times.count() + " times, from "
                                    + Notes.number(times.value(0)) + " to "
                                    + Notes.number(times.value(times.count() - 1)));
            if (isTime) {
                notes.time(times.value(index));
            }
            if (times.count() > 1) {
                notes.say("snapshot " + (index + 1) + " of " + times.count() + " is read, by "
                        + found.describe(List.of(column)));
                int[] rows = IntStream.range(0, table.rows())
                        .filter(row -> times.rank(row) == index)
                        .toArray();
                return found.with(table.pickRows(rows.length, row -> rows[row]));
            }
            notes.leaveOut(
                    found.describe(List.of(column)) + ", which is " + Notes.number(times.value(0)) + " in every row");
        }
        List<Integer> starts = restarts();
        int index = wanted.snapshot().isEmpty() && starts.size() == 1
                ? 0
                : wanted.snapshotAmong(
                        starts.size(),
                        starts.size() == 1
                                ? "the file holds one"
                                : "the cells start again after " + starts.get(1) + " rows, so the file holds "
                                        + starts.size() + " snapshots");
        if (starts.size() == 1) {
            return found;
        }
        notes.say("snapshot " + (index + 1) + " of " + starts.size() + " is read");
        int first = starts.get(index);
        return found.with(table.pickRows(
                (index + 1 < starts.size() ? starts.get(index + 1) : table.rows()) - first, row -> first + row));
    }

    /** Whether the columns tell snapshots apart, or would if there were several. */
    boolean hasPlaces() {
        return !placing().isEmpty() || found.columns().roles().contains(Role.TIME);
    }

    private List<Integer> placing() {
        List<Integer> coordinates = Stream.of(Role.X, Role.Y)
                .flatMap(role -> found.columns().with(role).stream())
                .toList();
        return found.columns().hasCoordinates(request.dimension())
                ? coordinates
                : found.columns().with(Role.INDEX);
    }

    /** The rows at which the places repeat from the start. */
    private List<Integer> restarts() {
        List<Integer> placing = placing();
        int least = found.byNodes() ? request.width() + 1 : 2;
        IntBinaryOperator differences = (a, b) -> (int) placing.stream()
                .filter(column -> table.value(a, column) != table.value(b, column))
                .count();
        int period = IntStream.rangeClosed(least, placing.isEmpty() ? 0 : table.rows() / 2)
                .filter(rows -> table.rows() % rows == 0
                        && IntStream.range(rows, table.rows())
                                .allMatch(row -> differences.applyAsInt(row, row - rows) == 0))
                .findFirst()
                .orElse(table.rows());
        // Numbers of nodes repeat in every cell.
        boolean ofNodes = found.byNodes()
                && period % request.width() == 0
                && IntStream.range(request.width(), period)
                        .allMatch(row -> differences.applyAsInt(row, row - request.width()) == 0);
        return ofNodes
                ? List.of(0)
                : IntStream.iterate(0, row -> row < table.rows(), row -> row + period)
                        .boxed()
                        .toList();
    }

    /** Blank lines or comments that part a block may part snapshots. Nothing shows whether they do. */
    static void doubtSeams(Block block, int rows, List<Integer> cells, Request request, Notes notes) {
        List<Integer> bounds = bounds(block, rows);
        List<Integer> lengths = IntStream.range(1, bounds.size())
                .mapToObj(i -> bounds.get(i) - bounds.get(i - 1))
                .distinct()
                .toList();
        int total = cells.stream().reduce(1, (a, b) -> a * b);
        boolean linesOfMesh = request.dimension() == 2
                && lengths.size() == 1
                && cells.contains(block.seams().size() + 1);
        boolean meshIsGiven = request.span(0).cells().isPresent();
        if (!block.seams().isEmpty()
                && !linesOfMesh
                && !meshIsGiven
                && (long) Collections.min(lengths) * total >= (long) LEAST_CELLS * rows) {
            notes.warn("blank lines or comments part the numbers into " + (bounds.size() - 1)
                    + " blocks, which are read as one solution;" + " if they are several, choose one with --snapshot");
        }
    }

    /** The rows between two seams. */
    static Table betweenSeams(Block block, Table table, Wanted wanted, Notes notes) {
        List<Integer> bounds = bounds(block, table.rows());
        int count = bounds.size() - 1;
        int index = wanted.snapshotAmong(count, "blank lines or comments part the numbers into " + count + " blocks");
        notes.say("snapshot " + (index + 1) + " of " + count + " is read, between blank lines or comments");
        return table.pickRows(bounds.get(index + 1) - bounds.get(index), row -> bounds.get(index) + row);
    }

    private static List<Integer> bounds(Block block, int rows) {
        return Stream.of(List.of(0), block.seams(), List.of(rows))
                .flatMap(List::stream)
                .toList();
    }

    Variable variable() {
        List<Variable> all = found.columns().variables();
        Variable chosen = all.get(index(all));
        if (all.size() > 1 || !chosen.name().isEmpty()) {
            notes.takeVariable(label(chosen));
        }
        if (!found.columns().isPlain()) {
            notes.say("the values"
                    + (chosen.name().isEmpty() || chosen.columns().size() == 1
                            ? ""
                            : " of " + Suggestions.quote(chosen.name()))
                    + " are in " + found.describe(chosen.columns()));
        }
        notes.take(described(chosen));
        all.forEach(variable -> notes.leaveOut(described(variable)));
        found.columns()
                .with(Role.SIZE)
                .forEach(column -> notes.leaveOut(found.describe(List.of(column)) + ", which describes the cells"));
        Set<Integer> grouped =
                all.stream().flatMap(variable -> variable.columns().stream()).collect(Collectors.toSet());
        List<Integer> stray = found.columns().with(Role.VALUE).stream()
                .filter(column -> !grouped.contains(column))
                .toList();
        if (!stray.isEmpty()) {
            notes.leaveOut(found.describe(stray));
            notes.warn("no variable has " + found.describe(stray) + "; check --degree");
        }
        boolean firstRises = all.size() > 1
                && !chosen.columns().contains(0)
                && found.columns().areBare()
                && table.rows() > LEAST_CELLS
                && table.rises(0);
        if (firstRises && found.byNodes()) {
            notes.warn("column 1 rises as x would, but fits no mesh of this domain and degree, and is left out");
        }
        return chosen;
    }

    private String described(Variable variable) {
        boolean isGroup = variable.columns().size() > 1 && !variable.name().isEmpty();
        return found.describe(variable.columns()) + (isGroup ? " (" + Suggestions.quote(variable.name()) + ")" : "");
    }

    /** In rows of nodes a variable goes by its column, and elsewhere by its place among the variables. */
    private int number(Variable variable) {
        return 1
                + (found.byNodes()
                        ? variable.columns().get(0)
                        : found.columns().variables().indexOf(variable));
    }

    private String label(Variable variable) {
        return variable.name().isEmpty() ? String.valueOf(number(variable)) : variable.name();
    }

    private int index(List<Variable> all) {
        List<String> names = all.stream().map(Variable::name).toList();
        Supplier<String> choices =
                () -> Notes.list(all.stream().map(this::label).toList());
        if (wanted.variable().isEmpty()) {
            if (all.size() == 1 && wanted.fields().size() < 2) {
                return 0;
            }
            return wanted.byField(names, notes)
                    .orElseThrow(() -> table.refuse(
                            wanted.fields().size() > 1
                                    ? "the file holds " + all.size() + " variables (" + choices.get()
                                            + ") for the fields " + Notes.list(wanted.fields())
                                            + "; name one for each with --variable"
                                    : "the " + found.noun() + "s hold " + all.size() + " variables (" + choices.get()
                                            + "); choose one with --variable" + otherReadings()));
        }
        String asked = wanted.variable().get();
        OptionalInt index = Wanted.indexOf(asked, names);
        index = index.isPresent()
                ? index
                : IntStream.range(0, all.size())
                        .filter(i -> wanted.number().equals(Optional.of(number(all.get(i)))))
                        .findFirst();
        boolean nothingToGoBy = names.get(0).isEmpty()
                ? wanted.number().orElse(1) == 1
                : wanted.number().equals(Optional.of(1));
        if (index.isEmpty() && all.size() == 1 && wanted.fields().size() < 2 && nothingToGoBy) {
            notes.warn("the file has no variable " + Suggestions.quote(asked) + "; its only one is read, in "
                    + found.describe(all.get(0).columns()));
            return 0;
        }
        return index.orElseThrow(() -> new InvalidInputException(
                "there is no variable " + Suggestions.quote(asked) + "; choose from " + choices.get()));
    }

    /** Groups without names may also be one variable of another degree or dimension, or have another layout. */
    private String otherReadings() {
        if (found.byNodes()
                || found.columns().variables().stream()
                        .anyMatch(variable -> !variable.name().isEmpty())) {
            return "";
        }
        int values = found.columns().with(Role.VALUE).size();
        boolean onLine = request.dimension() == 1;
        return (onLine && values <= Limits.SCHEME_DEGREE + 1 ? "; as one, they would fit --degree " + (values - 1) : "")
                + (onLine && values == request.width() * request.width() ? request.planeHint() : "")
                + (request.choices().layout().isEmpty() ? "; --layout gives another layout" : "");
    }
}
