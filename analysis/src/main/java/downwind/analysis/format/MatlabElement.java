package downwind.analysis.format;

import downwind.symbolic.text.BufferStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sources;

/** The library's reader for one unpacked variable, held to allocate no more than the variable's bytes can fill. */
final class MatlabElement extends Mat5Reader {
    /** Enough for the class, the shape and the name. */
    static final int START = 1024;

    static final int TAG = 8;
    private static final int MATRIX = 14;

    private final int size;
    private int nested;

    private MatlabElement(ByteBuffer element, ByteOrder order) {
        super(Sources.wrapInputStream(
                new SequenceInputStream(new ByteArrayInputStream(shortHeader(order)), new BufferStream(element))));
        size = element.limit();
        setReducedHeader(true);
        setBufferAllocator(new BufferAllocator() {
            @Override
            public ByteBuffer allocate(int bytes) {
                // A character of one byte is held in two.
                Objects.checkIndex(bytes / 2, size);
                return ByteBuffer.allocate(bytes);
            }

            @Override
            public void release(ByteBuffer buffer) {}
        });
    }

    /** The version and the mark of the byte order. */
    private static byte[] shortHeader(ByteOrder order) {
        return ByteBuffer.allocate(TAG)
                .order(order)
                .putShort((short) 0x0100)
                .putShort((short) (('M' << 8) | 'I'))
                .array();
    }

    static MatFile.Entry read(ByteBuffer element, ByteOrder order) throws IOException {
        ByteBuffer tag = element.duplicate().order(order);
        Damage.require(tag.getInt(0) == MATRIX && tag.getInt(4) == element.limit() - TAG);
        return new MatlabElement(element, order)
                .readMat()
                .getEntries()
                .iterator()
                .next();
    }

    /** From the first bytes of a variable. Empty if it has no header of the usual kind. */
    static Optional<EntryHeader> header(byte[] start, ByteOrder order) {
        // The size is cut to these bytes, since the library skips to the end of a variable that it leaves out.
        ByteBuffer cut =
                ByteBuffer.wrap(start.clone()).order(order).putInt(0, MATRIX).putInt(4, start.length - TAG);
        List<EntryHeader> seen = new ArrayList<>();
        try {
            new MatlabElement(cut, order)
                    .setEntryFilter(header -> {
                        seen.add(header);
                        return false;
                    })
                    .readMat();
            return seen.stream().findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    @Override
    protected Mat5Tag readTagWithExpectedType(Mat5Type expected) throws IOException {
        Mat5Tag tag = super.readTagWithExpectedType(expected);
        Damage.require(tag.getNumBytes() >= 0 && tag.getNumBytes() <= size);
        return tag;
    }

    @Override
    protected Array readCell(EntryHeader header) throws IOException {
        reserve(header.getNumElements());
        return super.readCell(header);
    }

    @Override
    protected Array[][] readValues(EntryHeader header, int fields, String[] names) throws IOException {
        reserve((long) header.getNumElements() * fields);
        return super.readValues(header, fields, names);
    }

    /** Each nested array takes a tag at least. */
    private void reserve(long arrays) throws IOException {
        Damage.require(arrays >= 0 && arrays <= size / TAG);
        nested += (int) arrays;
        StoredArray.requireFew(nested);
    }
}
