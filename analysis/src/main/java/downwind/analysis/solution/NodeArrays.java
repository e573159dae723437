package downwind.analysis.solution;

import downwind.analysis.format.NumberArray;
import downwind.analysis.solution.Columns.Role;
import downwind.analysis.solution.Columns.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Values with a coordinate for each in arrays of their shape, as nodal codes keep x, y and u. The coordinates then give
 * the basis and the order of cells and nodes. But a modal code may keep its quadrature points in just that shape.
 */
final class NodeArrays {
    /** @param source what messages call it */
    record Coordinate(String source, Table numbers) {}

    private final Request request;
    private final List<Coordinate> coordinates;

    /** @param coordinates one for each direction */
    NodeArrays(List<Coordinate> coordinates, Request request) {
        this.coordinates = coordinates;
        this.request = request;
    }

    /** Empty unless the coordinates are nodes, and --basis or the jumps show that the values are taken there. */
    Optional<FieldReader.Field> place(Table values, List<Integer> shape, Notes notes) {
        Optional<Representation> told = request.choices().basis();
        if (told.filter(basis -> !basis.isNodal()).isPresent()
                || request.width() == 1
                || !request.modes().isTensorProduct()
                || values.size() < 2 * request.width()) {
            return Optional.empty();
        }
        // The first axis runs fastest through these.
        List<Integer> reversed = new ArrayList<>(shape);
        Collections.reverse(reversed);
        Table byRows =
                coordinates.stream().map(each -> each.numbers.reshaped(1)).reduce(values.reshaped(1), Table::beside);
        Table byColumns = byRows.pickRows(byRows.rows(), row -> NumberArray.transposed(row, reversed));
        boolean modesFirst = extent(byColumns) < extent(byRows);
        Table nodes = modesFirst ? byColumns : byRows;
        boolean areTheirNodes = NodePlacement.holdsNodes(nodes, 1, request)
                && (told.isPresent()
                        ? placement(nodes, notes).basis().equals(told)
                        : areValues(place(nodes, new Notes())));
        if (!areTheirNodes) {
            return Optional.empty();
        }
        return Optional.of(
                new FieldReader.Field(place(nodes, notes), modesFirst ? Layout.CELL_COLUMNS : Layout.CELL_ROWS));
    }

    /** The size of the box around the first rows, which is least if they are the nodes of one cell. */
    private double extent(Table nodes) {
        Table first = nodes.pickRows(request.width(), row -> row);
        return IntStream.rangeClosed(1, coordinates.size())
                .mapToObj(column -> first.values(column).summaryStatistics())
                .mapToDouble(range -> range.getMax() - range.getMin())
                .sum();
    }

    private NodePlacement placement(Table nodes, Notes notes) {
        Columns columns = new Columns(
                List.of(Role.VALUE, Role.X, Role.Y).subList(0, nodes.columns()), List.of(new Variable("", List.of(0))));
        return new NodePlacement(new Oriented(nodes, Layout.NODE_ROWS, columns, Optional.empty()), request, notes);
    }

    private Placed place(Table nodes, Notes notes) {
        return placement(nodes, notes).place(0, axis -> coordinates.get(axis).source);
    }

    /** A cell's two ends, which look like Lobatto nodes, may also stand beside its values at the Gauss points. */
    private boolean areValues(Placed placed) {
        Function<Representation, Jumps> jumps =
                basis -> Jumps.of(placed.values(), placed.arrangement().withBasis(basis), request);
        Jumps own = jumps.apply(placed.arrangement().basis());
        return jumps.apply(Representation.LEGENDRE).farExceedOnTheSameFaces(own)
                && own.smooth() <= jumps.apply(Representation.GAUSS).smooth();
    }
}
