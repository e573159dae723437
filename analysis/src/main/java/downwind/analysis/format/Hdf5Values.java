package downwind.analysis.format;

import downwind.numeric.array.Real;
import io.jhdf.api.Attribute;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataTypeMessage;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** The numbers of one HDF5 data set. */
final class Hdf5Values {
    /** What NetCDF puts where no value was written, in single and in double precision. */
    private static final double NETCDF_FILL = 0x1.ep122;

    private final String name;
    private final DatasetBase set;
    private final Spool spool;

    Hdf5Values(String name, DatasetBase set, Spool spool) {
        this.name = name;
        this.set = set;
        this.spool = spool;
    }

    Optional<String> obstacle() {
        // The library takes the address of a named type for the type itself.
        if (set.getHeader().getMessageOfType(DataTypeMessage.class).isMessageShared()) {
            return Optional.of(StoredArray.OTHER);
        }
        if (type().isEmpty()) {
            return Optional.of(kindOfContent());
        }
        double count =
                StoredArray.count(Arrays.stream(set.getDimensions()).boxed().toList());
        Optional<String> size = spool.obstacleAlone(count * set.getDataType().getSize());
        if (size.isPresent()) {
            return size;
        }
        if (set.getSize() == 0) {
            return Optional.of("is empty");
        }
        if (set instanceof ChunkedDataset) {
            return new Hdf5Chunks(name, set).obstacle(spool);
        }
        return set.isEmpty() ? Optional.of("was never written") : Optional.empty();
    }

    private String kindOfContent() {
        DataType type = set.getDataType();
        if (type instanceof CompoundDataType compound) {
            return compound.getMembers().get(0).getName().matches("r|re|real")
                    ? StoredArray.COMPLEX
                    : "holds records; save each field as a data set of its own";
        }
        return type.getJavaType() == String.class ? StoredArray.TEXT : StoredArray.OTHER;
    }

    /** HDF5 describes a number by its bits. Those of the usual types are told by the length of the mantissa. */
    private Optional<NumberType> type() {
        int size = set.getDataType().getSize();
        if (set.getDataType() instanceof FixedPoint whole && whole.getBitPrecision() == 8 * size) {
            return NumberType.integer(size, whole.isSigned());
        }
        if (set.getDataType() instanceof FloatingPoint real && real.getBitOffset() == 0) {
            Optional<NumberType> type = switch (real.getMantissaSize()) {
                case 10 -> Optional.of(NumberType.HALF);
                case 23 -> Optional.of(NumberType.SINGLE);
                case 52 -> Optional.of(NumberType.DOUBLE);
                case 64 -> Optional.of(NumberType.EXTENDED);
                case 112 -> Optional.of(NumberType.QUAD);
                default -> Optional.empty();
            };
            boolean usualBias = real.getExponentBias() == (1 << (real.getExponentSize() - 1)) - 1;
            return type.filter(found -> found.size() == size && usualBias);
        }
        return Optional.empty();
    }

    /** @param reversed whether the shape has the data set's axes in reverse */
    NumberArray read(List<Integer> shape, boolean reversed) throws IOException {
        NumberType type = type().orElseThrow();
        ByteBuffer bytes;
        IntUnaryOperator position;
        if (set instanceof ChunkedDataset) {
            Hdf5Chunks chunks = new Hdf5Chunks(name, set);
            bytes = spool.unpack(chunks.inOrder());
            position = chunks::position;
        } else {
            bytes = set.getDataBuffer().slice();
            Damage.require(bytes.limit() >= set.getSizeInBytes());
            position = IntUnaryOperator.identity();
        }
        bytes.order(((OrderedDataType) set.getDataType()).getByteOrder());
        double missing = missingValue();
        return new NumberArray(name, shape, type.digits(), reversed, i -> {
            Real value = type.at(bytes, position.applyAsInt(i) * type.size());
            return value.hi() == missing ? Real.of(Double.NaN) : value;
        });
    }

    /** The mark of a value that was not written. A mark of 0 cannot be told from data. */
    private double missingValue() {
        Attribute mark = set.getAttribute("_FillValue");
        Object data = mark == null || mark.isEmpty() ? NETCDF_FILL : mark.getData();
        Object first = data.getClass().isArray() ? Array.get(data, 0) : data;
        return first instanceof Number number && number.doubleValue() != 0 ? number.doubleValue() : NETCDF_FILL;
    }
}
