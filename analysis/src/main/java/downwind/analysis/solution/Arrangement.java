package downwind.analysis.solution;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.form.Modes;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the rows and columns of a table of cells mean.
 *
 * @param cells in each direction
 * @param xFastest whether x runs fastest down the rows
 * @param slots for each column, the degree of its mode or the number of its node in each direction
 */
record Arrangement(List<Integer> cells, boolean xFastest, List<List<Integer>> slots, Representation basis) {
    /** As the user has said, for so many columns. */
    static Arrangement of(Request request, List<Integer> cells, int width) {
        return new Arrangement(cells, request.xFastest(), slots(request, request.modeOrder(), width), request.basis());
    }

    static List<List<Integer>> slots(Request request, ModeOrder order, int width) {
        int side = request.degree() + 1;
        List<List<Integer>> all = Modes.of(request.dimension(), request.degree(), width < side * side)
                .indices();
        Comparator<List<Integer>> byDegree = Comparator.comparingInt(mode -> mode.get(0) + mode.get(1));
        return request.dimension() == 1
                ? all
                : all.stream()
                        .sorted(
                                switch (order) {
                                    case X_FASTEST -> Comparator.<List<Integer>>comparingInt(mode -> mode.get(1));
                                    case Y_FASTEST -> Comparator.<List<Integer>>comparingInt(mode -> mode.get(0));
                                    case DEGREE_X_FIRST -> byDegree.thenComparingInt(mode -> mode.get(1));
                                    case DEGREE_Y_FIRST -> byDegree.thenComparingInt(mode -> mode.get(0));
                                })
                        .toList();
    }

    Arrangement withCells(List<Integer> shape, boolean fastest) {
        return new Arrangement(shape, fastest, slots, basis);
    }

    Arrangement withSlots(List<List<Integer>> order) {
        return new Arrangement(cells, xFastest, order, basis);
    }

    Arrangement withBasis(Representation other) {
        return new Arrangement(cells, xFastest, slots, other);
    }

    /** The row of a cell, which is numbered as in a mesh. */
    int row(int cell) {
        return xFastest || cells.size() == 1 ? cell : cell % cells.get(0) * cells.get(1) + cell / cells.get(0);
    }

    /** The coefficients of the Legendre products. Modes that the table lacks are 0. */
    List<Vec> toLegendre(Table values, Modes modes) {
        Vec[] given = modes.indices().stream()
                .map(slots::indexOf)
                .map(column -> Precision.DOUBLE_DOUBLE.tabulate(
                        values.rows(), cell -> column < 0 ? Real.ZERO : values.get(row(cell), column)))
                .toArray(Vec[]::new);
        if (basis == Representation.LEGENDRE) {
            return List.of(given);
        }
        Matrix<Real> alongOneAxis = basis.toLegendre(modes.degree());
        Matrix<Real> change = IntStream.range(0, modes.dimension())
                .mapToObj(axis -> modes.along(axis, alongOneAxis))
                .reduce(Matrix::multiply)
                .orElseThrow();
        return List.of(Fields.product(change, given));
    }
}
