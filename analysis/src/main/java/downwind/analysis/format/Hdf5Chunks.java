package downwind.analysis.format;

import io.jhdf.Utils;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;

/**
 * Unpacks a data set that is stored in chunks, which are boxes of one shape. The library would inflate without a
 * bound, skip the checksum, and give zeros for a chunk that is missing.
 */
final class Hdf5Chunks {
    /** A chunk is on the heap twice while it is unpacked. */
    private static final int MAX_CHUNK_BYTES = 1 << 26;
    /** The library keeps an entry for each on the heap. */
    private static final int MAX_CHUNKS = 1_000_000;

    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER = 3;
    private static final int LZF = 32000;
    /** The kinds of index that list the chunks by number, without their places. */
    private static final Set<Integer> NUMBERED_INDICES = Set.of(2, 3, 4);

    private final String name;
    private final DatasetBase set;
    private final int[] axes;
    private final int[] box;
    private final int[] counts;
    private final double boxSize;
    private final List<FilterInfo> filters;

    Hdf5Chunks(String name, DatasetBase set) {
        this.name = name;
        this.set = set;
        axes = set.getDimensions();
        box = ((ChunkedDataset) set).getChunkDimensions();
        counts = IntStream.range(0, axes.length)
                .map(a -> (axes[a] - 1) / box[a] + 1)
                .toArray();
        boxSize = product(box);
        filters = set.getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(pipeline -> pipeline.getFilters().stream())
                .toList();
    }

    private static double product(int[] factors) {
        return Arrays.stream(factors).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    private double chunkBytes() {
        return boxSize * set.getDataType().getSize();
    }

    Optional<String> obstacle(Spool spool) {
        if (chunkBytes() > MAX_CHUNK_BYTES) {
            return Optional.of("has chunks that unpack to more than " + Spool.limit(MAX_CHUNK_BYTES));
        }
        if (product(counts) > MAX_CHUNKS) {
            return Optional.of("has more chunks than the limit of " + MAX_CHUNKS);
        }
        return filters.stream()
                .filter(filter -> !Set.of(DEFLATE, SHUFFLE, FLETCHER, LZF).contains(filter.getId()))
                .findFirst()
                .map(filter -> "is packed with HDF5's filter " + filter.getId()
                        + ", which is not read; repack it with h5repack -f GZIP=4")
                .or(() -> spool.obstacleAlone(product(counts) * chunkBytes()));
    }

    /** The chunks one after the other, with the last axis fastest among them and within each. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream's signature
    InputStream inOrder() {
        Iterator<InputStream> chunks = IntStream.range(0, (int) product(counts))
                .<InputStream>mapToObj(number -> new ByteArrayInputStream(chunk(number)))
                .iterator();
        return new SequenceInputStream(new Enumeration<>() {
            @Override
            public boolean hasMoreElements() {
                return chunks.hasNext();
            }

            @Override
            public InputStream nextElement() {
                return chunks.next();
            }
        });
    }

    /** Where the value of this index stands among those of {@link #inOrder}. */
    int position(int index) {
        int chunk = 0;
        int inChunk = 0;
        int chunkStride = 1;
        int stride = 1;
        int rest = index;
        for (int a = axes.length - 1; a >= 0; a--) {
            int along = rest % axes[a];
            rest /= axes[a];
            chunk += along / box[a] * chunkStride;
            inChunk += along % box[a] * stride;
            chunkStride *= counts[a];
            stride *= box[a];
        }
        return chunk * stride + inChunk;
    }

    private byte[] chunk(int number) {
        ByteBuffer stored;
        try {
            stored = ((ChunkedDataset) set).getRawChunkBuffer(key(Utils.chunkIndexToChunkOffset(number, box, axes)));
        } catch (HdfException e) {
            throw StoredArray.refusal(
                    name,
                    "was not written in full, or its chunks cannot be found; copy it to a data set without chunks");
        }
        try {
            return decode(stored);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The corner under which the library files a chunk. Where chunks are listed by number, HDF5 counts them within
     * the largest shape that the set may grow to, with an unlimited axis slowest. The library counts within the
     * present shape, and so would misplace them.
     */
    private int[] key(int[] corner) {
        if (!(set.getHeader().getMessageOfType(DataLayoutMessage.class) instanceof ChunkedDataLayoutMessageV4 layout
                && NUMBERED_INDICES.contains((int) layout.getIndexingType()))) {
            return corner;
        }
        long[] most = set.getMaxSize();
        int slowest = IntStream.range(0, axes.length)
                .filter(a -> most[a] < 0)
                .findFirst()
                .orElse(0);
        long number = corner[slowest] / box[slowest];
        for (int a = 0; a < axes.length; a++) {
            if (a != slowest) {
                number = number * ((most[a] - 1) / box[a] + 1) + corner[a] / box[a];
            }
        }
        return Utils.chunkIndexToChunkOffset(Math.toIntExact(number), box, axes);
    }

    private byte[] decode(ByteBuffer stored) throws IOException {
        int size = (int) chunkBytes();
        Damage.require(stored.remaining() <= 2 * size + 1024);
        byte[] bytes = new byte[stored.remaining()];
        stored.get(bytes);
        for (int i = filters.size() - 1; i >= 0; i--) {
            // A checksum that was taken before the compression makes the result four bytes longer.
            int expected = size + (filters.subList(0, i).stream().anyMatch(f -> f.getId() == FLETCHER) ? 4 : 0);
            bytes = switch (filters.get(i).getId()) {
                case DEFLATE -> inflate(bytes, expected);
                case SHUFFLE ->
                    new ByteShuffleFilter()
                            .decode(bytes, new int[] {set.getDataType().getSize()});
                case LZF -> new LzfFilter().decode(bytes, new int[] {0, 0, expected});
                default -> withoutChecksum(bytes);
            };
        }
        Damage.require(bytes.length == size);
        return bytes;
    }

    private byte[] inflate(byte[] packed, int size) throws IOException {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            byte[] bytes = new byte[size];
            Damage.require(in.readNBytes(bytes, 0, size) == size);
            if (in.read() >= 0) {
                throw StoredArray.refusal(
                        name, "is damaged: a chunk unpacks to more than the limit of its declared size");
            }
            return bytes;
        }
    }

    /** Fletcher's two sums of the 16-bit words, modulo 65535. */
    private static byte[] withoutChecksum(byte[] bytes) throws IOException {
        int length = bytes.length - 4;
        int sum = 0;
        int sumOfSums = 0;
        for (int i = 0; i < length; i += 2) {
            sum = (sum + ((bytes[i] & 0xff) << 8) + (i + 1 < length ? bytes[i + 1] & 0xff : 0)) % 0xffff;
            sumOfSums = (sumOfSums + sum) % 0xffff;
        }
        int stated = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        Damage.require((stated & 0xffff) % 0xffff == sum && (stated >>> 16) % 0xffff == sumOfSums);
        return Arrays.copyOf(bytes, length);
    }
}
