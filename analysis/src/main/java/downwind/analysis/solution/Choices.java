package downwind.analysis.solution;

import downwind.symbolic.Internal;
import downwind.symbolic.text.TableOptions;
import java.util.Optional;

/**
 * What the user has said of a solution's file. What is empty is left to the file.
 *
 * @param variable a name or a number; for several fields, one for each, parted by commas
 * @param xFastest whether x runs fastest through the cells, and through the modes unless they have their own order
 * @param snapshot from 1 for the first, or from -1 for the last
 */
@Internal
public record Choices(
        Optional<Representation> basis,
        Optional<Layout> layout,
        Optional<String> variable,
        Optional<Boolean> xFastest,
        Optional<ModeOrder> modeOrder,
        Optional<Integer> cellsAlongX,
        Optional<Integer> snapshot,
        TableOptions text) {
    public Choices withVariable(String names) {
        return new Choices(basis, layout, Optional.of(names), xFastest, modeOrder, cellsAlongX, snapshot, text);
    }
}
