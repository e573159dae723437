package downwind.analysis.plan;

import downwind.analysis.measure.Conventions;
import downwind.analysis.measure.Measure;
import downwind.analysis.measure.Variable;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Interval;
import downwind.numeric.problem.Problem;
import downwind.numeric.projection.Projection;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.formula.Formula;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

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

    /** A run of more steps is refused. */
    public static final double MAX_STEPS = 1e9;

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

    /** The scheme of a degree, which may be left out if there is only one. */
    public Scheme scheme(OptionalInt degree) {
        String degrees =
                schemes.stream().map(scheme -> String.valueOf(scheme.degree())).collect(Collectors.joining(", "));
        if (degree.isEmpty() && schemes.size() > 1) {
            throw new InvalidInputException(
                    "the study has several degrees (" + degrees + "); --degree says which one is meant");
        }
        return schemes.stream()
                .filter(scheme -> degree.orElse(scheme.degree()) == scheme.degree())
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "the study does not have the degree " + degree.orElseThrow() + "; it has " + degrees));
    }

    /** The same study at one of its degrees. */
    public Plan only(Scheme scheme) {
        return withProblem(problem, List.of(scheme));
    }

    /** The same study without its history, and with or without the plots along x. */
    public Plan atFinalTime(boolean plotted) {
        return new Plan(
                title,
                problem,
                schemes,
                precision,
                meshes,
                measures,
                conventions,
                List.of(),
                plotted,
                dataError,
                warnings);
    }

    /** Whether the problem and the cells of a scheme have this projection. */
    public boolean has(Projection projection, Scheme scheme) {
        return SchemeReader.obstacle(projection, problem, scheme).isEmpty();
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
