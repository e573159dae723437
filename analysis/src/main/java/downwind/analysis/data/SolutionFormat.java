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

/**
 * How another code wrote its solution. Start from {@link #DETECT}, and say what the file cannot: {@code
 * SolutionFormat.DETECT.layout(Layout.NODE_ROWS).variable("rho")}. Each call gives a new value.
 */
public final class SolutionFormat {
    public static final SolutionFormat DETECT = new SolutionFormat(Choices.NONE);

    private final Choices choices;

    private SolutionFormat(Choices choices) {
        this.choices = choices;
    }

    /** By default Legendre coefficients, unless the file has the coordinates of its nodes. */
    public SolutionFormat basis(Basis given) {
        return new SolutionFormat(choices.withBasis(Representation.valueOf(given.name())));
    }

    /** Needed where the table's shape leaves several readings, and for a flat list. */
    public SolutionFormat layout(Layout given) {
        return new SolutionFormat(choices.withLayout(given));
    }

    /** The column, group of columns, array or data set to read, by its name or its number. */
    public SolutionFormat variable(String name) {
        return new SolutionFormat(choices.withVariable(name.strip()));
    }

    /** In two dimensions: whether x runs fastest through the cells, and by default through the modes too. */
    public SolutionFormat xFastest(boolean x) {
        return new SolutionFormat(choices.withXFastest(x));
    }

    /** In two dimensions: the order in a cell, if it is not that of the cells. */
    public SolutionFormat modeOrder(ModeOrder given) {
        return new SolutionFormat(choices.withModeOrder(given));
    }

    /** In two dimensions: how many cells lie along x. By default the mesh is square. */
    public SolutionFormat cellsAlongX(int cells) {
        Limits.require("the number of cells", cells, 1, SolutionReader.MAX_ROWS);
        return new SolutionFormat(choices.withCellsAlongX(cells));
    }

    /** Of a file with several times: 1 is the first, and -1 the last. */
    public SolutionFormat snapshot(int number) {
        if (number == 0) {
            throw new InvalidInputException("snapshots count from 1");
        }
        return new SolutionFormat(choices.withSnapshot(number));
    }

    /** What settles ambiguous text. */
    public SolutionFormat reading(TableOptions given) {
        return new SolutionFormat(choices.withText(given));
    }

    @Internal
    public Choices choices() {
        return choices;
    }
}
