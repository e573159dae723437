package downwind.analysis.plan;

import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.LastStep;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Boundary;
import downwind.numeric.problem.Equation;
import downwind.numeric.problem.Problem;
import downwind.numeric.projection.Projection;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.operator.LaxWendroff;
import downwind.symbolic.operator.WeakDerivative;
import downwind.symbolic.polynomial.Side;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.time.Imex;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads and checks [scheme]. */
final class SchemeReader {
    private static final int MAX_NONLINEAR_ORDER = 6;
    private static final double MAX_STEPS = 1e9;
    // Steps times cells from which a run takes minutes.
    private static final double LONG_RUN = 2e10;

    private enum Polynomials {
        Q,
        P
    }

    private enum HigherTerms {
        AVERAGED,
        UPWIND
    }

    private final Section section;
    private final Problem problem;
    private final Equation equation;
    private final Meshes meshes;
    private final Scheme.Method method;
    private final boolean totalDegree;
    private final @Nullable TimeMethod time;
    private final List<String> warnings;

    SchemeReader(Section section, Problem problem, Meshes meshes, Path folder, List<String> warnings) {
        this.section = section;
        this.problem = problem;
        this.meshes = meshes;
        this.warnings = warnings;
        equation = problem.equation();
        method = section.choice("method", List.of(Scheme.Method.values())).orElse(Scheme.Method.DG);
        boolean oneStep = method != Scheme.Method.DG;
        totalDegree = problem.dimension() == 2
                && section.choice("space", List.of(Polynomials.values()))
                                .orElse(oneStep ? Polynomials.P : Polynomials.Q)
                        == Polynomials.P;
        refuseIf(oneStep, "time", "the Lax-Wendroff methods have their own time stepping; give 'order' and 'step'");
        refuseIf(!oneStep, "order", "is for the Lax-Wendroff methods; name a method in 'time'");
        refuseIf(method != Scheme.Method.LWDG_ORIGINAL, "higher_terms", "is for method = \"lwdg-original\" only");
        refuseIf(
                method == Scheme.Method.LWDG_ORIGINAL || (!oneStep && !equation.hasDiffusion()),
                "traces",
                "is for LDG and for method = \"lwdg\" only");
        refuseIf(
                problem.dimension() == 1 || problem.boundary() != Boundary.INFLOW,
                "inflow_data",
                "is for an inflow boundary in two dimensions only");
        refuseIf(
                oneStep && equation.hasDiffusion(),
                "method",
                "the Lax-Wendroff methods are for equations without diffusion");
        refuseIf(
                oneStep && problem.dimension() == 2 && (!problem.isPeriodic() || equation.hasSource()),
                "method",
                "in two dimensions the Lax-Wendroff methods need a periodic problem without a source");
        time = section.get("time", Section::text)
                .filter(name -> !name.equalsIgnoreCase("exact"))
                .map(name -> section.blame("time", () -> TimeMethod.find(name, folder, TableOptions.DETECT)))
                .orElse(null);
        checkTime();
    }

    private void refuseIf(boolean wrong, String key, String cause) {
        if (wrong && section.has(key)) {
            throw section.refuse(key, cause);
        }
    }

    private void checkTime() {
        boolean exact = method == Scheme.Method.DG && time == null;
        for (String key : List.of("step", "last_step", "tvb")) {
            refuseIf(exact, key, "needs a method in 'time', such as ssprk3; the default, exact, chooses its own steps");
        }
        if (method != Scheme.Method.DG && !section.has("step")) {
            throw section.refuse("method", "the Lax-Wendroff methods need 'step', such as \"0.01*h\"");
        }
        boolean implicit = time instanceof Imex
                ? equation.hasDiffusion()
                : time instanceof Tableau tableau && !tableau.isExplicit();
        refuseIf(implicit && problem.dimension() > 1, "time", "implicit methods are for one dimension only");
        refuseIf(implicit, "tvb", "the limiter needs an explicit method");
        if (time instanceof Tableau tableau) {
            refuseIf(tableau.order() == 0, "time", "the method is inconsistent: its weights do not sum to 1");
            tableau.warning().ifPresent(warnings::add);
            if (tableau.roundingDefect() > 0) {
                // A warning is a clause, to which the report gives its full stop.
                tableau.roundingNote().ifPresent(note -> warnings.add("t" + note.substring(1, note.length() - 1)));
            }
        }
        if (exact && !equation.isLinear() && !equation.hasDiffusion() && problem.isSingular()) {
            throw section.refuse(
                    "time",
                    "a nonlinear problem with jumps needs a method such as ssprk3, "
                            + "and for degrees 1 and 2 the limiter 'tvb'");
        }
    }

    List<Scheme> schemes() {
        return section.require("degrees", value -> section.wholes(value, "a degree", 0, Limits.SCHEME_DEGREE)).stream()
                .map(this::scheme)
                .toList();
    }

    private Scheme scheme(int degree) {
        List<Projection> kinds = List.of(Projection.values());
        Projection projection = section.choice("projection", kinds).orElse(Projection.L2);
        obstacle(projection, problem, totalDegree).ifPresent(cause -> refuseIf(true, "projection", cause));
        Projection inflowData = section.choice("inflow_data", kinds).orElse(projection);
        obstacle(inflowData, problem, totalDegree).ifPresent(cause -> refuseIf(true, "inflow_data", cause));
        Formula tvb = section.get("tvb", section::atLeastZero).orElse(null);
        refuseIf(
                degree > 2 || problem.dimension() > 1 || !meshes.isUniform(),
                "tvb",
                "the limiter is for degrees 1 and 2 on a uniform mesh in one dimension");
        Scheme scheme = new Scheme(
                method,
                degree,
                totalDegree,
                projection,
                Math.min(
                        degree,
                        section.get("level", value -> section.whole(value, "the level", 0, Limits.SCHEME_DEGREE))
                                .orElse(degree)),
                traces(),
                inflowData,
                section.choice("numerical_flux", List.of(Scheme.NumericalFlux.values()))
                        .orElse(Scheme.NumericalFlux.GODUNOV),
                method == Scheme.Method.DG ? null : words(degree),
                tvb,
                time,
                section.get("step", value -> section.formula(value, "h", "hmin", "k"))
                        .orElse(null),
                section.choice("last_step", List.of(LastStep.values())).orElse(LastStep.SHORTENED));
        if (scheme.isExactInTime()) {
            // About (k+1)(k+2)/3 steps pass while the wind crosses a cell. With diffusion, the steps may be implicit.
            double speed = equation.hasDiffusion() ? 0 : problem.speeds(0).most();
            checkSteps("time", (degree + 1) * (degree + 2) * speed / 3 / meshes.h(meshes.finest()), meshes.finest());
            return scheme;
        }
        Scheme stepped = scheme.step() == null ? withSafeStep(scheme) : scheme;
        for (int cells : meshes.cells()) {
            Mesh mesh = meshes.of(cells);
            double dt = stepped.step(mesh).hi();
            if (!(dt > 0 && Double.isFinite(dt))) {
                throw section.refuse("step", "is " + (float) dt + " on " + cells + " cells; it must be positive");
            }
            checkSteps("step", 1 / dt, cells);
        }
        return stepped;
    }

    private void checkSteps(String key, double perUnitTime, int cells) {
        double steps = perUnitTime * problem.finalTime().doubleValue();
        String count = String.format(Locale.ROOT, "the final time takes about %.0e steps on %d cells", steps, cells);
        if (steps > MAX_STEPS) {
            throw section.refuse(key, count + "; the limit is 1e9");
        }
        if (steps * Math.max(200, Math.pow(cells, problem.dimension())) > LONG_RUN && cells == meshes.finest()) {
            warnings.add(count + ", which will take minutes or more");
        }
    }

    /** Why a projection does not exist for this problem, if it does not. */
    static Optional<String> obstacle(Projection projection, Problem problem, boolean totalDegree) {
        Equation equation = problem.equation();
        if (projection != Projection.L2 && (totalDegree || !equation.isScalar())) {
            return Optional.of(
                    (totalDegree ? "P^k" : "a system") + " has no Gauss-Radau projection; only l2 is defined");
        }
        boolean known = equation.isLinear()
                && equation.hasConvection() != equation.hasDiffusion()
                && (problem.dimension() == 1 || !equation.hasDiffusion());
        if (projection == Projection.CORRECTED && (!known || (equation.hasSource() && problem.exact() == null))) {
            return Optional.of(
                    known
                            ? "with a source, the corrections need the exact solution"
                            : "this equation has no corrected projection; "
                                    + "linear advection and the one-dimensional heat equation have one");
        }
        return Optional.empty();
    }

    private List<Side> traces() {
        Side given = !equation.hasDiffusion()
                ? null
                : section.get("traces", value -> switch (Section.text(value)
                                .replace('−', '-')
                                .replaceAll("[ ,]", "")) {
                            case "-+" -> Side.MINUS;
                            case "+-" -> Side.PLUS;
                            default ->
                                throw new InvalidInputException("LDG takes \"-+\" or \"+-\": the sides of u and of q");
                        })
                        .orElse(null);
        Side suited = problem.boundary().isMixed() ? problem.givenEnd(0, 0).orElseThrow() : null;
        refuseIf(
                suited != null && given != suited,
                "traces",
                Suggestions.word(problem.boundary()) + " needs \"" + (suited == Side.MINUS ? "-+" : "+-")
                        + "\", so that each trace from outside is a datum");
        return IntStream.range(0, problem.dimension())
                .mapToObj(axis -> given != null ? given : suited != null ? suited : problem.upwind(axis))
                .toList();
    }

    private LaxWendroff words(int degree) {
        Integer order = section.get("order", value -> section.whole(value, "the time order", 1, Limits.TIME_ORDER))
                .orElse(null);
        String traces = section.get("traces", Section::text).orElse(null);
        boolean upwind =
                section.choice("higher_terms", List.of(HigherTerms.values())).orElse(HigherTerms.AVERAGED)
                        == HigherTerms.UPWIND;
        LaxWendroff words = section.blame(
                "traces",
                () -> method == Scheme.Method.LWDG
                        ? LaxWendroff.choose(degree, order, traces)
                        : LaxWendroff.original(
                                order == null ? degree + 1 : order,
                                upwind ? WeakDerivative.MINUS : WeakDerivative.CENTRAL));
        refuseIf(
                !words.words().get(0).get(0).equals(WeakDerivative.MINUS),
                "traces",
                "the first word must be -, which stands for the upwind side");
        int most = equation.isLinear()
                ? Limits.TIME_ORDER
                : equation.isScalar() ? MAX_NONLINEAR_ORDER : MAX_NONLINEAR_ORDER - 2;
        section.blame("order", () -> Limits.require("the time order for this flux", words.order(), 1, most));
        return words;
    }

    private Scheme withSafeStep(Scheme scheme) {
        Formula step = SafeStep.of(problem, scheme, meshes)
                .orElseThrow(() -> section.refuse("time", "needs 'step', since no step is stable"));
        warnings.add("no step is given, so degree " + scheme.degree() + " takes " + step
                + ", at most half of what is stable on each mesh");
        return scheme.withStep(step);
    }
}
