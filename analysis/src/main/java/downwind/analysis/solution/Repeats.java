package downwind.analysis.solution;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds snapshots of a periodic solution on a line that follow each other with nothing between them. Each part joins up
 * with its own beginning, and not with the next part.
 */
final class Repeats {
    private static final int LEAST_CELLS = 6;
    private static final int MOST_PARTS = 100;
    /** The jump between two parts exceeds all others by this factor, and so does the change within a part. */
    private static final double FAR = 5;

    private final CellTraces traces;
    private final int cells;

    private Repeats(Placed placed, Request request) {
        traces = new CellTraces(placed.values(), placed.arrangement(), request.degree());
        cells = placed.values().rows();
    }

    static Optional<String> warning(Placed placed, Request request) {
        if (request.dimension() > 1
                || placed.cellsAreKnown()
                || request.span(0).cells().isPresent()) {
            return Optional.empty();
        }
        Repeats repeats = new Repeats(placed, request);
        return IntStream.rangeClosed(2, Math.min(MOST_PARTS, repeats.cells / LEAST_CELLS))
                .filter(parts -> repeats.cells % parts == 0 && repeats.isClosed(repeats.cells / parts))
                .mapToObj(parts -> "the data jump after cell " + repeats.cells / parts
                        + ", and join up with their first cell there; if they are " + parts
                        + " snapshots, part them by blank lines and give --snapshot")
                .findFirst();
    }

    /** Whether the first so many cells are a smooth periodic solution by themselves. */
    private boolean isClosed(int length) {
        double seam = jump(length - 1, length);
        double closure = jump(length - 1, 0);
        if (seam <= FAR * closure) {
            return false;
        }
        double inner = IntStream.range(1, length)
                .mapToDouble(cell -> jump(cell - 1, cell))
                .reduce(closure, Math::max);
        // The two sides of a shock are constant, and so closed too.
        DoubleSummaryStatistics means = IntStream.range(0, length)
                .mapToDouble(cell -> traces.coefficients(cell)[0][0])
                .summaryStatistics();
        double noise = traces.noise() * Math.max(means.getMax(), -means.getMin());
        return Math.min(seam, means.getMax() - means.getMin()) > FAR * Math.max(inner, noise);
    }

    private double jump(int cell, int next) {
        return CellTraces.jump(traces.coefficients(cell), traces.coefficients(next), 0);
    }
}
