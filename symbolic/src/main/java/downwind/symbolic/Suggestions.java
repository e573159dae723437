package downwind.symbolic;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt one was meant to be. */
@Internal
public final class Suggestions {
    private static final int LONGEST_SHOWN = 60;

    private Suggestions() {}

    /** The error "unknown KIND 'word'", with the nearest known name or else all of them. */
    public static InvalidInputException unknown(String kind, String word, Collection<String> known) {
        String hint = nearest(word, known)
                .map(name -> "; did you mean '" + name + "'?")
                .orElse(known.isEmpty() ? "" : "; choose from " + String.join(", ", known));
        return new InvalidInputException("unknown " + kind + " " + quote(word) + hint);
    }

    /** A constant as files and commands spell it: DOUBLE_DOUBLE is double-double. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The same in a sentence. */
    public static String prose(Enum<?> constant) {
        return word(constant).replace('-', ' ').replace("non ", "non-");
    }

    /** The constant with this word, in any letter case. */
    public static <E extends Enum<E>> E choose(String kind, String text, List<E> choices) {
        List<String> words = choices.stream().map(Suggestions::word).toList();
        int index = words.indexOf(text.strip().toLowerCase(Locale.ROOT).replace('_', '-'));
        if (index < 0) {
            throw unknown(kind, text, words);
        }
        return choices.get(index);
    }

    /** The user's text in quotes, on one line and of bounded length. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + "'";
    }

    public static Optional<String> nearest(String word, Collection<String> known) {
        if (word.length() > LONGEST_SHOWN) {
            return Optional.empty();
        }
        int allowed = word.length() < 2 ? 0 : Math.max(1, word.length() / 3);
        return known.stream()
                .filter(name -> distance(word, name) <= allowed)
                .min(Comparator.comparingInt(name -> distance(word, name)));
    }

    /** Edit distance without regard to case; swapping two neighbours counts once. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
