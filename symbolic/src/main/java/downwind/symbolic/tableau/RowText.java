package downwind.symbolic.tableau;

import downwind.symbolic.text.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Cuts a line into its entries. Blanks part them, except inside brackets and around a sign: 1/4 - sqrt(3)/6 is one. */
final class RowText {
    private static final Pattern SPACED_SIGN = Pattern.compile("(?<=[^\\s,;|&]) ([-+−–]) (?=[^\\s,;|&])");
    private static final Pattern LEADING_SIGN = Pattern.compile("((?:^|[,;|&])\\s*+[-+−–]) (?=[^\\s,;|&])");
    private static final Pattern SPACED_OPERATOR =
            Pattern.compile("(?<=[\\d.)]) *+([/*×·^]) *+(?=[-\\d.(s√])|(?<=sqrt|√) ");
    private static final Pattern COMMA_NUMBER = Pattern.compile("[-+−]?\\d+,\\d+(?:[eEdDqQ][-+]?\\d+)?");
    private static final Pattern DATE = Pattern.compile("\\d{1,4}([-./])\\d\\d?\\1\\d{2,4}\\b");
    private static final Pattern WORD = Pattern.compile("\\p{L}{2}");
    private static final Pattern DAMAGED = Pattern.compile("[-+]?\\d*[./]\\d.*|[-+]?\\d+/.*");
    private static final Pattern PART_OF_A_NUMBER = Pattern.compile("[./]\\d|\\d/");

    private RowText() {}

    /** An empty cell stands for nothing between two delimiters, or a dash there. */
    static List<String> split(String line, boolean decimalComma) {
        String text = decimalComma ? line.replaceAll("(?<=\\d),(?=\\d)", ".") : line;
        text = SPACED_OPERATOR.matcher(text.replace('"', ' ')).replaceAll("$1");
        text = LEADING_SIGN.matcher(SPACED_SIGN.matcher(text).replaceAll("$1")).replaceAll("$1");
        List<String> cells = new ArrayList<>();
        for (String field : outsideBrackets(text, ",;&")) {
            List<String> words = outsideBrackets(field, " \t|").stream()
                    .filter(word -> !word.isEmpty())
                    .map(word -> word.matches("[-–—−]{1,3}") ? "" : word)
                    .toList();
            cells.addAll(words.isEmpty() ? List.of("") : words);
        }
        return cells;
    }

    /** Without the empty ones. */
    static List<String> filled(String line) {
        return split(line, false).stream().filter(cell -> !cell.isEmpty()).toList();
    }

    private static List<String> outsideBrackets(String text, String delimiters) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int from = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            if (depth <= 0 && delimiters.indexOf(c) >= 0) {
                parts.add(text.substring(from, at));
                from = at + 1;
            }
        }
        parts.add(text.substring(from));
        return parts;
    }

    /** Whether there are commas between digits, each could be a decimal mark, and no number has a point. */
    static boolean haveDecimalCommas(List<String> rows) {
        List<String> words = rows.stream().flatMap(RowText::words).toList();
        List<String> withComma =
                words.stream().filter(word -> word.matches(".+,.+")).toList();
        return !withComma.isEmpty()
                && withComma.stream().allMatch(COMMA_NUMBER.asMatchPredicate())
                && words.stream().noneMatch(word -> word.contains("."));
    }

    /** A number such as 0,5 in a row whose other entries are not parted by commas. */
    static Optional<String> strayComma(String row) {
        return words(row)
                .filter(COMMA_NUMBER.asMatchPredicate())
                .findFirst()
                .filter(any -> words(row).count() > 1 && !row.matches(".*(?:,\\s|\\|).*"));
    }

    private static Stream<String> words(String row) {
        return Stream.of(row.split("[\\s;|&\"]+", -1)).filter(word -> !word.isEmpty());
    }

    static boolean isNumber(String cell) {
        return NumberText.isNotFinite(cell) || NumberText.formula(cell).isPresent();
    }

    /** Tells a title or a remark from a row of numbers. A damaged row counts as a row, so that it is refused. */
    static boolean isProse(String line) {
        List<String> cells = filled(line.replaceAll("[\\[\\]{}]|\\.\\.\\.|\\\\$", " "));
        if (cells.isEmpty() || DATE.matcher(line).lookingAt()) {
            return !cells.isEmpty();
        }
        Map<Boolean, List<String>> byKind = cells.stream().collect(Collectors.partitioningBy(RowText::isNumber));
        List<String> numbers = byKind.getOrDefault(true, List.of());
        List<String> others = byKind.getOrDefault(false, List.of());
        if (others.stream().noneMatch(WORD.asPredicate())) {
            return numbers.isEmpty()
                    && others.stream().noneMatch(PART_OF_A_NUMBER.asPredicate())
                    && line.chars().anyMatch(Character::isLetter);
        }
        boolean startsWithNumber = isNumber(cells.get(0));
        boolean hasDamagedNumber =
                cells.size() <= 2 * numbers.size() + 1 && others.stream().anyMatch(DAMAGED.asMatchPredicate());
        if (hasDamagedNumber || (startsWithNumber && !cells.get(0).matches("[1-9]\\d*\\.?"))) {
            return false;
        }
        boolean isNumberedName = !startsWithNumber
                && numbers.size() <= 3
                && numbers.stream().allMatch(cell -> cell.matches("\\(?\\d+\\)?"));
        return isNumberedName || numbers.size() <= others.size();
    }
}
