package downwind.analysis.table;

import downwind.analysis.TableColumn;
import downwind.symbolic.text.TableOptions;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What the user says of a table.
 *
 * @param roles of all columns, or of none
 * @param sizes what the column of sizes holds: cells, h or levels
 * @param dimension in which the counts are totals
 * @param ratio by which each mesh is finer than the last, if there are no sizes
 */
public record Given(
        TableOptions options,
        List<TableColumn.Role> roles,
        Optional<TableColumn.Role> sizes,
        OptionalInt dimension,
        OptionalDouble ratio) {
    /** Numbers that were not saved as text have no other mark. */
    Given withDecimalPoint() {
        return new Given(new TableOptions(false, options.header()), roles, sizes, dimension, ratio);
    }
}
