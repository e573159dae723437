package downwind.analysis.solution;

import downwind.numeric.array.Real;
import downwind.numeric.mesh.Mesh;
import downwind.symbolic.Internal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Where a solution lives. How many cells it has may be left to its file.
 *
 * @param meshes the mesh for the numbers of cells in each direction; it may refuse them
 */
@Internal
public record Domain(List<Span> spans, Function<List<Integer>, Mesh> meshes, Grid grid) {
    /** What the meshes in the plane are like. */
    public enum Grid {
        RECTANGLES,
        /** As many rectangles along x as along y. */
        SQUARE,
        /** The same, each cut in two. The modes are then no Legendre products, and their jumps are not looked at. */
        TRIANGLES
    }

    /**
     * A direction.
     *
     * @param cells present if the mesh is fixed
     * @param yields whether coordinates in the file may move the inner nodes; if not, they must agree with them
     */
    public record Span(Real from, Real to, Optional<Integer> cells, boolean yields) {}

    /** Any number of cells between these ends, where coordinates in the file must agree with the mesh. */
    public static Domain of(List<Real> from, List<Real> to, Function<List<Integer>, Mesh> meshes, Grid grid) {
        return new Domain(
                IntStream.range(0, from.size())
                        .mapToObj(axis -> new Span(from.get(axis), to.get(axis), Optional.empty(), false))
                        .toList(),
                meshes,
                grid);
    }

    public int dimension() {
        return spans.size();
    }
}
