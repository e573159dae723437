package downwind.analysis.format;

import downwind.numeric.array.Real;
import downwind.symbolic.InvalidInputException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a .npy file of real numbers: integers, floats, doubles, and the 80-bit long doubles of x86. */
final class NumpyFile {
    private static final byte[] MAGIC = "\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1);
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>])(f4|f8|f16|i4|i8)'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(((?: *\\d{1,9}L?,?){1,4}) *\\)");

    private NumpyFile() {}

    static boolean isNumpy(byte[] bytes) {
        return bytes.length >= MAGIC.length && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    static StoredArray read(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long start = bytes.length < 12
                ? Long.MAX_VALUE
                : bytes[6] == 1 ? 10L + (buffer.getShort(8) & 0xffff) : 12L + Integer.toUnsignedLong(buffer.getInt(8));
        if (start > Math.min(bytes.length, 1 << 16)) {
            throw new InvalidInputException("the NumPy header is cut short");
        }
        String header = new String(bytes, 0, (int) start, StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher axes = SHAPE.matcher(header);
        if (!type.find() || !axes.find() || !header.matches("(?s).*'fortran_order': *(True|False).*")) {
            throw new InvalidInputException(
                    "this NumPy file is not an array of real numbers with one to four axes; save it as float64");
        }
        List<Integer> shape = Pattern.compile("\\d{1,9}")
                .matcher(axes.group(1))
                .results()
                .map(match -> Integer.valueOf(match.group()))
                .toList();
        int size = Integer.parseInt(type.group(2).substring(1));
        double count = shape.stream().mapToDouble(Integer::doubleValue).reduce(1, (a, b) -> a * b);
        if (count == 0 || count * size != (double) (bytes.length - start)) {
            throw new InvalidInputException(
                    "the NumPy array is empty, or its shape " + shape + " does not fit the size of the file");
        }
        buffer.order(type.group(1).equals("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        boolean fortran = header.matches("(?s).*'fortran_order': *True.*");
        int digits = switch (type.group(2)) {
            case "f4" -> 7;
            case "f16" -> 19;
            default -> 16;
        };
        return StoredArray.readable(
                "",
                shape,
                () -> new NumberArray(
                        "", shape, digits, fortran, i -> value(buffer, (int) start + size * i, type.group(2))));
    }

    private static Real value(ByteBuffer buffer, int at, String type) {
        return switch (type) {
            case "f4" -> Real.of(buffer.getFloat(at));
            case "f8" -> Real.of(buffer.getDouble(at));
            case "i4" -> Real.of(buffer.getInt(at));
            case "i8" -> Real.from(BigDecimal.valueOf(buffer.getLong(at)));
            default -> extended(buffer.getLong(at), buffer.getShort(at + 8));
        };
    }

    /** A mantissa of 64 bits whose first is explicit, then the sign and an exponent of 15 bits. */
    private static Real extended(long mantissa, short head) {
        int exponent = head & 0x7fff;
        if ((mantissa < 0) != (exponent != 0)) {
            throw new InvalidInputException("these long doubles are not in the x86 format; save them as text");
        }
        double sign = head < 0 ? -1 : 1;
        return Real.of(
                sign * Math.scalb((double) (mantissa >>> 11), exponent - 16383 - 52),
                sign * Math.scalb((double) (mantissa & 0x7ff), exponent - 16383 - 63));
    }
}
