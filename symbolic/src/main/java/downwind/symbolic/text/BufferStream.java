package downwind.symbolic.text;

import downwind.symbolic.Internal;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** The bytes of a buffer from its start, which leaves the buffer's position alone. */
@Internal
public final class BufferStream extends InputStream {
    private final ByteBuffer bytes;

    public BufferStream(ByteBuffer content) {
        bytes = content.slice(0, content.limit());
    }

    @Override
    public int read() {
        return bytes.hasRemaining() ? bytes.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
        int count = Math.min(length, bytes.remaining());
        bytes.get(target, offset, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public int available() {
        return bytes.remaining();
    }
}
