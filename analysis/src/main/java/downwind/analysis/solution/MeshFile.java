package downwind.analysis.solution;

import downwind.analysis.format.Input;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Mesh;
import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.form.Modes;
import downwind.symbolic.text.TableOptions;
import java.nio.file.Path;
import java.util.List;

/** Reads the nodes of one direction, which stand in one column or one row. */
@Internal
public final class MeshFile {
    private MeshFile() {}

    public static Vec nodes(Path file, TableOptions options) {
        // A list of nodes has the shape of a solution of degree 0 on a line.
        Request request = new Request(
                Modes.of(1, 0, false),
                new Domain(List.of(), cells -> Mesh.of(), Domain.Grid.RECTANGLES),
                Choices.NONE.withText(options));
        Notes notes = new Notes();
        try (Input input = Input.open(file, SolutionReader.MAX_BYTES, options)) {
            try {
                return SolutionReader.withBlocks(input, request, notes, blocks -> nodes(blocks, notes));
            } catch (InvalidInputException e) {
                throw e.at(input.name());
            }
        }
    }

    private static Vec nodes(List<Block> blocks, Notes notes) {
        List<Block> named = blocks.stream()
                .filter(block -> blocks.size() == 1
                        || ColumnNames.axis(block.shortName()).isPresent())
                .toList();
        if (named.size() != 1) {
            throw new InvalidInputException(
                    "the nodes must be the file's only block of numbers, or the only one called x or nodes");
        }
        Table given = named.get(0).reader().apply(notes);
        boolean numbered = given.columns() == 2 && given.rows() > 1 && given.counts(0);
        Table table = numbered ? given.pickColumns(List.of(1)) : given.reshaped(1);
        // NumPy wraps a list over several lines, which then rise as one.
        boolean isList =
                numbered || given.rows() == 1 || given.columns() == 1 || (given.columns() > 2 && table.rises(0));
        if (!isList || table.rows() < 2) {
            throw table.refuse("the nodes must stand in one column or one row, and be two at least");
        }
        Vec nodes = Precision.DOUBLE_DOUBLE.tabulate(table.rows(), j -> table.get(j, 0));
        for (int j = 1; j < nodes.length(); j++) {
            if (nodes.get(j).compareTo(nodes.get(j - 1)) <= 0) {
                throw new InvalidInputException("node " + (j + 1) + " is not to the right of the one before it");
            }
        }
        return nodes;
    }
}
