package downwind.analysis.plan;

import downwind.analysis.measure.Conventions;
import downwind.analysis.measure.Measure;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Equation;
import downwind.numeric.problem.Problem;
import downwind.numeric.problem.Profile;
import downwind.numeric.projection.Singularities;
import downwind.symbolic.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a study file, and refuses what cannot be run before any work starts. */
final class PlanReader {

    private static final Map<String, List<String>> LAYOUT = new TreeMap<>(Map.of(
            "", List.of("title", "problem", "scheme", "mesh", "filter", "report"),
            "problem",
                    List.of(
                            "equation",
                            "flux",
                            "diffusion",
                            "reaction",
                            "source",
                            "exact",
                            "initial",
                            "left",
                            "right",
                            "gamma",
                            "domain",
                            "boundary",
                            "final_time"),
            "scheme",
                    List.of(
                            "method",
                            "form",
                            "operator",
                            "update",
                            "parameters",
                            "theta",
                            "quadrature",
                            "degrees",
                            "space",
                            "projection",
                            "level",
                            "correction_weight",
                            "inflow_data",
                            "traces",
                            "numerical_flux",
                            "order",
                            "higher_terms",
                            "tvb",
                            "time",
                            "step",
                            "time_layout",
                            "last_step",
                            "precision"),
            "mesh", List.of("shape", "cells", "widths", "uniform_in", "perturb", "seed"),
            "filter", List.of("splines", "spline_order", "scale", "ends"),
            "report", List.of("measures", "exclude", "normalise", "max_points", "history", "pointwise")));

    private enum Arithmetic {
        DOUBLE,
        DOUBLE_DOUBLE,
        AUTO
    }

    private enum Ends {
        SHIFT,
        SKIP
    }

    private final Section root;
    private final Folder folder;
    private final boolean needsMeasures;
    private final Section report;
    private final List<String> warnings = new ArrayList<>();

    PlanReader(Section root, Folder folder, boolean needsMeasures) {
        this.root = root;
        this.folder = folder;
        this.needsMeasures = needsMeasures;
        root.allow(LAYOUT);
        LAYOUT.keySet().stream()
                .filter(name -> !name.isEmpty())
                .forEach(name -> root.section(name).allow(LAYOUT));
        report = root.section("report");
    }

    Plan plan() {
        Section section = root.section("scheme");
        MethodReader methods = new MethodReader(root, folder, warnings);
        Shape shape = methods.shape();
        Method method = methods.method();
        EquationReader equations = new EquationReader(root.section("problem"));
        Equation equation = equations.equation(method, shape.dimension(), () -> {
            int degree = SchemeReader.degrees(section).get(0);
            return section.blame(method.key(), () -> method.equation(degree));
        });
        ProblemReader reader = new ProblemReader(root.section("problem"), equation);
        Problem problem = reader.problem();
        equations.warning(method, problem.equation(), section.has("method")).ifPresent(warnings::add);
        if (reader.mismatch() > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%s misses being periodic by %.1e, so smaller errors count as round-off",
                    reader.leastPeriodic(),
                    reader.mismatch()));
        }
        Meshes meshes = MeshReader.meshes(root.section("mesh"), problem, shape);
        FormBuilder forms = new FormBuilder(section, problem, shape, method, equations.statesEquation(method));
        List<Scheme> schemes = new SchemeReader(section, problem, meshes, method, forms, folder, warnings).schemes();
        root.section("problem")
                .refuseIf(
                        shape != Shape.LINE
                                && !problem.isPeriodic()
                                && !schemes.stream().allMatch(Scheme::isClassical),
                        "boundary",
                        "in two dimensions only upwind DG on squares has a boundary; choose periodic");
        report.refuseIf(
                shape == Shape.TRIANGLES,
                "max_points",
                "triangles have no Gauss points; leave it out for the supremum");
        Optional<Precision> precision = section.choice("precision", List.of(Arithmetic.values()))
                .filter(arithmetic -> arithmetic != Arithmetic.AUTO)
                .map(arithmetic -> Precision.valueOf(arithmetic.name()));
        Conventions conventions = conventions(root.section("filter"));
        Real end = Real.from(problem.finalTime());
        boolean solved = root.section("problem")
                .blame("final_time", () -> problem.solutionAt(end).isPresent());
        List<Measure> measures = measures(problem, schemes, meshes, solved);
        boolean pointwise = report.get("pointwise", Section::truth).orElse(false);
        if (pointwise && problem.dimension() > 1) {
            throw report.refuse("pointwise", "is for one dimension only");
        }
        if (needsMeasures && measures.isEmpty() && !pointwise) {
            throw report.refuse(
                    "measures",
                    solved
                            ? "is empty"
                            : "the exact solution is not known" + MeasureRules.whyUnsolved(problem)
                                    + ", so give 'exact' in [problem]" + MeasureRules.solvableData(problem)
                                    + ", or ask for drift or pointwise = true");
        }
        Plan plan = new Plan(
                root.get("title", Section::text).orElse(""),
                problem,
                schemes,
                precision,
                meshes,
                measures,
                conventions,
                history(end),
                pointwise,
                reader.mismatch(),
                List.copyOf(warnings));
        for (Measure measure : report.has("measures") ? measures : List.<Measure>of()) {
            report.blame("measures", () -> MeasureRules.obstacle(plan, measure)).ifPresent(cause -> {
                throw report.refuse("measures", measure.name() + " " + cause);
            });
        }
        checkExclusion(plan, solved);
        root.section("mesh").blame("cells", () -> Memory.require(plan));
        return plan;
    }

    private List<Measure> measures(Problem problem, List<Scheme> schemes, Meshes meshes, boolean isSolved) {
        return report.get(
                        "measures",
                        value -> Section.items(value).stream()
                                .map(item -> MeasureRules.measure(Section.text(item), problem, schemes, meshes))
                                .distinct()
                                .toList())
                .orElseGet(() -> isSolved ? MeasureRules.usual(problem, schemes, meshes) : List.of());
    }

    private Conventions conventions(Section filter) {
        Conventions usual = Conventions.DEFAULT;
        return new Conventions(
                report.get("exclude", report::intervals).orElse(List.of()),
                report.get("normalise", Section::truth).orElse(false),
                report.get("max_points", value -> report.whole(value, "the number of points", 1, 100))
                        .orElse(0),
                filter.get("splines", value -> filter.formula(value, "k")).orElse(usual.splines()),
                filter.get("spline_order", value -> filter.formula(value, "k")).orElse(usual.splineOrder()),
                filter.get("scale", value -> filter.formula(value, "h", "hmin", "k"))
                        .orElse(usual.scale()),
                filter.choice("ends", List.of(Ends.values())).orElse(Ends.SHIFT) == Ends.SKIP);
    }

    /** A count of equal intervals, or a list of times. */
    private List<Real> history(Real end) {
        return report.get("history", value -> {
                    if (value instanceof Long) {
                        int count = report.whole(value, "the number of times", 1, 1000);
                        return IntStream.rangeClosed(1, count)
                                .mapToObj(
                                        i -> i == count ? end : end.multiply(i).divide(count))
                                .toList();
                    }
                    List<Real> times = Section.items(value).stream()
                            .map(item -> Real.from(report.atLeastZero(item)))
                            .sorted()
                            .distinct()
                            .toList();
                    if (times.size() > 1000 || times.stream().anyMatch(time -> time.compareTo(end) > 0)) {
                        throw new InvalidInputException("takes up to 1000 times, none after the final time");
                    }
                    return times;
                })
                .orElse(List.of());
    }

    private void checkExclusion(Plan plan, boolean solved) {
        Problem problem = plan.problem();
        Mesh coarsest = plan.meshes().of(plan.meshes().cells().get(0));
        if (plan.conventions().kept(coarsest).isEmpty()) {
            throw report.refuse("exclude", "leaves no cell of the coarsest mesh");
        }
        if (!solved
                || !problem.isSingular()
                || plan.measures().stream().allMatch(measure -> measure.place() == Measure.Place.POLLUTION)) {
            return;
        }
        Mesh finest = plan.meshes().of(plan.meshes().finest());
        for (Real time : Stream.concat(plan.history().stream(), Stream.of(Real.from(problem.finalTime())))
                .toList()) {
            Profile u = problem.solutionAt(time).orElseThrow().get(0);
            for (int cell : new Singularities(
                            Space.of(finest.axis(0), 0, Precision.DOUBLE, false), u, problem.upwind(0))
                    .cellsWithDelta()) {
                if (plan.conventions().kept(finest).get(cell)) {
                    throw report.refuse(
                            "exclude",
                            String.format(
                                    Locale.ROOT,
                                    "a delta has no norm, so 'exclude' must cover it; at t = %.4g it is near x = %.4g",
                                    time.hi(),
                                    finest.axis(0).point(cell, Real.ZERO).hi()));
                }
            }
        }
    }
}
