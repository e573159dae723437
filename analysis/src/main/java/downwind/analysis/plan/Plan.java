package downwind.analysis.plan;

import downwind.analysis.measure.Conventions;
import downwind.analysis.measure.Measure;
import downwind.analysis.measure.Variable;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Interval;
import downwind.numeric.problem.Problem;
import downwind.symbolic.formula.Formula;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * All that a study file asks for.
 *
 * @param schemes one for each degree
 * @param precision empty to choose it run by run
 * @param history the times at which the measures are also taken
 * @param pointwise whether to keep the solution and its errors on the finest mesh, for plots
 * @param dataError by how much the data miss being periodic, which no run can get below
 */
public record Plan(
        String title,
        Problem problem,
        List<Scheme> schemes,
        Optional<Precision> precision,
        Meshes meshes,
        List<Measure> measures,
        Conventions conventions,
        List<Real> history,
        boolean pointwise,
        double dataError,
        List<String> warnings) {

    public static Plan read(String text, Path folder) {
        return StudyKeys.parse(text, folder, Optional.empty()).plan();
    }

    /** The measures that exist at a degree. */
    public List<Measure> measures(int degree) {
        return measures.stream().filter(measure -> !measure.lacksPoints(degree)).toList();
    }

    /** The measure of this name, with its points if they belong to the scheme. */
    public Measure measure(String name) {
        return MeasureRules.measure(name, problem, schemes, meshes);
    }

    /** The domain's length, or its area. */
    public Formula size() {
        return Formula.product(problem.domain().stream().map(Interval::length).toList());
    }

    public Plan withProblem(Problem other, List<Scheme> itsSchemes) {
        return new Plan(
                title,
                other,
                itsSchemes,
                precision,
                meshes,
                measures,
                conventions,
                history,
                pointwise,
                dataError,
                warnings);
    }

    /** The same study at one of its degrees. */
    public Plan only(Scheme scheme) {
        return withProblem(problem, List.of(scheme));
    }

    /** The same study on other meshes of its family, with other measures. */
    public Plan on(List<Integer> cells, List<Measure> others) {
        return with(meshes.withCells(cells), others);
    }

    public Plan withMeshes(Meshes family) {
        return with(family, measures);
    }

    private Plan with(Meshes family, List<Measure> others) {
        return new Plan(
                title,
                problem,
                schemes,
                precision,
                family,
                others,
                conventions,
                history,
                pointwise,
                dataError,
                warnings);
    }

    /** The names that can stand in front of a measure. */
    public List<Variable> variables() {
        return Variable.of(schemes.get(0));
    }

    /** Why this study cannot take a measure, if it cannot. */
    public Optional<String> obstacle(Measure measure) {
        return MeasureRules.obstacle(this, measure);
    }
}
