package downwind.symbolic.text;

import downwind.symbolic.Internal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Strips comments, rules, and the markup of Markdown and LaTeX from the lines of a table. */
@Internal
public final class Markup {
    private static final Pattern COMMENT = Pattern.compile("^\"?(?:#(?![A-Z/0]{3,7}[!?]|N/A)|%|!|//)+");
    private static final Pattern TRAILING_COMMENT = Pattern.compile("\\s(?:#\\s|%|!|//)");
    private static final Pattern RULE = Pattern.compile("[-=_+|:─━│┼\\s,;\"]*");
    private static final Pattern LAYOUT =
            Pattern.compile("\\\\(?:hline|toprule|midrule|bottomrule|addlinespace|centering|small|footnotesize"
                    + "|(?:cline|cmidrule(?:\\(\\w{0,2}\\))?)\\{[^}]{0,20}}|\\\\(?:\\[[^]]{0,20}])?)");
    private static final Pattern ENVIRONMENT = Pattern.compile("^\\\\(?:begin|end|caption|label)\\b|^```");
    private static final Pattern FONT =
            Pattern.compile("\\\\(?:textbf|mathbf|mathrm|textrm|textit|texttt|text|emph|num|"
                    + "multirow\\{\\d{1,3}}\\{[^}]{0,20}})\\{([^{}]{0,200}(?:\\{[^{}]{0,200}}[^{}]{0,200}){0,4})}");

    private static final Pattern FRACTION =
            Pattern.compile("\\\\[dt]?frac(?:\\{(\\d{1,30})}|(\\d))(?:\\{(\\d{1,30})}|(\\d))");
    // A row of an array as MATLAB, Julia or NumPy writes it.
    private static final Pattern ARRAY_ROW =
            Pattern.compile("(?=.*[\\[\\]])\\s*+(?:\\w++\\s*+=\\s*+)?\\[*+([-+\\d.eE,\\s]*+)]*+[,;]?\\s*+");

    private Markup() {}

    public static boolean isComment(String line) {
        return COMMENT.matcher(line.strip()).lookingAt();
    }

    /** The line's content, or a comment's text. Empty if the line is blank or only draws the table. */
    public static String content(String raw) {
        if (isPlain(raw)) {
            // MATLAB ends a row of spaced numbers with a semicolon.
            boolean ended = raw.indexOf(';') == raw.length() - 1 && raw.strip().matches("\\S+\\s+\\S.*");
            return ended ? raw.substring(0, raw.length() - 1) : raw;
        }
        String line = withoutComment(raw);
        Matcher array = ARRAY_ROW.matcher(line);
        return withoutMarkup(array.matches() ? array.group(1) : line);
    }

    /** The same, but an array keeps its name and its brackets. */
    public static String text(String raw) {
        return isPlain(raw) ? raw : withoutMarkup(withoutComment(raw));
    }

    private static String withoutComment(String raw) {
        String line = raw.replaceAll("\\p{Zs}", " ").replaceAll("\\p{Cf}", "");
        line = isComment(line) ? COMMENT.matcher(line.strip()).replaceFirst("") : line;
        Matcher comment = TRAILING_COMMENT.matcher(line);
        line = comment.find() ? line.substring(0, comment.start()) : line;
        return ENVIRONMENT.matcher(line.strip()).find() ? "" : line;
    }

    private static String withoutMarkup(String marked) {
        String line = FRACTION.matcher(LAYOUT.matcher(marked).replaceAll(""))
                .replaceAll("$1$2/$3$4")
                .replace("\\pi", "pi");
        line = FONT.matcher(line)
                .replaceAll("$1")
                .replaceAll("\\\\(?:times|cdot)", "×")
                .replaceAll("\\$|`|\\\\[()]|\\\\[,;! ]|(?<![*\\d])\\*\\*(?!\\*)|(?<!\\*)\\*\\*(?![*\\d(-])", "")
                .replace("{,}", ",")
                .replace("\\_", "_");
        return RULE.matcher(line).matches() ? "" : line;
    }

    /** A quick way past the patterns, for the long files that programs write. */
    private static boolean isPlain(String line) {
        boolean digit = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c >= '0' && c <= '9') {
                digit = true;
            } else if (" \t.,;+-eEdDqQ".indexOf(c) < 0) {
                return false;
            }
        }
        return digit;
    }
}
