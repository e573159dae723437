package downwind.analysis.data;

import downwind.analysis.solution.Choices;
import downwind.analysis.solution.Layout;
import downwind.analysis.solution.ModeOrder;
import downwind.analysis.solution.Representation;
import downwind.analysis.solution.SolutionReader;
import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.text.TableOptions;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * How another code wrote its solution. Start from {@link #DETECT}, and say what the file cannot: {@code
 * SolutionFormat.DETECT.layout(Layout.NODE_ROWS).variable("rho")}. Each call gives a new value.
 */
public final class SolutionFormat {
    public static final SolutionFormat DETECT = new SolutionFormat();

    // Set only on a fresh copy, before it is handed out.
    private Optional<Representation> basis = Optional.empty();
    private Optional<Layout> layout = Optional.empty();
    private Optional<String> variable = Optional.empty();
    private Optional<Boolean> xFastest = Optional.empty();
    private Optional<ModeOrder> modeOrder = Optional.empty();
    private Optional<Integer> cellsAlongX = Optional.empty();
    private Optional<Integer> snapshot = Optional.empty();
    private TableOptions text = TableOptions.DETECT;

    private SolutionFormat() {}

    private SolutionFormat with(Consumer<SolutionFormat> change) {
        SolutionFormat copy = new SolutionFormat();
        copy.basis = basis;
        copy.layout = layout;
        copy.variable = variable;
        copy.xFastest = xFastest;
        copy.modeOrder = modeOrder;
        copy.cellsAlongX = cellsAlongX;
        copy.snapshot = snapshot;
        copy.text = text;
        change.accept(copy);
        return copy;
    }

    /** By default Legendre coefficients, unless the file has the coordinates of its nodes. */
    public SolutionFormat basis(Basis given) {
        return with(copy -> copy.basis = Optional.of(Representation.valueOf(given.name())));
    }

    /** Needed where the table's shape leaves several readings, and for a flat list. */
    public SolutionFormat layout(Layout given) {
        return with(copy -> copy.layout = Optional.of(given));
    }

    /** The column, group of columns, array or data set to read, by its name or its number. */
    public SolutionFormat variable(String name) {
        return with(copy -> copy.variable = Optional.of(name.strip()));
    }

    /** In two dimensions: whether x runs fastest through the cells, and by default through the modes too. */
    public SolutionFormat xFastest(boolean x) {
        return with(copy -> copy.xFastest = Optional.of(x));
    }

    /** In two dimensions: the order in a cell, if it is not that of the cells. */
    public SolutionFormat modeOrder(ModeOrder given) {
        return with(copy -> copy.modeOrder = Optional.of(given));
    }

    /** In two dimensions: how many cells lie along x. By default the mesh is square. */
    public SolutionFormat cellsAlongX(int cells) {
        Limits.require("the number of cells", cells, 1, SolutionReader.MAX_ROWS);
        return with(copy -> copy.cellsAlongX = Optional.of(cells));
    }

    /** Of a file with several times: 1 is the first, and -1 the last. */
    public SolutionFormat snapshot(int number) {
        if (number == 0) {
            throw new InvalidInputException("snapshots count from 1");
        }
        return with(copy -> copy.snapshot = Optional.of(number));
    }

    /** What settles ambiguous text. */
    public SolutionFormat reading(TableOptions given) {
        return with(copy -> copy.text = given);
    }

    @Internal
    public Choices choices() {
        return new Choices(basis, layout, variable, xFastest, modeOrder, cellsAlongX, snapshot, text);
    }
}
