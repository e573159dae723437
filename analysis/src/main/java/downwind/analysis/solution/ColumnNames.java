package downwind.analysis.solution;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What the name of a column or of an array says of its role. */
final class ColumnNames {
    private static final String PLACE =
            "(?:_?(?:c|j|m|mid|cent(?:er|re)s?|l|r|left|right|lo|hi|min|max|nodes?|coords?|edges?|faces?|\\d+)|_i"
                    + "|_?[{(]?[ij][-+]1/2[})]?|[\\[(]\\d+[\\])])?";
    private static final Pattern X =
            Pattern.compile("x" + PLACE + "|(?:cell_?)?cent(?:er|re)s?|left|right|position|coord(?:inate)?s?(?:_?x)?"
                    + "|points:0|nodes|mesh|grid|edges|vertices|vx");
    private static final Pattern CENTRE = Pattern.compile("x|x_?(?:c|j|mid)|(?:x_?)?cent(?:er|re)");
    private static final Pattern Y = Pattern.compile("y" + PLACE + "|coord(?:inate)?s?_?y|points:1");
    private static final Pattern INDEX = Pattern.compile("|[ijkne]|i[xye]|id|idx|index|row|no\\.?|#|node|mode|dof"
            + "|i?(?:cell|elem|element)(?:_?(?:id|no|index|[ij]))?");
    private static final Pattern INDEX_IN_Y = Pattern.compile("(?:cell_?)?j|iy");
    private static final Pattern TIME = Pattern.compile("t|time|(?:time_?)?step|iter|iteration|snapshot");
    private static final Pattern SIZE =
            Pattern.compile("h|h_?[xyj]|d[xy]|width|size|vol|volume|area|jacobian|weight|degree");
    private static final Pattern UNIT = Pattern.compile("\\s*[\\[(]\\p{L}{1,3}[\\])]$");

    private ColumnNames() {}

    private static boolean is(Pattern kind, String name) {
        return kind.matcher(UNIT.matcher(name).replaceFirst("").toLowerCase(Locale.ROOT))
                .matches();
    }

    /** 0 for x and 1 for y. */
    static OptionalInt axis(String name) {
        // Columns called vx hold a velocity; only MATLAB's nodal codes have the vertices VX.
        boolean isX = is(X, name) && !name.equals("vx") && !name.equals("Vx");
        return isX ? OptionalInt.of(0) : is(Y, name) ? OptionalInt.of(1) : OptionalInt.empty();
    }

    static boolean isCentre(String name) {
        return is(CENTRE, name);
    }

    static boolean isIndex(String name) {
        return is(INDEX, name);
    }

    static boolean isIndexInY(String name) {
        return is(INDEX_IN_Y, name);
    }

    static boolean isTime(String name) {
        // T is a temperature.
        return is(TIME, name) && !name.equals("T");
    }

    static boolean isSize(String name) {
        return is(SIZE, name);
    }

    /** The name without its last number, or two: rho for rho_0, rho[0] or rho(1,2). */
    static String stem(String name, int numbers) {
        String stem = name;
        for (int i = 0; i < numbers; i++) {
            stem = stem.replaceFirst("[_.,\\s\\[({^]*\\d+[\\])}]?(\\D*)$", "$1");
        }
        return stem;
    }

    /** The numbers in a name. Two digits in a row, as in u01, count as two numbers if two are asked for. */
    static List<Integer> numbers(String name, int count) {
        List<String> found = Pattern.compile("\\d{1,9}")
                .matcher(name)
                .results()
                .map(MatchResult::group)
                .toList();
        if (count == 2 && found.size() == 1 && found.get(0).length() == 2) {
            found = List.of(found.get(0).substring(0, 1), found.get(0).substring(1));
        }
        return found.stream()
                .skip(Math.max(0, found.size() - count))
                .map(Integer::valueOf)
                .toList();
    }
}
