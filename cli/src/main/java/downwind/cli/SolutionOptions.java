package downwind.cli;

import downwind.analysis.data.Basis;
import downwind.analysis.data.SolutionFormat;
import downwind.analysis.solution.Layout;
import downwind.analysis.solution.ModeOrder;
import downwind.symbolic.Suggestions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how another code wrote its solution. They include those of {@link Reading}. */
final class SolutionOptions {
    private enum Direction {
        X,
        Y
    }

    @Option(
            names = "--basis",
            paramLabel = "BASIS",
            description = "legendre (default), orthonormal, unit-mean-square, gauss or lobatto.")
    private @Nullable String basis;

    @Option(
            names = "--layout",
            paramLabel = "LAYOUT",
            description = "cell-rows, cell-columns or node-rows. A flat list is read along those rows.")
    private @Nullable String layout;

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            description = "The column, array or data set to read, by its name or number.")
    private @Nullable String variable;

    @Option(
            names = "--snapshot",
            paramLabel = "N|last",
            description = "Which one to read, if the file holds several times.")
    private @Nullable String snapshot;

    @Option(
            names = "--cells",
            paramLabel = "NX",
            description = "Two dimensions: the cells along x. By default the mesh is square.")
    private @Nullable Integer cells;

    @Option(
            names = "--fastest",
            paramLabel = "x|y",
            description = "Two dimensions: which index runs fastest, in cells and modes; default x.")
    private @Nullable String fastest;

    @Option(
            names = "--mode-order",
            paramLabel = "ORDER",
            description = "Two dimensions: the order within a cell: x-fastest, y-fastest, degree-x-first or"
                    + " degree-y-first.")
    private @Nullable String modeOrder;

    @Mixin
    private Reading reading = new Reading();

    SolutionFormat format() {
        SolutionFormat format = SolutionFormat.DETECT.reading(reading.options());
        if (basis != null) {
            format = format.basis(Arguments.choice("--basis", basis, Basis.values()));
        }
        if (layout != null) {
            format = format.layout(Arguments.choice("--layout", layout, Layout.values()));
        }
        if (variable != null) {
            format = format.variable(variable);
        }
        if (snapshot != null) {
            Arguments.refuseIf(
                    !snapshot.matches("first|last|-?[1-9]\\d{0,8}"),
                    "--snapshot: " + Suggestions.quote(snapshot) + " is not a number from 1 on, or last");
            format = format.snapshot(
                    switch (snapshot) {
                        case "first" -> 1;
                        case "last" -> -1;
                        default -> Integer.parseInt(snapshot);
                    });
        }
        if (cells != null) {
            format = format.cellsAlongX(cells);
        }
        if (fastest != null) {
            format = format.xFastest(Arguments.choice("--fastest", fastest, Direction.values()) == Direction.X);
        }
        return modeOrder == null
                ? format
                : format.modeOrder(Arguments.choice("--mode-order", modeOrder, ModeOrder.values()));
    }
}
