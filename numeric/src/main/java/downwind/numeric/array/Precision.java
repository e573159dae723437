package downwind.numeric.array;

import java.util.function.IntFunction;

/** The arithmetic of a run. */
public enum Precision {
    DOUBLE(0x1p-53, 8),
    DOUBLE_DOUBLE(0x1p-105, 16);

    private final double roundOff;
    private final int bytes;

    Precision(double roundOff, int bytes) {
        this.roundOff = roundOff;
        this.bytes = bytes;
    }

    /** The relative error of one operation. */
    public double roundOff() {
        return roundOff;
    }

    public int bytes() {
        return bytes;
    }

    public Vec zeros(int length) {
        return this == DOUBLE ? new DoubleVec(length) : new DoubleDoubleVec(length);
    }

    public Vec tabulate(int length, IntFunction<Real> entry) {
        Vec vec = zeros(length);
        for (int i = 0; i < length; i++) {
            vec.set(i, entry.apply(i));
        }
        return vec;
    }
}
