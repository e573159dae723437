package downwind.symbolic.fourier;

import downwind.symbolic.ComputationException;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Pde;
import downwind.symbolic.stability.Limit;
import downwind.symbolic.stability.Scaling;
import downwind.symbolic.stability.SpectrumSample;
import downwind.symbolic.stability.Stability;
import downwind.symbolic.stability.StabilityRegion;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The step limit of a scheme on cells of width 1, with its practical limits and its uncertainty. */
final class CflAnalysis {
    // Such growths take 10^8, 10^6 and 10^4 steps to multiply a wave by e.
    private static final List<Double> PRACTICAL_GROWTHS = List.of(1e-8, 1e-6, 1e-4);
    // Stability functions whose coefficients agree this well give the same ten digits of a limit.
    private static final double INDISTINCT = 1e-13;
    // The spectral bounds and the limit take about two such shares of the work each, and a practical limit one.
    private static final double PART = 1.0 / 7;

    private final Discretisation scheme;
    private final Stability stability;
    private @Nullable SpectralBounds bounds;

    CflAnalysis(Discretisation scheme) {
        this.scheme = scheme;
        stability = new Stability(scheme, Collections.nCopies(scheme.cell().dimension(), 1.0));
    }

    static void requireFreeStep(LinearScheme scheme, double growth) {
        if (!scheme.isFullyDiscrete()) {
            throw new InvalidInputException(
                    "a CFL limit needs a fully discrete scheme; name a time method, as in --time ssprk3");
        }
        if (scheme.definition().beta().isPresent()) {
            throw new InvalidInputException("the CFL limit is a value of beta, so beta cannot be set");
        }
        if (!(growth >= 0 && growth <= 1000)) {
            throw new InvalidInputException("the growth per step must be between 0 and 1000, not " + growth);
        }
    }

    synchronized SpectralBounds bounds() {
        if (bounds == null) {
            bounds = new SpectralBounds(stability.radius(), stability.growthRate());
        }
        return bounds;
    }

    synchronized SpectralBounds boundsInDouble() {
        return new SpectralBounds(stability.radius(), stability.estimatedGrowthRate());
    }

    synchronized SpectrumSample sample(TimeMethod method, double dt, CflLimit limit) {
        return stability.sample(
                method,
                dt,
                Stream.of(limit.xi(), limit.eta()).filter(Double::isFinite).toList());
    }

    synchronized boolean growsWithPde() {
        return stability.growthRate() > 0 && !stability.isBeyondPde(stability.growthRate());
    }

    synchronized void requireFeasible(TimeMethod method) {
        stability.requireFeasible(method);
    }

    synchronized double coarse(TimeMethod method, double growth) {
        return stability.coarseLimit(method, growth);
    }

    synchronized double rough(TimeMethod method, double growth) {
        return stability.roughLimit(method, growth);
    }

    /** @param progress is told what share of the work is done */
    synchronized CflLimit of(TimeMethod method, double growth, DoubleConsumer progress) {
        stability.requireFeasible(method);
        progress.accept(0);
        bounds();
        progress.accept(2 * PART);
        Limit found = stability.limit(method, growth, done -> progress.accept(PART * (2 + 2 * done)));
        if (Double.isInfinite(found.step()) && mustHaveLimit(method, growth)) {
            throw new ComputationException(
                    method.name() + " is not A-stable, so it has a limit here, but that is beyond"
                            + " the steps that are tried; the convection is too weak beside the other terms");
        }
        Optional<Rational> power =
                found.exponent().flatMap(gamma -> Scaling.of(scheme).stablePower(gamma));
        List<CflLimit.Practical> practical = new ArrayList<>();
        for (double share : power.isPresent() ? PRACTICAL_GROWTHS : List.<Double>of()) {
            Limit limit = stability.limit(method, share, done -> progress.accept(PART * (4 + practical.size() + done)));
            practical.add(new CflLimit.Practical(share, limit.step()));
        }
        return new CflLimit(
                found.step(),
                found.xi(),
                found.longWaves(),
                power,
                practical,
                method instanceof Tableau tableau ? uncertainty(tableau, growth) : 0,
                found.angles().size() > 1 ? found.angles().get(1) : Double.NaN,
                Math.toDegrees(found.heading().orElse(Double.NaN)));
    }

    /** Each uncertain coefficient has two neighbours, so half their sum is its effect, unless the limit jumps. */
    private double uncertainty(Tableau method, double growth) {
        List<Tableau> distinct = method.neighbours().stream()
                .filter(other -> !agree(other.numerator(), method.numerator())
                        || !agree(other.denominator(), method.denominator()))
                .toList();
        if (distinct.isEmpty()) {
            return 0;
        }
        double limit = stability.roughLimit(method, growth);
        var shifts = distinct.stream()
                .mapToDouble(other -> stability.roughLimit(other, growth))
                .map(other -> other == limit ? 0 : Math.abs(other - limit))
                .summaryStatistics();
        return Math.max(shifts.getSum() / 2, shifts.getMax());
    }

    private static boolean agree(Polynomial a, Polynomial b) {
        return IntStream.rangeClosed(0, Math.max(a.degree(), b.degree()))
                .allMatch(n -> a.coefficient(n).subtract(b.coefficient(n)).abs().doubleValue()
                        <= INDISTINCT * a.coefficient(n).abs().doubleValue());
    }

    /**
     * Without reaction, the longest waves of a convected unknown come arbitrarily close to the imaginary axis. Some
     * step then takes them to any point of it.
     */
    private boolean mustHaveLimit(TimeMethod method, double growth) {
        return StabilityRegion.of(method)
                        .filter(region -> region.growsOnImaginaryAxis(growth))
                        .isPresent()
                && scheme.unknowns().size() == 1
                && scheme.pde().row(scheme.unknowns().get(0)).keySet().stream()
                        .mapToInt(Pde.Partial::order)
                        .min()
                        .equals(OptionalInt.of(1));
    }
}
