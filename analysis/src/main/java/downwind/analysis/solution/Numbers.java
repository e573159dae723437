package downwind.analysis.solution;

import downwind.numeric.array.Real;
import java.util.function.IntFunction;

/** The numbers of a file, in the order of reading. */
interface Numbers {
    Real get(int index);

    /** The significant digits that were saved; 0 for a number that was printed as a whole one. */
    int digits(int index);

    /** Rounded to a double. */
    default double value(int index) {
        return get(index).hi();
    }

    static Numbers of(IntFunction<Real> values, int digits) {
        return new Numbers() {
            @Override
            public Real get(int index) {
                return values.apply(index);
            }

            @Override
            public int digits(int index) {
                return digits;
            }
        };
    }
}
