package downwind.analysis.format;

import downwind.symbolic.text.FileType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads a MAT file of version 4. Each matrix has five integers, its name, and its values by columns. The integers are a
 * code, the rows, the columns, 1 if it is complex, and the length of the name. The code's decimal digits are the byte
 * order, 0, the type of the values, and whether they are numbers (0), text (1) or sparse (2).
 */
final class Matlab4File {
    private static final int HEADER = 20;
    private static final List<NumberType> TYPES = List.of(
            NumberType.DOUBLE,
            NumberType.SINGLE,
            NumberType.INT32,
            NumberType.INT16,
            NumberType.UINT16,
            NumberType.UINT8);

    private Matlab4File() {}

    static List<StoredArray> arrays(ByteBuffer content) {
        return Damage.guard("this MATLAB file", () -> list(content));
    }

    private static List<StoredArray> list(ByteBuffer content) throws IOException {
        boolean bigEndian = content.duplicate().order(ByteOrder.BIG_ENDIAN).getInt(0) / 1000 == 1;
        ByteBuffer bytes = content.duplicate().order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        List<StoredArray> arrays = new ArrayList<>();
        int at = 0;
        while (at < bytes.limit()) {
            int code = bytes.getInt(at);
            List<Integer> shape = List.of(bytes.getInt(at + 4), bytes.getInt(at + 8));
            boolean complex = bytes.getInt(at + 12) != 0;
            int nameLength = bytes.getInt(at + 16);
            Damage.require(code / 100 == (bigEndian ? 10 : 0) && shape.get(0) >= 0 && shape.get(1) >= 0);
            NumberType type = TYPES.get(code / 10 % 10);
            double end = (double) at + HEADER + nameLength + StoredArray.count(shape) * type.size() * (complex ? 2 : 1);
            Damage.require(nameLength > 0 && end <= bytes.limit());
            String name = FileType.start(bytes, at + HEADER, nameLength - 1);
            int first = at + HEADER + nameLength;
            Optional<String> obstacle = code % 10 != 0
                    ? Optional.of(code % 10 == 1 ? StoredArray.TEXT : StoredArray.SPARSE)
                    : complex ? Optional.of(StoredArray.COMPLEX) : Optional.empty();
            arrays.add(StoredArray.of(
                    name,
                    shape,
                    obstacle,
                    () -> new NumberArray(
                            name, shape, type.digits(), true, i -> type.at(bytes, first + i * type.size()))));
            StoredArray.requireFew(arrays.size());
            at = (int) end;
        }
        return List.copyOf(arrays);
    }
}
