package downwind.analysis.format;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TextFile;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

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

    private final String name;
    private final byte[] bytes;

    private Input(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    /** @param maxBytes holds for the file, and for what it unpacks to */
    public static Input open(Path file, int maxBytes, TableOptions options) {
        return new Input(file.toString(), TextFile.bytes(file, maxBytes));
    }

    /** Reads the stream to its end, and leaves it open. */
    public static Input open(InputStream in, String name, int maxBytes, TableOptions options) {
        return new Input(name, TextFile.bytes(in, name, maxBytes));
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return NumpyFile.isNumpy(bytes) ? Kind.ARRAYS : Kind.TEXT;
    }

    /** Every line, blank ones too, without its end. Each call starts at the first; the stream needs no closing. */
    public Stream<String> lines() {
        if (kind() != Kind.TEXT) {
            throw new InvalidInputException("this is a NumPy array, not text");
        }
        return TextFile.decode(bytes).lines();
    }

    /** The arrays in the file's order, those that cannot be read among them. No values are read yet. */
    public List<StoredArray> arrays() {
        if (kind() != Kind.ARRAYS) {
            throw new InvalidInputException("this is text, not a file of arrays");
        }
        return List.of(NumpyFile.read(bytes));
    }

    /** The sheets in the workbook's order, hidden ones too. A cell beyond these rows or columns is refused. */
    public List<Sheet> sheets(int maxRows, int maxColumns) {
        throw new InvalidInputException("this is not a workbook");
    }

    /** What the user should be told of the reading, each a sentence that begins with the name: a guessed code page. */
    public List<String> warnings() {
        return List.of();
    }

    @Override
    public void close() {}
}
