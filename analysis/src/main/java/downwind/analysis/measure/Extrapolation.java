package downwind.analysis.measure;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The limit h -> 0 of a quantity that is known on a few meshes, under the model
 *
 * <pre>    y(h) = limit + a_1 h + a_2 h^2 + ... + noise.</pre>
 *
 * Let T_m be the value at 0 of the polynomial through the finest m+1 points (Richardson's extrapolation). Its error is
 * the first term left out, plus the noise that its weights amplify. That term is estimated in several independent
 * ways, and the largest estimate counts: any one of them can vanish by chance.
 */
public final class Extrapolation {
    // Higher degrees amplify the noise, and lean on meshes too coarse for the model.
    private static final int MAX_DEGREE = 4;
    // A step T_m - T_(m-1) is the error of T_(m-1) to leading order. This factor covers the orders after it.
    private static final double SAFETY = 3;
    // A step that is below this share of the one before may have vanished by chance.
    private static final double LEAST_CONTRACTION = 0.15;
    // Where theory gives a scale, a_1 is at most this multiple of it.
    private static final double FIRST_COEFFICIENT = 0.4;
    // The later a_j may be this multiple of scale^j, however small the steps happen to be.
    private static final double LATER_COEFFICIENTS = 0.1;
    // Differences that fall more slowly than this power of h come from no power series.
    private static final double SLOW_POWER = 0.75;
    // Differences that do not fall at all are summed as if they fell like this power.
    private static final double SLOWEST_POWER = 0.2;

    // A term in h moves an extrapolation in h^2 in proportion to h, so two of them tell its size. This covers the terms
    // after it.
    private static final double BETWEEN_PAIRS = 1.5;

    /** @param noise a bound on the part of y that is not smooth in h */
    public record Point(double h, double y, double noise) {}

    private final List<Point> fineToCoarse;
    private final double scale;
    private final double unit;
    private final List<Estimate> extrapolated;

    private Extrapolation(List<Point> points, double scale, double unit) {
        this.scale = scale;
        this.unit = unit;
        fineToCoarse =
                points.stream().sorted(Comparator.comparingDouble(Point::h)).toList();
        extrapolated = IntStream.range(0, Math.min(points.size(), MAX_DEGREE + 2))
                .mapToObj(this::polynomialAtZero)
                .toList();
    }

    /**
     * @param scale theory's estimate that a_j is about unit scale^j; 0 if there is none
     * @param unit the size of y
     */
    public static Estimate limit(List<Point> points, double scale, double unit) {
        boolean finite = points.stream().allMatch(point -> Double.isFinite(point.y()));
        return points.size() < 2 || !finite ? Estimate.UNKNOWN : new Extrapolation(points, scale, unit).best();
    }

    /**
     * The same where theory holds the term in h, so that y should move like h^2. The finest two points are then
     * extrapolated in h^2. Should a term in h be left after all, the result is off by as much as it differs from that
     * of the pair before.
     */
    public static Estimate limitInSquares(List<Point> points, double scale, double unit) {
        Estimate general = limit(points, scale, unit);
        if (points.size() < 3 || Double.isNaN(general.value())) {
            return general;
        }
        List<Point> rows =
                points.stream().sorted(Comparator.comparingDouble(Point::h)).toList();
        Estimate fine = inSquares(rows.get(0), rows.get(1));
        double byPairs = BETWEEN_PAIRS
                * fine.gap(inSquares(rows.get(1), rows.get(2)).value())
                * rows.get(0).h()
                / (rows.get(1).h() - rows.get(0).h());
        double byTheory =
                LATER_COEFFICIENTS * unit * Math.pow(scale * rows.get(0).h(), 2);
        Estimate result = fine.widened(
                Math.max(Math.max(byPairs, byTheory), fine.gap(rows.get(0).y())));
        double slowTail = new Extrapolation(points, scale, unit).slowTail(result.value());
        return Math.max(result.uncertainty(), slowTail) < general.uncertainty()
                ? new Estimate(result.value(), Math.max(result.uncertainty(), slowTail))
                : general.widened(general.gap(result.value()));
    }

    private static Estimate inSquares(Point fine, Point coarse) {
        double weight = 1 / (Math.pow(coarse.h() / fine.h(), 2) - 1);
        return new Estimate(
                fine.y() + weight * (fine.y() - coarse.y()), fine.noise() + weight * (fine.noise() + coarse.noise()));
    }

    /** The same for a single point, whose distance from the limit only the scale can tell. */
    public static Estimate limit(Point point, double scale, double unit) {
        return new Estimate(point.y(), point.noise() + FIRST_COEFFICIENT * unit * scale * point.h());
    }

    private Estimate best() {
        Estimate best = IntStream.rangeClosed(1, Math.min(extrapolated.size() - 1, MAX_DEGREE))
                .mapToObj(m -> extrapolated.get(m).widened(termLeftOut(m)))
                .min(Comparator.comparingDouble(Estimate::uncertainty))
                .orElseThrow();
        Estimate byRows = new Estimate(best.value(), Math.max(best.uncertainty(), slowTail(best.value())));
        if (scale == 0) {
            return byRows;
        }
        // Where noise would swamp an extrapolation, the finest point alone may do better, if the others bear theory
        // out.
        Estimate finest = limit(fineToCoarse.get(0), scale, unit);
        double bySteps = fineToCoarse.get(0).noise() + SAFETY * sureFirstTerm();
        Estimate byTheory = new Estimate(finest.value(), Math.max(finest.uncertainty(), bySteps));
        return byTheory.uncertainty() < byRows.uncertainty() ? byTheory : byRows;
    }

    /** T_m by Lagrange's formula, with its noise. */
    private Estimate polynomialAtZero(int m) {
        double value = 0;
        double noise = 0;
        for (int i = 0; i <= m; i++) {
            Point point = fineToCoarse.get(i);
            double weight = 1;
            for (int j = 0; j <= m; j++) {
                double other = fineToCoarse.get(j).h();
                weight *= j == i ? 1 : other / (other - point.h());
            }
            value += weight * point.y();
            noise += Math.abs(weight) * (point.noise() + 4 * Math.ulp(point.y()));
        }
        return new Estimate(value, noise);
    }

    /** |T_m - T_(m-1)|; 0 where either does not exist. */
    private double step(int m) {
        return m < 1 || m >= extrapolated.size()
                ? 0
                : extrapolated.get(m).gap(extrapolated.get(m - 1).value());
    }

    /** The part of a step that noise cannot explain. */
    private double sureStep(int m) {
        return m >= extrapolated.size()
                ? 0
                : Math.max(0, step(m) - extrapolated.get(m).uncertainty());
    }

    /**
     * The least |a_1| h on the finest mesh that the two points before it show. Noise that hides the step to the next
     * point need not hide the longer one beyond it.
     */
    private double sureFirstTerm() {
        Point fine = fineToCoarse.get(0);
        return fineToCoarse.stream()
                .skip(2)
                .limit(1)
                .mapToDouble(coarse -> (Math.abs(coarse.y() - fine.y()) - coarse.noise() - fine.noise())
                        * fine.h()
                        / (coarse.h() - fine.h()))
                .reduce(sureStep(1), Math::max);
    }

    /** The error of T_m is a_(m+1) times the product of its m+1 widths, to leading order. */
    private double termLeftOut(int m) {
        double fromSteps = Math.max(Math.max(step(m), sureStep(m + 1)), LEAST_CONTRACTION * step(m - 1));
        // No term can be trusted to be small from half the scale's width on, or where a single step speaks for it.
        double distrust = extrapolated.size() == 2
                ? 1
                : Math.min(1, 2 * scale * fineToCoarse.get(0).h());
        double fromTheory = Math.max(LATER_COEFFICIENTS, FIRST_COEFFICIENT * distrust) * unit;
        for (int i = 0; i <= m; i++) {
            fromTheory *= scale * fineToCoarse.get(i).h();
        }
        return Math.max(SAFETY * fromSteps, fromTheory);
    }

    /**
     * If the finest three points move one way, and like a power of h well below 1, the limit may lie as far off as the
     * rest of that geometric series.
     */
    private double slowTail(double estimate) {
        if (fineToCoarse.size() < 3) {
            return 0;
        }
        Point fine = fineToCoarse.get(0);
        Point middle = fineToCoarse.get(1);
        Point coarse = fineToCoarse.get(2);
        double last = fine.y() - middle.y();
        double before = middle.y() - coarse.y();
        boolean movesOneWay = last * before > 0 && Math.abs(last) > fine.noise() + middle.noise();
        double lastRatio = middle.h() / fine.h();
        double perLogH = (before / Math.log(coarse.h() / middle.h())) / (last / Math.log(lastRatio));
        double power = Math.log(perLogH) / Math.log(Math.sqrt(coarse.h() / fine.h()));
        if (!movesOneWay || power >= SLOW_POWER) {
            return 0;
        }
        double tail = last / (Math.pow(lastRatio, Math.max(power, SLOWEST_POWER)) - 1);
        return SAFETY * Math.abs(fine.y() + tail - estimate);
    }
}
