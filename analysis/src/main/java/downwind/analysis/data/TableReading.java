package downwind.analysis.data;

import downwind.analysis.TableColumn.Role;
import downwind.analysis.table.Given;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.text.TableOptions;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * What a convergence table cannot say of itself. Start from {@link #DETECT}; each method gives a new value.
 *
 * <pre>{@code TableReading.DETECT.columns(Role.DOFS, Role.IGNORED, Role.ERROR).dimension(2)}</pre>
 */
public final class TableReading {
    /** Leaves all to the file, which is refused if it leaves doubt. */
    public static final TableReading DETECT = new TableReading(
            TableOptions.DETECT, List.of(), ConvergenceTable.Sizes.DETECT, OptionalInt.empty(), OptionalDouble.empty());

    private final TableOptions options;
    private final List<Role> roles;
    private final ConvergenceTable.Sizes sizes;
    private final OptionalInt dimension;
    private final OptionalDouble ratio;

    private TableReading(
            TableOptions options,
            List<Role> roles,
            ConvergenceTable.Sizes sizes,
            OptionalInt dimension,
            OptionalDouble ratio) {
        this.options = options;
        this.roles = roles;
        this.sizes = sizes;
        this.dimension = dimension;
        this.ratio = ratio;
    }

    /** What settles ambiguous text. */
    public TableReading text(TableOptions given) {
        return new TableReading(given, roles, sizes, dimension, ratio);
    }

    /** The role of each column, from the left; in a transposed table, of each row. */
    public TableReading columns(Role... given) {
        return new TableReading(options, List.of(given), sizes, dimension, ratio);
    }

    /** What the column of sizes holds, with the other roles left to the file. */
    public TableReading sizes(ConvergenceTable.Sizes given) {
        return new TableReading(options, roles, given, dimension, ratio);
    }

    /** The counts are totals of cells or unknowns in 1, 2 or 3 dimensions. */
    public TableReading dimension(int given) {
        return new TableReading(
                options, roles, sizes, OptionalInt.of(Limits.require("the dimension", given, 1, 3)), ratio);
    }

    /** There are no sizes, and each mesh is this many times finer than the one in the row above. */
    public TableReading ratio(double given) {
        if (!(given > 1 && given <= 1e6)) {
            throw new InvalidInputException("the ratio of the meshes must be above 1, and at most 1e6");
        }
        return new TableReading(options, roles, sizes, dimension, OptionalDouble.of(given));
    }

    Given given() {
        boolean hasSizes = sizes != ConvergenceTable.Sizes.DETECT;
        boolean isSquare = sizes == ConvergenceTable.Sizes.SQUARE;
        refuseIf(
                ratio.isPresent() && (hasSizes || dimension.isPresent()),
                "--ratio is for a table without sizes; leave out --sizes and --dimension");
        refuseIf(isSquare && dimension.orElse(2) != 2, "--sizes square means --dimension 2");
        refuseIf(
                hasSizes && !isSquare && !roles.isEmpty() && !roles.contains(role().orElseThrow()),
                "--sizes contradicts --columns");
        if (!roles.isEmpty()) {
            boolean namesSizes = Stream.of(Role.CELLS, Role.H, Role.DOFS).anyMatch(roles::contains);
            refuseIf(!roles.contains(Role.ERROR), "--columns must name a column of errors");
            refuseIf(Collections.frequency(roles, Role.DEGREE) > 1, "--columns may name one column of degrees");
            refuseIf(namesSizes && ratio.isPresent(), "--ratio is for a table without sizes, but --columns names some");
        }
        return new Given(options, roles, role(), isSquare ? OptionalInt.of(2) : dimension, ratio);
    }

    private Optional<Role> role() {
        return switch (sizes) {
            case DETECT -> Optional.empty();
            case CELLS, SQUARE -> Optional.of(Role.CELLS);
            case H -> Optional.of(Role.H);
            case LEVEL -> Optional.of(Role.LEVEL);
        };
    }

    private static void refuseIf(boolean isWrong, String message) {
        if (isWrong) {
            throw new InvalidInputException(message);
        }
    }
}
