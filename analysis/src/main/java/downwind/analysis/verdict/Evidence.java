package downwind.analysis.verdict;

import downwind.analysis.measure.Estimate;
import downwind.analysis.measure.Extrapolation;
import downwind.analysis.measure.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows that count, from coarse to fine, and the limits that they show.
 *
 * @param leftOut the other rows, by their cause
 * @param scale the terms after the leading one are about scale times h of it; 0 if that is not known
 * @param timeIsNoise whether the time error is measured, and no part of what is claimed
 */
record Evidence(List<Sample> rows, Map<Obstacle, List<Sample>> leftOut, double scale, boolean timeIsNoise) {
    // A slope whose halves differ by d, and which settles like h, is 1.5 d from its limit. Twice that is allowed for.
    private static final double DRIFT_TO_COME = 3;

    // While a term of lower order rises from nothing, each fall of the slope is twice the last. This is half way there.
    private static final double GROWING_STEP = 1.5;

    /** @param covered the obstacles that the theory holds, and that keep no row out */
    static Evidence of(List<Sample> samples, Set<Obstacle> covered, double scale, Origin origin) {
        List<Sample> rows = new ArrayList<>();
        Map<Obstacle, List<Sample>> leftOut = new EnumMap<>(Obstacle.class);
        for (Sample sample : samples) {
            sample.obstacle()
                    .filter(obstacle -> !covered.contains(obstacle))
                    .map(obstacle -> leftOut.computeIfAbsent(obstacle, key -> new ArrayList<>()))
                    .orElse(rows)
                    .add(sample);
        }
        return new Evidence(rows, leftOut, scale, origin == Origin.SOLVER && !covered.contains(Obstacle.TIME_ERROR));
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

    boolean isPredictedRowByRow() {
        return rows.stream().allMatch(sample -> sample.row().predicted().isPresent());
    }

    /** Whether a finer row than these was lost to its time error, which then does not fade as theory says. */
    boolean endsInTimeError() {
        return leftOut.getOrDefault(Obstacle.TIME_ERROR, List.of()).stream()
                .anyMatch(sample -> rows.isEmpty() || sample.h() < finest().h());
    }

    /**
     * Whether a finer row than these, left out for the roughness of the data, also strays from its prediction. The bound
     * on that noise is generous, and a row that does not stray only shows so.
     */
    boolean endsInRoughData() {
        return !rows.isEmpty()
                && leftOut.getOrDefault(Obstacle.ROUGH_DATA, List.of()).stream()
                        .filter(sample -> sample.h() < finest().h())
                        .anyMatch(sample -> !(sample.miss() <= finest().miss() + Thresholds.SAME_CONSTANT));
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

    /** The limit of the slopes. Where noise blurs those of neighbouring rows, the slopes over two steps do better. */
    Estimate order() {
        return Stream.of(orderOver(1), orderOver(2))
                .min(Comparator.comparingDouble(Estimate::uncertainty))
                .orElseThrow();
    }

    private Estimate orderOver(int steps) {
        List<Extrapolation.Point> slopes = slopesOver(steps);
        if (slopes.isEmpty() || !slopes.stream().allMatch(slope -> Double.isFinite(slope.y()))) {
            return Estimate.UNKNOWN;
        }
        Estimate limit = slopes.size() == 1
                ? Extrapolation.limit(slopes.get(0), scale, 1)
                : Extrapolation.limit(slopes, scale, 1);
        // A slope over two steps must not hide how its two halves differ.
        return steps == 1 ? limit : limit.widened(DRIFT_TO_COME * Math.abs(drift()));
    }

    /** By how much the finest slope is above the one before, beyond their noise; 0 without two slopes. */
    private double drift() {
        List<Extrapolation.Point> slopes = slopesOver(1);
        if (slopes.size() < 2) {
            return 0;
        }
        Extrapolation.Point before = slopes.get(slopes.size() - 2);
        Extrapolation.Point last = slopes.get(slopes.size() - 1);
        double change = last.y() - before.y();
        return Math.signum(change) * Math.max(0, Math.abs(change) - Math.max(before.noise(), last.noise()));
    }

    /** Whether the finest three slopes, or two if there are no more, each come nearer to an order than the last. */
    boolean approaches(double order) {
        List<Double> gaps =
                slopesOver(1).stream().map(slope -> Math.abs(slope.y() - order)).toList();
        return IntStream.range(Math.max(1, gaps.size() - 2), gaps.size())
                .allMatch(i -> gaps.get(i) < gaps.get(i - 1) - Thresholds.STEADY_SLOPE);
    }

    private List<Extrapolation.Point> slopesOver(int steps) {
        Slopes slopes = slopes();
        return IntStream.range(steps, size())
                .mapToObj(i -> {
                    Sample coarse = rows.get(i - steps);
                    Sample fine = rows.get(i);
                    double noise = noise(coarse) / coarse.error() + noise(fine) / fine.error();
                    return new Extrapolation.Point(
                            Math.sqrt(coarse.h() * fine.h()),
                            slopes.slope(i - steps, i),
                            noise / Math.log(coarse.h() / fine.h()));
                })
                .toList();
    }

    /**
     * Whether the slopes fall by growing steps, as they do while a term of lower order takes over, and will be below an
     * order within two more.
     */
    boolean sinksBelow(double order) {
        List<Extrapolation.Point> slopes = slopesOver(1);
        if (slopes.size() < 3) {
            return false;
        }
        Extrapolation.Point last = slopes.get(slopes.size() - 1);
        Extrapolation.Point middle = slopes.get(slopes.size() - 2);
        double lastStep = middle.y() - last.y() - last.noise();
        double stepBefore = slopes.get(slopes.size() - 3).y() - middle.y();
        return lastStep > Math.max(0, GROWING_STEP * stepBefore)
                && last.y() - 2 * lastStep < order - Thresholds.SAME_ORDER;
    }

    /**
     * Whether the slopes come down towards an order by small steps that do not grow, as terms of higher order fade.
     */
    boolean descendsTo(double order) {
        if (size() < 4) {
            return false;
        }
        Slopes slopes = slopes();
        double last = slopes.slope(size() - 1);
        double lastStep = slopes.slope(size() - 2) - last;
        double stepBefore = slopes.slope(size() - 3) - slopes.slope(size() - 2);
        return last >= order
                && lastStep >= 0
                && lastStep < Math.min(GROWING_STEP * stepBefore, Thresholds.ORDER_RESOLUTION / 2);
    }

    /** The limit of error/divisor. */
    Estimate limit(ToDoubleFunction<Sample> divisor) {
        return limit(Sample::error, divisor);
    }

    Estimate limit(ToDoubleFunction<Sample> dividend, ToDoubleFunction<Sample> divisor) {
        List<Extrapolation.Point> points = rows.stream()
                .map(sample -> new Extrapolation.Point(
                        sample.h(),
                        dividend.applyAsDouble(sample) / divisor.applyAsDouble(sample),
                        noise(sample) / divisor.applyAsDouble(sample)))
                .toList();
        return rows.isEmpty()
                ? Estimate.UNKNOWN
                : Extrapolation.limit(points, scale, points.get(size() - 1).y());
    }

    /**
     * The limit of error/h^order, where no theory tells the noise or the terms left out. Extrapolation may then
     * amplify what it takes for a term, so the uncertainty also covers twice the way to the finest two rows. Those may meet by chance, so the third counts too, as if its gap fell like h^2.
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
