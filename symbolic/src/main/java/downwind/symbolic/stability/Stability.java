package downwind.symbolic.stability;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.stability.Growth.Allowance;
import downwind.symbolic.stability.WaveSearch.Care;
import downwind.symbolic.stability.WaveSearch.Stepping;
import downwind.symbolic.time.Imex;
import downwind.symbolic.time.TimeMethod;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The stability of a scheme on a uniform periodic mesh, from the eigenvalues of its waves. Growth that only a Jordan
 * block causes is not seen. The results have ten digits. The estimates take fewer waves, and cost far less.
 *
 * <p>It remembers the eigenvalues that it has found, and is for one thread at a time.
 */
public final class Stability {
    // Past these a search takes minutes: on a line, and in the plane. Where each step has its own eigenvalues, the work
    // is the products of matrices in a step times the fourth power of their size: three powers for a product, and one
    // for the digits.
    private static final List<Integer> MAX_SIZE = List.of(64, 200);
    private static final double MAX_WORK = 6e6;
    private static final int PRODUCTS_PER_STAGE = 4;
    // In the plane a one-step scheme is bounded by its size alone, since only its slow modes need many digits.
    private static final int MAX_ONE_STEP_SIZE = 81;
    // A scheme follows the growth of its PDE only to its order, and that growth is only sampled.
    private static final double BEYOND_PDE = 1.1;
    // With diffusion, waves of about this xi reach the gap of a region at the largest step that is tried.
    private static final double LONGEST_IN_A_GAP = 1e-5;

    private final Spectrum spectrum;
    private final List<Double> widths;
    private final WaveSearch waves;
    private final IdentityHashMap<TimeMethod, Step> steps = new IdentityHashMap<>();
    private @Nullable Double estimatedGrowthRate;

    /** @param widths of a cell, along each axis. Every parameter of the scheme needs a value */
    public Stability(Discretisation scheme, List<Double> widths) {
        // A complex scheme treats xi and -xi differently. On a line its real form holds both; in the plane that would
        // cost more than a search of both.
        boolean isLine = widths.size() == 1;
        this.widths = List.copyOf(widths);
        spectrum = new Spectrum(new NumericSymbol(isLine ? scheme.real() : scheme, this.widths));
        waves = isLine ? new LineSearch(spectrum) : new PlaneSearch(spectrum);
    }

    /** The largest modulus of a semi-discrete eigenvalue, over all waves. */
    public double radius() {
        return waves.radius();
    }

    /** The largest real part, or 0 if none is positive. */
    public double growthRate() {
        return waves.growth().value();
    }

    /** The same, where it is above 10^-12 of the radius. */
    public double estimatedGrowthRate() {
        if (estimatedGrowthRate == null) {
            estimatedGrowthRate = waves.estimatedGrowthRate();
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

    /** @param critical the angles of the wave that sets a limit, along each axis; empty if none does */
    public SpectrumSample sample(TimeMethod method, double dt, List<Double> critical) {
        Step step = step(method);
        Function<Complex, Stream<Complex>> shown = StabilityRegion.of(method).isPresent()
                ? rate -> Stream.of(rate.multiply(dt))
                : rate -> step.changes(rate, dt).stream().map(change -> change.add(1));
        return SpectrumSample.of(
                wave -> step.rates(wave).apply(dt).stream().flatMap(shown).toList(),
                spectrum.symbol().scheme(),
                critical);
    }

    /** The largest step up to which no wave grows by more than this share a step. */
    public Limit limit(TimeMethod method, double share) {
        return limit(method, share, done -> {});
    }

    /** @param progress is told what share of the work is done */
    public Limit limit(TimeMethod method, double share, DoubleConsumer progress) {
        return limit(method, share, Care.CHECKED, progress);
    }

    /** As double finds it, which is enough to compare it with that of a slightly different method. */
    public double roughLimit(TimeMethod method, double share) {
        return limit(method, share, Care.ROUGH, done -> {}).step();
    }

    /** The same from a coarse grid of waves. It is too large if the grid misses the hump that sets the limit. */
    public double coarseLimit(TimeMethod method, double share) {
        return limit(method, share, Care.COARSE, done -> {}).step();
    }

    private Limit limit(TimeMethod method, double share, Care care, DoubleConsumer progress) {
        requireFeasible(method);
        return waves.limit(stepping(method, new Allowance(share, 0)), share == 0, care, progress);
    }

    /**
     * About the largest step up to which no wave grows by more than this share a step, besides what the semi-discrete
     * scheme lets it grow. Infinite if there is none.
     */
    public double estimatedLimit(TimeMethod method, double share) {
        // A step that is longer than the time in which waves grow by e cannot follow them.
        return waves.estimatedLimit(stepping(method, beyondOwnGrowth(share)), 1 / estimatedGrowthRate());
    }

    /** About the share by which the worst wave grows in this step, besides that; 0 if it is below the given share. */
    public double estimatedGrowth(TimeMethod method, double dt, double share) {
        Stepping stepping = stepping(method, beyondOwnGrowth(share));
        return waves.worstWaves(stepping, dt)
                .filter(sample -> stepping.scan().growth().isTooLarge(sample, false))
                .mapToDouble(sample -> sample.highestMode().height())
                .map(squared -> Math.expm1(Math.log1p(squared) / 2 - estimatedGrowthRate() * dt))
                .reduce(0, Math::max);
    }

    /** A time method follows a growing wave only to its order, so it is allowed twice the rate. */
    private Allowance beyondOwnGrowth(double share) {
        return new Allowance(share, 2 * estimatedGrowthRate());
    }

    /** Under an IMEX pair the limit is set by waves so long that the stiff terms are as small as the others. */
    private Stepping stepping(TimeMethod method, Allowance allowed) {
        Growth growth = new Growth(spectrum, step(method), allowed);
        if (!(method instanceof Imex && spectrum.symbol().has(NumericSymbol.STIFF))) {
            boolean hasGap = !method.isExplicit()
                    && StabilityRegion.of(method)
                            .filter(StabilityRegion::hasGapNearOrigin)
                            .isPresent();
            return new Stepping(
                    new StepScan(growth, spectrum.unit()),
                    hasGap ? OptionalDouble.of(LONGEST_IN_A_GAP) : OptionalDouble.empty());
        }
        double radius = spectrum.radius(wave ->
                spectrum.symbol().rough(wave, NumericSymbol.MILD).apply(0).eigenvalues());
        double explicitUnit = radius > 0 ? Math.max(spectrum.unit(), 1 / radius) : spectrum.unit();
        return new Stepping(
                new StepScan(growth, explicitUnit),
                OptionalDouble.of(Math.min(WaveSearch.LONG, spectrum.unit() / explicitUnit / 10)));
    }

    /** @throws InvalidInputException if a search for this method's limit would take too long */
    public void requireFeasible(TimeMethod method) {
        Step step = step(method);
        int size = spectrum.symbol().scheme().size();
        int products = step.degree() * (method instanceof Imex ? PRODUCTS_PER_STAGE : 1);
        boolean isFeasible;
        if (step.hasFixedRates()) {
            isFeasible = spectrum.matrixSize() <= MAX_SIZE.get(widths.size() - 1);
        } else if (widths.size() == 1 || method instanceof Imex) {
            isFeasible = size <= MAX_SIZE.get(0) && Math.pow(size, 4) * products <= MAX_WORK;
        } else {
            isFeasible = size <= MAX_ONE_STEP_SIZE;
        }
        if (!isFeasible) {
            throw new InvalidInputException(
                    "with " + size + (spectrum.symbol().scheme().isComplex() ? "" : " real")
                            + " coefficients a cell, this scheme is past the limit"
                            + " on the size of a search for its step; lower the degree or the order");
        }
    }

    private Step step(TimeMethod method) {
        return steps.computeIfAbsent(method, key -> Step.of(spectrum, method));
    }
}
