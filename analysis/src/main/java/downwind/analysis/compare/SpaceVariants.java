package downwind.analysis.compare;

import downwind.analysis.MeasuredSolutions.Change.Kind;
import downwind.analysis.compare.VariantRuns.Fit;
import downwind.analysis.compare.VariantRuns.Tried;
import downwind.analysis.measure.Numbers;
import downwind.analysis.plan.Plan;
import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Quadrature;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.numeric.problem.Profile;
import downwind.numeric.projection.Projection;
import downwind.numeric.projection.Projections;
import downwind.numeric.projection.Sampler;
import downwind.numeric.time.Solver;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.polynomial.Family;
import downwind.symbolic.polynomial.Side;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The usual other choices in space: of the initial data, the flux and the quadrature. Each guess makes one change. */
record SpaceVariants(Plan plan, Scheme scheme, VariantRuns runs) {
    // The weight of the upwind trace at which the search for a biased flux starts, besides 1.
    private static final double BIASED = 0.8;

    List<Guess> initialData() {
        Problem problem = plan.problem();
        Map<String, Function<Space, Vec[]>> starts = new LinkedHashMap<>();
        for (Projection projection : Projection.values()) {
            if (projection != scheme.projection() && plan.has(projection, scheme)) {
                starts.put(
                        words(projection) + " (projection = \"" + Suggestions.word(projection) + "\")",
                        space -> Solver.projectedData(problem, scheme.withProjection(projection), space));
            }
        }
        int k = scheme.degree();
        if (scheme.isTensorProduct()) {
            starts.put(
                    "interpolation at the Gauss points",
                    space -> interpolant(space, Quadrature.gauss(k + 1).points()));
        }
        if (scheme.isTensorProduct() && k > 0) {
            starts.put(
                    "interpolation at the Lobatto points",
                    space -> interpolant(
                            space, Quadrature.of(Family.LOBATTO, k + 1).points()));
            starts.put(
                    "interpolation at equally spaced points",
                    space -> interpolant(
                            space,
                            IntStream.rangeClosed(0, k)
                                    .mapToObj(i -> Real.of(2 * i - k).divide(k))
                                    .toList()));
        }
        if (plan.has(Projection.RADAU, scheme)) {
            starts.put("the Gauss-Radau projection that is exact at the other end", this::mirroredRadau);
        }
        return starts.entrySet().stream()
                .<Guess>map(start -> from -> runs.run(from.variant()
                        .withStart(start.getValue())
                        .noting(Kind.INITIAL_DATA, "initial data by " + start.getKey())))
                .toList();
    }

    private static String words(Projection projection) {
        return switch (projection) {
            case L2 -> "the L2 projection";
            case RADAU -> "the Gauss-Radau projection";
            case CORRECTED -> "the corrected projection";
            case RADAU_INTERPOLATION -> "interpolation at the Radau points";
        };
    }

    private Stream<Profile> data() {
        return plan.problem().data().stream().map(u -> Profile.of(u, Real.ZERO));
    }

    private Vec[] mirroredRadau(Space space) {
        Projections.Choice choice = new Projections.Choice(
                Projection.RADAU, scheme.sides().stream().map(Side::opposite).toList(), 0);
        return data().flatMap(u -> Arrays.stream(Solver.project(plan.problem(), space, u, choice)))
                .toArray(Vec[]::new);
    }

    /** At the products of these points of [-1, 1]. */
    private Vec[] interpolant(Space space, List<Real> points) {
        List<List<Real>> grid = Quadrature.grid(Collections.nCopies(space.mesh().dimension(), points));
        Matrix<Real> vandermonde = new Matrix<>(
                grid.size(),
                grid.size(),
                grid.stream()
                        .flatMap(point -> space.basis().values(point, 0, 0).stream())
                        .toList());
        Matrix<Real> toModes = vandermonde.solve(vandermonde.identity());
        return data().flatMap(u -> {
                    Sampler sampler = new Sampler(space, List.of(u));
                    Vec[] values = grid.stream()
                            .map(point -> Fields.copyOf(sampler.at(point))[0])
                            .toArray(Vec[]::new);
                    return Arrays.stream(Fields.product(toModes, values));
                })
                .toArray(Vec[]::new);
    }

    List<Guess> quadrature() {
        return List.of(
                key("quadrature", "lobatto", "Lobatto quadrature, which lumps the mass"),
                key("quadrature", "exact", "exact quadrature"));
    }

    List<Guess> flux() {
        return List.of(
                key("theta", "1/2", "the central flux"),
                key("theta", "1", "the one-sided flux"),
                key("numerical_flux", "lax-friedrichs", "the Lax-Friedrichs flux"),
                key("numerical_flux", "godunov", "the Godunov flux"),
                key("traces", "+-", "the traces of u and q from the right and the left"),
                key("traces", "-+", "the traces of u and q from the left and the right"),
                key("method", "br1", "central traces of u and q"),
                this::biasedFlux);
    }

    private Guess key(String key, String value, String words) {
        return from -> from.variant()
                .withKey(key, value)
                .filter(other -> !isSameInSpace(other.scheme(), from.variant().scheme()))
                .flatMap(other -> runs.run(other.noting(Kind.SCHEME, words + " (" + key + " = \"" + value + "\")")));
    }

    private static boolean isSameInSpace(Scheme scheme, Scheme other) {
        return scheme.numericalFlux() == other.numericalFlux()
                && scheme.discretisation().equals(other.discretisation());
    }

    /** A Lax-Friedrichs flux with too large a speed is of this kind too, with theta above 1. */
    private Optional<Tried> biasedFlux(Tried from) {
        DoubleFunction<Optional<Variant>> family = theta -> Optional.of(theta)
                .filter(value -> value >= 0 && value < 100)
                .flatMap(value -> from.variant()
                        .withKey("theta", BigDecimal.valueOf(value).toPlainString()));
        return family.apply(1)
                .flatMap(runs::run)
                .flatMap(upwind -> runs.fit(family, new Fit(1, upwind), BIASED))
                .filter(fit -> fit.tried().explains(from))
                .map(fit ->
                        fit.tried().noting(Kind.SCHEME, "a biased flux (theta = " + Numbers.plain(fit.value()) + ")"));
    }
}
