package downwind.analysis.run;

import downwind.analysis.Result;
import downwind.analysis.measure.Conventions;
import downwind.analysis.measure.CrossSection;
import downwind.analysis.measure.Measure;
import downwind.analysis.measure.Numbers;
import downwind.analysis.measure.Observation;
import downwind.analysis.plan.Plan;
import downwind.analysis.verdict.Thresholds;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.numeric.time.Solution;
import downwind.numeric.time.Solver;
import downwind.symbolic.ComputationException;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.time.Multistep;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Takes the measures of a study from a solution on one mesh, whoever computed it, and estimates their round-off. */
public record Observer(Plan plan, Scheme scheme, Mesh mesh) {
    private List<Measure> measures() {
        return plan.measures(scheme.degree());
    }

    /** For all measures but the drift. */
    public Observation of(Solution solution) {
        return new Observation(plan.problem(), scheme, plan.conventions(), solution, solution);
    }

    /** @param noise the round-off in a point value */
    public Map<Measure, Double> errors(Observation observation, Solution solution, double noise) {
        Map<Measure, Double> errors = new LinkedHashMap<>();
        for (Measure measure : measures()) {
            double error = measure.place() == Measure.Place.POLLUTION
                    ? observation.widthAbove(measure, 10 * Math.max(noise, smoothError(solution)))
                    : observation.of(measure);
            if (!Double.isFinite(error)) {
                throw new ComputationException(
                        measure.name() + " is not finite, because the exact solution or its derivative is not");
            }
            errors.put(measure, error);
        }
        return errors;
    }

    /** The largest error of the same run without the singularity. */
    private double smoothError(Solution solution) {
        Problem smooth = plan.problem().smoothPart();
        Solution regular = new Solver(smooth, scheme, mesh, solution.space().precision())
                .run(List.of(solution.time()), 0)
                .get(0);
        return new Observation(smooth, scheme, Conventions.DEFAULT, regular, regular)
                .of(Measure.parse("max", plan.variables()));
    }

    /**
     * The round-off in a point value of one of our runs. The steps add theirs as a random walk. The weights of a
     * multistep method are rounded the same way in every step, so its share adds up.
     */
    double roundOff(Solution solution) {
        double steps = scheme.time() instanceof Multistep ? solution.steps() : Math.sqrt((double) solution.steps());
        return roundOff(solution, solution.space().precision().roundOff(), steps);
    }

    /**
     * The round-off in a point value. Rounded coordinates and times move the data, and the steps add theirs.
     *
     * @param unit the relative error of one operation
     * @param roundings how many such errors the steps leave
     */
    public double roundOff(Solution solution, double unit, double roundings) {
        Problem problem = plan.problem();
        Formula u = problem.data().get(0);
        // At a branch point a derivative's formula may be 0/0. The solution's size then stands for it.
        ToDoubleFunction<Formula> largest =
                formula -> Numbers.known(problem.probe().range(formula).size()).orElse(solution.size());
        // The large coefficients around a delta lie in excluded cells.
        double size = problem.isSingular() && !plan.conventions().exclude().isEmpty()
                ? largest.applyAsDouble(u)
                : solution.size();
        double moved =
                largest.applyAsDouble(u.derivative("t")) * solution.time().hi();
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            moved += largest.applyAsDouble(u.derivative(Mesh.COORDINATES.get(axis)))
                    * mesh.axis(axis).reach();
        }
        return unit * (moved + size * (2.0 * (scheme.degree() + 1) + roundings)) + plan.dataError();
    }

    /** What this much noise in the point values may do to each measure. */
    public Map<Measure, Double> amplified(double noise) {
        Map<Measure, Double> noises = new HashMap<>();
        boolean periodic = plan.problem().isPeriodic();
        for (Measure measure : measures()) {
            noises.put(
                    measure,
                    measure.place() == Measure.Place.POLLUTION
                            ? 0
                            : noise * plan.conventions().amplification(measure, mesh, scheme.degree(), periodic));
        }
        return noises;
    }

    /** Flags the errors that are round-off, and adds the curves of the finest mesh. */
    public Experiment.Outcome outcome(
            Solution solution,
            Observation observation,
            Map<Measure, Double> errors,
            Map<Measure, Double> roundOff,
            Map<Measure, Double> timeErrors,
            Map<Measure, Result.Flag> flags,
            List<Map<Measure, Double>> history) {
        Map<Measure, Result.Flag> all = new HashMap<>(flags);
        errors.forEach((measure, error) -> {
            boolean standsClear = error > Thresholds.NOISE_MARGIN * Objects.requireNonNull(roundOff.get(measure));
            if (measure.place() != Measure.Place.POLLUTION && !standsClear) {
                all.put(measure, Result.Flag.ROUND_OFF);
            }
        });
        boolean isFinest = mesh.axis(0).cells() == plan.meshes().finest();
        return new Experiment.Outcome(
                errors,
                roundOff,
                timeErrors,
                all,
                history,
                isFinest && plan.pointwise() ? PointwiseCurves.of(plan, solution, observation) : List.of(),
                isFinest ? sections(observation) : Map.of(),
                solution.space().precision(),
                solution.steps(),
                Optional.empty());
    }

    private Map<CrossSection, List<Double>> sections(Observation observation) {
        Map<CrossSection, List<Double>> sections = new LinkedHashMap<>();
        for (Measure measure : measures()) {
            CrossSection.of(measure, scheme, mesh, plan.conventions())
                    .ifPresent(section -> sections.put(section, observation.along(section)));
        }
        return sections;
    }
}
