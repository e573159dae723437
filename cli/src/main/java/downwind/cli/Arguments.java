package downwind.cli;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the values of options. A fault names its option. */
final class Arguments {
    private Arguments() {}

    static <T> T of(String option, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InvalidInputException e) {
            throw e.at(option);
        }
    }

    static void refuseIf(boolean wrong, String cause) {
        if (wrong) {
            throw new InvalidInputException(cause);
        }
    }

    /** A formula without variables. */
    static double number(String option, String text) {
        return of(option, () -> Formula.parse(text).doubleValue());
    }

    static <E extends Enum<E>> E choice(String option, String text, E[] choices) {
        return of(option, () -> Suggestions.choose("value", text, List.of(choices)));
    }

    /** Reads 3, 1..8 or 1,2,4. */
    static List<Integer> degrees(String text, int most) {
        return of(
                "--degree",
                () -> Arrays.stream(text.split(",", -1))
                        .flatMap(item -> {
                            Matcher range = Pattern.compile("(-?\\d{1,15})(?:\\.\\.(-?\\d{1,15}))?")
                                    .matcher(item.strip());
                            refuseIf(
                                    !range.matches(),
                                    Suggestions.quote(text) + " is not a whole number, or a range such as 1..8");
                            int first = Limits.require("the degree", Long.parseLong(range.group(1)), 0, most);
                            return IntStream.rangeClosed(
                                            first,
                                            range.group(2) == null
                                                    ? first
                                                    : Limits.require(
                                                            "the end of the range",
                                                            Long.parseLong(range.group(2)),
                                                            first,
                                                            most))
                                    .boxed();
                        })
                        .distinct()
                        .toList());
    }

    /** Reads NAME=VALUE; the last = parts them. */
    static Map.Entry<String, String> pair(String option, String text) {
        int cut = text.lastIndexOf('=');
        refuseIf(cut < 1, option + ": " + Suggestions.quote(text) + " is not of the form NAME=VALUE");
        return Map.entry(text.substring(0, cut).strip(), text.substring(cut + 1));
    }
}
