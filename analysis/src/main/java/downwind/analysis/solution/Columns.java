package downwind.analysis.solution;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The role of each column of a table whose rows are cells or nodes.
 *
 * @param roles one for each column
 */
record Columns(List<Role> roles, List<Variable> variables) {
    /** The most columns that stand beside a cell's numbers: its number, and its ends in two directions. */
    static final int MOST_EXTRAS = 5;

    /** What a column holds. */
    enum Role {
        INDEX,
        X,
        Y,
        TIME,
        SIZE,
        VALUE;

        static Role along(int axis) {
            return axis == 0 ? X : Y;
        }
    }

    /** @param name empty if the file has none for it */
    record Variable(String name, List<Integer> columns) {}

    /** One variable, and nothing else. */
    static Columns plain(String name, int width) {
        return new Columns(
                Collections.nCopies(width, Role.VALUE),
                List.of(new Variable(name, IntStream.range(0, width).boxed().toList())));
    }

    List<Integer> with(Role role) {
        return IntStream.range(0, roles.size())
                .filter(column -> roles.get(column) == role)
                .boxed()
                .toList();
    }

    boolean hasCoordinates(int dimension) {
        return IntStream.range(0, dimension).allMatch(axis -> roles.contains(Role.along(axis)));
    }

    /** Whether there is only one variable, and nothing else. */
    boolean isPlain() {
        return variables.size() == 1 && variables.get(0).columns.size() == roles.size();
    }

    /** Whether the values fall into variables by their position alone, with nothing beside them. */
    boolean areBare() {
        return roles.stream().allMatch(role -> role == Role.VALUE)
                && variables.stream().allMatch(variable -> variable.name.isEmpty());
    }
}
