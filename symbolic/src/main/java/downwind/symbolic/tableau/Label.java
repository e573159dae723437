package downwind.symbolic.tableau;

import java.text.Normalizer;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A name in a file, such as b, rk4a, a[2,1], a21 or \gamma_{1,i}.
 *
 * @param indices the digits of each index; none if the subscript is missing, a range or made of letters
 * @param isGlued whether the digits follow the name with nothing between them, so that 21 may be one index or two
 */
record Label(Role role, String text, List<String> indices, boolean isGlued) {
    // What programs put in front: self.a, rk4a, RK_A, coef_a.
    private static final String PREFIX = "(?:\\w{1,30}[.%])?(?:(?:lse?)?rk\\d{0,3}_?|coeff?s?_)?";
    private static final String SUBSCRIPT =
            "(_?\\d{1,4}(?:[_,]\\d{1,3})?|[\\[(].{1,20}[\\])]|[_,]?[ijk][-+,ijk1]{0,5}|)";
    private static final Pattern NUMBERED = Pattern.compile("[_\\[(]?(\\d{1,4})(?:(?:[_,]|]\\[)(\\d{1,3}))?[\\])]?");
    private static final Map<Role, Pattern> PATTERNS = new EnumMap<>(Role.class);
    private static final Map<String, String> GREEK =
            Map.of("α", "alpha", "β", "beta", "ß", "beta", "γ", "gamma", "δ", "delta");
    private static final Pattern FILLER = Pattern.compile(
            "(?i)the|matrix|vector|array|values|coefficients?|coeffs?|butcher|shu-osher|stability|stage|times");

    static {
        for (Role role : Role.values()) {
            PATTERNS.put(role, Pattern.compile(PREFIX + "(?:" + role.spellings() + ")" + SUBSCRIPT));
        }
    }

    static Label of(String text) {
        String name = spelling(text);
        for (Map.Entry<Role, Pattern> role : PATTERNS.entrySet()) {
            Matcher match = role.getValue().matcher(name);
            if (match.matches()) {
                Matcher numbered = NUMBERED.matcher(match.group(1));
                List<String> indices = numbered.matches()
                        ? Stream.of(numbered.group(1), numbered.group(2))
                                .filter(Objects::nonNull)
                                .toList()
                        : List.of();
                return new Label(role.getKey(), text, indices, match.group(1).matches("_?\\d+"));
            }
        }
        return none(text);
    }

    static Label none(String text) {
        return new Label(Role.NONE, text, List.of(), false);
    }

    /** The one thing that a heading such as "Matrix A" or "weights b" names, if it does. */
    static Label ofPhrase(List<String> words) {
        List<Label> labels = words.stream()
                .filter(FILLER.asMatchPredicate().negate())
                .map(word -> of(word.replaceFirst("^\\((.*)\\)$", "$1")))
                .toList();
        List<Role> roles = labels.stream().map(Label::role).distinct().toList();
        if (roles.contains(Role.EMBEDDED) && List.of(Role.EMBEDDED, Role.B).containsAll(roles)) {
            return new Label(Role.EMBEDDED, String.join(" ", words), List.of(), false);
        }
        boolean isOneName = roles.size() == 1 && (labels.size() == 1 || !labels.get(1).isGlued);
        return isOneName
                ? Collections.max(labels, Comparator.comparingInt(Label::indexLetters))
                : none(String.join(" ", words));
    }

    private static String spelling(String text) {
        // This turns subscript digits into plain ones.
        String name = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        for (Map.Entry<String, String> letter : GREEK.entrySet()) {
            name = name.replace(letter.getKey(), letter.getValue());
        }
        return name.replaceAll("[\\\\{}\\s\"]", "");
    }

    boolean isKnown() {
        return role != Role.NONE;
    }

    /** Whether it heads a column of stage numbers. */
    boolean isIndex() {
        return spelling(text).matches("[ijkmns#]|stage|index|row|col(?:umn)?");
    }

    /** How many letters stand for indices: two in a[k,j]. */
    int indexLetters() {
        Matcher letters = Pattern.compile(".*[\\[(_][ijk](,?[ijk])?[\\])]?").matcher(spelling(text));
        return letters.matches() ? (letters.group(1) == null ? 1 : 2) : 0;
    }
}
