package downwind.numeric.time;

import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.array.Weights;
import downwind.numeric.operator.Forcing;
import downwind.numeric.operator.Rate;
import downwind.symbolic.algebra.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Solves U_i = base + dt sum_j a_ij R(U_j). Residuals are in working precision; corrections are in double, from one
 * system for each eigenvalue of a. A linear operator is factored once.
 */
final class ImplicitStages {
    private static final int MAX_ITERATIONS = 60;
    // A correction that has stopped falling is round-off, if it is no more than this many roundings.
    private static final double ROUNDINGS = 1e5;

    /** The iteration diverged: the step is too long for this nonlinear problem. */
    static final class Diverged extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** The system 1 - dt lambda J for one eigenvalue. */
    private record Mode(Eigenpair pair, Linearisation.Shifted solver) {}

    private final Rate rate;
    private final boolean linear;
    private final double dt;
    private final Linearisation jacobian;
    private final Mode[] modes;
    private final Vec[][] stages;
    // The base, the stage, and the rates of all stages.
    private final Vec[][] terms;
    private final Weights[] rows;
    private final Vec[] residual;
    private final Vec[] scratch;
    private final double[][] residuals;
    private final double[][] corrections;
    private final double[] re;
    private final double[] im;
    // How many roundings of the solution may be left in a correction.
    private final double floor;

    ImplicitStages(DifferentiableRate local, Matrix<Real> tableau, Real dt, Vec[] like, Forcing forcing) {
        rate = local.rate();
        linear = local.isLinear();
        this.dt = dt.hi();
        Matrix<Real> a = tableau.times(dt);
        int count = a.rows();
        jacobian = local.derivative().get();
        modes = Eigenpair.of(tableau).stream()
                .map(pair -> new Mode(pair, jacobian.shifted()))
                .toArray(Mode[]::new);
        stages = Fields.blanks(count, like);
        terms = Fields.blanks(count + 2, like);
        rows = IntStream.range(0, count)
                .mapToObj(i -> Weights.of(count + 2, j -> j < 2 ? Real.of(1 - 2 * j) : a.get(i, j - 2)))
                .toArray(Weights[]::new);
        residual = Fields.blank(like);
        scratch = new Vec[count + 2];
        residuals = new double[count][jacobian.size()];
        corrections = new double[count][jacobian.size()];
        re = new double[jacobian.size()];
        im = new double[jacobian.size()];
        if (linear) {
            factor(residual, Fields.blank(forcing.values()[0]), 1);
        }
        // A residual of a stiff operator is a small difference of terms as large as the step times its norm.
        double step = a.entries().stream()
                .mapToDouble(entry -> Math.abs(entry.hi()))
                .max()
                .orElseThrow();
        floor = Math.max(ROUNDINGS, linear ? step * jacobian.norm() : 0);
    }

    private void factor(Vec[] u, Vec[] data, double increment) {
        jacobian.probe(u, data, increment);
        for (Mode mode : modes) {
            mode.solver.factor(dt * mode.pair.re(), dt * mode.pair.im());
        }
    }

    /** The stages, which last until the next call. */
    Vec[][] solve(Vec[] base, Vec[][] data) {
        double roundOff = base[0].precision().roundOff();
        if (!linear) {
            factor(base, data[0], Math.sqrt(roundOff) * (Fields.maxAbs(base) + 1e-100));
        }
        terms[0] = base;
        for (Vec[] stage : stages) {
            Fields.copy(base, stage);
        }
        double last = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double change = iterate(data);
            double noise = roundOff * Math.max(Fields.maxAbs(base), Fields.maxAbs(stages[stages.length - 1]));
            // Done when the next change would be round-off, or when round-off is all that is left.
            if (change <= noise
                    || (iteration > 1 && change * change <= 0.01 * noise * last)
                    || (change > last / 2 && change < floor * noise)) {
                return stages;
            }
            if (!Double.isFinite(change) || (iteration > 3 && change > last)) {
                break;
            }
            last = change;
        }
        throw new Diverged();
    }

    /** Returns the size of the correction. */
    private double iterate(Vec[][] data) {
        for (int i = 0; i < stages.length; i++) {
            rate.apply(stages[i], data[i], terms[i + 2]);
        }
        for (int i = 0; i < stages.length; i++) {
            terms[1] = stages[i];
            Fields.combine(residual, rows[i], terms, scratch);
            jacobian.gather(residual, residuals[i]);
            Arrays.fill(corrections[i], 0);
        }
        for (Mode mode : modes) {
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
            for (int i = 0; i < stages.length; i++) {
                Gmres.add(re, mode.pair.left().get(i).re().hi(), residuals[i]);
                Gmres.add(im, mode.pair.left().get(i).im().hi(), residuals[i]);
            }
            mode.solver.solve(re, im);
            for (int i = 0; i < stages.length; i++) {
                Gmres.add(corrections[i], mode.pair.right().get(i).re().hi(), re);
                Gmres.add(corrections[i], -mode.pair.right().get(i).im().hi(), im);
            }
        }
        double change = 0;
        for (int i = 0; i < stages.length; i++) {
            jacobian.scatter(corrections[i], residual);
            change = Math.max(change, Fields.maxAbs(residual));
            Fields.add(stages[i], Real.ONE, residual);
        }
        return change;
    }
}
