package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.stability.Limit;
import downwind.symbolic.stability.Scaling;
import downwind.symbolic.stability.SpectrumSample;
import downwind.symbolic.stability.Stability;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The step limit of a scheme on cells of width 1, with its practical limits and its uncertainty. */
final class CflAnalysis {
    // Such growths take 10^8, 10^6 and 10^4 steps to multiply a wave by e.
    private static final List<Double> PRACTICAL_GROWTHS = List.of(1e-8, 1e-6, 1e-4);
    // Stability functions whose coefficients agree this well give the same ten digits of a limit.
    private static final double INDISTINCT = 1e-13;

    private final Discretisation scheme;
    private final Stability stability;
    private @Nullable SpectralBounds bounds;

    CflAnalysis(Discretisation scheme) {
        this.scheme = scheme;
        stability = new Stability(scheme, Collections.nCopies(scheme.cell().dimension(), 1.0));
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

    synchronized SpectrumSample sample(CflLimit limit) {
        return stability.sample(List.of(limit.xi()));
    }

    synchronized boolean growsWithPde() {
        return stability.growthRate() > 0 && !stability.isBeyondPde(stability.growthRate());
    }

    synchronized CflLimit of(TimeMethod method, double growth) {
        Limit found = stability.limit(method, growth);
        Optional<Rational> power =
                found.exponent().flatMap(gamma -> Scaling.of(scheme).stablePower(gamma));
        List<CflLimit.Practical> practical = PRACTICAL_GROWTHS.stream()
                .filter(any -> power.isPresent())
                .map(share -> new CflLimit.Practical(
                        share, stability.limit(method, share).step()))
                .toList();
        double uncertainty = method instanceof Tableau tableau ? uncertainty(tableau, growth) : 0;
        return new CflLimit(found.step(), found.xi(), found.longWaves(), power, practical, uncertainty);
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
}
