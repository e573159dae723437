package downwind.analysis.wave;

import downwind.symbolic.algebra.Element;
import downwind.symbolic.algebra.Matrix;
import downwind.symbolic.form.Amplifier;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.time.ExactInTime;
import downwind.symbolic.time.Imex;
import downwind.symbolic.time.Multistep;
import downwind.symbolic.time.OneStep;
import downwind.symbolic.time.TimeMethod;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A time method with its step.
 *
 * @param dt empty without time error
 */
record Stepping<R extends Element<R>>(TimeMethod method, Optional<R> dt) {
    private static final Amplifier FORWARD_EULER = new OneStep(1, Optional.empty());

    static <R extends Element<R>> Stepping<R> exact() {
        return new Stepping<R>(new ExactInTime(), Optional.empty());
    }

    /** Whether a step is a function of the semi-discrete operator L, and so has its invariant subspaces. */
    boolean isFunctionOf(Discretisation scheme) {
        boolean splitsTerms = method instanceof Imex && scheme.hasStiffPart();
        return dt.isEmpty() || !(method instanceof OneStep || splitsTerms);
    }

    /** What makes a step of a block of the generator: of L, or else of (G - 1)/dt for the step G. */
    Amplifier onBlocks(Discretisation scheme) {
        return isFunctionOf(scheme) ? method : FORWARD_EULER;
    }

    /** The method of the first steps, and of a short last one. */
    static Amplifier starter(Amplifier method) {
        return method instanceof Multistep multistep ? multistep.starter() : method;
    }

    /** The step for z = dt L. */
    static <T extends Element<T>> Matrix<T> step(Amplifier method, Matrix<T> z) {
        return method.amplification(z, z.map(T::zero));
    }

    /** The first values of a method with this many levels, the newest on top. */
    static <T extends Element<T>> Matrix<T> history(Amplifier method, Matrix<T> z, Matrix<T> start, int levels) {
        if (levels == 1) {
            return start;
        }
        Matrix<T> first = step(starter(method), z);
        List<Matrix<T>> values =
                Stream.iterate(start, first::multiply).limit(levels).toList();
        int size = start.rows();
        return Matrix.of(
                levels * size,
                start.columns(),
                (i, j) -> values.get(levels - 1 - i / size).get(i % size, j));
    }
}
