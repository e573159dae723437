package downwind.analysis.table;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a line looks like before its table and its delimiter are known.
 *
 * @param delimiter a space, unless the line has another that is no decimal comma
 * @param width the number of its words and numbers
 * @param numbers how many of them are numbers
 */
record Outline(Kind kind, char delimiter, int width, int numbers) {
    enum Kind {
        /** A row that starts with a number, a blank or a degree. */
        NUMBERS,
        /** A row that starts with a word. */
        LABELLED,
        /** Text that starts with a number. */
        COUNTED_TEXT,
        TEXT
    }

    private static final Pattern BETWEEN = Pattern.compile("[\\s,;|&\"]+");
    private static final Pattern SPACED_NUMBERS = Pattern.compile("\\d +[-+−.\\d]");
    private static final Pattern SPACED_SIGN =
            Pattern.compile("(?<=\\d) ([x×]) (?=\\d)|(?<=\\p{L}) ?(=) ?(?=[-+.\\d])");
    private static final Pattern NAMED_NUMBER = Pattern.compile("([^\\s,;=:&|]{1,30}+)\\s*+[=:]\\s*+[-+.]{0,2}\\d");
    private static final Pattern WORD = Pattern.compile("(?i)(?!nan|inf)\\p{L}{3}");
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(?:\\.\\d{3}){2,4}");
    private static final Pattern DATE = Pattern.compile("\\d{1,4}([-./])\\d\\d?\\1\\d{2,4}");

    static Outline of(Line line) {
        String text = tightened(line.text());
        List<String> words = words(text);
        int numbers = 0;
        int others = 0;
        boolean hasPair = false;
        boolean afterNumber = false;
        for (String word : words) {
            if (isNumber(word)) {
                numbers++;
                hasPair |= afterNumber;
                afterNumber = true;
            } else if (!CellText.isBlank(word) && DegreeLabel.of(word).isEmpty()) {
                others++;
                afterNumber = false;
            }
        }
        String first = words.stream()
                .filter(word -> !CellText.isBlank(word) && DegreeLabel.of(word).isEmpty())
                .findFirst()
                .orElse("");
        char delimiter = delimiter(text);
        // A number that a stray sign has damaged is no label.
        boolean startsWithNumber = isNumber(first)
                || (numbers > 1
                        && first.matches("\\P{L}*\\d\\P{L}*")
                        && !DATE.matcher(first).matches());
        boolean isMostlyNumbers = numbers >= others && (numbers > 1 || (numbers == 1 && others == 0));
        boolean isDamagedRow = startsWithNumber
                && others == 1
                && words.stream().allMatch(word -> word.matches("[-+−.]?\\d.*") || CellText.isBlank(word));
        boolean hasNumbers = isMostlyNumbers || isDamagedRow || (hasPair && (startsWithNumber || delimiter != ' '));
        boolean isRow = !line.isComment() && hasNumbers && !namesItsNumbers(text);
        Kind kind = startsWithNumber ? Kind.COUNTED_TEXT : Kind.TEXT;
        if (isRow) {
            kind = startsWithNumber ? Kind.NUMBERS : Kind.LABELLED;
        }
        return new Outline(line.isComment() ? Kind.TEXT : kind, delimiter, words.size(), numbers);
    }

    boolean isRow() {
        return kind == Kind.NUMBERS || kind == Kind.LABELLED;
    }

    /** Three letters tell text from a damaged number. */
    static boolean hasWord(String text) {
        return WORD.matcher(text).find();
    }

    static boolean startsWithDate(String text) {
        return DATE.matcher(text.strip()).lookingAt();
    }

    static List<String> words(String text) {
        return BETWEEN.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
    }

    /** "k = 1" and "10 x 10" are one cell each. */
    static String tightened(String text) {
        if (text.indexOf('=') < 0 && text.indexOf('x') < 0 && text.indexOf('×') < 0) {
            return text;
        }
        return SPACED_SIGN.matcher(text).replaceAll("$1$2");
    }

    private static boolean isNumber(String word) {
        return GROUPED.matcher(word).matches()
                || (CellText.isNumeric(word)
                        && DegreeLabel.of(word).isEmpty()
                        && !DATE.matcher(word).matches());
    }

    /** As in "h: 0.1 error: 7e-4" or "t = 1". In "N=10 N=20" and in LaTeX, such cells are those of a table. */
    private static boolean namesItsNumbers(String text) {
        if ((text.indexOf('=') < 0 && text.indexOf(':') < 0) || text.indexOf('&') >= 0) {
            return false;
        }
        List<String> names = NAMED_NUMBER
                .matcher(text)
                .results()
                .filter(pair -> DegreeLabel.within(pair.group()).isEmpty())
                .map(pair -> pair.group(1))
                .toList();
        return Set.copyOf(names).size() > 1 || (names.size() == 1 && words(text).size() == 1);
    }

    private static char delimiter(String text) {
        for (char delimiter : "&|;\t".toCharArray()) {
            if (text.indexOf(delimiter) >= 0) {
                return delimiter;
            }
        }
        return text.indexOf(',') >= 0 && !SPACED_NUMBERS.matcher(text).find() ? ',' : ' ';
    }
}
