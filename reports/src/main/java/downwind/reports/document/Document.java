package downwind.reports.document;

import downwind.symbolic.formula.Formula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A result in each of its shapes.
 *
 * @param blocks for readers
 * @param table for CSV
 * @param data for JSON: maps, lists, text, numbers, cells and optionals
 * @param arrays for source code, by name; empty if the result is no table of coefficients
 */
public record Document(
        String title,
        List<Block> blocks,
        Block.Table table,
        Map<String, Object> data,
        Map<String, List<Formula>> arrays) {
    /** The version of Downwind, from its jar. */
    public static String version() {
        return Objects.requireNonNullElse(Document.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    /** A map in the order given: key, value, key, value. */
    public static Map<String, Object> object(Object... pairs) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            object.put((String) pairs[i], pairs[i + 1]);
        }
        return object;
    }

    /** A list whose entries are made when they are read. */
    public static <T> List<T> onDemand(int size, IntFunction<T> entry) {
        return new java.util.AbstractList<>() {
            @Override
            public T get(int index) {
                return entry.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    /** The same, with an entry for each item of a list. */
    public static <S, T> List<T> onDemand(List<S> items, Function<S, T> entry) {
        return onDemand(items.size(), index -> entry.apply(items.get(index)));
    }

    /** With every plot made. */
    public Document drawn() {
        List<Block> all = blocks.stream()
                .<Block>flatMap(block -> block instanceof Block.Later later ? later.plots().stream() : Stream.of(block))
                .toList();
        return new Document(title, all, table, data, arrays);
    }

    public List<Block.Plot> plots() {
        return blocks.stream()
                .filter(Block.Plot.class::isInstance)
                .map(Block.Plot.class::cast)
                .filter(plot -> !plot.series().isEmpty())
                .toList();
    }

    /** A plot's file name, from its place and its title. */
    public String fileName(Block.Plot plot) {
        String words = plot.title()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return String.format(Locale.ROOT, "%02d-%.60s.svg", plots().indexOf(plot) + 1, words);
    }
}
