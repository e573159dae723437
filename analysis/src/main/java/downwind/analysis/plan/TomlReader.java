package downwind.analysis.plan;

import downwind.symbolic.ComputationException;
import downwind.symbolic.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlEntry;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.tomlj.TomlValue;

/** Reads TOML into tables and lists. tomlj rounds a decimal to a double, so its digits are taken from the text. */
final class TomlReader {
    // A study nests three deep at most. The limit keeps a damaged file from overflowing the stack.
    private static final int MAX_NESTING = 16;
    private static final String DECIMAL_CHARACTERS = "0123456789_.eE+-";
    private static final Pattern STRING_OR_COMMENT = Pattern.compile("\"[^\"]*+\"|'[^']*+'|#.*+");
    private static final Pattern CURLY_QUOTE = Pattern.compile("[“”„‘’‚«»]");
    private static final Pattern WORD_OR_FORMULA_AS_VALUE = Pattern.compile("[^=]*=.*([a-zA-Z]{2}|[*/^(]).*");

    /** The keys as they are spelt, in the order of the file. */
    record Table(Map<String, Entry> entries) {}

    /** @param value a table, a list, a decimal, or what tomlj makes of any other value */
    record Entry(int line, Object value) {}

    /** A finite decimal as it was written, without its underscores. */
    record Decimal(String digits) {}

    // As code points, which is how tomlj counts columns.
    private final List<int[]> lines;

    private TomlReader(String text) {
        lines = Pattern.compile("\n")
                .splitAsStream(text)
                .map(line -> line.codePoints().toArray())
                .toList();
    }

    static Table read(String given) {
        String text = given.replaceFirst("^\uFEFF", "");
        TomlParseResult toml = parse(text);
        if (toml.hasErrors()) {
            throw explain(toml.errors().get(0), text);
        }
        return new TomlReader(text).table(toml);
    }

    private static TomlParseResult parse(String text) {
        try {
            return Toml.parse(text, TomlParseOptions.sourceless().withMaxNestingDepth(MAX_NESTING));
        } catch (RuntimeException | AssertionError readerFault) {
            throw new InvalidInputException("this is not valid TOML", readerFault);
        }
    }

    private Table table(TomlTable table) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (String key : table.keySet()) {
            TomlEntry entry = Objects.requireNonNull(table.entry(List.of(key)));
            entries.put(key, new Entry(entry.position().line(), value(entry.value())));
        }
        return new Table(entries);
    }

    private Object value(TomlValue value) {
        if (value.isTable()) {
            return table(value.getTable());
        }
        if (value.isArray()) {
            TomlArray array = value.getArray();
            return IntStream.range(0, array.size())
                    .mapToObj(i -> value(array.entry(i).value()))
                    .toList();
        }
        boolean isDecimal = value.isDouble() && Double.isFinite(value.getDouble());
        return isDecimal ? decimal(value.position(), value.getDouble()) : value.get();
    }

    private Decimal decimal(TomlPosition position, double rounded) {
        int[] line = lines.get(position.line() - 1);
        int start = position.column() - 1;
        int end = start;
        while (end < line.length && DECIMAL_CHARACTERS.indexOf(line[end]) >= 0) {
            end++;
        }
        String digits = new String(line, start, end - start).replace("_", "");
        if (digits.isEmpty() || Double.parseDouble(digits) != rounded) {
            throw new ComputationException(
                    "line " + position.line() + ": the digits of " + rounded + " were not found");
        }
        return new Decimal(digits);
    }

    /** tomlj's message, or a plainer one for the faults that word processors and habits cause. */
    private static InvalidInputException explain(TomlParseError error, String text) {
        int number = error.position().line();
        String line = text.lines().skip(number - 1L).findFirst().orElse("");
        String bare = STRING_OR_COMMENT.matcher(line).replaceAll(" ");
        String message = String.valueOf(error.getMessage()).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
        Matcher curly = CURLY_QUOTE.matcher(bare);
        String cause;
        if (curly.find()) {
            cause = "the typographic quotes " + curly.group() + " are not TOML; use straight quotes (\")";
        } else if (bare.strip().startsWith("```")) {
            cause = "the fence ``` is Markdown, not TOML; delete this line";
        } else if (bare.indexOf('\u00a0') >= 0 || bare.indexOf('−') >= 0) {
            cause = "a no-break space or a Unicode minus is not TOML outside quotes; retype it";
        } else if (message.startsWith("Unexpected")
                && WORD_OR_FORMULA_AS_VALUE.matcher(bare).matches()) {
            cause = message + "; put a formula or a name in quotes";
        } else {
            cause = message;
        }
        return new InvalidInputException(cause).at("line " + number);
    }
}
