package downwind.analysis.format;

import downwind.numeric.array.Real;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** How the bytes of a real number are laid out. */
enum NumberType {
    INT8(1, 16),
    INT16(2, 16),
    INT32(4, 16),
    INT64(8, 16),
    UINT8(1, 16),
    UINT16(2, 16),
    UINT32(4, 16),
    UINT64(8, 16),
    HALF(2, 3),
    SINGLE(4, 7),
    DOUBLE(8, 16),
    /** The 80 bits of x86, which are padded to 12 or 16 bytes. */
    EXTENDED(16, 19),
    /** IEEE's 113 bits, of which a Real keeps 106. */
    QUAD(16, 32);

    private static final int WIDE_BIAS = 16383;
    private static final int WIDE_INFINITY = 0x7fff;

    private final int size;
    private final int digits;

    NumberType(int size, int digits) {
        this.size = size;
        this.digits = digits;
    }

    int size() {
        return size;
    }

    int digits() {
        return digits;
    }

    static Optional<NumberType> integer(int size, boolean signed) {
        return (signed ? Stream.of(INT8, INT16, INT32, INT64) : Stream.of(UINT8, UINT16, UINT32, UINT64))
                .filter(type -> type.size == size)
                .findFirst();
    }

    /** In the buffer's byte order. */
    Real at(ByteBuffer bytes, int at) {
        return switch (this) {
            case INT8 -> Real.of(bytes.get(at));
            case INT16 -> Real.of(bytes.getShort(at));
            case INT32 -> Real.of(bytes.getInt(at));
            case INT64 -> whole(bytes.getLong(at), true);
            case UINT8 -> Real.of(Byte.toUnsignedInt(bytes.get(at)));
            case UINT16 -> Real.of(Short.toUnsignedInt(bytes.getShort(at)));
            case UINT32 -> whole(Integer.toUnsignedLong(bytes.getInt(at)), true);
            case UINT64 -> whole(bytes.getLong(at), false);
            case HALF -> half(bytes.getShort(at));
            case SINGLE -> Real.of(bytes.getFloat(at));
            case DOUBLE -> Real.of(bytes.getDouble(at));
            case EXTENDED -> extended(extendedHead(bytes, at), low(bytes, at));
            case QUAD -> quad(high(bytes, at), low(bytes, at));
        };
    }

    /** All 64 bits, which a double would round. */
    static Real whole(long bits, boolean signed) {
        return Real.of(0x1p32 * (double) (signed ? bits >> 32 : bits >>> 32), (double) (bits & 0xffffffffL));
    }

    private static Real half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double size = exponent == 0x1f
                ? notFinite(fraction)
                : Math.scalb((double) (exponent == 0 ? fraction : 0x400 + fraction), Math.max(exponent, 1) - 25);
        return Real.of(bits < 0 ? -size : size);
    }

    /** A mantissa of 64 bits whose first is explicit; the head is the sign and an exponent of 15 bits. */
    private static Real extended(short head, long mantissa) {
        int exponent = head & WIDE_INFINITY;
        return exponent == WIDE_INFINITY
                ? Real.of(Math.copySign(notFinite(mantissa << 1), (double) head))
                : scaled(head < 0, (double) (mantissa >>> 11), 0x1p-11 * (double) (mantissa & 0x7ff), exponent - 52);
    }

    private static Real quad(long high, long low) {
        int exponent = (int) (high >>> 48) & WIDE_INFINITY;
        long leading = ((high << 16) >>> 12) | (low >>> 60);
        long trailing = (low << 4) >>> 4;
        return exponent == WIDE_INFINITY
                ? Real.of(Math.copySign(notFinite(leading | trailing), (double) high))
                : scaled(high < 0, 0x1p52 + (double) leading, 0x1p-60 * (double) trailing, exponent - 52);
    }

    private static double notFinite(long fraction) {
        return fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }

    /** Beyond the range of a double, this is zero or infinite. */
    private static Real scaled(boolean negative, double whole, double fraction, int biasedExponent) {
        double sign = negative ? -1 : 1;
        double hi = sign * Math.scalb(whole, biasedExponent - WIDE_BIAS);
        return Double.isFinite(hi) ? Real.of(hi, sign * Math.scalb(fraction, biasedExponent - WIDE_BIAS)) : Real.of(hi);
    }

    /**
     * Which 16-byte type the values have, if only one fits them all. NumPy calls each of them f16: x86's, IEEE's, and
     * the pair of doubles of PowerPC, which is not read. The padding of x86 may hold anything.
     */
    static Optional<NumberType> wide(ByteBuffer bytes, int count, IntUnaryOperator position) {
        boolean extended = true;
        boolean quad = true;
        boolean pair = true;
        int ordinaryExtended = 0;
        for (int i = 0; i < count; i++) {
            int at = position.applyAsInt(i);
            long low = low(bytes, at);
            long high = high(bytes, at);
            int exponent = extendedHead(bytes, at) & WIDE_INFINITY;
            extended &= exponent == 0 ? low == 0 : low < 0;
            ordinaryExtended += isOrdinary(exponent) ? 1 : 0;
            int quadExponent = (int) (high >>> 48) & WIDE_INFINITY;
            quad &= isOrdinary(quadExponent) || quadExponent == WIDE_INFINITY || ((high << 1) | low) == 0;
            pair &= Math.abs(bytes.getDouble(at + 8)) <= Math.ulp(bytes.getDouble(at));
        }
        if (extended && (ordinaryExtended > 0 || !quad || pair)) {
            // Other bits pass for an ordinary x86 number once in 32 times, so it takes four to outweigh a rival.
            boolean rivalled = quad && ordinaryExtended > 0 && ordinaryExtended < 4;
            return rivalled ? Optional.empty() : Optional.of(EXTENDED);
        }
        return quad && !pair ? Optional.of(QUAD) : Optional.empty();
    }

    private static boolean isOrdinary(int biasedExponent) {
        return Math.abs(biasedExponent - WIDE_BIAS) <= Double.MAX_EXPONENT;
    }

    private static long low(ByteBuffer bytes, int at) {
        return bytes.getLong(bytes.order() == ByteOrder.LITTLE_ENDIAN ? at : at + 8);
    }

    private static long high(ByteBuffer bytes, int at) {
        return bytes.getLong(bytes.order() == ByteOrder.LITTLE_ENDIAN ? at + 8 : at);
    }

    private static short extendedHead(ByteBuffer bytes, int at) {
        return bytes.getShort(bytes.order() == ByteOrder.LITTLE_ENDIAN ? at + 8 : at + 6);
    }
}
