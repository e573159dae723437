package downwind.numeric;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.LastStep;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Boundary;
import downwind.numeric.problem.Equation;
import downwind.numeric.problem.Interval;
import downwind.numeric.problem.Problem;
import downwind.numeric.projection.Projection;
import downwind.numeric.time.Solution;
import downwind.numeric.time.Solver;
import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.operator.LaxWendroff;
import downwind.symbolic.operator.WeakDerivative;
import downwind.symbolic.polynomial.Side;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.time.TimeMethod;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Problems and schemes for tests, without a study file. */
public final class Setups {
    public static final Interval CIRCLE = new Interval(Formula.ZERO, Formula.parse("2pi"));

    private Setups() {}

    public static Problem problem(String flux, String diffusion, String exact, Boundary boundary, String time) {
        Equation equation = Equation.scalar(List.of(Formula.parse(flux, "u")), Formula.parse(diffusion));
        return Problem.solvedBy(
                equation, List.of(CIRCLE), boundary, Formula.parse(time), List.of(Formula.parse(exact, "x", "t")));
    }

    /** The method is exact, lwdg, lwdg-original, or the name of a time method. */
    public static Scheme scheme(int degree, Projection projection, Side trace, String method, String step) {
        boolean oneStep = method.startsWith("lwdg");
        return new Scheme(
                oneStep ? Suggestions.choose("method", method, List.of(Scheme.Method.values())) : Scheme.Method.DG,
                degree,
                false,
                projection,
                degree,
                List.of(trace),
                projection,
                Scheme.NumericalFlux.GODUNOV,
                !oneStep
                        ? null
                        : method.equals("lwdg")
                                ? LaxWendroff.alternating(degree + 1)
                                : LaxWendroff.original(degree + 1, WeakDerivative.CENTRAL),
                null,
                oneStep || method.equals("exact") ? null : TimeMethod.find(method, Path.of(""), TableOptions.DETECT),
                Formula.parse(step, "h"),
                LastStep.SHORTENED);
    }

    public static Mesh mesh(int cells) {
        return Mesh.of(Axis.uniform(Real.ZERO, Real.PI.multiply(2), cells));
    }

    public static Mesh randomMesh(int cells) {
        return Mesh.of(mesh(cells).axis(0).perturbed(Real.of(0.2), new Random(5)));
    }

    public static Solution solve(Problem problem, Scheme scheme, Mesh mesh, Precision precision, int refinement) {
        return new Solver(problem, scheme, mesh, precision)
                .run(List.of(Real.from(problem.finalTime())), refinement)
                .get(0);
    }

    public static double distance(Solution a, Solution b) {
        return Fields.maxAbs(Fields.difference(a.u().toArray(Vec[]::new), b.u().toArray(Vec[]::new)));
    }
}
