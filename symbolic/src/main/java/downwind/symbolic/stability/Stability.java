package downwind.symbolic.stability;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.stability.Growth.Allowance;
import downwind.symbolic.time.Imex;
import downwind.symbolic.time.TimeMethod;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stability of a scheme on a uniform periodic mesh, from the eigenvalues of its waves. Growth that only a Jordan
 * block causes is not seen. On a line the results have ten digits. The estimates, which cost far less, also take
 * squares, and search the waves along a few lines there.
 *
 * <p>It remembers the eigenvalues that it has found, and is for one thread at a time.
 */
public final class Stability {
    // Past these a search takes minutes. Where each step has its own eigenvalues, the work is the products of matrices
    // in a step times the fourth power of their size: three powers for a product, and one for the digits.
    private static final int MAX_SIZE = 64;
    private static final double MAX_WORK = 6e6;
    private static final int PRODUCTS_PER_STAGE = 4;
    // The evenly spaced waves from 0 to pi: for ten digits, and for an estimate on a line and on squares.
    private static final int WAVES = 64;
    private static final List<Integer> ESTIMATE_WAVES = List.of(24, 6);
    private static final int AXIS_SEARCHES = 4;
    // An estimate also looks at waves down to this xi, since the longest waves are damped least.
    private static final double LONG = Math.PI / 512;
    // A scheme follows the growth of its PDE only to its order, and that growth is only sampled.
    private static final double BEYOND_PDE = 1.1;

    private final Spectrum spectrum;
    private final List<Double> widths;
    private final List<Wave.Line> lines;
    private final IdentityHashMap<TimeMethod, Step> steps = new IdentityHashMap<>();
    private Extent.@Nullable Top fastest;
    private @Nullable Double estimatedGrowthRate;

    /** @param widths of a cell, along each axis. Every parameter of the scheme needs a value */
    public Stability(Discretisation scheme, List<Double> widths) {
        // A complex scheme treats xi and -xi differently. Its real form holds both.
        spectrum = new Spectrum(new NumericSymbol(scheme.real(), widths));
        this.widths = List.copyOf(widths);
        lines = Wave.Line.in(widths.size());
    }

    /** The largest modulus of a semi-discrete eigenvalue, over all waves. */
    public double radius() {
        return lines.stream().mapToDouble(line -> extent(line).radius()).max().orElseThrow();
    }

    /** The largest real part, or 0 if none is positive. */
    public double growthRate() {
        return fastest().value();
    }

    private Extent.Top fastest() {
        if (fastest == null) {
            Extent extent = extent(wholeLine());
            Extent.Top seen = extent.growth();
            fastest = seen.value() > 0 ? seen : extent.faintGrowth();
        }
        return fastest;
    }

    /** The same, where it is above 10^-12 of the radius. */
    public double estimatedGrowthRate() {
        if (estimatedGrowthRate == null) {
            estimatedGrowthRate = lines.stream()
                    .mapToDouble(line -> extent(line).growth().value())
                    .max()
                    .orElseThrow();
        }
        return estimatedGrowthRate;
    }

    /** The largest rate at which the PDE itself lets a wave grow, to a few percent; 0 if none grows. */
    public double growthRateOfPde() {
        return new PdeGrowth(spectrum.symbol(), widths).rate();
    }

    /** Whether a growth at this rate is the scheme's doing: the PDE has none, or a clearly slower one. */
    public boolean isBeyondPde(double rate) {
        return rate > 0 && rate > BEYOND_PDE * growthRateOfPde();
    }

    /** @param critical the angles of the wave that sets a limit, along each axis; NaN if none does */
    public SpectrumSample sample(List<Double> critical) {
        return SpectrumSample.of(spectrum, critical);
    }

    private Extent extent(Wave.Line line) {
        return new Extent(spectrum, line, lines.size() == 1 ? spectrum.resolving(line) : estimateWaves(LONG));
    }

    /** The largest step up to which no wave grows by more than this share a step. */
    public Limit limit(TimeMethod method, double share) {
        return limit(method, share, true);
    }

    /** As double finds it, which is enough to compare it with that of a slightly different method. */
    public double roughLimit(TimeMethod method, double share) {
        return limit(method, share, false).step();
    }

    private Limit limit(TimeMethod method, double share, boolean checked) {
        requireFeasible(method);
        double longest = hasImplicitPart(method) ? longWave(method) : Math.PI / WAVES;
        StepSearch search = search(method, wholeLine(), new Allowance(share, 0), waves(WAVES, longest));
        if (share > 0) {
            return search.limit(top -> Limit.NONE, checked);
        }
        SlowGrowth slow = new SlowGrowth(spectrum, step(method));
        DoubleFunction<Limit> nearEnds = top -> slow.near(0, top).or(slow.near(Math.PI, top), StepSearch.ACCURACY);
        Limit atSmallSteps = atSmallSteps(slow);
        return atSmallSteps.step() == 0
                ? nearEnds.apply(spectrum.unit()).or(atSmallSteps, 0)
                : search.limit(nearEnds, checked);
    }

    /**
     * Growth at every step, in waves of finite length. No instability is worse than that of the semi-discrete scheme.
     */
    private Limit atSmallSteps(SlowGrowth slow) {
        if (fastest().value() > 0) {
            return Limit.unstable(fastest().xi(), false, Rational.ONE);
        }
        return Stream.concat(
                        DoubleStream.of(Math.PI, 2.5, 1.4, 0.7, 0).mapToObj(slow::atSmallSteps),
                        extent(wholeLine()).undampedWaves().mapToObj(slow::nextToUndamped))
                .reduce(Limit.NONE, (a, b) -> a.or(b, 0));
    }

    /**
     * About the largest step up to which no wave grows by more than this share a step, besides what the semi-discrete
     * scheme lets it grow. Infinite if there is none.
     */
    public double estimatedLimit(TimeMethod method, double share) {
        // A step that is longer than the time in which waves grow by e cannot follow them.
        double limit = 1 / estimatedGrowthRate();
        Optional<Wave> critical = Optional.empty();
        // On squares the critical wave may lie off the lines. It is then followed along each axis in turn.
        int searches = lines.size() == 1 ? 1 : lines.size() + AXIS_SEARCHES;
        for (int i = 0; i < searches && (i < lines.size() || critical.isPresent()); i++) {
            boolean isGiven = i < lines.size();
            Wave.Line line = isGiven ? lines.get(i) : critical.orElseThrow().across(i % widths.size());
            double[] waves = estimateWaves(isGiven ? longWave(method) : Math.PI);
            Limit found = search(method, line, beyondOwnGrowth(share), waves).estimate(limit);
            if (found.step() < limit) {
                limit = found.step();
                critical = Optional.of(line.at(found.xi()));
            }
        }
        return limit;
    }

    /** About the share by which the worst wave grows in this step, besides that; 0 if it is below the given share. */
    public double estimatedGrowth(TimeMethod method, double dt, double share) {
        double worst = 0;
        for (Wave.Line line : lines) {
            Growth growth = new Growth(spectrum, step(method), line, beyondOwnGrowth(share));
            List<Sample> samples = Arrays.stream(estimateWaves(longWave(method)))
                    .mapToObj(xi -> growth.wave(xi).apply(dt))
                    .toList();
            for (Sample sample : growth.withHumps(samples)) {
                if (growth.isTooLarge(sample, false)) {
                    double squared = Double.isNaN(sample.highest()) ? Double.POSITIVE_INFINITY : sample.highest();
                    worst = Math.max(worst, Math.expm1(Math.log1p(squared) / 2 - estimatedGrowthRate() * dt));
                }
            }
        }
        return worst;
    }

    /** A time method follows a growing wave only to its order, so it is allowed twice the rate. */
    private Allowance beyondOwnGrowth(double share) {
        return new Allowance(share, 2 * estimatedGrowthRate());
    }

    private StepSearch search(TimeMethod method, Wave.Line line, Allowance allowed, double[] waves) {
        Step step = step(method);
        return new StepSearch(
                new Growth(spectrum, step, line, allowed), waves, spectrum.unit(), explicitUnit(method), step.degree());
    }

    private void requireFeasible(TimeMethod method) {
        int size = spectrum.symbol().scheme().size();
        Step step = step(method);
        int products = step.degree() * (method instanceof Imex ? PRODUCTS_PER_STAGE : 1);
        if (size > MAX_SIZE || (!step.hasFixedRates() && Math.pow(size, 4) * products > MAX_WORK)) {
            throw new InvalidInputException("with " + size + " real coefficients a cell, this scheme is past the limit"
                    + " on the size of a search for its step; lower the degree or the order");
        }
    }

    private Step step(TimeMethod method) {
        return steps.computeIfAbsent(method, key -> Step.of(spectrum, method));
    }

    private Wave.Line wholeLine() {
        if (lines.size() > 1) {
            throw new InvalidInputException("in two dimensions the stability of a scheme is only estimated");
        }
        return lines.get(0);
    }

    private boolean hasImplicitPart(TimeMethod method) {
        return method instanceof Imex && spectrum.symbol().has(NumericSymbol.STIFF);
    }

    /** 1/(spectral radius) of the explicit terms, where that is the larger step. */
    private double explicitUnit(TimeMethod method) {
        double radius = hasImplicitPart(method)
                ? spectrum.radius(wave -> spectrum.symbol()
                        .rough(wave, NumericSymbol.MILD)
                        .apply(0)
                        .eigenvalues())
                : 0;
        return radius > 0 ? Math.max(spectrum.unit(), 1 / radius) : spectrum.unit();
    }

    /** Under an IMEX pair the limit is set by waves so long that the stiff terms are as small as the others. */
    private double longWave(TimeMethod method) {
        return Math.min(LONG, spectrum.unit() / explicitUnit(method) / 10);
    }

    private double[] estimateWaves(double longest) {
        return waves(ESTIMATE_WAVES.get(widths.size() - 1), longest);
    }

    /** Evenly spaced from 0 to pi, and below the first of those each half as far, down to the longest. */
    private static double[] waves(int even, double longest) {
        return DoubleStream.concat(
                        IntStream.rangeClosed(0, even).mapToDouble(i -> i == even ? Math.PI : Math.PI * i / even),
                        DoubleStream.iterate(Math.PI / even / 2, xi -> xi >= longest, xi -> xi / 2))
                .sorted()
                .toArray();
    }
}
