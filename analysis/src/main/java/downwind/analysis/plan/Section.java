package downwind.analysis.plan;

import downwind.numeric.problem.Interval;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A table of a study file. Keys are read in any letter case, numbers exactly, and a fault names its line. */
final class Section {
    private final String name;
    private final TomlReader.Table table;
    private final Map<String, String> spellings = new LinkedHashMap<>();

    private Section(String name, TomlReader.Table table) {
        this.name = name;
        this.table = table;
        for (String key : table.entries().keySet()) {
            String plain = key.toLowerCase(Locale.ROOT).replace('-', '_');
            String earlier = spellings.put(plain, key);
            if (earlier != null) {
                throw refuse(plain, "given twice, as " + Suggestions.quote(earlier) + " and " + Suggestions.quote(key));
            }
        }
    }

    static Section parse(String text) {
        return new Section("", TomlReader.read(text));
    }

    /** The same with a key of an inner table set to a text, or taken out. */
    Section with(String inner, String key, Optional<String> text) {
        Section old = section(inner);
        Map<String, TomlReader.Entry> entries = new LinkedHashMap<>(old.table.entries());
        entries.remove(old.spellings.getOrDefault(key, key));
        text.ifPresent(value -> entries.put(key, new TomlReader.Entry(0, value)));
        Map<String, TomlReader.Entry> tables = new LinkedHashMap<>(table.entries());
        tables.put(spellings.getOrDefault(inner, inner), new TomlReader.Entry(0, new TomlReader.Table(entries)));
        return new Section(name, new TomlReader.Table(tables));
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
        Object value = value(key).orElseGet(() -> new TomlReader.Table(Map.of()));
        if (value instanceof TomlReader.Table inner) {
            return new Section(key, inner);
        }
        throw refuse(key, "must be a table, written [" + key + "]");
    }

    private Optional<TomlReader.Entry> entry(String key) {
        return Optional.ofNullable(spellings.get(key)).map(table.entries()::get);
    }

    private Optional<Object> value(String key) {
        return entry(key).map(TomlReader.Entry::value);
    }

    boolean has(String key) {
        return spellings.containsKey(key);
    }

    private String line(String key) {
        return entry(key).map(entry -> "line " + entry.line()).orElse("[" + name + "]");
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

    /** The values of an inline table, by their keys as they were typed. */
    static Map<String, Object> entries(Object value) {
        if (!(value instanceof TomlReader.Table table)) {
            throw new InvalidInputException("must be a table, as in { name = 1 }");
        }
        Map<String, Object> entries = new LinkedHashMap<>();
        table.entries().forEach((key, entry) -> entries.put(key, entry.value()));
        return entries;
    }

    /** Refuses a key if it is there and does not apply. */
    void refuseIf(boolean wrong, String key, String cause) {
        if (wrong && has(key)) {
            throw refuse(key, cause);
        }
    }

    /** One value counts as a list of one. */
    static List<Object> items(Object value) {
        List<Object> items = value instanceof List<?> list ? List.copyOf(list) : List.of(value);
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
        if (value instanceof TomlReader.Decimal decimal) {
            return Formula.parse(decimal.digits());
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
        Formula exact = constant(value);
        double number = exact.doubleValue();
        boolean whole = exact.rational().map(Rational::isInteger).orElse(number == Math.rint(number));
        if (!whole) {
            String shown = value instanceof TomlReader.Decimal decimal ? decimal.digits() : exact.toString();
            throw new InvalidInputException(what + " must be a whole number, not " + Suggestions.quote(shown));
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
        return (items.isEmpty() || items.get(0) instanceof List<?> ? items : List.of(value))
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
