package downwind.symbolic.text;

import downwind.symbolic.InvalidInputException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;

/** The lines of a text, whatever their ends. Unlike a BufferedReader, it refuses one that would fill the memory. */
final class Lines extends Spliterators.AbstractSpliterator<String> {
    private static final int MAX_LENGTH = 16_000_000;

    private final Reader reader;
    private final char[] buffer = new char[1 << 13];
    private int position;
    private int end;
    private int count;
    private boolean afterReturn;

    Lines(Reader reader) {
        super(Long.MAX_VALUE, Spliterator.ORDERED);
        this.reader = reader;
    }

    /** The number of the line that was given last. */
    int number() {
        return count;
    }

    @Override
    public boolean tryAdvance(Consumer<? super String> action) {
        if (afterReturn && fill() && buffer[position] == '\n') {
            position++;
        }
        afterReturn = false;
        if (!fill()) {
            return false;
        }
        count++;
        action.accept(rest());
        return true;
    }

    private String rest() {
        StringBuilder line = new StringBuilder(0);
        while (fill()) {
            int start = position;
            while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            int length = position - start;
            if (line.length() + length > MAX_LENGTH) {
                throw new InvalidInputException(
                        "line " + count + ": longer than the limit of " + MAX_LENGTH + " characters");
            }
            if (position < end) {
                afterReturn = buffer[position++] == '\r';
                return line.isEmpty()
                        ? new String(buffer, start, length)
                        : line.append(buffer, start, length).toString();
            }
            line.append(buffer, start, length);
        }
        return line.toString();
    }

    /** Whether there is more to read. */
    private boolean fill() {
        if (position == end) {
            try {
                end = Math.max(0, reader.read(buffer));
                position = 0;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return position < end;
    }
}
