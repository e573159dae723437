package downwind.analysis.format;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.QuietLogging;
import downwind.symbolic.text.BufferStream;
import downwind.symbolic.text.DecodedText;
import downwind.symbolic.text.FileType;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * A user's file or stream, whose format is told by its content. Close it after use: a stream may lie in a temporary
 * file. The messages of {@code open} begin with the name; the caller puts {@link #name} before all others.
 */
public final class Input implements AutoCloseable {
    /** Which of {@link #lines}, {@link #arrays} and {@link #sheets} serves. */
    public enum Kind {
        TEXT,
        ARRAYS,
        WORKBOOK
    }

    private sealed interface Content {}

    private record Text(DecodedText text) implements Content {}

    private record ArrayFile(String description, Supplier<List<StoredArray>> arrays) implements Content {}

    private record Book(ByteBuffer bytes) implements Content {}

    private final String name;
    private final Spool spool;
    private final Content content;

    private Input(String name, Spool spool, Content content) {
        this.name = name;
        this.spool = spool;
        this.content = content;
    }

    /** @param maxBytes holds for the file, and for what it unpacks to */
    public static Input open(Path file, int maxBytes, TableOptions options) {
        try (InputStream in = TextFile.open(file, maxBytes)) {
            Spool spool = new Spool(maxBytes);
            Optional<ByteBuffer> mapped = mapped(file);
            return open(file.toString(), spool, () -> mapped.isPresent() ? mapped.get() : spool.take(in), options);
        } catch (IOException e) {
            throw TextFile.unreadable(file.toString(), e);
        }
    }

    /** Reads the stream to its end, and leaves it open. */
    public static Input open(InputStream in, String name, int maxBytes, TableOptions options) {
        Spool spool = new Spool(maxBytes);
        return open(name, spool, () -> spool.take(in), options);
    }

    /** Empty for a small file, a pipe, or where the file system cannot map. Those are read as streams. */
    private static Optional<ByteBuffer> mapped(Path file) throws IOException {
        long size = Files.size(file);
        if (size < Spool.ON_HEAP || !Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (FileChannel channel = FileChannel.open(file)) {
            return Optional.of(channel.map(FileChannel.MapMode.READ_ONLY, 0, size));
        } catch (IOException | UnsupportedOperationException e) {
            return Optional.empty();
        }
    }

    private static Input open(String name, Spool spool, Damage.Step<ByteBuffer> source, TableOptions options) {
        try {
            return new Input(name, spool, recognise(gunzipped(source.run(), spool), spool, options.encoding()));
        } catch (IOException e) {
            spool.close();
            throw TextFile.unreadable(name, e);
        } catch (RuntimeException e) {
            spool.close();
            throw e instanceof InvalidInputException refusal ? refusal.at(name) : e;
        }
    }

    private static ByteBuffer gunzipped(ByteBuffer bytes, Spool spool) {
        if (FileType.of(bytes) != FileType.GZIP) {
            return bytes;
        }
        return Damage.guard("this gzip file", () -> {
            try (InputStream in = new GZIPInputStream(new BufferStream(bytes), 1 << 16)) {
                return spool.unpack(in);
            }
        });
    }

    /** Each library is named in its reader's class only, so it is loaded with the first file that needs it. */
    private static Content recognise(ByteBuffer bytes, Spool spool, Optional<Charset> codePage) {
        FileType type = FileType.of(bytes);
        String description = type.description();
        return switch (type) {
            case TEXT -> text(DecodedText.of(bytes, codePage));
            case NUMPY ->
                new ArrayFile(
                        description,
                        () -> Damage.guard(
                                "the header of this NumPy file",
                                () -> new NumpyFile("", new BufferStream(bytes)).arrays(spool, () -> bytes)));
            case ZIP -> zip(bytes, spool);
            case MATLAB -> new ArrayFile(description, () -> MatlabFile.arrays(bytes, spool));
            case MATLAB_4 -> new ArrayFile(description, () -> Matlab4File.arrays(bytes));
            case HDF5 ->
                new ArrayFile(description, () -> {
                    QuietLogging.start();
                    return Hdf5File.arrays(bytes, spool);
                });
            default -> throw type.refusal();
        };
    }

    private static Content text(DecodedText text) {
        return OctaveText.holdsArrays(text)
                ? new ArrayFile("a file of Octave's variables", () -> OctaveText.arrays(text))
                : new Text(text);
    }

    private static Content zip(ByteBuffer bytes, Spool spool) {
        ZipArchive archive = new ZipArchive(bytes);
        if (!archive.isWorkbook()) {
            return new ArrayFile("a NumPy .npz file", () -> archive.arrays(spool));
        }
        Workbook.requireWithinLimits(archive, spool.maxBytes());
        return new Book(bytes);
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return content instanceof Text ? Kind.TEXT : content instanceof Book ? Kind.WORKBOOK : Kind.ARRAYS;
    }

    /** Such as "text", "an Excel workbook" or "an HDF5 file". */
    public String description() {
        return content instanceof ArrayFile file
                ? file.description()
                : kind() == Kind.TEXT ? "text" : "an Excel workbook";
    }

    /** Every line, blank ones too, without its end. Each call starts at the first; the stream needs no closing. */
    public Stream<String> lines() {
        if (content instanceof Text text) {
            return text.text().lines();
        }
        throw new InvalidInputException("this is " + description() + ", not text; export the numbers as CSV");
    }

    /** The arrays in the file's order, those that cannot be read among them. No values are read yet. */
    public List<StoredArray> arrays() {
        if (content instanceof ArrayFile file) {
            return file.arrays().get();
        }
        if (content instanceof Text text && OctaveText.firstName(text.text()).isPresent()) {
            return OctaveText.arrays(text.text());
        }
        throw new InvalidInputException("this is " + description() + ", not a file of arrays");
    }

    /** Whether this is Octave's text for one matrix of this name. That has both {@link #lines} and {@link #arrays}. */
    public boolean namesItsMatrix(String variable) {
        return content instanceof Text text && OctaveText.firstName(text.text()).equals(Optional.of(variable));
    }

    /** The sheets in the workbook's order, hidden ones too. A cell beyond these rows or columns is refused. */
    public List<Sheet> sheets(int maxRows, int maxColumns) {
        if (content instanceof Book book) {
            return new Workbook(maxRows, maxColumns).sheets(book.bytes());
        }
        throw new InvalidInputException("this is " + description() + ", not a workbook");
    }

    /** What the user should be told of the reading, each a clause that begins with the name: a guessed code page. */
    public List<String> warnings() {
        return content instanceof Text text
                ? text.text().doubt().stream().map(doubt -> name + ": " + doubt).toList()
                : List.of();
    }

    @Override
    public void close() {
        spool.close();
    }
}
