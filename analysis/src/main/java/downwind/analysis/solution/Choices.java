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
    public static final Choices NONE = new Choices(
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            TableOptions.DETECT);

    public Choices withBasis(Representation given) {
        return new Choices(Optional.of(given), layout, variable, xFastest, modeOrder, cellsAlongX, snapshot, text);
    }

    public Choices withLayout(Layout given) {
        return new Choices(basis, Optional.of(given), variable, xFastest, modeOrder, cellsAlongX, snapshot, text);
    }

    public Choices withVariable(String given) {
        return new Choices(basis, layout, Optional.of(given), xFastest, modeOrder, cellsAlongX, snapshot, text);
    }

    public Choices withXFastest(boolean given) {
        return new Choices(basis, layout, variable, Optional.of(given), modeOrder, cellsAlongX, snapshot, text);
    }

    public Choices withModeOrder(ModeOrder given) {
        return new Choices(basis, layout, variable, xFastest, Optional.of(given), cellsAlongX, snapshot, text);
    }

    public Choices withCellsAlongX(int given) {
        return new Choices(basis, layout, variable, xFastest, modeOrder, Optional.of(given), snapshot, text);
    }

    public Choices withSnapshot(int given) {
        return new Choices(basis, layout, variable, xFastest, modeOrder, cellsAlongX, Optional.of(given), text);
    }

    public Choices withText(TableOptions given) {
        return new Choices(basis, layout, variable, xFastest, modeOrder, cellsAlongX, snapshot, given);
    }
}
