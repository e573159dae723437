package downwind.analysis.table;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The step that cuts a passage into cells, and gives the columns their titles. */
final class Cutter {
    // Enough rows to tell the delimiter and the decimal mark.
    private static final int SAMPLE = 60;
    private static final Pattern COUNT = Pattern.compile("[1-9]\\d+");
    private static final Pattern THREE_DECIMALS = Pattern.compile(".*\\.\\d{3}.*");
    private static final Pattern EXPONENT = Pattern.compile(".*\\d[eE][-+]?\\d.*");
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)(mean|average|avg|fit|fitted|overall|expected|theory|theoretical"
                    + "|optimal|predicted|total|sum|least.squares|regression|order|rate|slope|eoc|conv\\w*)s?\\b.*");

    private Cutter() {}

    /** None if the rows are a summary of those of another table. */
    static Optional<Grid> cut(Passage passage, Given given) {
        List<Line> heading = new ArrayList<>(passage.heading());
        List<Passage.Entry> entries = passage.entries();
        Dialect dialect = dialect(entries, given);
        List<Row> rows = rows(entries, dialect);
        Optional<Grid> crossed =
                Boolean.FALSE.equals(given.options().header()) ? Optional.empty() : Crosstab.of(heading, rows, dialect);
        if (crossed.isPresent()) {
            return crossed;
        }
        if (rows.size() > 1 && startsWithHeader(heading, rows, given.options().header())) {
            heading.add(rows.get(0).line());
            rows = rows.subList(1, rows.size());
        }
        Optional<Grid> turned = Transposition.of(rows, dialect, given.ratio().isPresent());
        if (turned.isPresent()) {
            return turned;
        }
        rows = rows.stream().filter(row -> !isSummary(row.cells())).toList();
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        boolean isSpaced = dialect.delimiter() == ' ';
        rows = isSpaced ? Padding.inPlace(rows, dialect) : rows;
        int margin = rows.stream()
                .mapToInt(row -> Dialect.leadingBlanks(row.cells()))
                .min()
                .orElseThrow();
        int end = rows.stream()
                .mapToInt(row -> Dialect.filledLength(row.cells()))
                .max()
                .orElseThrow();
        List<Row> trimmed = rows.stream()
                .map(row -> row.with(
                        row.cells().subList(margin, Math.min(end, row.cells().size()))))
                .toList();
        Header.Fit header = new Header(dialect, margin, end - margin, trimmed).fit(heading);
        return Optional.of(new Grid(
                header.titles(),
                Padding.ofShortRows(trimmed, header.titles(), given.roles()),
                header.lines(),
                Grid.Form.ROWS));
    }

    /** A line of means or of fitted orders. A row with a count of cells is none, whatever its label. */
    static boolean isSummary(List<String> cells) {
        return cells.stream()
                        .filter(cell -> !cell.isEmpty())
                        .findFirst()
                        .filter(SUMMARY.asMatchPredicate())
                        .isPresent()
                && cells.stream().noneMatch(cell -> COUNT.matcher(cell).matches());
    }

    static Dialect dialect(List<Passage.Entry> entries, Given given) {
        List<String> sample = entries.stream()
                .limit(SAMPLE)
                .map(entry -> Outline.tightened(entry.line().text()))
                .toList();
        // A single column needs --ratio, and only then can "1,5" be one number.
        return Dialect.detect(
                sample, given.options().decimalComma(), given.ratio().isPresent() ? 1 : 2);
    }

    static List<Row> rows(List<Passage.Entry> entries, Dialect dialect) {
        return entries.stream()
                .map(entry -> {
                    Line line = entry.line();
                    return new Row(
                            line, pointed(line, dialect.split(Outline.tightened(line.text())), dialect), entry.above());
                })
                .toList();
    }

    static List<String> pointed(Line line, List<String> cells, Dialect dialect) {
        try {
            return cells.stream().map(dialect::pointed).toList();
        } catch (InvalidInputException e) {
            throw e.at(line.place());
        }
    }

    /** Names that are numbers: the 0, 1, ... of a data frame, or "cells 1 2 3" over a column for each degree. */
    private static boolean startsWithHeader(List<Line> heading, List<Row> rows, @Nullable Boolean told) {
        if (told != null) {
            return told && !isRowUnderHeader(heading, rows.get(0));
        }
        List<String> first = rows.get(0).cells();
        List<String> second = rows.get(1).cells();
        List<String> names = first.subList(Dialect.leadingBlanks(first), first.size());
        boolean counts = names.size() > 1
                && IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals(String.valueOf(i)));
        if (counts
                && second.stream().anyMatch(cell -> THREE_DECIMALS.matcher(cell).matches())) {
            if (Dialect.leadingBlanks(first) > Dialect.leadingBlanks(second) || first.size() < second.size()) {
                return true;
            }
            throw rows.get(0)
                    .line()
                    .refuse("0, 1, ... could be data or column names; --header or --no-header settles it");
        }
        return !names.isEmpty()
                && Meaning.of(names.get(0)).isSize()
                && names.stream().noneMatch(name -> EXPONENT.matcher(name).matches())
                && rows.stream().skip(1).allMatch(row -> Outline.of(row.line()).kind() == Outline.Kind.NUMBERS)
                && second.stream().filter(cell -> !cell.isEmpty()).limit(1).allMatch(CellText::isNumeric);
    }

    /** Errors are no names, so a header that the user speaks of is then the line above. */
    private static boolean isRowUnderHeader(List<Line> heading, Row row) {
        boolean hasErrors =
                row.cells().stream().anyMatch(EXPONENT.asMatchPredicate().or(THREE_DECIMALS.asMatchPredicate()));
        int width = Dialect.filledLength(row.cells());
        return hasErrors
                && heading.stream()
                        .anyMatch(line -> Outline.words(line.text()).size() == width
                                || Header.resembles(line, Outline.of(row.line())));
    }
}
