package downwind.analysis.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Removes what a logger puts before each line: DEAL::, [INFO], a time, a rank, or a label that the lines share. */
final class LogPrefixes {
    private static final String CLOCK = "\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d{1,9})?(?:Z|[-+]\\d\\d:?\\d\\d)?";
    private static final String SEVERITY = "(?:TRACE|DEBUG|INFO|NOTICE|WARNING|WARN)";
    private static final Pattern PREFIX = Pattern.compile("^(?:\\s*+(?:"
            + String.join(
                    "|",
                    "\\w[\\w.]*+(?::[\\w.]++){0,8}::",
                    "(?:[\\w.]++ - )?" + SEVERITY + "(?::[\\w.]++:|:|\\s+[-|](?=\\s)|(?=\\s))",
                    "\\[ Info:",
                    // The logger of Google's libraries.
                    "[IW]\\d{4,8} " + CLOCK + "[\\s\\d]++[\\w.-]++:\\d++]",
                    "(?:\\d{4}[-/]\\d\\d[-/]\\d\\d[T ])?" + CLOCK + "(?:\\s+[-|](?=\\s)|:?(?=\\s))",
                    // Brackets with more text behind them. Those round several numbers are an array's.
                    "\\[(?![-+\\d.eE]++[\\s,]++[-+\\d.])[^\\[\\]]{1,60}]:?(?=\\s*+[^\\s,;\\]])")
            + ")){1,6}");
    private static final Pattern LABEL =
            Pattern.compile("\\s*+(?:[^\\s:>,;&|]{1,40} ){0,2}?[^\\s:>,;&|]{0,40}(?::|>++)");
    private static final Pattern WORDS = Pattern.compile("[\\s|]*+\\p{L}.*");
    private static final Pattern GLUED_ROW = Pattern.compile("\\S++\\s++[\\d.].*");
    // A header and two rows.
    private static final int LEAST_SHARING = 3;

    private LogPrefixes() {}

    static List<Line> strip(List<Line> prefixed) {
        List<Line> lines = new ArrayList<>(prefixed);
        lines.replaceAll(line -> line.with(PREFIX.matcher(line.text()).replaceFirst("")));
        Map<String, List<Integer>> byLabel = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher label = LABEL.matcher(lines.get(i).text());
            if (label.lookingAt()) {
                byLabel.computeIfAbsent(label.group(), key -> new ArrayList<>()).add(i);
            }
        }
        byLabel.forEach((label, indices) -> {
            Function<Integer, String> rest = i -> lines.get(i).text().substring(label.length());
            // In "h: 0.1" the label names a number. A prefix also stands before words.
            boolean precedesWords = indices.stream()
                    .map(rest)
                    .anyMatch(text -> WORDS.matcher(text).matches());
            boolean isName = Meaning.of(label.replace(":", "")) != Meaning.UNKNOWN;
            boolean isGlued = indices.stream()
                    .map(rest)
                    .allMatch(text -> GLUED_ROW.matcher(text).matches());
            if (indices.size() >= LEAST_SHARING && !isName && (precedesWords || isGlued || label.endsWith(">"))) {
                indices.forEach(i -> lines.set(i, lines.get(i).with(rest.apply(i))));
            }
        });
        return lines;
    }
}
