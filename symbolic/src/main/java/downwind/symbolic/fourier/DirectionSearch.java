package downwind.symbolic.fourier;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Digits;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.stability.Search;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Turns the velocity of a scheme, and finds the angle with the least limit. The scheme is built anew for each, since a
 * flux may hold the velocity in any way. The limit has kinks where the velocity follows a face, and those are sampled.
 */
final class DirectionSearch {
    private static final int SAMPLES = 24;
    private static final double SPACING = 360.0 / SAMPLES;
    // Between two samples the limit is below both by less than this factor.
    private static final double RIVAL = 1.05;
    // A minimum is flat, so placing it to this share of a turn gives ten digits of the limit.
    private static final double FLAT = 2e-7;
    // Limits that differ by less than this share are equal but for round-off.
    private static final double TIE = 2e-10;
    // The limit from a coarse grid of waves is the true one if they agree this well.
    private static final double CONFIRMED = 1e-8;
    // The components are decimals. They hold the speed to more digits than a limit has.
    private static final MathContext COMPONENT = new MathContext(13);
    // The shares of the work that are done after the samples, and after their refinement.
    private static final double SAMPLED = 0.5;
    private static final double REFINED = 0.8;

    private final LinearScheme scheme;
    private final List<String> components;
    private final double growth;
    private final double speed;
    private final DoubleConsumer progress;

    DirectionSearch(LinearScheme scheme, List<String> components, double growth, DoubleConsumer progress) {
        this.scheme = scheme;
        this.components = components;
        this.growth = growth;
        this.progress = progress;
        if (scheme.cells().dimension() == 1) {
            throw new InvalidInputException("a velocity has a direction only on squares or triangles");
        }
        if (components.get(0).equals(components.get(1))) {
            throw new InvalidInputException("the two components of the velocity need different names");
        }
        Description description = scheme.definition().description();
        for (String name : components) {
            if (!description.settable().contains(name)
                    && !description.settings().containsKey(name)) {
                throw new InvalidInputException("the scheme has no parameter " + Suggestions.quote(name)
                        + " for its velocity; name its two components, as in --velocity a,b");
            }
        }
        boolean isSet = components.stream().anyMatch(description.settings()::containsKey);
        speed = isSet ? Math.hypot(value(components.get(0)), value(components.get(1))) : 1;
        if (speed == 0) {
            throw new InvalidInputException("the velocity is 0, and so has no direction");
        }
    }

    private double value(String name) {
        Formula value = scheme.values().get(name);
        if (value == null || !value.variables().isEmpty()) {
            throw new InvalidInputException("the speed needs a number for " + name
                    + "; set both components of the velocity, or neither for the speed 1");
        }
        return Digits.of(value, COMPONENT.getPrecision() + 4).doubleValue();
    }

    WorstDirection find() {
        at(0).limits().requireFeasible(scheme.time());
        Scan coarse = new Scan(turned -> turned.limits().coarse(scheme.time(), growth));
        WorstDirection found = coarse.worst();
        double expected = coarse.limit(found.angle());
        double limit = found.limit().limit();
        boolean isConfirmed = limit == expected || Math.abs(limit - expected) <= CONFIRMED * limit;
        return isConfirmed ? found : new Scan(turned -> turned.limits().rough(scheme.time(), growth)).worst();
    }

    private List<BigDecimal> velocity(double angle) {
        // The cosine of a right angle is not quite 0 in double, and a sine may differ from an equal cosine.
        return DoubleStream.of(angle, 90 - angle)
                .map(degrees -> Math.abs(Math.IEEEremainder(degrees, 360)))
                .map(degrees -> Math.sin(Math.toRadians(90 - degrees)))
                .mapToObj(cosine -> new BigDecimal(speed * cosine, COMPONENT))
                .toList();
    }

    private LinearScheme at(double angle) {
        List<BigDecimal> velocity = velocity(angle);
        Definition turned = scheme.definition();
        for (int axis = 0; axis < velocity.size(); axis++) {
            turned = turned.replacing(components.get(axis), Formula.of(Rational.of(velocity.get(axis))));
        }
        return new LinearScheme(scheme.name(), turned);
    }

    /** The search with one way to find a limit. */
    private final class Scan {
        private final ToDoubleFunction<LinearScheme> finder;
        private final Map<Double, Double> known = new HashMap<>();

        Scan(ToDoubleFunction<LinearScheme> finder) {
            this.finder = finder;
        }

        double limit(double angle) {
            return known.computeIfAbsent((angle + 360) % 360, key -> finder.applyAsDouble(at(key)));
        }

        WorstDirection worst() {
            List<WorstDirection.Sample> samples = new ArrayList<>();
            double worst = 0;
            for (int i = 0; i < SAMPLES && (i == 0 || limit(worst) > 0); i++) {
                samples.add(new WorstDirection.Sample(i * SPACING, limit(i * SPACING)));
                worst = worse(worst, i * SPACING);
                progress.accept(SAMPLED * (i + 1) / SAMPLES);
            }
            List<Double> dips = limit(worst) > 0 ? dips(RIVAL * limit(worst)) : List.of();
            double least = dips.isEmpty() ? worst : dips.get(0);
            for (int i = 0; i < dips.size(); i++) {
                least = worse(least, refined(dips.get(i)));
                progress.accept(SAMPLED + (REFINED - SAMPLED) * (i + 1) / dips.size());
            }
            double angle = (worse(least, worst) + 360) % 360;
            LinearScheme turned = at(angle);
            return new WorstDirection(
                    angle,
                    speed,
                    components,
                    velocity(angle).stream().map(BigDecimal::doubleValue).toList(),
                    turned,
                    turned.cfl(growth, done -> progress.accept(REFINED + (1 - REFINED) * done)),
                    samples);
        }

        private double worse(double angle, double other) {
            return limit(other) < limit(angle) * (1 - TIE) ? other : angle;
        }

        /** The samples below a bound that are not above their neighbours, without mirror images. */
        private List<Double> dips(double bound) {
            List<Double> dips = new ArrayList<>();
            for (int i = 0; i < SAMPLES; i++) {
                double angle = i * SPACING;
                boolean isDip = worse(angle, angle - SPACING) == angle && worse(angle, angle + SPACING) == angle;
                if (isDip && limit(angle) < bound && dips.stream().noneMatch(other -> areTwins(angle, other))) {
                    dips.add(angle);
                }
            }
            return dips;
        }

        private boolean areTwins(double angle, double other) {
            return DoubleStream.of(SPACING, -SPACING)
                    .anyMatch(side -> IntStream.rangeClosed(-1, 1)
                            .allMatch(n -> Math.abs(limit(angle + n * SPACING) / limit(other + n * side) - 1) < TIE));
        }

        private double refined(double angle) {
            // Brent's tolerance is relative, so the angle is moved away from 0.
            double middle = angle + 360;
            double bound = RIVAL * limit(angle);
            double best = Search.peak(
                    x -> -Math.min(bound, limit(x - 360)), middle - SPACING, middle, middle + SPACING, FLAT);
            return worse(angle, best - 360);
        }
    }
}
