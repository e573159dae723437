package downwind.analysis.format;

import downwind.numeric.array.Real;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.BufferStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.format.Mat5Reader.EntryHeader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads a MAT file of version 5 to 7: a header, and then an element for each variable, compressed or not. Each element
 * goes to the library alone, so that what it unpacks to is counted, and one that fails leaves the others.
 */
final class MatlabFile {
    private static final int HEADER = 128;
    private static final int TAG = MatlabElement.TAG;
    private static final int COMPRESSED = 15;

    private final ByteBuffer content;
    private final Spool spool;
    private final List<StoredArray> arrays = new ArrayList<>();

    private MatlabFile(ByteBuffer file, Spool spool) {
        content = file.duplicate().order(file.get(HEADER - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        this.spool = spool;
    }

    static List<StoredArray> arrays(ByteBuffer content, Spool spool) {
        return Damage.guard("this MATLAB file", () -> new MatlabFile(content, spool).list());
    }

    private List<StoredArray> list() throws IOException {
        int at = HEADER;
        while (at < content.limit()) {
            int length = content.getInt(at + 4);
            Damage.require(length > 0 && length <= content.limit() - at - TAG);
            ByteBuffer element = content.slice(at, TAG + length).order(content.order());
            try {
                addVariable(element);
            } catch (IOException e) {
                add("(at byte " + at + ")", List.of(), StoredArray.DAMAGED);
            }
            at += TAG + length;
        }
        return List.copyOf(arrays);
    }

    private void addVariable(ByteBuffer element) throws IOException {
        long size;
        Optional<EntryHeader> found;
        try (InputStream in = open(element)) {
            byte[] start = in.readNBytes(MatlabElement.START);
            size = TAG
                    + Integer.toUnsignedLong(
                            ByteBuffer.wrap(start).order(content.order()).getInt(4));
            found = MatlabElement.header(start, content.order());
        }
        if (found.isEmpty()) {
            // An object of a class, such as a table or a string, has another kind of header.
            add(load(element).getName(), List.of(), StoredArray.OTHER);
            return;
        }
        EntryHeader header = found.get();
        String name = header.getName();
        List<Integer> shape = shape(header.getDimensions());
        if (name.isEmpty()) {
            // MATLAB keeps the state of such objects in a last variable without a name.
            return;
        }
        if (header.getType() != MatlabType.Structure && header.getType() != MatlabType.Cell) {
            Optional<String> obstacle = obstacle(header.getType(), header.isComplex(), header.isLogical())
                    .or(() -> spool.obstacleAlone((double) size));
            add(StoredArray.of(
                    name,
                    shape,
                    obstacle,
                    () -> values(name, (Matrix) load(element).getValue())));
            return;
        }
        Optional<String> obstacle = spool.obstacle((double) size);
        if (obstacle.isPresent()) {
            add(name, shape, obstacle.get());
            return;
        }
        try {
            addAll(name, load(element).getValue());
        } catch (IOException e) {
            boolean tooMany = e.getCause() instanceof InvalidInputException;
            add(name, shape, tooMany ? StoredArray.TOO_MANY : StoredArray.DAMAGED);
        }
    }

    private InputStream open(ByteBuffer element) {
        return element.getInt(0) == COMPRESSED
                ? new InflaterInputStream(new BufferStream(element.slice(TAG, element.limit() - TAG)))
                : new BufferStream(element);
    }

    private MatFile.Entry load(ByteBuffer element) throws IOException {
        if (element.getInt(0) != COMPRESSED) {
            return MatlabElement.read(element, content.order());
        }
        try (InputStream in = open(element)) {
            return MatlabElement.read(spool.unpack(in), content.order());
        }
    }

    /** Names what a container holds as MATLAB does: s.u, s(2).u, c{2}. */
    private void addAll(String name, Array array) {
        List<Integer> shape = shape(array.getDimensions());
        if (array.getType() == MatlabType.Structure && array instanceof Struct struct) {
            for (int i = 0;
                    i < struct.getNumElements() && !struct.getFieldNames().isEmpty();
                    i++) {
                String owner = struct.getNumElements() == 1 ? name : name + "(" + (i + 1) + ")";
                for (String field : struct.getFieldNames()) {
                    addAll(owner + "." + field, struct.get(field, i));
                }
            }
        } else if (array instanceof Cell cell) {
            for (int i = 0; i < cell.getNumElements(); i++) {
                addAll(name + "{" + (i + 1) + "}", cell.get(i));
            }
        } else if (array instanceof Matrix matrix) {
            Optional<String> obstacle = obstacle(matrix.getType(), matrix.isComplex(), matrix.isLogical());
            add(StoredArray.of(name, shape, obstacle, () -> values(name, matrix)));
        } else {
            add(name, shape, obstacle(array.getType(), false, false).orElse(StoredArray.OTHER));
        }
    }

    private void add(String name, List<Integer> shape, String obstacle) {
        add(StoredArray.unreadable(name, shape, obstacle));
    }

    private void add(StoredArray array) {
        arrays.add(array);
        StoredArray.requireFew(arrays.size());
    }

    private static List<Integer> shape(int[] dimensions) {
        return Arrays.stream(dimensions).boxed().toList();
    }

    private static Optional<String> obstacle(MatlabType type, boolean complex, boolean logical) {
        if (complex || logical) {
            return Optional.of(complex ? StoredArray.COMPLEX : StoredArray.TRUTH_VALUES);
        }
        return switch (type) {
            case Double, Single, Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64 -> Optional.empty();
            case Sparse -> Optional.of(StoredArray.SPARSE);
            case Character -> Optional.of(StoredArray.TEXT);
            default -> Optional.of(StoredArray.OTHER);
        };
    }

    private static NumberArray values(String name, Matrix matrix) throws IOException {
        List<Integer> shape = shape(matrix.getDimensions());
        Damage.require(shape.stream().allMatch(length -> length > 0));
        IntFunction<Real> stored = switch (matrix.getType()) {
            case Int64, UInt64 -> i -> NumberType.whole(matrix.getLong(i), matrix.getType() == MatlabType.Int64);
            default -> i -> Real.of(matrix.getDouble(i));
        };
        NumberType type = matrix.getType() == MatlabType.Single ? NumberType.SINGLE : NumberType.DOUBLE;
        return new NumberArray(name, shape, type.digits(), true, stored);
    }
}
