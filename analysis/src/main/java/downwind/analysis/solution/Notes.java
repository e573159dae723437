package downwind.analysis.solution;

import downwind.symbolic.Suggestions;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** What the steps of reading have to tell. A note that comes again, as for a second field, is kept once. */
final class Notes {
    private static final int MOST_LISTED = 12;

    private final Set<String> summaries = new LinkedHashSet<>();
    private final Set<String> steps = new LinkedHashSet<>();
    private final Set<String> leftOut = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> taken = new LinkedHashSet<>();
    private final List<String> variables = new ArrayList<>();
    private OptionalDouble time = OptionalDouble.empty();

    void say(String clause) {
        steps.add(sentence(clause));
    }

    /** What is said first, though it is known last. */
    void lead(String clause) {
        summaries.add(sentence(clause));
    }

    /** A coordinate keeps its small letter. */
    private static String sentence(String clause) {
        return (clause.charAt(1) == ' ' ? clause : Character.toUpperCase(clause.charAt(0)) + clause.substring(1)) + ".";
    }

    void leaveOut(String part) {
        leftOut.add(part);
    }

    /** A part that was read, even if the reading of another field left it out. */
    void take(String part) {
        taken.add(part);
    }

    void takeVariable(String name) {
        variables.add(name);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    void time(double stated) {
        time = OptionalDouble.of(stated);
    }

    OptionalDouble time() {
        return time;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    Account account(Layout layout, List<Integer> cells, Representation basis) {
        List<String> unread =
                leftOut.stream().filter(part -> !taken.contains(part)).toList();
        return new Account(
                layout,
                cells,
                Suggestions.word(basis),
                List.copyOf(variables),
                Stream.concat(summaries.stream(), steps.stream()).toList(),
                shortened(unread));
    }

    /** For a message. */
    static String list(List<String> items) {
        return String.join(", ", shortened(items));
    }

    private static List<String> shortened(List<String> items) {
        return items.size() <= MOST_LISTED
                ? items
                : Stream.concat(
                                items.stream().limit(MOST_LISTED - 1),
                                Stream.of("and " + (items.size() - MOST_LISTED + 1) + " more"))
                        .toList();
    }

    /** To 7 digits, without trailing zeros. */
    static String number(double value) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(7)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
    }

    /** Such as "line 3" or "lines 3 to 18". */
    static String range(String noun, int first, int last) {
        return first == last ? noun + " " + first : noun + "s " + first + " to " + last;
    }
}
