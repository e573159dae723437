package downwind.analysis.run;

import downwind.analysis.plan.Plan;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Equation;
import downwind.numeric.problem.Problem;
import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A study in a few lines of text, with the mathematics between backticks. */
public final class Description {
    private static final int LONGEST_FORMULA = 120;

    private Description() {}

    public static List<String> of(Plan plan) {
        Problem problem = plan.problem();
        String domain = problem.domain().stream()
                .map(interval -> "`[" + interval.from() + ", " + interval.to() + "]`")
                .collect(Collectors.joining(" by "));
        String data = !problem.equation().isScalar()
                ? ""
                : "with "
                        + shown(
                                problem.exact() == null ? "u(0)" : "u",
                                problem.data().get(0)) + ", ";
        return List.of(
                "Problem: " + equation(problem.equation()) + ", " + data + "on " + domain + ", "
                        + Suggestions.word(problem.boundary()) + ", to " + shown("T", problem.finalTime()) + ".",
                "Scheme: " + scheme(plan, plan.schemes().get(0)) + ".");
    }

    private static String shown(String name, Formula formula) {
        return formula.nodes().size() > LONGEST_FORMULA
                ? "a long formula for `" + name + "`"
                : "`" + name + " = " + formula + "`";
    }

    private static String equation(Equation equation) {
        if (!equation.isScalar()) {
            return "the Euler system with `gamma = " + equation.gamma() + "`"
                    + (equation.hasSource() ? " and a source" : "");
        }
        StringBuilder text = new StringBuilder("u_t");
        for (int axis = 0; axis < equation.dimension(); axis++) {
            Formula flux = equation.flux().get(axis).get(0);
            text.append(
                    flux.isZero()
                            ? ""
                            : " + " + (flux.kind() == Formula.Kind.VARIABLE ? flux : "(" + flux + ")") + "_"
                                    + Mesh.COORDINATES.get(axis));
        }
        Formula laplace = equation.dimension() == 1
                ? Formula.variable("u_xx")
                : Formula.variable("u_xx").add(Formula.variable("u_yy"));
        text.append(" = ")
                .append(laplace.multiply(equation.diffusion())
                        .add(equation.hasSource() ? Formula.variable("s") : Formula.ZERO));
        return "`" + text + "`"
                + (equation.hasSource()
                        ? ", where " + shown("s", equation.source().get(0))
                        : "");
    }

    private static String scheme(Plan plan, Scheme scheme) {
        Equation equation = plan.problem().equation();
        List<String> words = new ArrayList<>(List.of(switch (scheme.method()) {
                    case DG ->
                        equation.hasDiffusion()
                                ? "LDG with the traces "
                                        + (scheme.traces().get(0) == Side.MINUS ? "`u^-` and `q^+`" : "`u^+` and `q^-`")
                                : equation.isLinear() ? "upwind DG" : "DG";
                    case LWDG -> "Lax-Wendroff DG";
                    case LWDG_ORIGINAL -> "the original Lax-Wendroff DG";
                }
                + (equation.dimension() == 1 ? "" : scheme.totalDegree() ? " on `P^k`" : " on `Q^k`")));
        if (!equation.isLinear()) {
            words.add(scheme.numericalFlux() == Scheme.NumericalFlux.GODUNOV ? "Godunov flux" : "Lax-Friedrichs flux");
        }
        words.add(
                Suggestions.word(scheme.projection()).replace("l2", "L2").replace("radau", "Radau") + " initial data");
        if (scheme.tvb() != null) {
            words.add("WENO limiter with M = " + scheme.tvb());
        }
        boolean oneStep = plan.schemes().stream()
                        .map(each -> Optional.ofNullable(each.step()))
                        .distinct()
                        .count()
                == 1;
        words.add(
                scheme.isExactInTime()
                        ? "exact in time"
                        : (scheme.time() == null ? "" : scheme.time().name() + " with ")
                                + (oneStep ? "`dt = " + scheme.step() + "`" : "a step for each degree"));
        words.add(
                plan.meshes().isUniform()
                        ? "uniform meshes"
                        : plan.meshes().isRandom() ? "random meshes" : "meshes in blocks");
        return String.join(", ", words);
    }
}
