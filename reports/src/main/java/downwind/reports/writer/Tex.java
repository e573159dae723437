package downwind.reports.writer;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Mathematics and text in LaTeX, for pdflatex with amsmath. */
final class Tex extends Typesetter {
    static final Tex MATH = new Tex();

    /** Text that stays text. A letter that pdflatex has no glyph for is shown as its code. */
    static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            String letter = Character.toString(c);
            Optional<String> greek = c < 'α'
                    ? Optional.empty()
                    : GREEK.entrySet().stream()
                            .filter(entry -> entry.getValue().equals(letter))
                            .map(Map.Entry::getKey)
                            .findFirst();
            if ("#$%&_{}".indexOf(c) >= 0) {
                escaped.append('\\').append(letter);
            } else if ("\\^~<>|\"`".indexOf(c) >= 0) {
                escaped.append("\\symbol{").append(c).append('}');
            } else if (c == '[' || c == ']' || c == '*') {
                escaped.append('{').append(letter).append('}');
            } else if (greek.isPresent()) {
                escaped.append("\\ensuremath{\\").append(greek.get()).append('}');
            } else if (c < ' ' || (c >= 0x7f && c <= 0xa0)) {
                escaped.append(' ');
            } else {
                escaped.append(
                        c == '−'
                                ? "-"
                                : c <= 0xff || "–—‘’“”".indexOf(c) >= 0
                                        ? letter
                                        : String.format(Locale.ROOT, "(U+%04X)", c));
            }
        });
        return escaped.toString().replace("--", "-{}-");
    }

    @Override
    boolean breaksLines() {
        return true;
    }

    @Override
    String digits(String digits) {
        return digits;
    }

    @Override
    String letter(String name) {
        return name.equals("Fbar") ? "\\bar{F}" : name.length() > 1 ? "\\" + name + " " : name;
    }

    @Override
    String word(String name) {
        return name.matches("sin|cos|tan|log|sinh|cosh|tanh") ? "\\" + name : "\\text{" + escape(name) + "}";
    }

    @Override
    String sign(char sign) {
        return sign == '×' ? "\\times " : sign == ' ' ? "\\," : String.valueOf(sign);
    }

    @Override
    String row(List<String> parts) {
        return String.join("", parts);
    }

    @Override
    String fraction(String above, String below) {
        return "\\frac{" + above + "}{" + below + "}";
    }

    @Override
    String power(String base, String exponent) {
        return base + "^{" + exponent + "}";
    }

    @Override
    String subscript(String base, String index) {
        return base + "_{" + index + "}";
    }

    @Override
    String root(String inside) {
        return "\\sqrt{" + inside + "}";
    }

    @Override
    String fence(char open, String inside, boolean stretches) {
        if (open == '|') {
            return "\\left\\lvert " + inside + "\\right\\rvert ";
        }
        return stretches && inside.contains("\\frac") ? "\\left(" + inside + "\\right)" : "(" + inside + ")";
    }
}
