package downwind.analysis.solution;

import downwind.numeric.mesh.Mesh;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.form.Modes;
import java.util.List;
import java.util.Optional;

/** What is to be read: the modes that a cell should have, where the cells lie, and what the user has said. */
record Request(Modes modes, Domain domain, Choices choices) {
    int degree() {
        return modes.degree();
    }

    int dimension() {
        return modes.dimension();
    }

    /** The numbers in a cell. */
    int width() {
        return modes.size();
    }

    /** What a file's cell may hold: all modes, or in the plane those of P^k, which lies within Q^k. */
    List<Integer> widths() {
        int totalDegree = (degree() + 1) * (degree() + 2) / 2;
        return dimension() == 2 && totalDegree < width() && !basis().isNodal()
                ? List.of(width(), totalDegree)
                : List.of(width());
    }

    Representation basis() {
        return choices.basis().orElse(Representation.LEGENDRE);
    }

    boolean has(Layout layout) {
        return choices.layout().equals(Optional.of(layout));
    }

    boolean xFastest() {
        return choices.xFastest().orElse(true);
    }

    ModeOrder modeOrder() {
        return choices.modeOrder().orElse(xFastest() ? ModeOrder.X_FASTEST : ModeOrder.Y_FASTEST);
    }

    Domain.Span span(int axis) {
        return domain.spans().get(axis);
    }

    /** The cells along x, if a mesh or the user has given them. */
    Optional<Integer> cellsAlongX() {
        return span(0).cells().or(choices::cellsAlongX);
    }

    /** Whether a study gives the domain and the meshes, and no option does. */
    boolean isOfStudy() {
        return domain.grid() != Domain.Grid.RECTANGLES;
    }

    /** For data on a line that would fit the plane. */
    String planeHint() {
        return isOfStudy()
                ? "; they would fit a study in two dimensions"
                : "; for two dimensions, give --domain A,B,C,D";
    }

    /** Whether nothing but the file can tell how many cells lie along x. */
    boolean shapeIsOpen() {
        return dimension() == 2
                && domain.grid() == Domain.Grid.RECTANGLES
                && span(0).cells().isEmpty()
                && span(1).cells().isEmpty();
    }

    /** How so many cells lie in each direction, if nothing in the file tells. Empty if they make no such mesh. */
    Optional<List<Integer>> shape(int cells) {
        if (dimension() == 1) {
            return Optional.of(List.of(cells));
        }
        Optional<Integer> given = cellsAlongX().or(() -> span(1).cells().map(alongY -> cells / alongY));
        int alongX = given.orElse((int) Math.round(Math.sqrt(cells)));
        boolean fits = alongX > 0 && (given.isPresent() ? cells % alongX == 0 : alongX * alongX == cells);
        return fits ? Optional.of(List.of(alongX, cells / alongX)) : Optional.empty();
    }

    /** The mesh of these cells, if they agree with what was given. */
    Mesh mesh(List<Integer> cells) {
        for (int axis = 0; axis < dimension(); axis++) {
            Optional<Integer> fixed = span(axis).cells();
            String along = dimension() == 1 ? "" : " along " + Mesh.COORDINATES.get(axis);
            String found = "the data have " + cells.get(axis) + " cells" + along + ", which do not fit ";
            if (fixed.isPresent() && !fixed.get().equals(cells.get(axis))) {
                throw new InvalidInputException(found + "a mesh of " + (fixed.get() + 1) + " nodes");
            }
            if (axis == 0
                    && dimension() == 2
                    && !cellsAlongX().orElse(cells.get(0)).equals(cells.get(0))) {
                throw new InvalidInputException(
                        found + "--cells " + cellsAlongX().orElseThrow());
            }
        }
        return domain.meshes().apply(cells);
    }
}
