package downwind.analysis.table;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.Dialect;
import downwind.symbolic.text.Heading;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines that are no part of a table. A damaged row must not pass for one of them. */
final class Strays {
    private static final Pattern DECIMAL = Pattern.compile("\\d[.,]?[eE][-+−]?\\d|\\d\\.\\d");
    private static final Pattern SETTING = Pattern.compile("\\s*\\p{L}[^=:]{0,9}[=:].*");
    private static final Pattern COMMON_FACTOR = Pattern.compile("\\s*+1\\.0++e[-+]\\d++ \\*");
    private static final Pattern FRAGMENT = Pattern.compile("\\W*+e[-+]?\\d");

    private static final Pattern FAILURE =
            Pattern.compile("(?i)fail|diverg|crash|unstable|abort|bl[eo]w|\\b(nan|inf)\\b");

    private Strays() {}

    /** Those with any content, in the file's order. Comments are meant to be left out, and are not listed. */
    static List<Line> of(List<Line> lines, List<Grid> grids) {
        Set<String> places = grids.stream()
                .flatMap(grid ->
                        Stream.concat(grid.used().stream(), grid.rows().stream().map(Row::line)))
                .map(Line::place)
                .collect(Collectors.toSet());
        return lines.stream()
                .filter(line -> !line.isBlank() && !line.isComment() && !places.contains(line.place()))
                .filter(line -> DegreeLabel.of(line.text()).isEmpty())
                .toList();
    }

    /**
     * Refuses a damaged row in or beside a table of plain rows.
     *
     * @return the lines there that are rather text, but could be rows
     */
    static List<Line> suspects(List<Line> strays, Grid grid, boolean headerIsGiven) {
        int first = grid.first().number();
        int last = grid.rows().get(grid.rows().size() - 1).line().number();
        // Where a solver's lines part the rows, the next row would stand as far below the last.
        int stride = grid.rows().size() < 2
                ? 1
                : last - grid.rows().get(grid.rows().size() - 2).line().number();
        List<Line> suspects = new ArrayList<>();
        // Blank lines and comments aside, a damaged row is next to a good one, or to another damaged one.
        boolean isNear = true;
        List<Line> own = strays.stream()
                .filter(line -> line.sheet().equals(grid.first().sheet()))
                .toList();
        for (Line line : own.stream().filter(line -> line.number() > first).toList()) {
            if (line.number() <= last + stride || isNear) {
                boolean isSuspect = isSuspect(line, line.number() < last);
                if (isSuspect) {
                    suspects.add(line);
                }
                isNear = line.number() < last || isSuspect;
            }
        }
        if (!headerIsGiven) {
            grid.used().stream()
                    .filter(line -> !grid.form().isTransposed()
                            && !line.isComment()
                            && Outline.of(line).kind() != Outline.Kind.NUMBERS)
                    .forEach(line -> requireHeading(line, grid.titles().size()));
            List<Line> above =
                    own.stream().filter(line -> line.number() < first).toList();
            above.subList(Math.max(0, above.size() - 3), above.size())
                    .forEach(line -> requireHeading(line, grid.titles().size()));
        }
        return suspects;
    }

    /** MATLAB prints "1.0e-03 *" above numbers that it has divided by that. */
    static void refuseCommonFactor(List<Line> lines, Grid grid) {
        int first = grid.first().number();
        int last = grid.rows().get(grid.rows().size() - 1).line().number();
        int end =
                Math.max(last, grid.used().stream().mapToInt(Line::number).max().orElse(0));
        for (Line line : lines) {
            // A blank line follows it.
            boolean isNear = line.number() >= first - 2 && line.number() <= end;
            if (isNear && COMMON_FACTOR.matcher(line.text()).matches()) {
                throw line.refuse("the numbers below have lost digits to the common factor " + line.quoted()
                        + "; print them after 'format shortE'");
            }
        }
    }

    /** The line just above a table without titles, if it is like a header. */
    static Optional<Line> unfitHeader(Grid grid) {
        Row first = grid.rows().get(0);
        return first.above().stream()
                .filter(line -> !line.isBlank() && grid.used().isEmpty())
                .reduce((upper, lower) -> lower)
                .filter(line -> Header.resembles(line, Outline.of(first.line())));
    }

    private static boolean isSuspect(Line line, boolean isInside) {
        Outline outline = Outline.of(line);
        boolean startsWithNumber =
                outline.kind() == Outline.Kind.COUNTED_TEXT || outline.kind() == Outline.Kind.NUMBERS;
        boolean isProse =
                Outline.hasWord(line.text()) || SETTING.matcher(line.text()).matches();

        if (!isProse
                && !Outline.startsWithDate(line.text())
                && (startsWithNumber
                        || FRAGMENT.matcher(line.text()).lookingAt()
                        || DECIMAL.matcher(line.text()).find())) {
            throw line.refuse(
                    line.quoted() + " looks like a damaged row of numbers; if it is a remark, put # in front");
        }
        if (startsWithNumber && FAILURE.matcher(line.text()).find()) {
            throw line.refuse(line.quoted() + " looks like a run that failed; to judge the others, put # in front");
        }
        return startsWithNumber || (isInside && outline.isRow() && !Cutter.isSummary(Outline.words(line.text())));
    }

    private static void requireHeading(Line line, int width) {
        try {
            Heading.require(
                    line.text().replaceFirst("^[\\s&|]+", ""),
                    new Dialect(Outline.of(line).delimiter(), false),
                    width);
        } catch (InvalidInputException e) {
            throw e.at(line.place());
        }
    }
}
