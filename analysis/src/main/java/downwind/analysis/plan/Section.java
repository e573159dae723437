package downwind.analysis.plan;

import downwind.numeric.problem.Interval;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A table of a study file. Keys are read in any letter case, numbers exactly, and a fault names its line. */
final class Section {
    private static final int MAX_NESTING = 16;
    private static final Pattern STRING_OR_COMMENT = Pattern.compile("\"[^\"\\n]*+\"|'[^'\\n]*+'|#[^\\n]*+");
    private static final Pattern FLOAT =
            Pattern.compile("(?<![\\w.])\\d[\\d_]*+(?:\\.[\\d_]++)?(?:[eE][-+]?\\d{1,4})?");

    private final String name;
    private final TomlTable table;
    private final Map<String, String> spellings = new LinkedHashMap<>();
    // The TOML reader rounds a decimal to a double. This leads back to the digits as they were written.
    private final Map<Double, String> decimals;

    private Section(String name, TomlTable table, Map<Double, String> decimals) {
        this.name = name;
        this.table = table;
        this.decimals = decimals;
        for (String key : table.keySet()) {
            String plain = key.toLowerCase(Locale.ROOT).replace('-', '_');
            String earlier = spellings.put(plain, key);
            if (earlier != null) {
                throw refuse(plain, "given twice, as " + Suggestions.quote(earlier) + " and " + Suggestions.quote(key));
            }
        }
    }

    static Section parse(String text) {
        String bare = STRING_OR_COMMENT.matcher(text).replaceAll(" ");
        int depth = 0;
        for (int i = 0; i < bare.length(); i++) {
            depth += "[{".indexOf(bare.charAt(i)) >= 0 ? 1 : "]}".indexOf(bare.charAt(i)) >= 0 && depth > 0 ? -1 : 0;
            Limits.require("the nesting of brackets", depth, 0, MAX_NESTING);
        }
        TomlParseResult toml = read(text);
        if (toml.hasErrors()) {
            throw syntax(
                    toml.errors().get(0).position().line(),
                    String.valueOf(toml.errors().get(0).getMessage()),
                    bare);
        }
        Map<Double, String> decimals = new HashMap<>();
        FLOAT.matcher(bare)
                .results()
                .map(match -> match.group().replace("_", ""))
                .forEach(digits ->
                        decimals.merge(Double.valueOf(digits), digits, (a, b) -> a.length() >= b.length() ? a : b));
        return new Section("", toml, decimals);
    }

    private static TomlParseResult read(String text) {
        try {
            return Toml.parse(text);
        } catch (RuntimeException | AssertionError readerFault) {
            throw new InvalidInputException("this is not valid TOML", readerFault);
        }
    }

    private static InvalidInputException syntax(int line, String message, String bare) {
        String text = bare.lines().skip(line - 1L).findFirst().orElse("");
        Matcher curly = Pattern.compile("[“”„‘’‚«»]").matcher(text);
        String cause;
        if (curly.find()) {
            cause = "the typographic quotes " + curly.group() + " are not TOML; use straight quotes (\")";
        } else if (text.indexOf('\u00a0') >= 0 || text.indexOf('−') >= 0) {
            cause = "a no-break space or a Unicode minus is not TOML outside quotes; retype it";
        } else {
            boolean unquoted = text.matches("[^=]*=.*([a-zA-Z]{2}|[*/^(]).*") && message.startsWith("Unexpected");
            cause = message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ")
                    + (unquoted ? "; put a formula or a name in quotes" : "");
        }
        return new InvalidInputException(cause).at("line " + line);
    }

    /** Refuses other keys. If one belongs to another table, the message says so. */
    void allow(Map<String, List<String>> layout) {
        List<String> known = Objects.requireNonNull(layout.get(name));
        for (String key : spellings.keySet()) {
            if (!known.contains(key)) {
                Optional<String> home = layout.entrySet().stream()
                        .filter(entry -> entry.getValue().contains(key))
                        .map(Map.Entry::getKey)
                        .findFirst();
                InvalidInputException fault = home.isPresent()
                        ? new InvalidInputException("the key '" + key + "' belongs "
                                + (home.get().isEmpty() ? "above the first table" : "under [" + home.get() + "]"))
                        : Suggestions.unknown("key", key, known);
                throw fault.at(line(key) + (name.isEmpty() ? "" : ": [" + name + "]"));
            }
        }
    }

    Section section(String key) {
        Object value = value(key).orElseGet(() -> Toml.parse(""));
        if (value instanceof TomlTable inner) {
            return new Section(key, inner, decimals);
        }
        throw refuse(key, "must be a table, written [" + key + "]");
    }

    private Optional<Object> value(String key) {
        return Optional.ofNullable(spellings.get(key)).map(spelt -> table.get(List.of(spelt)));
    }

    boolean has(String key) {
        return spellings.containsKey(key);
    }

    private String line(String key) {
        TomlPosition position = table.inputPositionOf(List.of(spellings.getOrDefault(key, key)));
        return position == null ? "[" + name + "]" : "line " + position.line();
    }

    InvalidInputException refuse(String key, String cause) {
        return new InvalidInputException(cause).at(line(key) + ": " + key);
    }

    /** Runs a check, and blames this key for what it refuses. */
    <T> T blame(String key, Supplier<T> check) {
        try {
            return check.get();
        } catch (InvalidInputException e) {
            throw e.at(line(key) + ": " + key);
        }
    }

    <T> Optional<T> get(String key, Function<Object, T> reader) {
        return blame(key, () -> value(key).map(reader));
    }

    <T> T require(String key, Function<Object, T> reader) {
        return get(key, reader)
                .orElseThrow(() -> new InvalidInputException("[" + name + "] needs the key '" + key + "'"));
    }

    /** One value counts as a list of one. */
    static List<Object> items(Object value) {
        List<Object> items = value instanceof TomlArray array
                ? IntStream.range(0, array.size()).mapToObj(array::get).toList()
                : List.of(value);
        Limits.require("the length of a list", items.size(), 0, 10_000);
        return items;
    }

    static String text(Object value) {
        if (value instanceof String text) {
            return text;
        }
        throw new InvalidInputException("must be text in quotes");
    }

    static boolean truth(Object value) {
        if (value instanceof Boolean truth) {
            return truth;
        }
        throw new InvalidInputException("must be true or false");
    }

    <E extends Enum<E>> Optional<E> choice(String key, List<E> choices) {
        return get(key, value -> Suggestions.choose("value", text(value), choices));
    }

    Formula formula(Object value, String... variables) {
        if (value instanceof Long whole) {
            return Formula.of(whole);
        }
        if (value instanceof Double number && Double.isFinite(number)) {
            BigDecimal digits = new BigDecimal(
                    number == 0 ? "0" : decimals.getOrDefault(Math.abs(number), Double.toString(Math.abs(number))));
            return Formula.of(Rational.of(number < 0 ? digits.negate() : digits));
        }
        if (value instanceof String text) {
            return Formula.parse(text, variables);
        }
        throw new InvalidInputException("must be a finite number, or a formula in quotes");
    }

    /** A real number of ordinary size. */
    Formula constant(Object value) {
        Formula formula = formula(value);
        double size = Math.abs(formula.doubleValue());
        if (!(size < 1e100)
                || (size < 1e-100
                        && formula.rational().filter(number -> !number.isZero()).isPresent())) {
            throw new InvalidInputException(
                    Suggestions.quote(formula.toString()) + " is not a real number between 1e-100 and 1e100 in size");
        }
        return formula;
    }

    Formula atLeastZero(Object value) {
        if (constant(value).doubleValue() < 0) {
            throw new InvalidInputException("must not be negative");
        }
        return constant(value);
    }

    int whole(Object value, String what, int least, int most) {
        double number = constant(value).doubleValue();
        if (number != Math.rint(number)) {
            throw new InvalidInputException(what + " must be a whole number, not " + number);
        }
        return Limits.require(what, (long) number, least, most);
    }

    /** Whole numbers, each given alone or in a range such as "1..4"; sorted, and each once. */
    List<Integer> wholes(Object value, String what, int least, int most) {
        TreeSet<Integer> all = new TreeSet<>();
        for (Object item : items(value)) {
            List<Object> ends = item instanceof String text && text.matches("\\d+\\.\\.\\d+")
                    ? List.of((Object[]) text.split("\\.\\.", -1))
                    : List.of(item, item);
            int first = whole(ends.get(0), what, least, most);
            IntStream.rangeClosed(first, whole(ends.get(1), what, first, Math.min(most, first + 1000)))
                    .forEach(all::add);
        }
        Limits.require("the number of entries", all.size(), 1, 200);
        return List.copyOf(all);
    }

    /** One pair [from, to], or a list of them. */
    List<Interval> intervals(Object value) {
        List<Object> items = items(value);
        return (items.isEmpty() || items.get(0) instanceof TomlArray ? items : List.of(value))
                .stream()
                        .map(pair -> {
                            List<Formula> ends =
                                    items(pair).stream().map(this::constant).toList();
                            if (ends.size() != 2
                                    || !(ends.get(0).doubleValue() < ends.get(1).doubleValue())) {
                                throw new InvalidInputException("an interval is [from, to], with from below to");
                            }
                            return new Interval(ends.get(0), ends.get(1));
                        })
                        .toList();
    }
}
