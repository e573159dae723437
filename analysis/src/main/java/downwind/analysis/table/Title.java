package downwind.analysis.table;

import java.util.OptionalInt;

/**
 * The name of a column; empty if it has none.
 *
 * @param degree of all its rows, where degrees stand side by side
 */
record Title(String name, Meaning meaning, OptionalInt degree) {
    static final Title NONE = of("");

    static Title of(String name) {
        // P1 and Q2 alone may be the names of variables.
        boolean isDegree = !name.matches("[PQ]\\d+");
        OptionalInt degree = isDegree ? DegreeLabel.of(name) : OptionalInt.empty();
        return new Title(name, Meaning.of(name), degree);
    }
}
