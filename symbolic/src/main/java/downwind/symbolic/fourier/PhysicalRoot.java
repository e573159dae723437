package downwind.symbolic.fourier;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.PolynomialOver;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.Surd;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The root of a polynomial that has the highest order of contact with a target, as a series in x = i xi. Newton's
 * polygon shows whether one root is the nearest, even where the root at xi = 0 is multiple. If so, Newton's method
 * doubles its known terms. If not, the nearest ones are followed term by term until they part.
 */
final class PhysicalRoot {
    // The denominators are powers of the pivot. This much work, as requireFeasible counts it, takes about a minute.
    private static final double MAX_WORK = 5e9;

    /**
     * The terms that the nearest roots share.
     *
     * @param multiplicity how many roots share them
     * @param parting how they go on, if the series ends before the power that was asked for
     * @param isolated whether a term has shown that one root is nearer than all others
     */
    record Terms(Series<Complex<Surd>> series, int multiplicity, Optional<Parting> parting, boolean isolated) {}

    private final IntFunction<PolynomialOver<Series<Complex<Surd>>>> polynomial;
    private final IntFunction<Series<Complex<Surd>>> target;
    private final int leastCap;
    private final Map<Integer, Terms> found = new HashMap<>();
    private @Nullable Series<Complex<Surd>> longest;
    private @Nullable Shifted last;

    /** The polygon of the polynomial at start + mu. It serves every power for which the target is that start. */
    private record Shifted(Series<Complex<Surd>> start, int cap, NewtonPolygon polygon) {}

    /**
     * @param polynomial its coefficients, with a given cap
     * @param target through a given power
     * @param leastCap one that is likely to be needed, sooner or later
     */
    PhysicalRoot(
            IntFunction<PolynomialOver<Series<Complex<Surd>>>> polynomial,
            IntFunction<Series<Complex<Surd>>> target,
            int leastCap) {
        this.polynomial = polynomial;
        this.target = target;
        this.leastCap = leastCap;
    }

    synchronized Terms through(int power) {
        return found.computeIfAbsent(power, this::derive);
    }

    private Terms derive(int power) {
        Series<Complex<Surd>> start = target.apply(power).through(power);
        if (longest != null && longest.precision() > power) {
            Series<Complex<Surd>> series = longest.through(power).withCap(power + 1);
            if (!series.subtract(start).isZero()) {
                return new Terms(series, 1, Optional.empty(), true);
            }
        }
        return settled(start, power, shifted -> attempt(shifted.polygon, shifted.start, power, shifted.cap));
    }

    /** The terms that all roots share, where none counts as nearer than another. */
    synchronized Terms ofAllRoots(int power) {
        return settled(
                target.apply(power).through(power),
                power,
                shifted -> together(
                        shifted.polygon, shifted.polygon.polynomial().degree(), shifted.start, power, shifted.cap));
    }

    /** Takes more terms of the polynomial until an attempt succeeds. */
    private Terms settled(Series<Complex<Surd>> start, int power, Function<Shifted, Optional<Terms>> attempt) {
        for (int cap = Math.max(power + 1, leastCap); ; ) {
            Shifted shifted = shifted(start.asExact(), cap);
            Optional<Terms> terms = attempt.apply(shifted);
            if (terms.isPresent()) {
                return terms.get();
            }
            cap = shifted.cap + Math.max(2, shifted.cap / 4);
        }
    }

    private Shifted shifted(Series<Complex<Surd>> start, int cap) {
        if (last == null || last.cap < cap || !last.start.subtract(start).isZero()) {
            Series<Complex<Surd>> origin = start.withCap(cap);
            last = new Shifted(
                    origin, cap, new NewtonPolygon(polynomial.apply(cap).shifted(origin)));
        }
        return last;
    }

    /** Empty if the coefficients below x^cap do not settle it. */
    private Optional<Terms> attempt(NewtonPolygon polygon, Series<Complex<Surd>> start, int power, int cap) {
        int alike = polygon.rootsBeyond(power);
        if (polygon.height(alike, power) >= cap) {
            return Optional.empty();
        }
        if (alike > 0) {
            return Optional.of(new Terms(cut(start, power), alike, Optional.empty(), false));
        }
        if (polygon.smallestRoots() > 1) {
            return together(polygon, polygon.smallestRoots(), start, power, cap);
        }
        if (polygon.valuation(1) + power >= cap) {
            return Optional.empty();
        }
        Series<Complex<Surd>> series = cut(start.add(newton(polygon, power + 1)), power);
        longest = longest == null || longest.precision() <= power ? series : longest;
        return Optional.of(new Terms(series, 1, Optional.empty(), true));
    }

    /** Follows the m smallest roots. */
    private static Optional<Terms> together(
            NewtonPolygon first, int m, Series<Complex<Surd>> start, int power, int cap) {
        NewtonPolygon polygon = first;
        Series<Complex<Surd>> shared = start;
        while (polygon.power(m).compareTo(Rational.of(power)) <= 0) {
            if (polygon.power(m).multiply(m).compareTo(Rational.of(cap - polygon.valuation(m))) >= 0) {
                return Optional.empty();
            }
            Parting parting = polygon.parting(m);
            Optional<Series<Complex<Surd>>> term = parting.sharedTerm(cap);
            if (term.isEmpty()) {
                return Optional.of(new Terms(cut(shared, parting.wholePower()), m, Optional.of(parting), false));
            }
            requireFeasible(polygon, m, m * (power + 1 - parting.wholePower()));
            shared = shared.add(term.get());
            polygon = new NewtonPolygon(polygon.polynomial().shifted(term.get()).map(ExactNumbers::reduced));
        }
        return Optional.of(new Terms(cut(shared, power), m, Optional.empty(), false));
    }

    private static Series<Complex<Surd>> cut(Series<Complex<Surd>> series, int power) {
        return ExactNumbers.reduced(series.through(power).withCap(power + 1));
    }

    private static void requireFeasible(NewtonPolygon polygon, int vertex, int terms) {
        List<RationalFunction> pivot = ExactNumbers.coordinates(
                        polygon.polynomial().coefficient(vertex).coefficient(polygon.valuation(vertex)))
                .toList();
        int size = pivot.stream().mapToInt(c -> c.numerator().terms().size()).sum();
        long variables =
                pivot.stream().flatMap(c -> c.variables().stream()).distinct().count();
        if (size > 1 && Math.pow(size, 2) * Math.pow(terms, 3 + 2.0 * variables) > MAX_WORK) {
            throw new InvalidInputException(
                    "so many terms of this scheme are past the limit on the size of a derivation;"
                            + " ask for fewer, or give its parameters values");
        }
    }

    /** The smallest root, which is simple, below x^wanted. */
    private static Series<Complex<Surd>> newton(NewtonPolygon polygon, int wanted) {
        List<Series<Complex<Surd>>> q = polygon.polynomial().coefficients();
        int pivot = polygon.valuation(1);
        int gap = polygon.valuation(0) - pivot;
        requireFeasible(polygon, 1, wanted - gap);
        int curvature = IntStream.range(2, q.size())
                .map(j -> polygon.valuation(j) + (j - 2) * gap - pivot)
                .min()
                .orElse(wanted);
        Series<Complex<Surd>> mu = q.get(0).zero();
        for (int right = gap; right < wanted; ) {
            right = Math.min(wanted, 2 * right + curvature);
            Series<Complex<Surd>> value = q.get(0).zero();
            Series<Complex<Surd>> slope = value;
            Series<Complex<Surd>> power = value.one();
            for (int j = 0; j < q.size(); j++) {
                value = value.add(q.get(j).through(right + pivot - 1).multiply(power.through(right + pivot - 1)));
                if (j + 1 < q.size()) {
                    int needed = right + pivot - gap;
                    slope = slope.add(q.get(j + 1)
                            .through(needed)
                            .multiply(power.through(needed))
                            .scale(Rational.of(j + 1L)));
                    power = power.through(right + pivot - 1 - gap).multiply(mu);
                }
            }
            mu = polynomialPart(mu.subtract(value.through(right + pivot - 1).divide(slope)), right);
        }
        return mu;
    }

    /** The terms below a power, taken as exact: the next guess. */
    private static Series<Complex<Surd>> polynomialPart(Series<Complex<Surd>> series, int below) {
        if (series.precision() < below) {
            throw new IllegalStateException("Newton's method lost terms");
        }
        return ExactNumbers.reduced(series.through(below - 1)).asExact();
    }
}
