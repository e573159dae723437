package downwind.symbolic.tableau;

import downwind.symbolic.text.Markup;
import java.util.List;
import java.util.regex.Pattern;

/** Rewrites what Julia, Fortran, Python, Mathematica and LaTeX add to numbers and lists, a line at a time. */
final class Notation {
    private record Rule(Pattern pattern, String replacement) {
        Rule(String pattern, String replacement) {
            this(Pattern.compile(pattern), replacement);
        }
    }

    private static final String BRACED = "\\{([^{}]{1,200})}";
    // These come before the markup is stripped, which would take // for a comment.
    private static final List<Rule> FRACTIONS = List.of(
            new Rule("(?<=[\\d)])//(?=[-(]?\\d)", "/"),
            new Rule("(?<![\\d./])(\\d++) // (\\d++)(?![./]|\\s*\\p{L})", "$1/$2"),
            new Rule("\\\\sqrt ?(?:\\{(\\d{1,9})}|(\\d))|Sqrt\\[(\\d{1,9})]", "sqrt($1$2$3)"),
            new Rule("\\\\[dt]?frac\\{(-?[\\d.]{1,200})}\\{([\\d.]{1,200})}", "$1/$2"),
            new Rule("\\\\[dt]?frac" + BRACED + BRACED, "($1)/($2)"));
    private static final List<Rule> CODE = List.of(
            new Rule("\\^\\{([-+−]?\\d{1,4})}", "^($1)"),
            new Rule("\\b(?:Rational|Fraction)\\( *(-?\\d+) *, *(\\d+) *\\)", "$1/$2"),
            new Rule(
                    "\\b(?:convert\\(\\w+, *|(?:T|FT|big|BigFloat|Float64|float|double|dble|real)\\()(?=[-+ ]*[\\d.b])",
                    "("),
            new Rule("\\bbig\"([^\"]*)\"", "$1"),
            new Rule(
                    "(?<![\\w)\\]])\\(([-+]?[\\d.]++(?:[eE][-+]?\\d++)?|[-+]?\\d++/\\d++)\\)"
                            + "(?=\\s*(?:[,;)\\]]|$))(?<!\\^.{1,9})",
                    "$1"),
            new Rule("\\b(?:np|numpy|math|std)(?:\\.|::)(?=sqrt)", ""),
            new Rule("(?i)(?<![\\w.])([\\d.]++(?:[ed][-+]?\\d++)?)_(?:[a-z]p|rk|real\\d*)\\b", "$1"),
            new Rule(", *dtype *= *[\\w.]+", ""),
            new Rule("\\(/", "["),
            new Rule("/\\)", "]"),
            new Rule("(?<=])['ᵀ]|(?<=])\\^T", ""));

    private Notation() {}

    /** The line without comments, rules and markup; or the text of a comment. */
    static String plain(String line) {
        return apply(CODE, Markup.text(apply(FRACTIONS, line))).strip();
    }

    private static String apply(List<Rule> rules, String line) {
        String text = line;
        for (Rule rule : rules) {
            text = rule.pattern.matcher(text).replaceAll(rule.replacement);
        }
        return text;
    }
}
