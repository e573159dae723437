package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.array.Weights;
import downwind.numeric.operator.Forcing;
import downwind.numeric.operator.Rate;
import downwind.symbolic.time.Multistep;
import java.util.function.Consumer;

/** A linear multistep method. A Runge-Kutta method takes the first steps. */
final class MultistepStepper implements Stepper {
    private final Rate rate;
    private final Forcing forcing;
    private final Stepper starter;
    private final Consumer<Vec[]> limiter;
    private final int depth;
    // Past values, newest first, and then their rates.
    private final Vec[][] past;
    private final Weights weights;
    private final Vec[] scratch;
    private int taken;

    MultistepStepper(
            Multistep method,
            Rate rate,
            Forcing forcing,
            Vec[] like,
            Real dt,
            Stepper starter,
            Consumer<Vec[]> limiter) {
        this.rate = rate;
        this.forcing = forcing;
        this.starter = starter;
        this.limiter = limiter;
        depth = method.alpha().size();
        past = Fields.blanks(2 * depth, like);
        weights = Weights.of(
                2 * depth,
                i -> i < depth
                        ? Real.from(method.alpha().get(i))
                        : dt.scale(method.beta().get(i - depth)));
        scratch = new Vec[past.length];
    }

    @Override
    public void step(Vec[] u, Vec clock) {
        for (int first = 0; first < past.length; first += depth) {
            Vec[] oldest = past[first + depth - 1];
            System.arraycopy(past, first, past, first + 1, depth - 1);
            past[first] = oldest;
        }
        Fields.copy(u, past[0]);
        rate.apply(u, forcing.evaluate(clock)[0], past[depth]);
        taken = Math.min(taken + 1, depth);
        if (taken < depth) {
            starter.step(u, clock);
        } else {
            Fields.combine(u, weights, past, scratch);
            limiter.accept(u);
        }
    }
}
