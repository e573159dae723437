package downwind.reports;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prints through a {@link PrintWriter}, and throws the fault that it would swallow. */
final class StrictPrinter extends Writer {
    private final Writer target;
    private @Nullable IOException fault;

    private interface Step {
        void run() throws IOException;
    }

    private StrictPrinter(Writer target) {
        this.target = target;
    }

    /** The target is flushed, and stays open. After a fault nothing more is sent to it. */
    static void print(Writer target, Consumer<PrintWriter> content) throws IOException {
        StrictPrinter strict = new StrictPrinter(target);
        content.accept(new PrintWriter(strict));
        strict.flush();
        if (strict.fault != null) {
            throw strict.fault;
        }
        if (target instanceof PrintWriter printer && printer.checkError()) {
            throw new IOException("the stream is closed, or the disk is full");
        }
    }

    @Override
    public void write(char[] characters, int offset, int length) {
        attempt(() -> target.write(characters, offset, length));
    }

    @Override
    public void flush() {
        attempt(target::flush);
    }

    @Override
    public void close() {
        flush();
    }

    private void attempt(Step step) {
        try {
            if (fault == null) {
                step.run();
            }
        } catch (IOException e) {
            fault = e;
        }
    }
}
