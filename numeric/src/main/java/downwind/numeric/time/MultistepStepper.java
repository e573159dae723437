package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.array.Weights;
import downwind.numeric.operator.Forcing;
import downwind.numeric.operator.Rate;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.time.Multistep;
import java.util.Optional;
import java.util.function.Consumer;

/** A linear multistep method, explicit or implicit. A Runge-Kutta method takes the first steps. */
final class MultistepStepper implements Stepper {
    private final Rate rate;
    private final Forcing forcing;
    private final Stepper starter;
    private final Consumer<Vec[]> limiter;
    private final int depth;
    private final boolean readsRates;
    // Past values, newest first, and then their rates.
    private final Vec[][] past;
    private final Weights weights;
    // From the sum over the past, solves for the new value.
    private final Optional<Stepper> implicitPart;
    private final Vec[] scratch;
    private int taken;

    MultistepStepper(
            Multistep method,
            DifferentiableRate terms,
            Forcing forcing,
            Vec[] like,
            Real dt,
            Stepper starter,
            Consumer<Vec[]> limiter) {
        rate = terms.rate();
        this.forcing = forcing;
        this.starter = starter;
        this.limiter = limiter;
        depth = method.steps();
        readsRates = !method.beta().stream().allMatch(Rational::isZero);
        past = Fields.blanks(readsRates ? 2 * depth : depth, like);
        weights = Weights.of(
                past.length,
                i -> i < depth
                        ? Real.from(method.alpha().get(i))
                        : dt.scale(method.beta().get(i - depth)));
        implicitPart = method.isExplicit()
                ? Optional.empty()
                : Optional.of(implicitPart(terms, forcing, like, dt, method.implicitWeight()));
        scratch = new Vec[past.length];
    }

    /** Replaces u by the U with U = u + weight dt F(U), where F has the data of the step's end. */
    private static Stepper implicitPart(
            DifferentiableRate terms, Forcing forcing, Vec[] like, Real dt, Rational weight) {
        ImplicitStages solver =
                new ImplicitStages(terms, Matrix.diagonal(1, Real.ONE), dt.scale(weight), like, forcing);
        Vec length = Precision.DOUBLE_DOUBLE.tabulate(1, i -> dt);
        Vec end = length.blank();
        return (u, clock) -> {
            end.sum(Real.ONE, clock, Real.ONE, length);
            Fields.copy(solver.solve(u, forcing.evaluate(end))[0], u);
        };
    }

    @Override
    public void step(Vec[] u, Vec clock) {
        for (int first = 0; first < past.length; first += depth) {
            Vec[] oldest = past[first + depth - 1];
            System.arraycopy(past, first, past, first + 1, depth - 1);
            past[first] = oldest;
        }
        Fields.copy(u, past[0]);
        if (readsRates) {
            rate.apply(u, forcing.evaluate(clock)[0], past[depth]);
        }
        taken = Math.min(taken + 1, depth);
        if (taken < depth) {
            starter.step(u, clock);
            return;
        }
        Fields.combine(u, weights, past, scratch);
        if (implicitPart.isPresent()) {
            implicitPart.get().step(u, clock);
        }
        limiter.accept(u);
    }
}
