package downwind.analysis.format;

import downwind.numeric.array.Real;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.DecodedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads what Octave's {@code save} writes by default. Each variable has lines such as {@code # name: u} and {@code #
 * type: matrix}. A matrix follows row by row; an array with {@code # ndims} has its shape, and then its values with the
 * first axis fastest. A struct or a cell is followed by its members.
 */
final class OctaveText {
    private static final String NAME = "# name: ";
    private static final String TYPE = "# type: ";
    private static final Pattern KEY = Pattern.compile("# (name|type|rows|columns|ndims|length): (.*)");
    private static final Pattern REAL = Pattern.compile("(float |u?int\\d+ )?(matrix|scalar)");
    private static final Pattern WORD = Pattern.compile("\\S+");

    /** A variable's header, and the lines that its values are on. */
    private static final class Variable {
        private final Map<String, String> keys = new HashMap<>();
        private List<Integer> axes = List.of();
        private int firstLine;
        private int endLine = Integer.MAX_VALUE;

        String type() {
            return keys.getOrDefault("type", "");
        }

        int number(String key) {
            return Integer.parseInt(keys.getOrDefault(key, "1").strip());
        }

        List<Integer> shape() {
            return axes.isEmpty() ? List.of(number("rows"), number("columns")) : axes;
        }
    }

    private final DecodedText text;
    private final List<Variable> variables = new ArrayList<>();
    private final List<StoredArray> arrays = new ArrayList<>();

    private OctaveText(DecodedText text) {
        this.text = text;
    }

    /** The name of the first variable, if this text is Octave's. */
    static Optional<String> firstName(DecodedText text) {
        List<String> head = text.lines().limit(4).toList();
        return head.stream()
                .filter(line -> line.startsWith(NAME) && head.stream().anyMatch(other -> other.startsWith(TYPE)))
                .map(line -> line.substring(NAME.length()).strip())
                .findFirst();
    }

    /** A lone matrix is also a plain table under some comments, and is read as that. */
    static boolean holdsArrays(DecodedText text) {
        return firstName(text).isPresent()
                && text.lines()
                        .filter(line -> line.startsWith(TYPE) || line.startsWith("# ndims: "))
                        .skip(1)
                        .findAny()
                        .isPresent();
    }

    static List<StoredArray> arrays(DecodedText text) {
        return Damage.guard("this Octave file", () -> new OctaveText(text).list());
    }

    private List<StoredArray> list() {
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            note(lines.next(), number++);
        }
        for (Iterator<Variable> rest = variables.iterator(); rest.hasNext(); ) {
            Variable variable = rest.next();
            add(String.valueOf(variable.keys.get("name")), variable, rest);
        }
        return List.copyOf(arrays);
    }

    private void note(String line, int number) {
        if (line.startsWith(NAME)) {
            if (!variables.isEmpty()) {
                variables.get(variables.size() - 1).endLine = number;
            }
            variables.add(new Variable());
            StoredArray.requireFew(variables.size());
        }
        if (variables.isEmpty()) {
            return;
        }
        Variable last = variables.get(variables.size() - 1);
        Matcher key = KEY.matcher(line);
        if (key.matches()) {
            last.keys.putIfAbsent(key.group(1), key.group(2).strip());
            last.firstLine = number + 1;
        } else if (last.keys.containsKey("ndims") && last.axes.isEmpty()) {
            last.axes = words(line).map(Integer::valueOf).toList();
            last.firstLine = number + 1;
        }
    }

    private void add(String name, Variable variable, Iterator<Variable> rest) {
        String type = variable.type().replace("global ", "");
        if (type.equals("cell")) {
            for (int i = 1; i <= StoredArray.count(variable.shape()); i++) {
                add(name + "{" + i + "}", rest.next(), rest);
            }
        } else if (type.endsWith("struct")) {
            for (int i = 0; i < variable.number("length"); i++) {
                Variable field = rest.next();
                add(name + "." + field.keys.get("name"), field, rest);
            }
        } else {
            arrays.add(StoredArray.of(name, variable.shape(), obstacle(type), () -> read(name, variable)));
        }
    }

    /** Why a value of one of Octave's types is not read. */
    static Optional<String> obstacle(String type) {
        if (REAL.matcher(type).matches()) {
            return Optional.empty();
        }
        if (type.contains("complex") || type.contains("string")) {
            return Optional.of(type.contains("complex") ? StoredArray.COMPLEX : StoredArray.TEXT);
        }
        return Optional.of("has Octave's type " + Suggestions.quote(type) + "; save it with save -v7");
    }

    private NumberArray read(String name, Variable variable) throws IOException {
        double count = StoredArray.count(variable.shape());
        double[] values = text.lines()
                .limit(variable.endLine)
                .skip(variable.firstLine)
                .flatMap(OctaveText::words)
                .limit((long) count + 1)
                .mapToDouble(
                        word -> word.equals("NA") ? Double.NaN : Double.parseDouble(word.replace("Inf", "Infinity")))
                .toArray();
        Damage.require(values.length == count);
        NumberType type = variable.type().contains("float") ? NumberType.SINGLE : NumberType.DOUBLE;
        return new NumberArray(
                name, variable.shape(), type.digits(), !variable.axes.isEmpty(), i -> Real.of(values[i]));
    }

    private static Stream<String> words(String line) {
        return WORD.matcher(line).results().map(word -> word.group());
    }
}
