package downwind.reports.writer;

import downwind.reports.Format;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Quotient;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tables of coefficients as source code: a constant array each, or a function where they hold symbols. */
public final class SourceWriter {
    private static final int FORTRAN_LINE = 100;

    private final Format language;
    private final int digits;
    private final Map<String, String> parameters = new LinkedHashMap<>();

    private SourceWriter(Format language, int digits) {
        this.language = language;
        this.digits = digits;
    }

    public static void write(Document document, Format language, PrintWriter out) {
        List<Formula> nodes = document.arrays().values().stream()
                .flatMap(List::stream)
                .flatMap(value -> value.nodes().stream())
                .toList();
        SourceWriter writer = new SourceWriter(
                language,
                nodes.stream()
                        .filter(Rounding::isDecimal)
                        .mapToInt(node -> new BigDecimal(node.name()).precision())
                        .max()
                        .orElse(0));
        nodes.stream()
                .filter(node -> node.kind() == Formula.Kind.VARIABLE && !Rounding.isDecimal(node))
                .map(Formula::name)
                .distinct()
                .sorted()
                .forEach(writer::declare);
        // Only characters that cannot end a comment, or start an escape, in any of the languages.
        String note =
                (document.title() + ". Made by Downwind " + Document.version() + ".").replaceAll("[^\\w ,.=+/:-]", " ");
        out.print(writer.file(note, document.arrays()));
    }

    /** A parameter keeps its name unless that could be a keyword, or clash where letter case does not count. */
    private void declare(String name) {
        boolean safe = (name.matches("[a-zA-Z]") || (Typesetter.GREEK.containsKey(name) && !name.equals("lambda")))
                && parameters.values().stream().noneMatch(name::equalsIgnoreCase);
        parameters.put(name, safe ? name : "p" + (parameters.size() + 1) + name.replaceAll("[^a-zA-Z0-9]", ""));
    }

    private String file(String note, Map<String, List<Formula>> arrays) {
        String body = arrays.entrySet().stream()
                .map(array -> array(
                        array.getKey(), array.getValue().stream().map(this::sum).toList()))
                .collect(Collectors.joining("\n"));
        return switch (language) {
            case C -> "/* " + note + " */\n" + (parameters.isEmpty() ? "" : "#include <math.h>\n") + "\n" + body;
            case JAVA ->
                "// " + note + "\nfinal class Coefficients {\n" + body.indent(4).replaceAll("(?m) +$", "") + "}\n";
            case FORTRAN ->
                "! " + note + "\nmodule coefficients\n  implicit none\n  integer, parameter :: wp = selected_real_kind("
                        + (digits > 17 ? 33 : 15) + ")\n" + (parameters.isEmpty() ? "" : "contains\n") + body
                        + "end module coefficients\n";
            case MATLAB -> "% " + note + "\n\n" + body;
            case MATHEMATICA -> "(* " + note + " *)\n\n" + body;
            default -> "# " + note + "\n\n" + body;
        };
    }

    private String array(String name, List<String> values) {
        boolean constant = parameters.isEmpty();
        String names = String.join(", ", parameters.values());
        String real = language == Format.C && digits > 17 ? "long double" : "double";
        String typed = parameters.values().stream()
                .map(parameter -> real + " " + parameter)
                .collect(Collectors.joining(", "));
        String list = values.stream().collect(Collectors.joining(",\n    ", "\n    ", "\n"));
        return switch (language) {
            case C ->
                constant
                        ? "const " + real + " " + name + "[" + values.size() + "] = {" + list + "};\n"
                        : "void " + name + "(" + typed + ", " + real + " out[" + values.size() + "]) {\n"
                                + parameters.values().stream()
                                        .map(parameter -> "    (void) " + parameter + ";\n")
                                        .collect(Collectors.joining())
                                + IntStream.range(0, values.size())
                                        .mapToObj(i -> "    out[" + i + "] = " + values.get(i) + ";\n")
                                        .collect(Collectors.joining())
                                + "}\n";
            case JAVA ->
                constant
                        ? "static final double[] " + name + " = {" + list + "};\n"
                        : "static double[] " + name + "(" + typed + ") {\n"
                                + ("return new double[] {" + list + "};").indent(4) + "}\n";
            case FORTRAN -> fortran(name, values, names);
            case PYTHON ->
                constant
                        ? name + " = [" + list + "]\n"
                        : "def " + name + "(" + names + "):\n" + ("return [" + list + "]").indent(4);
            case JULIA -> (constant ? "const " + name : name + "(" + names + ")") + " = [" + list + "]\n";
            case MATLAB ->
                name + " = " + (constant ? "" : "@(" + names + ") ")
                        + values.stream().collect(Collectors.joining("), ...\n    (", "[ ...\n    (", ")];\n"));
            default ->
                Pattern.compile("_(.)")
                                .matcher(name)
                                .replaceAll(match ->
                                        Character.isDigit(match.group(1).charAt(0))
                                                ? "n$1"
                                                : match.group(1).toUpperCase(Locale.ROOT))
                        + (constant
                                ? " = {"
                                : parameters.values().stream().collect(Collectors.joining("_, ", "[", "_] := {")))
                        + list + "};\n";
        };
    }

    private String fortran(String name, List<String> values, String names) {
        UnaryOperator<String> folded = value -> value.replaceAll("(.{" + FORTRAN_LINE + "})(?=.)", "$1&\n    &");
        if (parameters.isEmpty()) {
            return "  real(wp), parameter :: " + name + "(" + values.size() + ") = [ &\n    "
                    + values.stream().map(folded).collect(Collectors.joining(", &\n    ")) + "]\n";
        }
        return "  pure function " + name + "(" + names + ") result(out)\n    real(wp), intent(in) :: " + names
                + "\n    real(wp) :: out(" + values.size() + ")\n"
                + IntStream.range(0, values.size())
                        .mapToObj(i -> "    out(" + (i + 1) + ") = " + folded.apply(values.get(i)) + "\n")
                        .collect(Collectors.joining())
                + "  end function\n";
    }

    private String sum(Formula formula) {
        StringBuilder text = new StringBuilder();
        for (Formula term : Typesetter.terms(formula)) {
            Quotient quotient = Quotient.of(language == Format.MATHEMATICA ? term : representable(term));
            text.append(text.length() == 0 ? (quotient.negative() ? "-" : "") : quotient.negative() ? " - " : " + ");
            text.append(
                    quotient.above().isEmpty()
                            ? literal("1")
                            : quotient.above().stream().map(this::factor).collect(Collectors.joining("*")));
            quotient.below().forEach(factor -> text.append('/').append(factor(factor)));
        }
        return text.toString();
    }

    /** The quotient of two doubles is correctly rounded only if both are exact. A longer fraction becomes a decimal. */
    private static Formula representable(Formula term) {
        boolean fits = (term.kind() == Formula.Kind.PRODUCT ? term.operands().get(0) : term)
                .rational()
                .map(number -> number.numerator().bitLength() <= 53
                        && number.denominator().bitLength() <= 53)
                .orElse(true);
        return fits ? term : new Rounding(20).of(term);
    }

    private String factor(Formula node) {
        if (node.kind() == Formula.Kind.POWER) {
            String base = factor(node.operands().get(0));
            Formula exponent = node.operands().get(1);
            return switch (language) {
                case C -> (digits > 17 ? "powl(" : "pow(") + base + ", " + exponent + ")";
                case JAVA -> "Math.pow(" + base + ", " + exponent + ")";
                case FORTRAN, PYTHON -> base + "**" + exponent;
                default -> base + "^" + exponent;
            };
        }
        if (node.kind() == Formula.Kind.NUMBER || Rounding.isDecimal(node)) {
            return literal(node.toString());
        }
        return node.kind() == Formula.Kind.VARIABLE
                ? Objects.requireNonNull(parameters.get(node.name()))
                : "(" + sum(node) + ")";
    }

    private String literal(String number) {
        String real = number.matches("\\d+") ? number + ".0" : number;
        return switch (language) {
            case C -> real + (digits > 17 ? "L" : "");
            case FORTRAN -> real + "_wp";
            case JULIA -> digits > 17 ? "big\"" + real + "\"" : real;
            case MATHEMATICA -> number.replace("e+", "*^").replace("e", "*^");
            default -> real;
        };
    }
}
