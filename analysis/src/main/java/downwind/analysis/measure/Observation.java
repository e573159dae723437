package downwind.analysis.measure;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.filter.Filter;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Quadrature;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.numeric.problem.Profile;
import downwind.numeric.projection.Projection;
import downwind.numeric.projection.Projections;
import downwind.numeric.projection.Sampler;
import downwind.numeric.projection.Singularities;
import downwind.numeric.time.Solution;
import downwind.numeric.time.Solver;
import downwind.symbolic.ComputationException;
import downwind.symbolic.polynomial.Family;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The errors of one computed solution. */
public final class Observation {
    private final Problem problem;
    private final Scheme scheme;
    private final Conventions conventions;
    private final Solution solution;
    private final @Nullable Solution later;
    private final Space space;
    private final Map<List<Object>, Sampler> samplers = new HashMap<>();
    private final Map<List<Object>, Vec[]> projections = new HashMap<>();
    private final Map<List<Object>, Filter> filters = new HashMap<>();
    private @Nullable List<Profile> exact;
    private int points;

    /** @param later the solution at twice the time, for the drift */
    public Observation(
            Problem problem, Scheme scheme, Conventions conventions, Solution solution, @Nullable Solution later) {
        this.problem = problem;
        this.scheme = scheme;
        this.conventions = conventions;
        this.solution = solution;
        this.later = later;
        space = solution.space();
    }

    private int component(Measure measure) {
        return Math.max(0, problem.equation().unknowns().indexOf(measure.variable()));
    }

    public Vec[] field(Measure measure) {
        return field(solution, measure);
    }

    private Vec[] field(Solution from, Measure measure) {
        return measure.isGradient() ? from.q().toArray(Vec[]::new) : from.unknown(component(measure));
    }

    private Profile profile(Measure measure) {
        if (exact == null) {
            exact = problem.solutionAt(solution.time()).orElseThrow();
        }
        return exact.get(component(measure)).derivative(0, measure.isGradient() ? 1 : 0);
    }

    /** The exact variable at a point of each cell. The values last until the next call. */
    public Vec exact(Measure measure, List<Real> point, int axis) {
        return samplers.computeIfAbsent(
                        List.of(measure.variable(), axis, measure.derivative()),
                        key -> new Sampler(space, List.of(profile(measure).derivative(axis, measure.derivative()))))
                .at(point)[0];
    }

    /** The projection of the exact variable, less the computed one. */
    private Vec[] distance(Measure measure, Projection kind) {
        Projections.Choice choice = new Projections.Choice(kind, measure.traces(scheme.traces()), scheme.level());
        return projections.computeIfAbsent(
                List.of(measure.variable(), kind),
                key -> Fields.difference(Solver.project(problem, space, profile(measure), choice), field(measure)));
    }

    /** The measured function at a point of each cell. A derivative is along the axis. */
    public Vec at(Measure measure, List<Real> point, int axis) {
        Vec values = switch (measure.subject()) {
            case ERROR -> space.evaluate(field(measure), point, axis, measure.derivative());
            case PROJECTION -> space.evaluate(distance(measure, Projection.RADAU), point, 0, 0);
            case INTERPOLANT -> space.evaluate(distance(measure, Projection.CORRECTED), point, 0, 0);
            case FILTERED ->
                Fields.copyOf(new Vec[] {
                    filters.computeIfAbsent(
                                    List.of(measure.variable(), measure.derivative()),
                                    key -> new Filter(
                                            space,
                                            field(measure),
                                            conventions.convolutions(
                                                    space.mesh(), space.degree(), measure.derivative())))
                            .at(point)
                })[0];
            case DRIFT ->
                space.evaluate(
                        projections.computeIfAbsent(
                                List.of(measure.variable()),
                                key -> Fields.difference(
                                        field(Objects.requireNonNull(later), measure), field(measure))),
                        point,
                        0,
                        0);
        };
        if (measure.subject() == Measure.Subject.ERROR || measure.subject() == Measure.Subject.FILTERED) {
            values.sum(Real.MINUS_ONE, values, Real.ONE, exact(measure, point, axis));
        }
        return quotient(measure, values);
    }

    /** Forward differences. They are the central ones, moved by half a cell each, which changes no norm. */
    private Vec quotient(Measure measure, Vec values) {
        for (int n = 0; n < measure.quotient(); n++) {
            Vec next = values.blank();
            space.mesh().shift(0, 1, values, next);
            next.sum(Real.ONE, next, Real.MINUS_ONE, values);
            values.scale(Real.ONE.divide(space.mesh().widest()), next);
        }
        return values;
    }

    /** Where the wind turns, the trace at a node is from the side that it blows from there. */
    private Vec atNodes(Measure measure) {
        Vec errors = at(measure, measure.corner(scheme.traces()), 0);
        if (problem.windTurns() && !problem.equation().hasDiffusion()) {
            Vec fromRight = errors.blank();
            space.mesh().shift(0, 1, at(measure, List.of(Real.MINUS_ONE), 0), fromRight);
            Profile u = profile(measure);
            Vec wind = new Sampler(
                            space,
                            List.of(u.with(
                                    problem.equation().at(problem.equation().velocity(0), List.of(u.formula())))))
                    .at(List.of(Real.ONE))[0];
            errors.select(wind, errors, fromRight);
        }
        return errors;
    }

    /** Gauss points that integrate the square of an error. */
    private int points(Measure measure) {
        if (measure.subject() != Measure.Subject.ERROR && measure.subject() != Measure.Subject.FILTERED) {
            return space.degree() + 1;
        }
        if (points == 0) {
            points = new Projections(space, problem.equation()).points(profile(measure)) + space.degree() / 2 + 1;
        }
        return measure.subject() == Measure.Subject.ERROR
                ? points
                : Math.max(points - 2, conventions.kernel(space.degree(), 1).splineOrder() + space.degree() + 2);
    }

    public double of(Measure measure) {
        Norms norms = new Norms(space.mesh(), kept(measure));

        Function<Vec, Double> reduce = measure.isMaximum() ? norms::max : norms::rootMeanSquare;
        Supplier<Vec> averages = () -> quotient(measure, Fields.copyOf(distance(measure, Projection.L2))[0]);
        double value = switch (measure.place()) {
            case NODES -> reduce.apply(atNodes(measure));
            case AVERAGES -> reduce.apply(averages.get());
            case DOMAIN ->
                Math.abs(norms.integral(averages.get()::get))
                        / (measure.kind() == Measure.Kind.DOMAIN_AVERAGE ? norms.integral(cell -> Real.ONE) : 1);
            case WAVES ->
                NegativeNorm.of(
                        point -> at(measure, point, 0),
                        space.mesh().axis(0),
                        2 * points(measure) - space.degree(),
                        measure.index());
            case EVERYWHERE, RADAU_POINTS, RADAU_LINES, POLLUTION ->
                measure.isIntegral()
                        ? l2(measure, norms)
                        : measure.maximum(
                                        space.degree(),
                                        scheme.traces(),
                                        conventions.maxPoints(),
                                        (point, axis) -> norms.max(at(measure, point, axis)))
                                .value();
        };
        return measure.isIntegral() && conventions.normalise()
                ? value / Math.sqrt(space.mesh().size())
                : value;
    }

    private BitSet kept(Measure measure) {
        Mesh mesh = space.mesh();
        BitSet kept = conventions.kept(mesh);
        if (measure.subject() == Measure.Subject.FILTERED && conventions.skipEnds() && !space.periodic()) {
            List<Filter.Convolution> convolutions =
                    conventions.convolutions(mesh, space.degree(), measure.derivative());
            for (int a = 0; a < mesh.dimension(); a++) {
                Axis axis = mesh.axis(a);
                double reach = convolutions.get(a).scale().hi()
                        * convolutions.get(a).kernel().width()
                        / 2
                        * (1 - 1e-12);
                for (int cell = 0; cell < mesh.cells(); cell++) {
                    int j = mesh.index(cell, a);
                    kept.set(
                            cell,
                            kept.get(cell)
                                    && Math.min(
                                                    axis.node(j)
                                                            .subtract(axis.node(0))
                                                            .hi(),
                                                    axis.node(axis.cells())
                                                            .subtract(axis.node(j + 1))
                                                            .hi())
                                            >= reach);
                }
            }
        }
        if (kept.isEmpty()) {
            throw new ComputationException(measure.name() + " leaves out every cell");
        }
        return kept;
    }

    private double l2(Measure measure, Norms norms) {
        Quadrature gauss = Quadrature.gauss(points(measure));
        double[] squares = norms.meanSquares(
                point -> at(measure, point, 0), measure.subject() == Measure.Subject.FILTERED ? gauss.halves() : gauss);
        if (measure.kind() == Measure.Kind.L2 && measure.quotient() == 0) {
            Singularities cuts =
                    new Singularities(space, profile(measure), scheme.traces().get(0));
            Vec[] field = field(measure);
            for (int cell : cuts.cells()) {
                squares[cell] = cuts.mean(cell, (s, value) -> {
                            List<Real> basis = space.basis(List.of(s), 0, 0);
                            return IntStream.range(0, field.length)
                                    .mapToObj(n -> basis.get(n).multiply(field[n].get(cell)))
                                    .reduce(value, Real::subtract)
                                    .pow(2);
                        })
                        .hi();
            }
        }
        return norms.l2(squares);
    }

    /** The total width of the cells in which the error passes a level, or which hold a delta. */
    public double widthAbove(Measure measure, double level) {
        BitSet polluted = new BitSet();
        new Singularities(space, profile(measure), scheme.traces().get(0))
                .cellsWithDelta()
                .forEach(polluted::set);
        for (Real s : Quadrature.of(Family.LOBATTO, 2 * space.degree() + 4).points()) {
            Vec errors = at(measure, List.of(s), 0);
            IntStream.range(0, errors.length())
                    .filter(cell -> Math.abs(errors.hi(cell)) > level)
                    .forEach(polluted::set);
        }
        return new Norms(space.mesh(), polluted).integral(cell -> Real.ONE);
    }
}
