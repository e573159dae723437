package downwind.analysis.solution;

import downwind.symbolic.Internal;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a solution's file was read.
 *
 * @param cells in each direction
 * @param basis as --basis spells it
 * @param variables those that were taken, if the file names them or has several
 * @param steps a sentence for each decision
 * @param leftOut each a phrase, such as "line 2 ('16 2 legendre')"
 */
@Internal
public record Account(
        Layout layout,
        List<Integer> cells,
        String basis,
        List<String> variables,
        List<String> steps,
        List<String> leftOut) {
    /** All of it, for a report. */
    public List<String> sentences() {
        return Stream.concat(
                        steps.stream(),
                        leftOut.isEmpty() ? Stream.empty() : Stream.of("Left out: " + String.join("; ", leftOut) + "."))
                .toList();
    }
}
