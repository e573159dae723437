package downwind.analysis.check;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The meshes of a column, from coarse to fine.
 *
 * @param cells per direction; 0 where that is not known, or not whole
 * @param judged the rows that the verdict rests on
 */
record MeshSizes(SizeKind kind, List<Double> h, List<Integer> cells, List<Integer> judged) {
    // A root of a total is whole up to the round-off of taking it.
    private static final double ROUND_OFF = 1e-12;
    // A width that is printed with three digits is off by up to this share.
    private static final double THREE_DIGITS = 6e-3;
    // A prediction on more cells would take too long.
    private static final int MOST_PREDICTED = 100_000;
    // So would one on each row of a longer table. Only its judged rows get one.
    private static final int MOST_ROWS_PREDICTED = 100;

    /** Widths say nothing of the cells, since the length may be a mere default. */
    static MeshSizes of(SizeKind kind, List<Double> sizes, double length) {
        List<Double> counts =
                sizes.stream().map(size -> kind.countsCells() ? size : 0).toList();
        List<Integer> cells =
                counts.stream().map(count -> whole(count, ROUND_OFF)).toList();
        List<Double> h = IntStream.range(0, sizes.size())
                .mapToObj(i -> cells.get(i) > 0
                        ? length / cells.get(i)
                        : kind.countsCells() ? length / sizes.get(i) : sizes.get(i))
                .toList();
        return new MeshSizes(kind, h, cells, Sweep.rowsToJudge(h));
    }

    /** On a domain whose length is known, a width may tell the cells. */
    MeshSizes within(double length) {
        if (kind != SizeKind.WIDTHS) {
            return this;
        }
        List<Integer> counts = h.stream()
                .map(width -> length / width <= MOST_PREDICTED ? whole(length / width, THREE_DIGITS) : 0)
                .toList();
        List<Double> exact = IntStream.range(0, h.size())
                .mapToObj(i -> counts.get(i) > 0 ? length / counts.get(i) : h.get(i))
                .toList();
        return new MeshSizes(kind, exact, counts, judged);
    }

    private static int whole(double count, double share) {
        return count <= Integer.MAX_VALUE && Math.abs(count / Math.rint(count) - 1) < share
                ? (int) Math.rint(count)
                : 0;
    }

    /** Whether h is the study's, and not just a multiple of it. A total of 2 n^2 triangles has the root 1.41 n. */
    boolean fixConstant() {
        return kind == SizeKind.WIDTHS || (kind.countsCells() && !cells.contains(0));
    }

    /** The cells of the rows on which a study with this many blocks can predict. */
    List<Integer> toPredict(int blocks) {
        Stream<Integer> counts =
                cells.size() > MOST_ROWS_PREDICTED ? judged.stream().map(cells::get) : cells.stream();
        return fixConstant()
                ? counts.filter(count -> count > 0 && count <= MOST_PREDICTED && count % blocks == 0)
                        .toList()
                : List.of();
    }

    boolean isSweep() {
        return judged.size() < h.size();
    }
}
