package downwind.numeric.problem;

import downwind.numeric.mesh.Mesh;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * u_t + div f(u) = diffusion laplace u + source, for a scalar or for the Euler system.
 *
 * @param flux for each axis, the flux of each unknown
 * @param gamma the ratio of specific heats, for the Euler system
 */
public record Equation(
        List<String> unknowns,
        List<List<Formula>> flux,
        Formula diffusion,
        List<Formula> source,
        @Nullable Formula gamma) {
    public static final List<String> EULER = List.of("rho", "momentum", "energy");

    public static Equation scalar(List<Formula> flux, Formula diffusion) {
        return new Equation(List.of("u"), flux.stream().map(List::of).toList(), diffusion, List.of(Formula.ZERO), null);
    }

    public static Equation euler(Formula gamma) {
        List<Formula> flux = Stream.of("momentum", "momentum^2/rho + p", "momentum/rho*(energy + p)")
                .map(text -> Formula.parseWithParameters(text).substitute("p", pressure(gamma)))
                .toList();
        return new Equation(EULER, List.of(flux), Formula.ZERO, Collections.nCopies(3, Formula.ZERO), gamma);
    }

    public static Formula pressure(Formula gamma) {
        return gamma.subtract(Formula.ONE).multiply(Formula.parseWithParameters("energy - momentum^2/(2*rho)"));
    }

    /** Density, velocity and pressure, in the unknowns. */
    public static List<Formula> primitive(Formula gamma) {
        return List.of(Formula.variable("rho"), Formula.parseWithParameters("momentum/rho"), pressure(gamma));
    }

    /** Density, momentum and energy from density, velocity and pressure. */
    public static List<Formula> conserved(Formula gamma, List<Formula> primitive) {
        Formula momentum = primitive.get(0).multiply(primitive.get(1));
        Formula kinetic = momentum.multiply(primitive.get(1)).multiply(Rational.HALF);
        return List.of(
                primitive.get(0),
                momentum,
                primitive.get(2).divide(gamma.subtract(Formula.ONE)).add(kinetic));
    }

    public Equation withSource(List<Formula> terms) {
        return new Equation(unknowns, flux, diffusion, terms, gamma);
    }

    public int dimension() {
        return flux.size();
    }

    public boolean isScalar() {
        return gamma == null;
    }

    /** f'(u) of a scalar equation. */
    public Formula velocity(int axis) {
        return flux.get(axis).get(0).derivative("u");
    }

    /** The speed of the fastest wave, in the unknowns. */
    public Formula speed(int axis) {
        if (gamma == null) {
            return velocity(axis).apply(Elementary.ABS);
        }
        Formula rho = Formula.variable("rho");
        return Formula.variable("momentum")
                .divide(rho)
                .apply(Elementary.ABS)
                .add(gamma.multiply(pressure(gamma)).divide(rho).sqrt());
    }

    public boolean isLinear() {
        return isScalar()
                && IntStream.range(0, dimension())
                        .allMatch(axis -> velocity(axis).variables().isEmpty());
    }

    public boolean hasConvection() {
        return !isScalar()
                || IntStream.range(0, dimension())
                        .anyMatch(axis -> !velocity(axis).isZero());
    }

    public boolean hasDiffusion() {
        return !diffusion.isZero();
    }

    public boolean hasSource() {
        return source.stream().anyMatch(term -> !term.isZero());
    }

    /** A formula in the unknowns, with these put in for them. */
    public Formula at(Formula formula, List<Formula> state) {
        return formula.substitute(
                IntStream.range(0, state.size()).boxed().collect(Collectors.toMap(unknowns::get, state::get)));
    }

    /** The terms whose sum is the source that makes this the solution of one component. */
    public List<Formula> residualTerms(List<Formula> solution, int component) {
        Formula u = solution.get(component);
        List<Formula> terms = new ArrayList<>(List.of(u.derivative("t")));
        for (int axis = 0; axis < dimension(); axis++) {
            String x = Mesh.COORDINATES.get(axis);
            terms.add(at(flux.get(axis).get(component), solution).derivative(x));
            terms.add(hasDiffusion() ? u.derivative(x, 2).multiply(diffusion).negate() : Formula.ZERO);
        }
        return terms;
    }
}
