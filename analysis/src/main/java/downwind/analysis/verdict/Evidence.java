package downwind.analysis.verdict;

import downwind.analysis.measure.Estimate;
import downwind.analysis.measure.Extrapolation;
import downwind.analysis.measure.Numbers;
import downwind.analysis.predict.Theory;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rows that count, from coarse to fine, and the limits that they show.
 *
 * @param leftOut the other rows, by their cause
 * @param scale the terms after the leading one are about scale times h of it; 0 if that is not known
 * @param timeIsNoise whether the time error is measured, and no part of what is claimed
 * @param holdsNextOrder whether the predicted errors hold the whole order after the leading one
 */
record Evidence(
        List<Sample> rows,
        Map<Obstacle, List<Sample>> leftOut,
        double scale,
        boolean timeIsNoise,
        boolean holdsNextOrder) {
    /** @param covered the obstacles that the theory holds, and that keep no row out */
    static Evidence of(List<Sample> samples, Set<Obstacle> covered, Theory.Remainder remainder, Origin origin) {
        List<Sample> rows = new ArrayList<>();
        Map<Obstacle, List<Sample>> leftOut = new EnumMap<>(Obstacle.class);
        for (Sample sample : samples) {
            sample.obstacle()
                    .filter(obstacle -> !covered.contains(obstacle))
                    .map(obstacle -> leftOut.computeIfAbsent(obstacle, key -> new ArrayList<>()))
                    .orElse(rows)
                    .add(sample);
        }
        return new Evidence(
                rows,
                leftOut,
                remainder.scale(),
                origin == Origin.SOLVER && !covered.contains(Obstacle.TIME_ERROR),
                origin == Origin.SOLVER && remainder.higher().holdNextOrder());
    }

    private double noise(Sample sample) {
        return sample.noise().inSpace() + (timeIsNoise ? sample.noise().time() : 0);
    }

    int size() {
        return rows.size();
    }

    Sample finest() {
        return rows.get(size() - 1);
    }

    /** Whether the leading term can be trusted to rule on the finest mesh. */
    boolean isResolved() {
        return scale * finest().h() <= Thresholds.RESOLVED;
    }

    boolean isUnresolved() {
        return scale * finest().h() > Thresholds.UNRESOLVED;
    }

    boolean isPredictedRowByRow() {
        return rows.stream().allMatch(sample -> sample.row().predicted().isPresent());
    }

    /** Whether a finer row than these was lost to its time error, which then does not fade as theory says. */
    boolean endsInTimeError() {
        return leftOut.getOrDefault(Obstacle.TIME_ERROR, List.of()).stream()
                .anyMatch(sample -> rows.isEmpty() || sample.h() < finest().h());
    }

    /**
     * Whether a finer row than these, left out for the roughness of the data, also strays from its prediction. If none
     * does, the bound on that noise was only too generous.
     */
    boolean endsInRoughData() {
        return !rows.isEmpty()
                && leftOut.getOrDefault(Obstacle.ROUGH_DATA, List.of()).stream()
                        .filter(sample -> sample.h() < finest().h())
                        .anyMatch(sample -> !(sample.miss() <= finest().miss() + Thresholds.SAME_CONSTANT));
    }

    /** The least error that is flagged as a floor, if there is one. */
    OptionalDouble floor() {
        return leftOut.getOrDefault(Obstacle.FLOOR, List.of()).stream()
                .mapToDouble(Sample::error)
                .filter(error -> error > 0)
                .min();
    }

    /** Whether the errors rise on every mesh, and none of them is round-off or on a floor. */
    boolean rises() {
        return !leftOut.containsKey(Obstacle.ROUND_OFF) && !leftOut.containsKey(Obstacle.FLOOR) && slopes().rise();
    }

    private Slopes slopes() {
        return Slopes.of(rows.stream().map(Sample::row).toList());
    }

    /** The slope of the finest two rows; of three, if they scatter. NaN without two. */
    double slope(boolean scattered) {
        return size() < 2 ? Double.NaN : slopes().slope(Math.max(0, size() - (scattered ? 3 : 2)), size() - 1);
    }

    /** The slope of the finest two predicted errors. */
    double predictedSlope() {
        List<Double> predicted = rows.stream()
                .map(sample -> sample.row().predicted().orElseThrow())
                .toList();
        return size() < 2 ? Double.NaN : new Slopes(slopes().h(), predicted).slope(size() - 1);
    }

    /**
     * Whether error/predicted is level over the finest three rows, as far as an order can tell, or comes down towards
     * 1.
     */
    boolean followsPredictedSlope() {
        Sample coarse = rows.get(Math.max(0, size() - 3));
        boolean comesDown = finest().ratio() > 1 && finest().ratio() < coarse.ratio();
        return comesDown
                || Math.abs(Math.log(coarse.ratio() / finest().ratio()) / Math.log(coarse.h() / finest().h()))
                        <= Thresholds.SAME_ORDER;
    }

    /** Whether error/predicted changes by less between the finest two rows than a constant must be known to. */
    boolean hasSteadyRatio() {
        return !(Math.abs(finest().ratio() - rows.get(size() - 2).ratio()) > Thresholds.CONSTANT_RESOLUTION / 2);
    }

    /** How the slopes move from row to row. */
    Trend trend() {
        return new Trend(
                slopes(), rows.stream().map(row -> noise(row) / row.error()).toList(), scale);
    }

    /** The limit of error/divisor. */
    Estimate limit(ToDoubleFunction<Sample> divisor) {
        return limit(Sample::error, divisor);
    }

    /** The limit of error/expected, where that is what theory predicts. */
    Estimate ratio(ToDoubleFunction<Sample> expected) {
        if (!holdsNextOrder || rows.isEmpty() || !isPredictedRowByRow()) {
            return limit(expected);
        }
        List<Extrapolation.Point> points = points(Sample::error, expected);
        return Extrapolation.limitInSquares(
                points, scale, points.get(size() - 1).y());
    }

    Estimate limit(ToDoubleFunction<Sample> dividend, ToDoubleFunction<Sample> divisor) {
        List<Extrapolation.Point> points = points(dividend, divisor);
        return rows.isEmpty()
                ? Estimate.UNKNOWN
                : Extrapolation.limit(points, scale, points.get(size() - 1).y());
    }

    private List<Extrapolation.Point> points(ToDoubleFunction<Sample> dividend, ToDoubleFunction<Sample> divisor) {
        return rows.stream()
                .map(sample -> new Extrapolation.Point(
                        sample.h(),
                        dividend.applyAsDouble(sample) / divisor.applyAsDouble(sample),
                        noise(sample) / divisor.applyAsDouble(sample)))
                .toList();
    }

    /**
     * The limit of error/h^order, where no theory tells the noise or the terms left out. Extrapolation may then
     * amplify what it takes for a term, so the uncertainty also covers twice the way to the finest two rows. Those may
     * meet by chance, so the third counts too, as if its gap fell like h^2.
     */
    Estimate constant(double order) {
        ToDoubleFunction<Sample> power = sample -> Math.pow(sample.h(), order);
        Estimate limit = limit(power);
        if (size() < 2) {
            return limit;
        }
        double second = rows.get(size() - 2).h();
        return limit.widened(rows.subList(Math.max(0, size() - 3), size()).stream()
                .mapToDouble(sample -> 2
                        * limit.gap(sample.error() / power.applyAsDouble(sample))
                        * Math.pow(Math.min(1, second / sample.h()), 2))
                .max()
                .orElseThrow());
    }

    /** A sentence that names the rows left out and the runs that failed, if there are any. */
    Optional<String> omissions(List<Integer> failed) {
        List<String> groups = new ArrayList<>();
        leftOut.forEach((obstacle, samples) -> groups.add(names(samples) + " (" + obstacle.words() + ")"));
        if (!failed.isEmpty()) {
            groups.add(cells(failed.stream()) + " (" + Obstacle.FAILED_RUN.words() + ")");
        }
        return groups.isEmpty() ? Optional.empty() : Optional.of("Left out: " + String.join("; ", groups) + ".");
    }

    private static String names(List<Sample> samples) {
        return samples.stream().allMatch(sample -> sample.row().cells().isPresent())
                ? cells(samples.stream().map(sample -> sample.row().cells().orElseThrow()))
                : samples.stream()
                        .map(sample -> Numbers.plain(sample.h()))
                        .collect(Collectors.joining(", ", "h = ", ""));
    }

    private static String cells(Stream<Integer> counts) {
        return counts.map(String::valueOf).collect(Collectors.joining(", ", "", " cells"));
    }
}
