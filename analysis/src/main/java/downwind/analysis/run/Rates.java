package downwind.analysis.run;

import downwind.analysis.Result;
import downwind.numeric.array.Real;
import downwind.symbolic.algebra.Matrix;
import java.util.List;

/**
 * The order and the constant that a sequence of errors shows, for any refinement ratios. Rows run from coarse to fine.
 */
public record Rates(List<Double> h, List<Double> errors) {
    // The powers of h by which error/h^order may approach its limit.
    private static final int[][] MODELS = {{}, {1}, {2}, {1, 2}, {2, 4}, {1, 2, 3}, {2, 4, 6}};

    /** A limit, and how far it moved when the finest row was added; infinite if that cannot be said. */
    record Estimate(double value, double doubt) {}

    static Rates of(List<Result> rows) {
        return new Rates(
                rows.stream().map(Result::h).toList(),
                rows.stream().map(Result::error).toList());
    }

    public int size() {
        return h.size();
    }

    /** The slope between a row and the one before. */
    public double slope(int row) {
        return slope(row - 1, row);
    }

    private double slope(int coarse, int fine) {
        return Math.log(errors.get(coarse) / errors.get(fine)) / Math.log(h.get(coarse) / h.get(fine));
    }

    /** The slope of the finest two rows. Random meshes scatter, so they take that of the finest three. */
    double order(boolean scattered) {
        int last = size() - 1;
        return slope(Math.max(0, last - (scattered ? 2 : 1)), last);
    }

    /** The limit of error/h^order, by the Richardson extrapolation that the finest row changes least. */
    Estimate constant(double order, boolean scattered) {
        Estimate best = new Estimate(extrapolate(order, MODELS[0], 1, size()), Double.POSITIVE_INFINITY);
        for (int[] model : scattered ? new int[][] {MODELS[0]} : MODELS) {
            // The square of a norm is often the smoother of the two.
            for (int power = 1; power <= 2 && size() > model.length + 1; power++) {
                double value = extrapolate(order, model, power, size());
                double doubt = Math.abs(value - extrapolate(order, model, power, size() - 1));
                best = value > 0 && doubt / value < best.doubt / best.value ? new Estimate(value, doubt) : best;
            }
        }
        return best;
    }

    private double extrapolate(double order, int[] model, int power, int end) {
        int count = model.length + 1;
        int first = end - count;
        Matrix<Real> powers = Matrix.of(
                count,
                count,
                (i, j) -> j == 0
                        ? Real.ONE
                        : Real.of(h.get(first + i) / h.get(end - 1)).pow(model[j - 1]));
        Matrix<Real> values = Matrix.of(
                count,
                1,
                (i, j) -> Real.of(errors.get(first + i) / Math.pow(h.get(first + i), order))
                        .pow(power));
        return Math.pow(powers.solve(values).get(0, 0).hi(), 1.0 / power);
    }
}
