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
    private static final Pattern DIGITS_AND_SIGNS = Pattern.compile("(?=.*\\d)\\P{L}*+");
    private static final Pattern LIKE_A_NUMBER = Pattern.compile("[-+−.]?\\d");
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(?:\\.\\d{3}){2,4}");
    private static final Pattern DATE = Pattern.compile("\\d{1,4}([-./])\\d\\d?\\1\\d{2,4}");

    /**
     * The words of a line, but for blanks and degrees, which may stand in rows and in text alike.
     *
     * @param hasPair whether two numbers are neighbours
     */
    private record Tally(String first, int numbers, int others, boolean hasPair) {
        static Tally of(List<String> words) {
            String first = "";
            int numbers = 0;
            int others = 0;
            boolean hasPair = false;
            boolean afterNumber = false;
            for (String word : words) {
                boolean isNumber = isNumber(word);
                if (isNumber || !(CellText.isBlank(word) || DegreeLabel.of(word).isPresent())) {
                    first = first.isEmpty() ? word : first;
                    numbers += isNumber ? 1 : 0;
                    others += isNumber ? 0 : 1;
                    hasPair |= isNumber && afterNumber;
                    afterNumber = isNumber;
                }
            }
            return new Tally(first, numbers, others, hasPair);
        }

        /** A number that a stray sign has damaged is no label. */
        boolean startsWithNumber() {
            return isNumber(first)
                    || (numbers > 1
                            && DIGITS_AND_SIGNS.matcher(first).matches()
                            && !DATE.matcher(first).matches());
        }

        boolean isMostlyNumbers() {
            return numbers == 1 ? others == 0 : numbers > 1 && numbers >= others;
        }
    }

    static Outline of(Line line) {
        String text = tightened(line.text());
        List<String> words = words(text);
        Tally tally = Tally.of(words);
        char delimiter = delimiter(text);
        Kind kind = line.isComment() ? Kind.TEXT : kind(text, words, tally, delimiter);
        return new Outline(kind, delimiter, words.size(), tally.numbers);
    }

    private static Kind kind(String text, List<String> words, Tally tally, char delimiter) {
        boolean startsWithNumber = tally.startsWithNumber();
        boolean isDamagedRow = startsWithNumber
                && tally.others == 1
                && words.stream().allMatch(word -> LIKE_A_NUMBER.matcher(word).lookingAt() || CellText.isBlank(word));
        boolean isRowWithRemarks = tally.hasPair && (startsWithNumber || delimiter != ' ');
        if ((tally.isMostlyNumbers() || isDamagedRow || isRowWithRemarks) && !namesItsNumbers(text)) {
            return startsWithNumber ? Kind.NUMBERS : Kind.LABELLED;
        }
        boolean isBand = delimiter == '&' && namesItsNumbers(text);
        return startsWithNumber && !isBand ? Kind.COUNTED_TEXT : Kind.TEXT;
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

    /**
     * As in "h: 0.1 error: 7e-4" or "t = 1". In "N=10 N=20", such cells are those of a table. In LaTeX they always are,
     * unless they stand alone and are no sizes, as parameters in a header or a band do.
     */
    private static boolean namesItsNumbers(String text) {
        if (text.indexOf('=') < 0 && text.indexOf(':') < 0) {
            return false;
        }
        if (text.indexOf('&') >= 0) {
            List<String> keys = words(text).stream()
                    .filter(Outline::isNumber)
                    .map(CellText::name)
                    .toList();
            return !keys.contains("")
                    && (words(text).size() == 1
                            || keys.stream().map(Meaning::of).noneMatch(Meaning::mayBeSize));
        }
        List<String> names = NAMED_NUMBER
                .matcher(text)
                .results()
                .filter(pair -> DegreeLabel.within(pair.group()).isEmpty())
                .map(pair -> pair.group(1))
                // A clock has colons too.
                .filter(name -> name.chars().anyMatch(Character::isLetter))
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
