package downwind.symbolic.time;

import downwind.symbolic.Internal;
import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.operator.LaxWendroff;
import java.util.Optional;

/**
 * The stepping of a form that holds dt, such as Lax-Wendroff DG or ADER-DG: u^(n+1) = u^n + dt L(dt) u^n.
 *
 * @param order in time, as far as the form's Taylor terms show it
 * @param words those terms, if the scheme is named. They also say how to treat a nonlinear flux or a source
 */
@Internal
public record OneStep(int order, Optional<LaxWendroff> words) implements TimeMethod {
    @Override
    public String name() {
        return "one step";
    }

    @Override
    public int evaluations() {
        return 1;
    }

    @Override
    public <T extends Element<T>> Matrix<T> amplification(Matrix<T> mild, Matrix<T> stiff) {
        return mild.identity().add(mild).add(stiff);
    }
}
