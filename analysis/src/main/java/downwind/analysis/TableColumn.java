package downwind.analysis;

import downwind.symbolic.Suggestions;
import java.util.stream.Stream;

/**
 * How a column of a user's table was read.
 *
 * @param name from the header, or else "column 3"
 * @param evidence for the role, in words
 */
public record TableColumn(String name, Role role, String evidence) {
    /** What a column holds. */
    public enum Role {
        /** Cells per direction, or with a dimension, all cells. */
        CELLS,
        /** The width of the cells. */
        H,
        /** The number of unknowns. */
        DOFS,
        /** The number of refinements: level n has 2^n cells per direction. */
        LEVEL,
        DEGREE,
        ERROR,
        /** The table's own orders or ratios. They are not judged. */
        ORDER,
        IGNORED;

        /** As {@code --columns} and the JSON spell it: in lower case, and "-" for an ignored column. */
        public String word() {
            return this == IGNORED ? "-" : Suggestions.word(this);
        }

        /** The role that has this {@link #word()}, in any letter case. */
        public static Role named(String word) {
            return Stream.of(values())
                    .filter(role -> role.word().equalsIgnoreCase(word.strip()))
                    .findFirst()
                    .orElseThrow(() -> Suggestions.unknown(
                            "role", word, Stream.of(values()).map(Role::word).toList()));
        }
    }
}
