package downwind.symbolic.tableau;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Cuts a file at its labels and its lines of prose. What is left between them are rows of numbers, still as text. */
final class Passages {
    /** @param names one label, or one for each column */
    record Passage(int line, List<Label> names, ArrayRows array) {}

    private static final int MAX_LINE = 20_000;
    // A name, perhaps with a subscript, and then the sign that gives it a value.
    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?<![^\\s,;|\":])([\\\\\\p{L}](?:[\\p{L}\\p{M}\\p{N}_.%*^'~\\\\]|\\{[^{}]{0,20}}){0,40}+"
                    + "(?: ?[\\[(][^\\[\\]()=]{0,20}[\\])]){0,2})\"?\\s*(?::=|=|:|<-)");
    private static final Pattern DECLARATION = Pattern.compile("(?i)(?:[\\s,:{\"*]|\\(\\w{1,9}(?:=\\w{1,9})?\\)"
            + "|const(?:expr)?|static|final|double|float|real|parameter|dimension|let|var|local|\\[]){0,40}+");

    // A bracket, perhaps after a constructor such as np.array, and then a number or the end of the line.
    private static final Pattern ARRAY =
            Pattern.compile("(?!.*zeros\\()(?:@?[\\w.]{1,30} ?)?[\\[{(][\\[{( \"]*+(?:[-+.\\d]|$)");

    private final List<Passage> passages = new ArrayList<>();
    private final SortedMap<Integer, String> remarks = new TreeMap<>();
    private int line;

    Passages(String text) {
        start(Label.none(""));
        for (String raw : BlankZeros.filled(text.lines().toList())) {
            line++;
            if (raw.length() > MAX_LINE) {
                throw new InvalidInputException("longer than the limit of " + MAX_LINE + " characters")
                        .at("line " + line);
            }
            String content = raw.matches("(?i)\"?sep=.\"?") ? "" : Notation.plain(raw);
            if (Markup.isComment(raw)) {
                // NumPy writes the header of a table as a comment.
                takeHeading(content);
            } else if (!content.isEmpty() && !takeAssignments(content) && !takeHeading(content)) {
                takeRow(content);
            }
        }
    }

    /** Those that hold numbers. */
    List<Passage> passages() {
        return passages.stream().filter(each -> !each.array.rows().isEmpty()).toList();
    }

    SortedMap<Integer, String> remarks() {
        return remarks;
    }

    private void start(Label label) {
        passages.add(new Passage(line, List.of(label), new ArrayRows()));
    }

    private Passage current() {
        return passages.get(passages.size() - 1);
    }

    /** A line of names: "alpha", "Weights b:" or "k j a[k,j]". */
    private boolean takeHeading(String content) {
        List<String> words = RowText.filled(content.replaceFirst("[:=]$", "").replaceFirst("^\\[(\\p{L}\\w*)]$", "$1"));
        if (words.isEmpty() || words.stream().anyMatch(RowText::isNumber)) {
            return false;
        }
        List<Label> names = words.stream().map(Label::of).toList();
        long known = names.stream().filter(Label::isKnown).count();
        long indices = names.stream().filter(Label::isIndex).count();
        Label phrase = Label.ofPhrase(words);
        if (phrase.isKnown()) {
            start(phrase);
            return true;
        }
        boolean namesColumns = known > 0 && 3 * (known + indices) > 2L * names.size();
        if (namesColumns) {
            passages.add(new Passage(line, names, new ArrayRows()));
        }
        return namesColumns;
    }

    /** "b = [1/2, 1/2]", or "a[2,1]=1, b[1]=1/2". */
    private boolean takeAssignments(String content) {
        List<MatchResult> found = ASSIGNMENT.matcher(content).results().toList();
        if (found.isEmpty()) {
            return false;
        }
        String before = content.substring(0, found.get(0).start());
        List<String> words = new ArrayList<>(RowText.filled(before));
        words.add(found.get(0).group(1));
        boolean isDeclared = DECLARATION.matcher(before).matches();
        if (!isDeclared && !Label.ofPhrase(words).isKnown()) {
            return false;
        }
        for (int n = 0; n < found.size(); n++) {
            int end = n + 1 < found.size() ? found.get(n + 1).start() : content.length();
            Label label = n == 0 && !isDeclared
                    ? Label.ofPhrase(words)
                    : Label.of(found.get(n).group(1));
            takeValue(label, content.substring(found.get(n).end(), end).strip(), content);
        }
        return true;
    }

    private void takeValue(Label label, String value, String content) {
        boolean isEntry = !label.indices().isEmpty();
        boolean opensArray = ARRAY.matcher(value).lookingAt();
        boolean isRemark = label.isKnown()
                ? !isEntry && !opensArray && (RowText.isProse(value) || value.contains("zeros("))
                : !opensArray;
        if (isRemark) {
            remark(content);
        } else {
            start(label);
            current().array.add(line, value);
        }
    }

    private void takeRow(String content) {
        String[] parts = content.replaceFirst("^[\\s,;|&\"]+", "").split("[\\s,;|&\"]+", 2);
        Label label = Label.of(parts[0]);
        if (parts.length == 2 && label.isKnown() && !RowText.isProse(parts[1])) {
            start(label);
            current().array.add(line, parts[1]);
        } else if (!current().array.isOpen() && RowText.isProse(content)) {
            remark(content);
        } else {
            current().array.add(line, content);
        }
    }

    /** It ends the rows above it. A label that has none yet keeps waiting for them. */
    private void remark(String content) {
        remarks.put(line, content);
        boolean isWaiting =
                current().array.rows().isEmpty() && current().names.stream().anyMatch(Label::isKnown);
        if (!isWaiting) {
            start(Label.none(content));
        }
    }
}
