package downwind.symbolic.time;

import downwind.symbolic.Internal;
import downwind.symbolic.text.TimeLayout;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * How the file of a time method was read.
 *
 * @param conventions what else the file was found to mean, such as "the columns are A, B"
 * @param ignored titles, remarks and numbers that are no part of the method, each with its line
 * @param embeddedOrder that of a second row of weights, which is checked but does not step
 * @param warnings of likely typos outside the method itself, and of a better way to read the file
 */
public record FileReading(
        TimeLayout layout,
        List<String> conventions,
        List<String> ignored,
        OptionalInt embeddedOrder,
        List<String> warnings) {
    private static final int MOST_SHOWN = 16;

    /** The sentences of a report, for the file of this name. */
    @Internal
    public String text(String name) {
        StringBuilder text = new StringBuilder(name + " was read as " + layout.prose());
        text.append(conventions.isEmpty() ? "." : ": " + String.join("; ", conventions) + ".");
        embeddedOrder.ifPresent(order -> text.append(" The first row of weights steps; the embedded one, of order ")
                .append(order)
                .append(order == OrderConditions.HIGHEST ? " or more" : "")
                .append(", is not used."));
        if (!ignored.isEmpty()) {
            text.append(" Ignored: ").append(ignored.stream().limit(MOST_SHOWN).collect(Collectors.joining(", ")));
            int more = ignored.size() - MOST_SHOWN;
            text.append(more > 0 ? ", and " + more + " more, which the JSON lists." : ".");
        }
        return text.toString();
    }
}
