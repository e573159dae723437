package downwind.analysis.check;

import java.util.List;
import java.util.OptionalInt;

/**
 * One measure at one degree, from coarse to fine.
 *
 * @param sizes positive, and no two the same; their {@link SizeKind} says what they are
 * @param errors finite, and not negative
 */
public record ErrorColumn(String name, OptionalInt degree, List<Double> sizes, List<Double> errors) {}
