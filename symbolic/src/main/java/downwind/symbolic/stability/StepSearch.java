package downwind.symbolic.stability;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the least step at which one of the waves on a line grows. They are sampled in double, first evenly, and then
 * wherever two branches come close. The result is checked from both sides with many digits, and sought again with them
 * if it fails.
 */
final class StepSearch {
    // A limit is checked this share below and above: a little finer than the ten digits that are printed.
    static final double ACCURACY = 2e-11;
    // Waves whose onset is further above the least one than this are not followed up.
    private static final double RIVAL = 1.2;
    // Narrow bands are looked for just below the limit, and at this many even shares of it.
    private static final int SHARES = 8;
    // A minimum is flat, so placing it to this share gives twelve digits of the step.
    private static final double FLAT = 1e-6;
    // Onsets that differ by less than this share are equal but for round-off.
    private static final double TIE = 4 * Growth.NOISE;

    /** How a wave's onset is found. */
    private enum Effort {
        /** To seven digits, from one look at the least onset so far. That misses a band of steps below it. */
        QUICK(1e-7, 1e-3),
        /** By a scan of the steps in double. */
        ROUGH(1e-14, Search.SMOOTH),
        /** The same, with many digits wherever round-off could decide. */
        CAREFUL(1e-14, Search.SMOOTH);

        private final double ofStep;
        private final double ofWave;

        Effort(double ofStep, double ofWave) {
            this.ofStep = ofStep;
            this.ofWave = ofWave;
        }
    }

    private final StepScan scan;
    private final Growth growth;
    private final double[] waves;

    /** @param waves those to sample, rising from 0 to pi */
    StepSearch(StepScan scan, double[] waves) {
        this.scan = scan;
        this.waves = waves.clone();
        growth = scan.growth();
    }

    /** The limit of the sampled waves to about six digits, if it is below a bound. */
    Limit estimate(double bound) {
        return search(bound, Effort.QUICK);
    }

    /**
     * @param slow the limit from growth that double cannot see, given the largest step that matters
     * @param checked whether it must have ten digits, or only those that double gives
     */
    Limit limit(DoubleFunction<Limit> slow, boolean checked) {
        Limit sampled = search(Double.POSITIVE_INFINITY, Effort.ROUGH);
        Limit unseen = slow.apply(scan.top(sampled.step()));
        if (unseen.step() == 0) {
            return unseen;
        }
        Limit first = withNarrowBands(sampled, unseen, Effort.ROUGH);
        if (checked && !passesCheck(first, unseen)) {
            first = polished(first)
                    .filter(limit -> passesCheck(limit, unseen))
                    .orElseGet(() ->
                            withNarrowBands(search(Double.POSITIVE_INFINITY, Effort.CAREFUL), unseen, Effort.CAREFUL));
        }
        return first.or(unseen, ACCURACY);
    }

    private boolean passesCheck(Limit first, Limit unseen) {
        boolean isPrecededBySlowGrowth = unseen.step() < first.step() * (1 - ACCURACY);
        return isStableBelow(Math.min(first.step(), unseen.step()), first.xi())
                && (isPrecededBySlowGrowth || growsAbove(first));
    }

    private boolean isStableBelow(double limit, double critical) {
        double dt = scan.last(limit) * (1 - ACCURACY);
        return DoubleStream.concat(DoubleStream.of(critical), Extent.checkedWaves())
                .filter(Double::isFinite)
                .noneMatch(xi -> DoubleStream.of(1, 0.6, 0.2).anyMatch(share -> growth.isTooLarge(xi, share * dt)));
    }

    private boolean growsAbove(Limit limit) {
        return Double.isInfinite(limit.step()) || growth.isTooLarge(limit.xi(), limit.step() * (1 + ACCURACY));
    }

    /** The least onset below a bound, of the sampled waves and of those in the dips between them. */
    private Limit search(double below, Effort effort) {
        int last = waves.length - 1;
        double rival = effort == Effort.QUICK ? 1 : RIVAL;
        double[] onsets = new double[waves.length];
        Limit first = Limit.NONE;
        // The ends come first, so that they win ties. Short waves set the limit as a rule, and spare the others work.
        IntStream inner = IntStream.range(1, last).map(i -> effort == Effort.QUICK ? last - i : i);
        int[] order = IntStream.concat(IntStream.of(0, last), inner).toArray();
        for (int i : order) {
            onsets[i] = onset(waves[i], Math.min(below, rival * first.step()), effort);
            first = first.or(Limit.at(onsets[i], waves[i]), Growth.NOISE);
        }
        double followed = rival * first.step();
        double bound = RIVAL * first.step();
        for (int i = 0; i <= last && first.step() > 0; i++) {
            int left = Math.max(i - 1, 0);
            int right = Math.min(i + 1, last);
            boolean dips = onsets[i] <= Math.min(onsets[left], onsets[right])
                    && onsets[i] < Math.max(onsets[left], onsets[right]) * (1 - Growth.NOISE);
            if (dips && onsets[i] <= followed) {
                double xi = Search.peak(
                        x -> -Math.min(bound, onset(x, bound, effort)),
                        waves[left],
                        waves[i],
                        waves[right],
                        effort.ofWave);
                first = first.or(Limit.at(onset(xi, bound, effort), xi), TIE);
            }
        }
        return first;
    }

    /** The same minimum with many digits, if double had most of them right. */
    private Optional<Limit> polished(Limit rough) {
        if (rough.step() == 0 || Double.isInfinite(rough.step())) {
            return Optional.empty();
        }
        double bound = RIVAL * rough.step();
        DoubleFunction<Limit> at = xi -> Limit.at(polishedOnset(xi, bound), xi);
        Limit least = at.apply(rough.xi());
        // The spectrum is even about 0 and pi, so a minimum there does not move.
        if (rough.xi() > 0 && rough.xi() < Math.PI) {
            // A tenth of the widest gap between the samples.
            double reach = (Math.PI - waves[waves.length - 2]) / 10;
            double xi = Search.peak(
                    x -> -Math.min(bound, at.apply(x).step()),
                    Math.max(0, rough.xi() - reach),
                    rough.xi(),
                    Math.min(Math.PI, rough.xi() + reach),
                    FLAT);
            least = least.or(at.apply(xi), TIE);
        }
        return Optional.of(least).filter(limit -> Math.abs(limit.step() - rough.step()) < FLAT * rough.step());
    }

    /** Many digits are needed only next to the onset in double, if that is about right. */
    private double polishedOnset(double xi, double bound) {
        double rough = onset(xi, bound, Effort.ROUGH);
        double low = rough * (1 - FLAT);
        double high = rough * (1 + FLAT);
        if (Double.isInfinite(rough) || growth.isTooLarge(xi, low) || !growth.isTooLarge(xi, high)) {
            return onset(xi, bound, Effort.CAREFUL);
        }
        return Search.signChange(low, high, 0, dt -> growth.excess(xi, dt));
    }

    /** The sampled limit, unless a band of waves that lies between the samples grows below both limits. */
    private Limit withNarrowBands(Limit sampled, Limit unseen, Effort effort) {
        double top = scan.last(Math.min(sampled.step(), unseen.step())) * (1 - ACCURACY);
        double[] steps = DoubleStream.concat(scan.shares(top, SHARES), DoubleStream.of(top))
                .filter(dt -> dt > 0)
                .toArray();
        double stable = 0;
        for (double dt : steps) {
            if (growing(dt).isPresent()) {
                double last = Search.bisect(stable, dt, step -> growing(step).isPresent());
                double above = Math.min(dt, last * (1 + ACCURACY));
                double xi = growing(above).or(() -> growing(dt)).orElseThrow().xi();
                return Limit.at(Math.min(last, onset(xi, above, effort)), xi);
            }
            stable = dt;
        }
        return sampled;
    }

    private Optional<Sample> growing(double dt) {
        return growth.waves(dt).stream().filter(growth::isClearlyTooLarge).findFirst();
    }

    /** The first step at which this wave grows, or infinity if none does up to the bound. */
    private double onset(double xi, double bound, Effort effort) {
        return effort == Effort.QUICK
                ? scan.quickOnset(Wave.of(xi), bound, effort.ofStep)
                : scan.onset(Wave.of(xi), bound, effort.ofStep, effort == Effort.CAREFUL);
    }
}
