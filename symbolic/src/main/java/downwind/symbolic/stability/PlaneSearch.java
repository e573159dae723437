package downwind.symbolic.stability;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.stability.Descent.Onset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** The waves (xi, eta) of the plane. */
final class PlaneSearch implements WaveSearch {
    /** The waves that are their own opposites. The longest comes first. */
    static final List<Wave> CORNERS =
            List.of(Wave.of(0, 0), Wave.of(Math.PI, Math.PI), Wave.of(Math.PI, 0), Wave.of(0, Math.PI));

    /** One that no symmetry makes special. */
    static final Wave GENERIC = Wave.of(1.1, 2.3);

    // The steps of the grid from 0 to pi: more where a cell has few coefficients, and waves are cheap.
    private static final int FINE_STEPS = 24;
    private static final int STEPS = 16;
    private static final int FEWEST_STEPS = 12;
    private static final int FEW_COEFFICIENTS = 12;
    private static final int MANY_COEFFICIENTS = 48;

    private final Spectrum spectrum;
    private final boolean isReal;
    private final int steps;
    private final Map<Boolean, PlaneExtent> extents = new HashMap<>();
    private final Map<PlaneExtent, Top> fastest = new HashMap<>();

    PlaneSearch(Spectrum spectrum) {
        this.spectrum = spectrum;
        isReal = !spectrum.symbol().scheme().isComplex();
        int size = spectrum.symbol().scheme().size();
        steps = size <= FEW_COEFFICIENTS ? FINE_STEPS : size < MANY_COEFFICIENTS ? STEPS : FEWEST_STEPS;
    }

    private WaveGrid grid(boolean isCoarse, double longest) {
        return isCoarse ? WaveGrid.coarse(isReal, longest) : WaveGrid.fine(isReal, steps, longest);
    }

    private PlaneExtent extent(boolean isCoarse) {
        return extents.computeIfAbsent(isCoarse, key -> new PlaneExtent(spectrum, grid(isCoarse, LONG), !isCoarse));
    }

    @Override
    public double radius() {
        return extent(false).radius();
    }

    @Override
    public Top growth() {
        return growth(extent(false));
    }

    private Top growth(PlaneExtent extent) {
        return fastest.computeIfAbsent(extent, key -> {
            Top seen = extent.growth();
            return seen.value() > 0 ? seen : extent.faintGrowth(isReal);
        });
    }

    @Override
    public double estimatedGrowthRate() {
        return extent(true).growth().value();
    }

    @Override
    public Limit limit(Stepping stepping, boolean isStrict, Care care, DoubleConsumer progress) {
        boolean isCoarse = care == Care.COARSE;
        Step step = stepping.scan().growth().step();
        double longest = stepping.longest().orElse(LONG);
        WaveGrid grid = grid(isCoarse, longest);
        PlaneStepSearch search =
                new PlaneStepSearch(stepping.scan(), grid, extent(isCoarse).growingWaves());
        Onset first = search.first(Double.POSITIVE_INFINITY);
        progress.accept(0.1);
        Limit unseen = isStrict ? unseen(extent(isCoarse), step, stepping.scan().top(first.step())) : Limit.NONE;
        if (unseen.step() == 0) {
            return tidied(unseen);
        }
        progress.accept(0.5);
        WaveGrid lower = isCoarse || step.hasFixedRates() ? grid : WaveGrid.fine(isReal, steps / 2, longest);
        Onset least = search.least(first, unseen.step(), Optional.of(lower));
        progress.accept(0.9);
        if (care == Care.CHECKED) {
            least = search.polished(least);
            if (isStrict && !step.isStableNearZero()) {
                least = least.or(search.faint(PlaneExtent.checkedWaves(isReal), Math.min(least.step(), unseen.step())));
            }
        }
        return tidied(Limit.at(least.step(), least.mode().wave()).or(unseen, StepSearch.ACCURACY));
    }

    /**
     * The limit from growth that double cannot see: at every step, or in waves that tend to one whose eigenvalue is 0.
     * No instability is worse than that of the semi-discrete scheme.
     */
    private Limit unseen(PlaneExtent extent, Step step, double top) {
        Top own = growth(extent);
        if (own.value() > 0) {
            return Limit.unstable(own.wave(), Rational.ONE);
        }
        if (step.isStableNearZero()) {
            return Limit.NONE;
        }
        SlowGrowth slow = new SlowGrowth(spectrum, step);
        Limit atSmallSteps = Stream.concat(
                        PlaneExtent.checkedWaves(isReal).parallelStream().map(slow::atSmallSteps).toList().stream(),
                        extent.undampedWaves().map(slow::nextToUndamped))
                .reduce(Limit.NONE, (a, b) -> a.or(b, 0));
        if (atSmallSteps.exponent().equals(Optional.of(Rational.ONE))) {
            return atSmallSteps;
        }
        return new Approaches(spectrum, step, isReal).limit(top).or(atSmallSteps, 0);
    }

    /** With angles from -pi to pi. Of two opposite waves that grow alike, the one whose xi is not negative. */
    private Limit tidied(Limit limit) {
        if (limit.angles().isEmpty()) {
            return limit;
        }
        Wave wave = Wave.of(limit.angles()).reduced();
        boolean isOwnOpposite = wave.xi() == 0 || wave.xi() == Math.PI;
        boolean isNegative = isOwnOpposite ? wave.eta() < 0 : wave.xi() < 0;
        return limit.setBy(isReal && isNegative ? wave.opposite().reduced() : wave);
    }

    @Override
    public double estimatedLimit(Stepping stepping, double bound) {
        PlaneStepSearch search = coarse(stepping);
        return Math.min(
                bound,
                search.least(search.first(bound), bound, Optional.empty()).step());
    }

    @Override
    public Stream<Sample> worstWaves(Stepping stepping, double dt) {
        return coarse(stepping).tops(dt);
    }

    private PlaneStepSearch coarse(Stepping stepping) {
        return new PlaneStepSearch(
                stepping.scan(), grid(true, stepping.longest().orElse(LONG)), List.of());
    }
}
