package downwind.numeric.array;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The weights of a linear combination that are not zero, each with the index of its term. */
public final class Weights {
    final int[] index;
    final double[] hi;
    final double[] lo;

    /** An index may repeat. Terms are summed in this order. */
    public Weights(int[] terms, List<Real> weights) {
        int[] kept = IntStream.range(0, terms.length)
                .filter(i -> !weights.get(i).isZero())
                .toArray();
        index = Arrays.stream(kept).map(i -> terms[i]).toArray();
        hi = Arrays.stream(kept).mapToDouble(i -> weights.get(i).hi()).toArray();
        lo = Arrays.stream(kept).mapToDouble(i -> weights.get(i).lo()).toArray();
    }

    public static Weights of(List<Real> weights) {
        return new Weights(IntStream.range(0, weights.size()).toArray(), weights);
    }

    public static Weights of(int count, IntFunction<Real> weight) {
        return of(IntStream.range(0, count).mapToObj(weight).toList());
    }
}
