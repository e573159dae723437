package downwind.analysis.format;

import downwind.numeric.array.Real;
import java.util.List;
import java.util.function.IntFunction;

/** The real numbers of an array. They may be infinite or NaN. */
public final class NumberArray {
    private final String name;
    private final List<Integer> shape;
    private final int digits;
    private final boolean firstAxisFastest;
    private final IntFunction<Real> stored;

    /** @param stored the values in the order of the file */
    NumberArray(String name, List<Integer> shape, int digits, boolean firstAxisFastest, IntFunction<Real> stored) {
        this.name = name;
        this.shape = List.copyOf(shape);
        this.digits = digits;
        this.firstAxisFastest = firstAxisFastest;
        this.stored = stored;
    }

    public String name() {
        return name;
    }

    /** As the user of the program that wrote it sees it. */
    public List<Integer> shape() {
        return shape;
    }

    /** The number of values. */
    public int size() {
        return shape.stream().reduce(1, Math::multiplyExact);
    }

    /** The significant digits of its type: 7 for single precision, 16 for double and for integers. */
    public int digits() {
        return digits;
    }

    /** The last axis runs fastest, whatever the file's order: in the shape (m, n), [i, j] has the index i n + j. */
    public Real get(int index) {
        return stored.apply(firstAxisFastest ? transposed(index, shape) : index);
    }

    /** Where the value of this index stands if the first axis runs fastest. */
    public static int transposed(int index, List<Integer> shape) {
        int position = 0;
        int rest = index;
        for (int axis = shape.size() - 1; axis >= 0; axis--) {
            position = position * shape.get(axis) + rest % shape.get(axis);
            rest /= shape.get(axis);
        }
        return position;
    }
}
