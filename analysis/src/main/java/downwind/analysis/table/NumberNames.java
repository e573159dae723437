package downwind.analysis.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the numbers in a line of a log, and a name for each in the words round it. */
final class NumberNames {
    // The 2 of "L2", "u_{2}", "L-2" or "L 2 error" is part of a name.
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.^/]|[_^]\\{|\\p{L}[-(])"
            + "(?!(?<=\\b[LH] )[12] \\p{L})" + "(?:\\d++(?:[x×]\\d++){1,2}|\\d++/\\d++"
            + "|[-+−]?(?:\\d++(?:[.,]\\d++)*+\\.?|\\.\\d++)(?:[eEdD][-+−]?\\d++)?)(?![\\w&&[^s]]|s\\w|[-/:]\\d)"
            + "|(?<=[=:]\\s{0,20})[-+]?(?i:nan|inf)\\b|(?<=[=:]\\s{1,20})-{1,3}(?=[\\s,;]|$)");
    private static final Pattern UNIT =
            Pattern.compile("(?i)\\s+(cells|elements|dofs|unknowns|iterations|steps)\\b(?!\\s*=)");
    private static final Pattern AFTER_LABEL = Pattern.compile("(?:\\s+is|\\s\\|(?=\\s))?[\\s=:\"'(\\[]*+$");
    private static final Pattern EARLIER_CLAUSES =
            Pattern.compile("^.*(?:[,;]\\s|[,;]\"|: |\\. | - (?![uv]))(?=[^|]*$)");
    private static final Pattern BEFORE_LABEL = Pattern.compile("^(?:s\\b|[\\s,;:\"'(){\\]*>-]|\\|\\s)++");
    private static final Pattern SUBJECT = Pattern.compile("(.{1,100})(?: (?:for|with|at|on) | \\()(.{1,40})");
    private static final Pattern BARE_VALUE = Pattern.compile("\\d\\)?\\s*+(?:[:=]|is )\\s*+[.\\d]");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    record Named(Title title, String value) {}

    // A log repeats its few labels many times.
    private final Map<String, Title> titles = new HashMap<>();

    List<Named> in(String text) {
        List<Named> found = new ArrayList<>();
        Matcher number = NUMBER.matcher(text);
        // The last label, and how many numbers it has named. A system has one for each variable.
        String stem = "";
        int count = 1;
        // In "error for N = 10: 7e-4", the first word waits for the number without a label.
        Optional<String> waiting = Optional.empty();
        int from = 0;
        while (number.find()) {
            String before = text.substring(Math.min(from, number.start()), number.start());
            String label = label(before);
            Matcher subject = SUBJECT.matcher(label);
            if (subject.matches()
                    && title(subject.group(1)).meaning().isError()
                    && BARE_VALUE.matcher(text).find(number.end() - 1)) {
                waiting = Optional.of(subject.group(1));
                label = subject.group(2);
            } else if (label.isEmpty() && waiting.isPresent()) {
                label = waiting.get();
                waiting = Optional.empty();
            }
            if (!label.isEmpty()) {
                stem = label;
                count = 0;
            }
            Matcher unit = UNIT.matcher(text).region(number.end(), text.length());
            boolean hasUnit = unit.lookingAt() && !isNamedInFront(before, label);
            from = hasUnit ? unit.end() : number.end();
            Title title;
            if (hasUnit) {
                title = title(unit.group(1));
            } else if (count > 0
                    && before.strip().equals("(")
                    && title(stem).meaning().isError()) {
                title = new Title(stem + " in brackets", Meaning.ORDER, OptionalInt.empty());
            } else {
                count++;
                title = title(count > 1 ? stem + " (" + count + ")" : stem);
            }
            found.add(new Named(distinct(title, found), number.group()));
        }
        return found;
    }

    /** As in "N = 10 iterations 4", where the word behind the number is of the next. */
    private boolean isNamedInFront(String before, String label) {
        String signs = before.stripTrailing();
        Meaning meaning = title(label).meaning();
        return signs.endsWith("=") || signs.endsWith(":") || meaning.isSize() || meaning == Meaning.COUNTER;
    }

    /** A name that comes again in its line, as "rate" does, takes that of the number before it as well. */
    private static Title distinct(Title title, List<Named> earlier) {
        if (earlier.stream().noneMatch(other -> other.title.equals(title))) {
            return title;
        }
        String previous = earlier.get(earlier.size() - 1).title.name();
        return new Title(previous + " " + title.name(), title.meaning(), title.degree());
    }

    /** The last clause before a number, without the signs round it. */
    private static String label(String before) {
        String label = AFTER_LABEL.matcher(before).replaceFirst("");
        label = EARLIER_CLAUSES.matcher(label).replaceFirst("");
        label = BEFORE_LABEL.matcher(label).replaceFirst("");
        return SPACES.matcher(label).replaceAll(" ");
    }

    private Title title(String label) {
        return titles.computeIfAbsent(label, key -> new Title(label, meaning(label), OptionalInt.empty()));
    }

    /** A sentence may end in the name of the meshes, as "Solving with N" does. */
    private static Meaning meaning(String label) {
        Meaning whole = Meaning.of(label);
        Meaning last = Meaning.of(label.substring(label.lastIndexOf(' ') + 1));
        boolean namesTheRun =
                (last.isSize() && last != Meaning.MESH) || last == Meaning.DEGREE || last == Meaning.LETTER;
        return whole == Meaning.UNKNOWN && namesTheRun ? last : whole;
    }
}
