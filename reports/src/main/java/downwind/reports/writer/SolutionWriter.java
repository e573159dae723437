package downwind.reports.writer;

import downwind.analysis.FinalSolution;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Space;
import downwind.numeric.mesh.Triangles;
import downwind.reports.document.Cell;
import downwind.symbolic.Suggestions;
import downwind.symbolic.polynomial.Dubiner;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A run's coefficients as CSV, with one row for each cell. All else stands in comments, so that any program loads the
 * file as a plain matrix.
 */
public final class SolutionWriter {
    // As many as tell any two numbers of 53 bits apart, and of 107.
    private static final int DOUBLE_DIGITS = 17;
    private static final int WIDE_DIGITS = 34;

    private final FinalSolution run;
    private final Space space;

    public SolutionWriter(FinalSolution run) {
        this.run = run;
        space = run.solution().space();
    }

    /** @param nodeFiles the names of the files that hold the nodes along each axis; none if the mesh is uniform */
    public void write(List<String> nodeFiles, PrintWriter out) {
        List<String> comments =
                new ArrayList<>(List.of("A solution from Downwind, in " + Suggestions.word(space.precision()) + "."));
        run.description()
                .forEach(line -> comments.add(Cell.of(line.replace("`", "")).plain()));
        comments.addAll(mesh(nodeFiles));
        comments.addAll(convention());
        if (space.mesh().dimension() == 2) {
            comments.add("nx = " + run.cells() + ", ny = " + run.cells());
        }
        comments.add("degree = " + run.degree());
        comments.add("time = "
                + decimal(run.solution().time(), WIDE_DIGITS - 4)
                        .stripTrailingZeros()
                        .toPlainString());
        comments.add(String.join(",", columns()));
        comments.forEach(comment -> out.print("# " + comment + "\n"));
        int digits = space.precision() == Precision.DOUBLE ? DOUBLE_DIGITS : WIDE_DIGITS;
        for (int cell = 0; cell < space.mesh().cells(); cell++) {
            StringJoiner row = new StringJoiner(",", "", "\n");
            for (Vec mode : run.solution().u()) {
                row.add(scientific(mode.get(cell), digits));
            }
            out.print(row);
        }
    }

    /** In one column, as --mesh of the filter reads them. */
    public void writeNodes(int axis, PrintWriter out) {
        Axis nodes = space.mesh().axis(axis);
        out.print("# The nodes along " + Mesh.COORDINATES.get(axis) + "\n");
        for (int j = 0; j <= nodes.cells(); j++) {
            out.print(scientific(nodes.node(j), WIDE_DIGITS) + "\n");
        }
    }

    private List<String> mesh(List<String> nodeFiles) {
        boolean isLine = space.mesh().dimension() == 1;
        String count = isLine ? String.valueOf(run.cells()) : run.cells() + " by " + run.cells();
        return List.of(
                nodeFiles.isEmpty()
                        ? "Mesh: " + count + " equal cells."
                        : "Mesh: " + count + " unequal cells, with the nodes in " + String.join(" and ", nodeFiles)
                                + ".",
                isLine
                        ? "One row for each cell, from left to right."
                        : "One row for each rectangle, with x running fastest.");
    }

    private List<String> convention() {
        if (space.basis() instanceof Triangles) {
            return List.of(
                    "Its diagonal runs from the lower left to the upper right corner, and X and Y from 0 to 1.",
                    "On the lower triangle a field is the sum of its coefficients times X^p P_p(2Y/X - 1) J_q(2X - 1),",
                    "with Legendre's P_p and Jacobi's J_q for the weights (0, 2p + 1), both 1 at 1.",
                    "On the upper one X and Y change places.",
                    "The columns have (p, q) = "
                            + Dubiner.upTo(run.degree()).stream()
                                    .map(mode -> "(" + mode.p() + ", " + mode.q() + ")")
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        if (space.mesh().dimension() == 1) {
            return List.of(
                    "A field is the sum of its Legendre coefficients times P_n(s), with P_n(1) = 1.",
                    "Across a cell s runs from -1 to 1.");
        }
        return List.of(
                "A field is the sum of its Legendre coefficients times P_m(s) P_n(r), with P_n(1) = 1.",
                "Across a cell s runs from -1 to 1 along x, and r along y.",
                "The columns have (m, n) = "
                        + space.modes().indices().stream()
                                .map(mode -> "(" + mode.get(0) + ", " + mode.get(1) + ")")
                                .collect(Collectors.joining(", "))
                        + ".");
    }

    private List<String> columns() {
        List<String> groups = run.variables().stream()
                .flatMap(name -> space.basis().pieces(name).stream())
                .toList();
        int modes = run.solution().u().size() / groups.size();
        return groups.stream()
                .flatMap(group -> IntStream.range(0, modes).mapToObj(n -> group + "_" + n))
                .toList();
    }

    private static BigDecimal decimal(Real value, int digits) {
        return value.toBigDecimal().round(new MathContext(digits, RoundingMode.HALF_EVEN));
    }

    private static String scientific(Real value, int digits) {
        BigDecimal rounded = decimal(value, digits);
        String figures = rounded.unscaledValue().abs().toString();
        int exponent = rounded.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
        return (rounded.signum() < 0 ? "-" : "") + figures.charAt(0) + "." + figures.substring(1)
                + "0".repeat(digits - figures.length())
                + (exponent < 0 ? "e-" : "e+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
    }
}
