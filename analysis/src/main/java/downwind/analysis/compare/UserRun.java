package downwind.analysis.compare;

import downwind.analysis.Difference;
import downwind.analysis.Result;
import downwind.analysis.measure.Measure;
import downwind.analysis.measure.Numbers;
import downwind.analysis.measure.Observation;
import downwind.analysis.measure.Variable;
import downwind.analysis.plan.Plan;
import downwind.analysis.run.Ending;
import downwind.analysis.run.Experiment;
import downwind.analysis.run.Observer;
import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Scheme;
import downwind.numeric.time.Solution;
import downwind.numeric.time.Steppers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A user's solution on one mesh: its errors, and how it differs from ours, if our run ended. */
final class UserRun {
    // A difference is concentrated if this share of its square lies in that share of the cells. A sine needs 60%.
    private static final double BULK = 0.9;
    private static final double FEW = 0.2;
    // However fine the mesh, they are no more than this many layers of cells.
    private static final int MOST_LAYERS = 8;
    // On fewer cells along an axis, one cell is no small part.
    private static final int FEWEST_CELLS = 5;

    private final Plan plan;
    private final Scheme scheme;
    private final Mesh mesh;
    private final List<String> fields;
    private final SolutionFiles.Given given;
    private final Optional<Ending> ours;
    private final Observer observer;
    private final Metric metric;
    private final Solution solution;
    private final List<Vec> gap;
    private final UserNoise noise;
    private final boolean isSame;
    private final double pointNoise;
    private final Map<Measure, Double> amplifications;
    private final Observation observation;
    private final Map<Measure, Double> errors;

    UserRun(Plan plan, SolutionFiles files, SolutionFiles.Given given, Optional<Ending> ours) {
        this.plan = plan;
        this.given = given;
        this.ours = ours;
        scheme = files.scheme();
        fields = files.fields();
        mesh = plan.meshes().of(given.cells());
        observer = new Observer(plan, scheme, mesh);
        metric = new Metric(scheme, mesh, plan.conventions().normalise());
        solution = asSolution(files.time(mesh));
        gap = ours.map(ending -> Metric.difference(solution.u(), Metric.modes(ending.solution(), fields)))
                .orElse(List.of());
        double distance = ours.isEmpty() ? Double.POSITIVE_INFINITY : metric.inWorstCell(gap);
        noise = new UserNoise(observer, given.solution(), solution, ours, distance);
        isSame = distance <= noise.tolerance();
        // No Legendre polynomial is above 1 in size, so the sum over the modes bounds the difference at any point.
        pointNoise =
                isSame ? noise.estimate(gap.stream().mapToDouble(Vec::maxAbs).sum()) : noise.estimate();
        amplifications = observer.amplified(1);
        observation = observer.of(solution);
        errors = observer.errors(observation, solution, pointNoise);
    }

    /** In the precision of our run, so that the same coefficients give the same errors. */
    private Solution asSolution(Real time) {
        Precision precision =
                ours.map(ending -> ending.solution().space().precision()).orElse(Precision.DOUBLE_DOUBLE);
        Space space = new Space(mesh, scheme.basis(), precision, plan.problem().isPeriodic());
        Vec[] u = Metric.in(precision, given.solution().coefficients());
        Map<String, List<Vec>> byName = new HashMap<>();
        for (int f = 0; f < fields.size(); f++) {
            byName.put(fields.get(f), List.of(Fields.component(u, f, space.size())));
        }
        if (fields.equals(scheme.discretisation().unknowns())
                && !scheme.discretisation().auxiliaries().isEmpty()) {
            byName.putAll(new Steppers(plan.problem(), scheme, space, u).fields(u, time));
        }
        // A solution that decays keeps the round-off of its start.
        double size = ours.map(ending -> ending.solution().size()).orElseGet(() -> Fields.maxAbs(u));
        return new Solution(
                space,
                time,
                List.of(u),
                byName,
                ours.map(ending -> ending.solution().steps()).orElse(0L),
                size);
    }

    SolutionFiles.Given given() {
        return given;
    }

    Solution solution() {
        return solution;
    }

    Optional<Ending> ours() {
        return ours;
    }

    Metric metric() {
        return metric;
    }

    UserNoise noise() {
        return noise;
    }

    double error(Measure measure) {
        return Objects.requireNonNull(errors.get(measure));
    }

    /** The noise in an error. */
    double roundOff(Measure measure) {
        return pointNoise * amplification(measure);
    }

    /** What noise of size 1 in the point values may do to a measure. */
    double amplification(Measure measure) {
        return Objects.requireNonNull(amplifications.get(measure));
    }

    /** As if it were a run of the study. */
    Experiment.Outcome outcome(
            Map<Measure, Double> roundOff, Map<Measure, Double> timeErrors, Map<Measure, Result.Flag> flags) {
        return observer.outcome(solution, observation, errors, roundOff, timeErrors, flags, List.of());
    }

    /** @param coarser the difference on the mesh before */
    Difference difference(Optional<Difference> coarser) {
        double l2 = metric.norm(gap);
        double order = coarser.filter(before -> !before.same() && !isSame)
                .map(before -> Math.log(before.l2() / l2) / Math.log((double) given.cells() / before.cells()))
                .orElse(Double.NaN);
        double[] sizes = IntStream.range(0, mesh.cells())
                .mapToDouble(j -> metric.inCell(gap, j))
                .toArray();
        int worst = IntStream.range(0, sizes.length)
                .reduce((a, b) -> sizes[b] > sizes[a] ? b : a)
                .orElseThrow();
        return new Difference(
                scheme.degree(),
                given.cells(),
                l2,
                Numbers.known(order),
                ourError(),
                metric.ofConstant(noise.tolerance()),
                isSame,
                metric.byDegree(gap),
                peak(worst, sizes[worst]),
                isSame ? Difference.Spread.NOWHERE : spread(sizes, worst));
    }

    private OptionalDouble ourError() {
        boolean hasNorm =
                !plan.problem().isSingular() || plan.measures().stream().anyMatch(Measure::isNorm);
        if (!Measurable.isSolved(plan) || !hasNorm) {
            return OptionalDouble.empty();
        }
        Observation ourObservation = observer.of(ours.orElseThrow().solution());
        return Numbers.known(fields.stream()
                .map(field -> Measure.parse("l2", List.of(new Variable(field, List.of(field), false, 0))))
                .mapToDouble(ourObservation::of)
                .reduce(0, Math::hypot));
    }

    private Difference.Peak peak(int cell, double size) {
        int modes = scheme.basis().size();
        int field = IntStream.range(0, fields.size())
                .boxed()
                .max(Comparator.comparingDouble(f -> metric.inCell(gap.subList(f * modes, (f + 1) * modes), cell)))
                .orElseThrow();
        List<Integer> axes = IntStream.range(0, mesh.dimension()).boxed().toList();
        return new Difference.Peak(
                fields.get(field),
                axes.stream().map(axis -> mesh.index(cell, axis) + 1).toList(),
                axes.stream()
                        .map(axis -> mesh.axis(axis)
                                .point(mesh.index(cell, axis), Real.ZERO)
                                .hi())
                        .toList(),
                size);
    }

    private Difference.Spread spread(double[] sizes, int worst) {
        double[] squares =
                Arrays.stream(sizes).map(size -> size * size).sorted().toArray();
        int few = (int) Math.min(FEW * squares.length, (double) MOST_LAYERS * squares.length / given.cells());
        double inFew =
                Arrays.stream(squares, squares.length - few, squares.length).sum();
        if (given.cells() < FEWEST_CELLS
                || inFew < BULK * Arrays.stream(squares).sum()) {
            return Difference.Spread.WIDESPREAD;
        }
        boolean touchesEnd = IntStream.range(0, mesh.dimension())
                .map(axis -> mesh.index(worst, axis))
                .anyMatch(index -> index == 0 || index == given.cells() - 1);
        return touchesEnd ? Difference.Spread.BOUNDARY : Difference.Spread.FEW_CELLS;
    }
}
