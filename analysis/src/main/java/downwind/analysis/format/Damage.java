package downwind.analysis.format;

import downwind.symbolic.ComputationException;
import downwind.symbolic.InvalidInputException;
import java.io.IOException;

/** Turns the many ways in which the reader of a damaged file fails into one line. */
final class Damage {
    interface Step<T> {
        T run() throws IOException;
    }

    private Damage() {}

    /**
     * An address that leads in a circle overflows a library's stack.
     *
     * @param subject such as "this HDF5 file"
     */
    static <T> T guard(String subject, Step<T> step) {
        try {
            return step.run();
        } catch (InvalidInputException | ComputationException e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw new InvalidInputException(subject + " is damaged or cut short", e);
        }
    }

    static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("the file contradicts itself");
        }
    }
}
