package downwind.numeric.mesh;

import downwind.numeric.array.Real;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.form.TriangleCell;
import java.util.List;

/** The basis functions of each cell of a mesh. A point of the cell has coordinates in [-1, 1]. */
public sealed interface CellBasis permits LegendreProducts, Triangles {
    static CellBasis of(ReferenceCell cell) {
        return cell instanceof TriangleCell triangles
                ? new Triangles(triangles)
                : new LegendreProducts(((TensorCell) cell).modes());
    }

    int degree();

    int size();

    /** A name for each polynomial that a field has in a cell, in the order of their modes. */
    default List<String> pieces(String field) {
        return this instanceof Triangles ? List.of(field + "_lower", field + "_upper") : List.of(field);
    }

    /** Each basis function at a point, or its derivative in the coordinate along an axis. */
    List<Real> values(List<Real> point, int axis, int derivative);

    /** The rule for the whole cell that has this one in each direction. */
    Cubature cubature(Quadrature line);
}
