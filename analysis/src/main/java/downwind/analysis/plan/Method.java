package downwind.analysis.plan;

import downwind.numeric.problem.Equation;
import downwind.numeric.problem.LinearSystem;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.operator.LaxWendroff;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * The method that [scheme] chooses, before it meets the problem.
 *
 * @param key the one that gave it, for messages
 * @param title with the values of its parameters
 * @param forms by degree, with a value for each parameter
 * @param inWind in two dimensions, its form for another velocity (a, b); empty if it has none, or 'parameters' fix it
 * @param cells by degree
 * @param words by degree, the Taylor terms of a named one-step method
 */
record Method(
        String key,
        Origin origin,
        String title,
        IntFunction<Form> forms,
        Optional<Function<List<Formula>, Form>> inWind,
        IntFunction<ReferenceCell> cells,
        boolean lobatto,
        Optional<IntFunction<LaxWendroff>> words) {
    /** Where the form comes from, which decides what [problem] may say of the equation. */
    enum Origin {
        /** Upwind or Lax-Wendroff DG, with nothing more said. The keys of [problem] give the equation. */
        BUILT_IN,
        /** It has its own PDE. For advection and diffusion, those keys may give the coefficient. */
        NAMED,
        /** It has its own PDE. Those keys may only repeat it. */
        TYPED
    }

    /** The PDE that its form states. */
    Equation equation(int degree) {
        return LinearSystem.of(forms.apply(degree).on(cells.apply(degree)));
    }
}
