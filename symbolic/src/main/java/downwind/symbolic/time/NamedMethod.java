package downwind.symbolic.time;

import downwind.symbolic.Internal;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * An entry of the catalogue: a time method, or a family with an N in its name. It says what a list shows, without
 * deriving the method.
 *
 * @param lines the values of each key in methods.txt, whose head describes them
 */
@Internal
public record NamedMethod(String name, Map<String, List<String>> lines) {
    public String title() {
        return value("title");
    }

    public String source() {
        return value("source");
    }

    public String kind() {
        return value("kind");
    }

    /** A number, or a formula in N. */
    public String order() {
        return value("order");
    }

    /** The {@link TimeMethod#evaluations evaluations} in a step: a number, or a formula in N. */
    public String stages() {
        return value("stages");
    }

    public List<String> otherNames() {
        return cells("also");
    }

    public boolean isFamily() {
        return has("N");
    }

    /** The least N of a family. */
    public int first() {
        return Integer.parseInt(value("N").replaceFirst(" to .*", ""));
    }

    public int last() {
        return Integer.parseInt(value("N").replaceFirst(".* to ", ""));
    }

    /** Whether the published coefficients are rounded, and have been moved onto the order conditions. */
    public boolean isPolished() {
        return has("rounded");
    }

    boolean isCalled(String word) {
        return isFamily()
                ? word.matches(name.replace("N", "\\d{1,6}"))
                : name.equals(word) || otherNames().contains(word);
    }

    /** The N in the name of a member of this family. */
    int member(String word) {
        int from = name.indexOf('N');
        return Integer.parseInt(word.substring(from, from + 1 + word.length() - name.length()));
    }

    boolean has(String key) {
        return lines.containsKey(key);
    }

    String value(String key) {
        return Objects.requireNonNull(lines.get(key), key).get(0);
    }

    /** Each line of a key, parted at its commas. */
    List<List<String>> rows(String key) {
        return lines.getOrDefault(key, List.of()).stream()
                .map(line -> List.of(line.split(", ", -1)))
                .toList();
    }

    /** Those lines as one. */
    List<String> cells(String key) {
        return rows(key).stream().flatMap(List::stream).toList();
    }
}
