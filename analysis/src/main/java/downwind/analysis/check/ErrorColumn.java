package downwind.analysis.check;

import java.util.List;
import java.util.OptionalInt;

/**
 * One measure at one degree, from coarse to fine.
 *
 * @param sizes positive, and no two the same; their {@link SizeKind} says what they are
 * @param errors finite, and not negative
 * @param aliases its title, without what tells it from others of that title, and "column 3"
 */
public record ErrorColumn(
        String name, OptionalInt degree, List<Double> sizes, List<Double> errors, List<String> aliases) {}
