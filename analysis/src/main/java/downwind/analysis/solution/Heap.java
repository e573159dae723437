package downwind.analysis.solution;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import java.util.function.Supplier;

/** Says what data need where they are within the limits, but do not fit Java's heap. */
@Internal
public final class Heap {
    /** A double-double. */
    private static final int LEAST_BYTES = 16;
    /** Enough for the filter with its errors, which holds about a dozen fields at once. */
    private static final int AMPLE_BYTES = 256;

    private Heap() {}

    /** Does work that holds at least so many numbers. */
    public static <T> T holding(long numbers, Supplier<T> work) {
        return holding(numbers, numbers, work);
    }

    static <T> T holding(long least, long numbers, Supplier<T> work) {
        if (least * LEAST_BYTES > Runtime.getRuntime().maxMemory()) {
            throw new InvalidInputException(tooSmall(numbers));
        }
        try {
            return work.get();
        } catch (OutOfMemoryError full) {
            throw new InvalidInputException(tooSmall(numbers), full);
        }
    }

    private static String tooSmall(long numbers) {
        long heap = Runtime.getRuntime().maxMemory();
        long gigabytes = (Math.max(numbers * AMPLE_BYTES, 2 * heap) >> 30) + 1;
        return numbers + " numbers do not fit Java's heap of " + (heap >> 20) + " MB, and need up to " + gigabytes
                + " GB; raise it as in JAVA_OPTS=-Xmx" + gigabytes + "g";
    }
}
