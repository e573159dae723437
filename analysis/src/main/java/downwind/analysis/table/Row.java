package downwind.analysis.table;

import downwind.symbolic.InvalidInputException;
import java.util.List;
import java.util.Set;

/**
 * A row's cells, with decimal points.
 *
 * @param above the text between it and the row before
 * @param lacking the columns for which a short row got an empty cell
 */
record Row(Line line, List<String> cells, List<Line> above, Set<Integer> lacking) {
    Row(Line line, List<String> cells, List<Line> above) {
        this(line, cells, above, Set.of());
    }

    Row with(List<String> others) {
        return new Row(line, others, above, lacking);
    }

    InvalidInputException ragged(int width) {
        return line.refuse(
                "this row has " + (cells.size() - lacking.size()) + " columns, where the others have " + width);
    }
}
