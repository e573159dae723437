package downwind.reports.writer;

import downwind.reports.Format;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.formula.Formula;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tables of coefficients as source code: a constant array each, or a function where they hold symbols. */
public final class SourceWriter {
    // Whole words, up to a width that Fortran's limit of 132 allows. A longer word is cut.
    private static final Pattern COMMENT_LINE = Pattern.compile("\\S.{0,113}(?= |$)|\\S{114}");

    private final Map<String, List<Formula>> arrays;
    private final SourceExpression expression;
    private final boolean constant;

    private SourceWriter(Map<String, List<Formula>> arrays, Format language) {
        List<Formula> nodes = arrays.values().stream()
                .flatMap(List::stream)
                .flatMap(value -> value.nodes().stream())
                .toList();
        int digits = nodes.stream()
                .filter(Rounding::isDecimal)
                .mapToInt(node -> new BigDecimal(node.name()).precision())
                .max()
                .orElse(0);
        this.arrays = arrays;
        this.expression = new SourceExpression(language, digits, parameters(nodes), UnaryOperator.identity());
        this.constant = expression.parameters().isEmpty();
    }

    public static void write(Document document, Format language, PrintWriter out) {
        SourceWriter writer = new SourceWriter(document.arrays(), language);
        out.print(writer.comment(document.title() + ". Made by Downwind " + Document.version() + "."));
        out.print(writer.code());
    }

    /** A parameter keeps its name unless that could be a keyword, or clash where letter case does not count. */
    private static Map<String, String> parameters(List<Formula> nodes) {
        List<String> symbols = nodes.stream()
                .filter(node -> node.kind() == Formula.Kind.VARIABLE && !Rounding.isDecimal(node))
                .map(Formula::name)
                .distinct()
                .sorted()
                .toList();
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String name : symbols) {
            boolean plain = name.matches("[a-zA-Z]") || (Typesetter.GREEK.containsKey(name) && !name.equals("lambda"));
            boolean safe = plain && parameters.values().stream().noneMatch(name::equalsIgnoreCase);
            // Fortran allows a name 63 characters.
            String numbered =
                    String.format(Locale.ROOT, "p%d%.50s", parameters.size() + 1, name.replaceAll("[^a-zA-Z0-9]", ""));
            parameters.put(name, safe ? name : numbered);
        }
        return parameters;
    }

    private String comment(String text) {
        // Only characters that cannot end a comment, or start an escape, in any of the languages.
        String harmless = text.replaceAll("[^\\w ,.;=+/:-]", " ");
        String form = switch (expression.language()) {
            case C -> "/* %s */\n";
            case JAVA -> "// %s\n";
            case FORTRAN -> "! %s\n";
            case MATLAB -> "%% %s\n";
            case MATHEMATICA -> "(* %s *)\n";
            default -> "# %s\n";
        };
        return COMMENT_LINE
                .matcher(harmless)
                .results()
                .map(line -> form.formatted(line.group()))
                .collect(Collectors.joining());
    }

    private String code() {
        return switch (expression.language()) {
            case C -> new CSource(expression).file(arrays);
            case JAVA ->
                "final class Coefficients {\n" + each(this::java).indent(4).replaceAll("(?m) +$", "") + "}\n";
            case FORTRAN -> new FortranSource(expression).module(arrays);
            case PYTHON -> "\n" + each(this::python);
            case JULIA -> "\n" + each(this::julia);
            case MATLAB -> "\n" + each(this::matlab);
            default -> "\n" + each(this::mathematica);
        };
    }

    private String each(BiFunction<String, List<Formula>, String> definition) {
        return arrays.entrySet().stream()
                .map(array -> definition.apply(array.getKey(), array.getValue()))
                .collect(Collectors.joining("\n"));
    }

    private String java(String name, List<Formula> values) {
        if (constant) {
            return "static final double[] " + name + " = {" + expression.list(values) + "};\n";
        }
        return "static double[] " + name + "(" + expression.typedNames("double") + ") {\n"
                + ("return new double[] {" + expression.list(values) + "};").indent(4) + "}\n";
    }

    private String python(String name, List<Formula> values) {
        if (constant) {
            return name + " = [" + expression.list(values) + "]\n";
        }
        return "def " + name + "(" + expression.names() + "):\n"
                + ("return [" + expression.list(values) + "]").indent(4);
    }

    private String julia(String name, List<Formula> values) {
        return (constant ? "const " + name : name + "(" + expression.names() + ")") + " = [" + expression.list(values)
                + "]\n";
    }

    private String matlab(String name, List<Formula> values) {
        return name + " = " + (constant ? "" : "@(" + expression.names() + ") ")
                + values.stream()
                        .map(expression::of)
                        .collect(Collectors.joining("), ...\n    (", "[ ...\n    (", ")];\n"));
    }

    /** An underscore would make the name a pattern. */
    private String mathematica(String name, List<Formula> values) {
        String symbol = Pattern.compile("_(.)")
                .matcher(name)
                .replaceAll(match -> Character.isDigit(match.group(1).charAt(0))
                        ? "n$1"
                        : match.group(1).toUpperCase(Locale.ROOT));
        String head = constant
                ? " = {"
                : expression.parameters().values().stream().collect(Collectors.joining("_, ", "[", "_] := {"));
        return symbol + head + expression.list(values) + "};\n";
    }
}
