package downwind.analysis.table;

import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** The degree of each row, from a column or from the lines between the rows. */
final class Degrees {
    private Degrees() {}

    /** @param runs the rows in the file's order, parted where the meshes start again */
    static List<OptionalInt> inColumn(Column column, List<List<Integer>> runs) {
        return labelRows(column, runs).stream()
                .map(row -> row.isPresent() ? OptionalInt.of(degree(column, row.getAsInt())) : OptionalInt.empty())
                .toList();
    }

    /**
     * For each row, the row that holds its label. A label that is alone in its run holds for all of it, as papers
     * centre it. Else a blank is the label above.
     */
    static List<OptionalInt> labelRows(Column column, List<List<Integer>> runs) {
        List<OptionalInt> found = new ArrayList<>();
        for (List<Integer> run :
                runs.stream().flatMap(run -> blocks(column, run).stream()).toList()) {
            List<Integer> filled =
                    run.stream().filter(row -> !column.isBlank(row)).toList();
            for (int row : run) {
                if (filled.size() == 1) {
                    found.add(OptionalInt.of(filled.get(0)));
                } else if (!column.isBlank(row)) {
                    found.add(OptionalInt.of(row));
                } else {
                    found.add(row == 0 ? OptionalInt.empty() : found.get(row - 1));
                }
            }
        }
        return found;
    }

    /**
     * Labels that start below the first row, while the meshes go on, stand each at the same place in blocks of one
     * height.
     */
    private static List<List<Integer>> blocks(Column column, List<Integer> run) {
        List<Integer> filled = run.stream().filter(row -> !column.isBlank(row)).toList();
        if (filled.size() < 2 || run.get(0) > 0 || !column.isBlank(0)) {
            return List.of(run);
        }
        int height = run.size() / filled.size();
        boolean areEven = run.size() % filled.size() == 0
                && IntStream.range(0, filled.size()).allMatch(i -> filled.get(i) == filled.get(0) + i * height);
        if (!areEven) {
            throw column.refuse(
                    0,
                    "nothing tells which rows the labels in " + column.mention()
                            + " are for; put each on the first of its rows");
        }
        return IntStream.range(0, filled.size())
                .mapToObj(i -> run.subList(i * height, (i + 1) * height))
                .toList();
    }

    private static int degree(Column column, int row) {
        OptionalInt label = DegreeLabel.of(column.text(row));
        double degree = label.isPresent() ? label.getAsInt() : column.number(row);
        if (degree != Math.rint(degree)) {
            throw column.refuse(row, "the degree " + Suggestions.quote(column.text(row)) + " is not a whole number");
        }
        return Limits.require("the degree", (long) degree, 0, 1000);
    }

    /**
     * Each row has the degree that was last named above it. A title that names one degree is no band, unless it says
     * nothing else. Nor are captions that stand below their rows, and so leave the first without a degree.
     */
    static List<OptionalInt> inBands(Grid grid) {
        List<OptionalInt> degrees = new ArrayList<>();
        OptionalInt current = OptionalInt.empty();
        boolean hasPlainLabel = false;
        Set<Line> used = Set.copyOf(grid.used());
        for (Row row : grid.rows()) {
            for (Line line : row.above()) {
                List<Integer> named = used.contains(line) ? List.of() : DegreeLabel.within(line.text());
                current = named.size() == 1 ? OptionalInt.of(named.get(0)) : current;
                hasPlainLabel |= named.size() == 1
                        && !line.isComment()
                        && DegreeLabel.of(line.text()).isPresent();
            }
            degrees.add(current);
        }
        boolean areBands = degrees.get(0).isPresent()
                && (hasPlainLabel || Set.copyOf(degrees).size() > 1);
        return areBands ? degrees : Collections.nCopies(degrees.size(), OptionalInt.empty());
    }
}
