package downwind.numeric.array;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A recorded list of array operations. Each method notes one and returns the array that will hold its result, so
 * {@link #run} can repeat them all without allocating.
 */
public final class Tape {
    private final Precision precision;
    private final List<Runnable> steps = new ArrayList<>();
    private final Map<List<Object>, Vec> constants = new HashMap<>();

    public Tape(Precision precision) {
        this.precision = precision;
    }

    public void run() {
        for (int i = 0; i < steps.size(); i++) {
            steps.get(i).run();
        }
    }

    public void record(Runnable step) {
        steps.add(step);
    }

    /** A new array, which the step fills. */
    public Vec record(int length, Consumer<Vec> step) {
        Vec result = precision.zeros(length);
        steps.add(() -> step.accept(result));
        return result;
    }

    public Vec constant(int length, Real value) {
        return constants.computeIfAbsent(List.of(length, value), key -> {
            Vec filled = precision.zeros(length);
            filled.fill(value);
            return filled;
        });
    }

    public Vec combine(List<Real> weights, Vec... terms) {
        Weights sparse = Weights.of(weights);
        return record(terms[0].length(), out -> out.combine(sparse, terms));
    }

    public Vec difference(Vec x, Vec y) {
        return combine(List.of(Real.ONE, Real.MINUS_ONE), x, y);
    }

    public Vec product(Vec x, Vec y) {
        return record(x.length(), out -> out.multiply(x, y));
    }

    /** The first choice where the test is at least 0, and the second elsewhere. */
    public Vec select(Vec test, Vec first, Vec second) {
        return record(test.length(), out -> out.select(test, first, second));
    }

    public Vec max(Vec x, Vec y) {
        return select(difference(x, y), x, y);
    }

    public Vec min(Vec x, Vec y) {
        return select(difference(x, y), y, x);
    }

    /** Where formulas find their variables, in arrays of this length. */
    public Scope scope(int length, Map<String, Vec> variables) {
        return new Scope(this, length, variables);
    }
}
