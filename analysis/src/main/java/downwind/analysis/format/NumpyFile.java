package downwind.analysis.format;

import downwind.symbolic.text.FileType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the .npy format: a Python dictionary with the type, the order and the shape, and then the values. */
final class NumpyFile {
    private static final int MAX_HEADER = 1 << 16;
    private static final String TUPLE = "\\(([\\d, L]*)\\)";
    private static final Pattern SHAPE = Pattern.compile("'shape': *" + TUPLE);
    private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");
    private static final Pattern TYPE = Pattern.compile("'descr': *(?:'([^']*)'|\\[(.*)])");
    private static final Pattern FIELD = Pattern.compile("\\('([^']*)', *'([^']*)'(?:, *" + TUPLE + ")?\\),? *");
    private static final Pattern CODE = Pattern.compile("([<>|=]?)([a-zA-Z])(\\d{0,9})(?:\\[\\w+])?");

    /** The type of a plain array, or one field of a structured one, which may hold a small array in each record. */
    private record Field(String name, ByteOrder order, char kind, int size, List<Integer> shape) {
        static Field of(String name, String code, List<Integer> shape) throws IOException {
            Matcher parts = CODE.matcher(code);
            Damage.require(parts.matches());
            char kind = parts.group(2).charAt(0);
            int size = parts.group(3).isEmpty() ? 0 : Integer.parseInt(parts.group(3));
            ByteOrder order = parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            return new Field(name, order, kind, kind == 'U' ? Math.multiplyExact(4, size) : size, shape);
        }

        double bytes() {
            return size * StoredArray.count(shape);
        }

        /** Which type of 16 bytes it is shows only in the values. */
        Optional<NumberType> type() {
            return switch (kind) {
                case 'i', 'u' -> NumberType.integer(size, kind == 'i');
                case 'f' ->
                    Stream.of(NumberType.HALF, NumberType.SINGLE, NumberType.DOUBLE, NumberType.EXTENDED)
                            .filter(type -> type.size() == (size == 12 && order == ByteOrder.LITTLE_ENDIAN ? 16 : size))
                            .findFirst();
                default -> Optional.empty();
            };
        }

        String obstacle() {
            return switch (kind) {
                case 'c' -> StoredArray.COMPLEX;
                case 'S', 'U', 'a' -> StoredArray.TEXT;
                case 'b' -> StoredArray.TRUTH_VALUES;
                case 'O' ->
                    "holds pickled Python objects, as a ragged list or a dictionary does;"
                            + " save it as an array of floats";
                default -> StoredArray.OTHER;
            };
        }
    }

    private final String name;
    private final int start;
    private final List<Integer> shape;
    private final boolean fortranOrder;
    private final List<Field> fields;
    private final double recordBytes;

    /** Reads the header only. */
    NumpyFile(String name, InputStream in) throws IOException {
        this.name = name;
        byte[] magic = in.readNBytes(8);
        int version = magic[6];
        Damage.require(FileType.of(ByteBuffer.wrap(magic)) == FileType.NUMPY && version >= 1 && version <= 3);
        int lengthBytes = version == 1 ? 2 : 4;
        int length = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        Damage.require(length > 0 && length <= MAX_HEADER);
        start = 8 + lengthBytes + length;
        String header = new String(
                        in.readNBytes(length), version == 3 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1)
                .replace('"', '\'');
        shape = axes(find(SHAPE, header).group(1));
        fortranOrder = find(ORDER, header).group(1).equals("True");
        MatchResult type = find(TYPE, header);
        fields = type.group(1) == null ? fields(type.group(2)) : List.of(Field.of("", type.group(1), List.of()));
        recordBytes = fields.stream().mapToDouble(Field::bytes).sum();
    }

    private static MatchResult find(Pattern pattern, String header) throws IOException {
        Matcher matcher = pattern.matcher(header);
        Damage.require(matcher.find());
        return matcher;
    }

    /** An axis too long for an int is past every limit anyway. */
    private static List<Integer> axes(String tuple) {
        return Arrays.stream(tuple.split("\\D+", -1))
                .filter(digits -> !digits.isEmpty())
                .map(digits -> (int) Double.parseDouble(digits))
                .toList();
    }

    /** Records within records count as one field that is no number. */
    private static List<Field> fields(String list) throws IOException {
        if (!FIELD.matcher(list).replaceAll("").isBlank()) {
            return List.of(Field.of("", "V", List.of()));
        }
        List<Field> fields = new ArrayList<>();
        for (MatchResult field : FIELD.matcher(list).results().toList()) {
            fields.add(Field.of(field.group(1), field.group(2), axes(Objects.requireNonNullElse(field.group(3), ""))));
        }
        return fields;
    }

    /**
     * The array, or one for each field of its records.
     *
     * @param content gives the whole file, and is asked only when values are read
     */
    List<StoredArray> arrays(Spool spool, Damage.Step<ByteBuffer> content) {
        List<StoredArray> arrays = new ArrayList<>();
        boolean pickled = fields.stream().anyMatch(field -> field.kind == 'O');
        double offset = 0;
        for (Field field : fields) {
            String full = name + (name.isEmpty() || field.name.isEmpty() ? "" : ".") + field.name;
            List<Integer> axes =
                    Stream.concat(shape.stream(), field.shape.stream()).toList();
            Optional<String> obstacle = field.type().isEmpty()
                    ? Optional.of(field.obstacle())
                    : pickled ? Optional.of(StoredArray.OTHER) : spool.obstacleAlone(fileBytes());
            int first = start + (int) offset;
            boolean padding = field.name.isEmpty() && fields.size() > 1;
            if (!padding) {
                arrays.add(StoredArray.of(full, axes, obstacle, () -> read(content.run(), field, first, full, axes)));
            }
            offset += field.bytes();
        }
        return arrays;
    }

    private double fileBytes() {
        return start + recordBytes * StoredArray.count(shape);
    }

    private NumberArray read(ByteBuffer content, Field field, int first, String full, List<Integer> axes) {
        if (content.limit() != fileBytes()) {
            boolean another = content.limit() > fileBytes()
                    && FileType.start(content, (int) fileBytes(), 6).endsWith("NUMPY");
            throw StoredArray.refusal(
                    full,
                    another
                            ? "is followed by another in the same file; save each in its own, or all with numpy.savez"
                            : StoredArray.DAMAGED + ": its shape " + shape + " does not fit the size of the file");
        }
        ByteBuffer bytes = content.duplicate().order(field.order);
        int stride = (int) recordBytes;
        int inRecord = (int) StoredArray.count(field.shape);
        IntUnaryOperator position = i -> first
                + stride * (fortranOrder ? NumberArray.transposed(i / inRecord, shape) : i / inRecord)
                + field.size * (i % inRecord);
        NumberType type = (field.size == 16
                        ? NumberType.wide(bytes, (int) StoredArray.count(axes), position)
                        : field.type())
                .orElseThrow(() -> StoredArray.refusal(
                        full, "holds long doubles that are not clearly those of x86 or of IEEE; save them as text"));
        return new NumberArray(full, axes, type.digits(), false, i -> type.at(bytes, position.applyAsInt(i)));
    }
}
