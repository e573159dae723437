package downwind.symbolic.time;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.tableau.Sensitive;
import downwind.symbolic.tableau.Slack;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** How well a tableau meets Butcher's conditions, given its rounding. */
final class OrderConditions {
    static final int HIGHEST = 10;
    // Methods of low order that miss the next by design miss some condition by a tenth or more of its value.
    private static final double NARROW = 2e-2;
    // From order 5 on, good methods come closer: Bogacki and Shampine's of order 5 misses order 6 by 4e-3 only.
    private static final int HIGH_ORDER = 5;
    private static final double NARROW_AT_HIGH_ORDER = 1e-3;
    private static final int GUARD_BITS = 80;

    /**
     * How the conditions of one order are missed.
     *
     * @param defect the largest |weight - 1/density|
     * @param share the largest such defect as a share of 1/density
     */
    record Miss(double defect, double share, boolean byRounding) {
        private Miss and(Miss other) {
            return new Miss(
                    Math.max(defect, other.defect), Math.max(share, other.share), byRounding && other.byRounding);
        }
    }

    private final Slack slack;
    // A defect within these last bits is round-off. The others reach well past the longest entry.
    private final int noisyBits;
    private final RootedTrees<Sensitive<FixedPoint>> trees;
    private final List<Miss> misses = new ArrayList<>();

    OrderConditions(Slack slack) {
        this.slack = slack;
        List<Rational> entries = slack.values().stream().flatMap(List::stream).toList();
        int longest = entries.stream()
                .mapToInt(value -> value.denominator().bitLength())
                .max()
                .orElseThrow();
        int largest = entries.stream()
                .mapToInt(value ->
                        value.numerator().bitLength() - value.denominator().bitLength() + 1)
                .reduce(0, Math::max);
        // Each factor of an elementary weight can multiply the round-off by the size of an entry.
        noisyBits = GUARD_BITS + HIGHEST * largest;
        int bits = longest + GUARD_BITS + noisyBits;
        trees = new RootedTrees<Sensitive<FixedPoint>>(
                slack.a(value -> FixedPoint.of(value, bits)), slack.b(value -> FixedPoint.of(value, bits)));
    }

    /** The highest order, up to a bound, whose conditions all hold within the rounding. */
    int order(int bound) {
        int order = 0;
        while (order < Math.min(bound, HIGHEST) && miss(order + 1).byRounding) {
            order++;
        }
        return order;
    }

    /** The highest order, from this one on, whose conditions are missed by too little for that to be by design. */
    private int nearOrder(int order) {
        int reachable = Math.min(2 * slack.stages(), HIGHEST);
        if (order >= HIGH_ORDER && order < reachable && miss(order + 1).share >= NARROW_AT_HIGH_ORDER) {
            return order;
        }
        int near = order;
        while (near < reachable && miss(near + 1).share < NARROW) {
            near++;
        }
        return near;
    }

    /** For a method of this order, a clause that tells of a likely typo. */
    Optional<String> nearMiss(int order) {
        int near = nearOrder(order);
        if (near == order) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "has order %d, but narrowly misses order %d: a condition of order %d is off by %.1e of its value;"
                        + " look for a typo, or give fractions or more digits",
                order,
                near,
                order + 1,
                miss(order + 1).share()));
    }

    /** The largest defect through this order. */
    double defect(int order) {
        return IntStream.rangeClosed(1, order)
                .mapToDouble(n -> miss(n).defect)
                .max()
                .orElse(0);
    }

    Miss miss(int order) {
        while (misses.size() < order) {
            misses.add(
                    trees.nextOrder().stream().map(this::miss).reduce(Miss::and).orElseThrow());
        }
        return misses.get(order - 1);
    }

    private Miss miss(RootedTrees.Condition<Sensitive<FixedPoint>> condition) {
        Sensitive<FixedPoint> defect = condition.defect().map(value -> value.withoutNoise(noisyBits));
        double size = Math.abs(defect.value().doubleValue());
        return new Miss(
                size, size * condition.density().doubleValue(), slack.explains(defect, FixedPoint::doubleValue));
    }
}
