package downwind.analysis.verdict;

import downwind.analysis.Result;
import downwind.analysis.measure.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** The slopes of log error against log h, for any refinement ratios. Rows run from coarse to fine. */
public record Slopes(List<Double> h, List<Double> errors) {
    static Slopes of(List<Result> rows) {
        return new Slopes(
                rows.stream().map(Result::h).toList(),
                rows.stream().map(Result::error).toList());
    }

    /** The rows, each with its order from the one before. */
    public static List<Result> withOrders(List<Result> rows) {
        Slopes slopes = of(rows);
        return IntStream.range(0, rows.size())
                .mapToObj(i -> {
                    Result row = rows.get(i);
                    return new Result(
                            row.degree(),
                            row.cells(),
                            row.h(),
                            row.measure(),
                            row.error(),
                            Numbers.known(i == 0 ? Double.NaN : slopes.slope(i)),
                            row.predicted(),
                            row.flag(),
                            row.parts());
                })
                .toList();
    }

    /** Whether the errors rise on every mesh. Printed ones may also stay as they are, if not on all meshes. */
    boolean rise() {
        int last = errors.size() - 1;
        return last > 0
                && errors.get(last) > errors.get(0)
                && IntStream.range(0, last).allMatch(i -> errors.get(i + 1) >= errors.get(i));
    }

    /** The slope between a row and the one before. */
    public double slope(int row) {
        return slope(row - 1, row);
    }

    double slope(int coarse, int fine) {
        return Math.log(errors.get(coarse) / errors.get(fine)) / Math.log(h.get(coarse) / h.get(fine));
    }
}
