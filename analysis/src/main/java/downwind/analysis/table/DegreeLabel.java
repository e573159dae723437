package downwind.analysis.table;

import java.text.Normalizer;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A degree as papers and logs write it: P^2, Q_3, k = 1 or "degree 2". */
final class DegreeLabel {
    private static final String LABEL =
            "(?:[PQ][_^]?|(?:[kpr]|(?i:(?:poly)?deg(?:ree)?)) ?[=:] ?|(?i:(?:poly)?deg(?:ree)?) )\\{?(\\d{1,2})}?";
    private static final Pattern ALONE = Pattern.compile("[\\s&|,;\"{]*+" + LABEL + "[\\s&|,;:\"}]*+");
    private static final Pattern INSIDE = Pattern.compile("(?<![\\p{L}\\d_])" + LABEL + "(?!\\w|[.,]\\d)");

    private DegreeLabel() {}

    /** If the text is a label and no more. */
    static OptionalInt of(String text) {
        Matcher label = ALONE.matcher(lowered(text));
        return label.matches() ? OptionalInt.of(Integer.parseInt(label.group(1))) : OptionalInt.empty();
    }

    /** The different degrees that a line names. */
    static List<Integer> within(String text) {
        return INSIDE.matcher(lowered(text))
                .results()
                .map(label -> Integer.valueOf(label.group(1)))
                .distinct()
                .toList();
    }

    /** P² is P2. */
    private static String lowered(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC);
    }
}
