package downwind.reports.writer;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Mathematics as MathML, which browsers set without a script or a network. */
final class MathMl extends Typesetter {
    static final MathMl MATH = new MathMl();

    /** Text that stays text, in HTML and in XML. */
    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}\\uFFFE\\uFFFF&&[^\\n\\t]]", " ");
    }

    private static String tag(String name, String content) {
        return "<" + name + ">" + content + "</" + name + ">";
    }

    @Override
    String digits(String digits) {
        return tag("mn", digits.replace('-', '−'));
    }

    @Override
    String letter(String name) {
        return switch (name) {
            case "Fbar" -> "<mover accent=\"true\"><mi>F</mi><mo>¯</mo></mover>";
            case "Delta" -> "<mi mathvariant=\"normal\">Δ</mi>";
            default -> tag("mi", GREEK.getOrDefault(name, name));
        };
    }

    @Override
    String word(String name) {
        return tag("mi", escape(name));
    }

    @Override
    String sign(char sign) {
        return sign == ' '
                ? "<mspace width=\"0.15em\"></mspace>"
                : "/[]".indexOf(sign) >= 0
                        ? "<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">" + sign + "</mo>"
                        : tag("mo", sign == '-' ? "−" : String.valueOf(sign));
    }

    @Override
    String row(List<String> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        // A sign that starts a later part stands between two terms, and is spaced so.
        return tag(
                "mrow",
                IntStream.range(0, parts.size())
                        .mapToObj(i -> i == 0 ? parts.get(i) : infix(parts.get(i)))
                        .collect(Collectors.joining()));
    }

    static String infix(String term) {
        return term.startsWith("<mrow><mo>")
                ? "<mrow><mo form=\"infix\">" + term.substring("<mrow><mo>".length())
                : term;
    }

    @Override
    String fraction(String above, String below) {
        return tag("mfrac", above + below);
    }

    @Override
    String power(String base, String exponent) {
        return tag("msup", base + exponent);
    }

    @Override
    String subscript(String base, String index) {
        return tag("msub", base + index);
    }

    @Override
    String root(String inside) {
        return tag("msqrt", inside);
    }

    @Override
    String fence(char open, String inside, boolean stretches) {
        String mark = "<mo stretchy=\"" + inside.contains("<mfrac>") + "\" lspace=\"0\" rspace=\"0\">";
        return tag("mrow", mark + open + "</mo>" + inside + mark + (open == '(' ? ')' : open) + "</mo>");
    }
}
