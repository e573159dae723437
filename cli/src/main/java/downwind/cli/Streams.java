package downwind.cli;

import downwind.analysis.Progress;
import java.io.InputStream;
import java.io.PrintWriter;

/**
 * Where a command reads and writes.
 *
 * @param terminal whether messages go to a terminal, which then shows progress
 */
record Streams(InputStream in, PrintWriter out, PrintWriter err, boolean terminal) {
    private static final int BAR = 30;

    /** One line on standard error. */
    void say(String message) {
        err.print("downwind: " + message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + "\n");
        err.flush();
    }

    void warn(String message) {
        say("warning: " + message);
    }

    Progress progress() {
        return !terminal
                ? Progress.NONE
                : (done, total) -> {
                    int filled = BAR * done / Math.max(1, total);
                    err.print(
                            done == total
                                    ? "\r" + " ".repeat(BAR + 20) + "\r"
                                    : "\r[" + "#".repeat(filled) + " ".repeat(BAR - filled) + "] " + done + "/"
                                            + total);
                    err.flush();
                };
    }
}
