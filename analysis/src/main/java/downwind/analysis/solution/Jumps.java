package downwind.analysis.solution;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * How far a field is from being continuous. A DG solution jumps by O(h^(k+1)) at a face, and a misread one by O(h) or
 * O(1). Jumps are summed over the faces, each with its share of a unit square's side, and divided by the field's size.
 *
 * @param smooth the sum without the largest jumps, which shocks would have
 * @param steps the same sum of the differences between the means of neighbours
 * @param noise what rounding alone gives; the sums of jumps include it
 * @param faces how many were looked at
 */
record Jumps(double total, double smooth, double steps, double noise, int faces) {
    /** Limits the work on a large mesh, in numbers that are looked at. */
    private static final int SAMPLED_NUMBERS = 4000;

    private static final int LEAST_SAMPLED_CELLS = 32;
    /** The share of the faces that shocks may touch. */
    private static final double SHOCKED = 0.15;
    /** The mildest misreading, Gauss for Lobatto points at degree 1, gives a few times the jumps on a coarse mesh. */
    private static final double FAR = 2.5;
    /** Few jumps can all be small by chance; the factor grows by this over their number. */
    private static final double CHANCE = 16;
    /** Jumps below this share of the steps count as small; those of a misreading are seldom below 0.3. */
    private static final double SMALL = 0.15;

    /** Values on the faces below this share of those inside are rounded zeros. */
    private static final double VANISHING = 1e-3;

    /** As the user has said; empty if the rows make no mesh. */
    static Optional<Jumps> of(Table values, Request request) {
        return request.shape(values.rows())
                .map(cells -> of(values, Arrangement.of(request, cells, values.columns()), request));
    }

    static Jumps of(Table values, Arrangement arrangement, Request request) {
        CellTraces traces = new CellTraces(values, arrangement, request.degree());
        int cells = values.rows();
        int sampled = Math.min(cells, Math.max(LEAST_SAMPLED_CELLS, SAMPLED_NUMBERS / values.columns()));
        DoubleStream.Builder jumps = DoubleStream.builder();
        double squares = 0;
        double onFaces = 0;
        double steps = 0;
        double[][] nothing = new double[request.degree() + 1][request.dimension() == 1 ? 1 : request.degree() + 1];
        for (int n = 0; n < sampled; n++) {

            int cell = UserSolution.sampledCell(n, sampled, cells);
            double[][] own = traces.coefficients(cell);
            squares += CellTraces.meanSquare(own);
            for (int axis = 0, stride = 1;
                    axis < arrangement.cells().size();
                    stride *= arrangement.cells().get(axis++)) {
                int along = arrangement.cells().get(axis);
                boolean isLast = cell / stride % along == along - 1;
                if (!isLast) {
                    double[][] next = traces.coefficients(cell + stride);
                    double share = (double) along / sampled;
                    jumps.add(share * CellTraces.jump(own, next, axis));
                    onFaces += Math.pow(CellTraces.jump(own, nothing, axis), 2)
                            + Math.pow(CellTraces.jump(nothing, next, axis), 2);
                    steps += share * Math.abs(next[0][0] - own[0][0]);
                }
            }
        }
        double[] found = jumps.build().sorted().toArray();
        double size = Math.max(Double.MIN_NORMAL, Math.sqrt(onFaces / Math.max(1, 2 * found.length)));
        if (size < VANISHING * Math.sqrt(squares / sampled)) {
            // A misreading of a symmetric field can vanish on all faces. That is no continuity.
            return new Jumps(
                    Collections.max(arrangement.cells()), Collections.max(arrangement.cells()), 0, 0, found.length);
        }
        double[] sorted = Arrays.stream(found).map(jump -> jump / size).toArray();
        int kept = (int) Math.ceil((1 - SHOCKED) * sorted.length);
        double noise = traces.noise()
                * Collections.max(arrangement.cells())
                * Math.max(1, Math.sqrt(squares / sampled) / size);
        return new Jumps(
                noise + Arrays.stream(sorted).sum(),
                noise + Arrays.stream(sorted, 0, kept).sum(),
                steps / size,
                noise,
                sorted.length);
    }

    /** Whether the other reading is far more continuous, even if this one has shocks. */
    boolean farExceed(Jumps other) {
        double factor = FAR + CHANCE / Math.max(0.5, Math.min(faces, other.faces) - 1.0);
        return Math.min(faces, other.faces) > 1 && smooth > factor * Math.max(other.total, noise);
    }

    /** The same of two readings that have the same faces, and so the same shocks. */
    boolean farExceedOnTheSameFaces(Jumps other) {
        return farExceed(new Jumps(other.smooth, other.smooth, other.steps, other.noise, other.faces))
                && total > other.total;
    }

    /** Whether they are larger than those of the means alone would be. */
    boolean areWild() {
        return total > 2 * steps;
    }

    /** Whether they are small beside the field's changes from cell to cell. */
    boolean areSmall() {
        return total < SMALL * steps;
    }
}
