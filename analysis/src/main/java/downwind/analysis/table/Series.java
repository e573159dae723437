package downwind.analysis.table;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;

/**
 * The rows of one sequence of meshes, from coarse to fine.
 *
 * @param label what tells it from others of its degree in the table's own columns; may be empty
 */
record Series(OptionalInt degree, String label, List<Integer> rows) {
    /** The row that comes first in the file. */
    int start() {
        return Collections.min(rows);
    }
}
