package downwind.analysis.verdict;

import downwind.analysis.measure.Estimate;
import downwind.analysis.measure.Extrapolation;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the slopes of some rows move as the mesh is refined, and where they end.
 *
 * @param noise in each row, as a share of its error
 * @param scale as in {@link Evidence}
 */
record Trend(Slopes rows, List<Double> noise, double scale) {
    // A slope whose halves differ by d, and which settles like h, is 1.5 d from its limit. Twice that is allowed for.
    private static final double DRIFT_TO_COME = 3;

    // While a term of lower order rises from nothing, each fall of the slope is twice the last. This is half way there.
    private static final double GROWING_STEP = 1.5;

    // Another code's errors may scatter by this share, whatever their digits, and three rows need not show it.
    private static final double UNSEEN_SCATTER = 0.003;

    // Below this ratio of two meshes, that scatter could hide a gap of half an order.
    private static final double CLOSE = 1.4;

    /** The limit of the slopes. Where noise blurs those of neighbouring rows, the slopes over two steps do better. */
    Estimate order() {
        List<Extrapolation.Point> slopes = over(1);
        Estimate overOne = limit(slopes);
        if (slopes.size() < 2) {
            return overOne;
        }
        // A slope over two steps must not hide how its two halves differ, beyond their noise.
        Extrapolation.Point last = fromEnd(slopes, 0);
        Extrapolation.Point before = fromEnd(slopes, 1);
        double drift = Math.max(0, Math.abs(last.y() - before.y()) - Math.max(before.noise(), last.noise()));
        Estimate overTwo = limit(over(2)).widened(DRIFT_TO_COME * drift);
        return overTwo.uncertainty() < overOne.uncertainty() ? overTwo : overOne;
    }

    private Estimate limit(List<Extrapolation.Point> slopes) {
        boolean isSingle = slopes.size() == 1 && Double.isFinite(slopes.get(0).y());
        return isSingle ? Extrapolation.limit(slopes.get(0), scale, 1) : Extrapolation.limit(slopes, scale, 1);
    }

    /** The slopes between rows this many steps apart, each at the geometric mean of its two widths. */
    private List<Extrapolation.Point> over(int steps) {
        return IntStream.range(steps, noise.size())
                .mapToObj(fine -> {
                    int coarse = fine - steps;
                    return new Extrapolation.Point(
                            Math.sqrt(rows.h().get(coarse) * rows.h().get(fine)),
                            rows.slope(coarse, fine),
                            (noise.get(coarse) + noise.get(fine))
                                    / Math.log(rows.h().get(coarse) / rows.h().get(fine)));
                })
                .toList();
    }

    private static Extrapolation.Point fromEnd(List<Extrapolation.Point> slopes, int back) {
        return slopes.get(slopes.size() - 1 - back);
    }

    /** By how much a slope is below the one before. */
    private static double fall(List<Extrapolation.Point> slopes, int back) {
        return fromEnd(slopes, back + 1).y() - fromEnd(slopes, back).y();
    }

    /** Whether the finest three slopes, or two if there are no more, each come nearer to an order than the last. */
    boolean approaches(double order) {
        List<Double> gaps =
                over(1).stream().map(slope -> Math.abs(slope.y() - order)).toList();
        return IntStream.range(Math.max(1, gaps.size() - 2), gaps.size())
                .allMatch(i -> gaps.get(i) < gaps.get(i - 1) - Thresholds.STEADY_SLOPE);
    }

    /**
     * Whether the finest two slopes lie on one side of an order, and cannot be on their way to it. Slopes that differ
     * by d at the ratio r, and settle like h, have d/(r - 1) to go. Close meshes hide d in their noise, so slopes over
     * several steps count too.
     */
    boolean staysOff(double order) {
        int fine = noise.size() - 1;
        return IntStream.rangeClosed(1, fine / 2)
                .takeWhile(steps ->
                        rows.h().get(fine - steps + 1) < CLOSE * rows.h().get(fine))
                .anyMatch(steps -> {
                    int middle = fine - steps;
                    double side = Math.signum(rows.slope(middle, fine) - order);
                    double gap = side * (rows.slope(middle, fine) - order);
                    double gapBefore = side * (rows.slope(middle - steps, middle) - order);
                    double ratio =
                            Math.sqrt(rows.h().get(middle - steps) / rows.h().get(fine));
                    double blur = 2
                            * Math.max(UNSEEN_SCATTER, Math.max(noise.get(middle), noise.get(fine)))
                            / Math.log(ratio);
                    double toGo = (Math.max(0, gapBefore - gap) + blur) / (ratio - 1);
                    return Math.min(gapBefore, gap - Thresholds.SURE_GAP * toGo) > Thresholds.SAME_ORDER;
                });
    }

    /**
     * Whether the slopes fall by growing steps, as they do while a term of lower order takes over, and will be below an
     * order within two more.
     */
    boolean sinksBelow(double order) {
        List<Extrapolation.Point> slopes = over(1);
        if (slopes.size() < 3) {
            return false;
        }
        Extrapolation.Point last = fromEnd(slopes, 0);
        double sureFall = fall(slopes, 0) - last.noise();
        return sureFall > Math.max(0, GROWING_STEP * fall(slopes, 1))
                && last.y() - 2 * sureFall < order - Thresholds.SAME_ORDER;
    }

    /** Whether the slopes come down towards an order by small steps that do not grow, as terms of higher order fade. */
    boolean descendsTo(double order) {
        List<Extrapolation.Point> slopes = over(1);
        return slopes.size() >= 3
                && fromEnd(slopes, 0).y() >= order
                && fall(slopes, 0) >= 0
                && fall(slopes, 0) < Math.min(GROWING_STEP * fall(slopes, 1), Thresholds.ORDER_RESOLUTION / 2);
    }
}
