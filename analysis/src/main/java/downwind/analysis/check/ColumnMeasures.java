package downwind.analysis.check;

import downwind.analysis.measure.Measure;
import downwind.analysis.measure.Variable;
import downwind.analysis.plan.Plan;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the measure of a study that each column of a table holds. */
final class ColumnMeasures {
    private ColumnMeasures() {}

    /** The measure of each column that has one: by the user's map, or else by its name. */
    static Map<String, Measure> of(List<ErrorColumn> columns, Plan plan, Map<String, String> given) {
        Map<String, Measure> mapped = new HashMap<>();
        given.forEach((key, text) -> {
            Measure measure = plan.measure(text);
            for (String column : called(key, columns)) {
                Measure other = mapped.put(column, measure);
                if (other != null && !other.equals(measure)) {
                    throw new InvalidInputException(
                            "the column " + Suggestions.quote(column) + " is given two measures");
                }
            }
        });
        columns.stream()
                .map(ErrorColumn::name)
                .distinct()
                .forEach(name -> named(name, plan).ifPresent(measure -> mapped.putIfAbsent(name, measure)));
        return mapped;
    }

    /** The names that a key stands for: its own, in any letter case; else all those of its title or its number. */
    private static List<String> called(String key, List<ErrorColumn> columns) {
        String numbered = key.replaceFirst("^(?:.* \\(column )?(\\d+)\\)?$", "column $1");
        Stream<Predicate<ErrorColumn>> tests = Stream.of(
                column -> column.name().equals(key),
                column -> column.name().equalsIgnoreCase(key),
                column -> column.aliases().stream()
                        .anyMatch(alias -> alias.equalsIgnoreCase(key) || alias.equals(numbered)));
        return tests.map(test -> columns.stream()
                        .filter(test)
                        .map(ErrorColumn::name)
                        .distinct()
                        .toList())
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElseThrow(() -> Suggestions.unknown(
                        "column",
                        key,
                        columns.stream().map(ErrorColumn::name).distinct().toList()));
    }

    /**
     * Reads names such as "L2 error", "err_Linf", "cell average" and "E_l2". A variable keeps its letter case, since a
     * form may tell u from U, and it comes before the reading of E as "error".
     */
    private static Optional<Measure> named(String column, Plan plan) {
        String bare = column.replaceAll("[\\\\^{}$|()]", "");
        String prefix = plan.variables().stream()
                .map(Variable::name)
                .filter(variable -> bare.matches(Pattern.quote(variable) + "[ ._-].+"))
                .max(Comparator.comparing(String::length))
                .map(variable -> variable + ".")
                .orElse("");
        String plain = bare.substring(prefix.length())
                .replace("¹", "1")
                .replace("²", "2")
                .replaceAll("[ _-]+", "-")
                .replaceAll("(?i)^(errors?|err|e)-|-?(errors?|err)$|-norm$", "")
                .replaceAll("(?i)l-?([12])$", "l$1")
                .replaceAll("(?i)(l-?)?(inf(ty|inity)?|∞)$", "max");
        try {
            return Optional.of(plan.measure(prefix + plain));
        } catch (InvalidInputException noMeasure) {
            return Optional.empty();
        }
    }
}
