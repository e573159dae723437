package downwind.analysis.format;

import downwind.symbolic.ComputationException;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Holds the bytes of one input, and what they unpack to, within a limit. Few bytes stay on the heap. Many are mapped
 * from a temporary file, which the system removes even if the program is killed.
 */
final class Spool implements AutoCloseable {
    static final int ON_HEAP = 1 << 22;

    private final int maxBytes;
    private final List<FileChannel> files = new ArrayList<>();
    private long unpacked;

    Spool(int maxBytes) {
        this.maxBytes = maxBytes;
    }

    static String limit(int bytes) {
        return "the limit of " + (bytes >> 20) + " MiB";
    }

    /** The input itself. */
    ByteBuffer take(InputStream in) throws IOException {
        return collect(in, maxBytes).orElseThrow(() -> TextFile.tooLarge(maxBytes));
    }

    /** All that is unpacked from one input counts together. */
    ByteBuffer unpack(InputStream in) throws IOException {
        ByteBuffer content =
                collect(in, maxBytes - unpacked).orElseThrow(() -> new InvalidInputException("it " + excess()));
        unpacked += content.limit();
        return content;
    }

    /** Why this many bytes cannot be unpacked, in words that follow a name. */
    Optional<String> obstacle(double bytes) {
        return bytes > maxBytes - unpacked ? Optional.of(excess()) : Optional.empty();
    }

    /** The limit for one array, whatever else was unpacked. */
    Optional<String> obstacleAlone(double bytes) {
        return bytes > maxBytes ? Optional.of(excess()) : Optional.empty();
    }

    private String excess() {
        return "unpacks to more than " + limit(maxBytes);
    }

    int maxBytes() {
        return maxBytes;
    }

    /** Empty if there are more bytes than there is room for. */
    private Optional<ByteBuffer> collect(InputStream in, long room) throws IOException {
        byte[] block = in.readNBytes((int) Math.min(ON_HEAP, room + 1));
        if (block.length < ON_HEAP) {
            return block.length > room ? Optional.empty() : Optional.of(ByteBuffer.wrap(block));
        }
        FileChannel file = onDisk(Spool::temporaryFile);
        files.add(file);
        long size = 0;
        for (int count = block.length; count > 0; count = in.readNBytes(block, 0, 1 << 16)) {
            size += count;
            if (size > room) {
                return Optional.empty();
            }
            ByteBuffer part = ByteBuffer.wrap(block, 0, count);
            while (part.hasRemaining()) {
                onDisk(() -> file.write(part));
            }
        }
        return Optional.of(file.map(FileChannel.MapMode.READ_ONLY, 0, size));
    }

    private static FileChannel temporaryFile() throws IOException {
        return FileChannel.open(
                Files.createTempFile("downwind", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** A full disk is no fault of the input. */
    private static <T> T onDisk(Damage.Step<T> step) {
        try {
            return step.run();
        } catch (IOException e) {
            throw new ComputationException("a temporary file in " + System.getProperty("java.io.tmpdir")
                    + " cannot be written (" + e.getMessage()
                    + "); name another folder, as in JAVA_OPTS=-Djava.io.tmpdir=FOLDER");
        }
    }

    /** What is mapped stays valid. */
    @Override
    public void close() {
        for (FileChannel file : files) {
            try {
                file.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
