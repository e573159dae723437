package downwind.analysis.table;

import downwind.symbolic.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that looks like a table in a file, and the choice among it. */
final class Candidates {
    /** @param unnamed tables that are left out, since those that are read have names and these have none */
    record Choice(List<Grid> tables, List<Grid> unnamed) {}

    private final List<Grid> all = new ArrayList<>();
    // Those whose rows start with a word. A solver's lines look the same.
    private final Set<Grid> wordy = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<InvalidInputException> faults = new ArrayList<>();

    private Candidates() {}

    /**
     * Tables with a header that speaks of meshes or errors; else named numbers; else the one table without a header.
     */
    static Choice choose(List<Line> lines, Given given) {
        Candidates found = new Candidates();
        TableFinder.find(lines).forEach(passage -> found.add(passage, given));
        List<Grid> bare = found.bare();
        List<Grid> chosen = found.named();
        if (chosen.stream().allMatch(found::mayBeChatter)) {
            chosen = KeyedLines.of(lines, given)
                    .filter(Grid::isNamed)
                    .map(List::of)
                    .orElse(chosen);
        }
        if (chosen.isEmpty()) {
            return new Choice(List.of(found.only(bare.isEmpty() ? found.all : bare)), List.of());
        }
        Set<Line> read = usedLines(chosen.stream());
        List<Grid> unnamed = bare.stream()
                .filter(grid -> grid.rows().size() > 1 && !read.contains(grid.first()))
                .toList();
        return new Choice(joined(chosen), unnamed);
    }

    private void add(Passage passage, Given given) {
        try {
            Cutter.cut(passage, given).ifPresent(grid -> {
                all.add(grid);
                if (passage.isLabelled() && grid.form() == Grid.Form.ROWS) {
                    wordy.add(grid);
                }
            });
        } catch (InvalidInputException e) {
            if (!passage.isLabelled()) {
                throw e;
            }
            // Chatter need not make sense as a table.
            faults.add(e);
        }
    }

    /** Wordy rows do not count if their header belongs to plainer ones. */
    private List<Grid> named() {
        Set<Line> claimed = usedLines(all.stream().filter(grid -> !wordy.contains(grid)));
        return all.stream()
                .filter(Grid::isNamed)
                .filter(grid -> !wordy.contains(grid) || Collections.disjoint(claimed, grid.used()))
                .toList();
    }

    /** Rows that are wordy or have no header, and have no numbers in a column that is named for the meshes. */
    private boolean mayBeChatter(Grid grid) {
        List<String> cells = grid.rows().get(0).cells();
        return (wordy.contains(grid) || grid.used().isEmpty())
                && IntStream.range(0, cells.size())
                        .noneMatch(c -> grid.titles().get(c).meaning().mayBeSize() && CellText.isNumeric(cells.get(c)));
    }

    private List<Grid> bare() {
        return all.stream()
                .filter(grid -> !grid.isNamed() && !wordy.contains(grid))
                .toList();
    }

    private static Set<Line> usedLines(Stream<Grid> grids) {
        return grids.flatMap(grid -> grid.used().stream()).collect(Collectors.toSet());
    }

    private Grid only(List<Grid> grids) {
        if (grids.isEmpty()) {
            throw faults.isEmpty() ? new InvalidInputException("no rows of numbers were found") : faults.get(0);
        }
        List<Grid> longer =
                grids.stream().filter(grid -> grid.rows().size() > 1).toList();
        if (longer.size() > 1) {
            throw longer.get(1)
                    .first()
                    .refuse("another table starts here, and none has a header that names its meshes or errors; "
                            + "add one, or keep one table alone");
        }
        return longer.isEmpty() ? grids.get(0) : longer.get(0);
    }

    /** The same header again goes on with its table. */
    private static List<Grid> joined(List<Grid> grids) {
        List<Grid> joined = new ArrayList<>();
        for (Grid grid : grids) {
            int last = joined.size() - 1;
            boolean goesOn = last >= 0
                    && joined.get(last).titles().equals(grid.titles())
                    && joined.get(last).form() == Grid.Form.ROWS
                    && grid.form() == Grid.Form.ROWS;
            if (goesOn) {
                joined.set(last, joined.get(last).followedBy(grid));
            } else {
                joined.add(grid);
            }
        }
        return joined;
    }
}
