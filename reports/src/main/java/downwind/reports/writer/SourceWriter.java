package downwind.reports.writer;

import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tables of coefficients as source code: a constant array each, or a function where they hold symbols. */
public final class SourceWriter {
    // Whole words, up to a width that Fortran's limit of 132 allows. A longer word is cut.
    private static final Pattern COMMENT_LINE = Pattern.compile("\\S.{0,113}(?= |$)|\\S{114}");

    private final String title;
    private final Map<String, List<Formula>> arrays;
    private final SourceExpression expression;
    private final boolean constant;
    private final int asked;

    /** @param asked the significant digits that were asked for; 0 if none were */
    public SourceWriter(Document document, Language language, int asked) {
        this.title = document.title();
        this.arrays = document.arrays();
        this.asked = asked;
        List<Formula> nodes = arrays.values().stream()
                .flatMap(List::stream)
                .flatMap(value -> value.nodes().stream())
                .toList();
        for (Formula node : nodes) {
            boolean isFunctionOfSymbols =
                    node.kind() == Formula.Kind.CALL && !node.variables().isEmpty();
            if (isFunctionOfSymbols && node.function() != Elementary.ABS) {
                throw new InvalidInputException(
                        "source code is not written for " + node + "; put a symbol in its place");
            }
        }
        int digits = nodes.stream()
                .filter(Rounding::isDecimal)
                .mapToInt(node -> new BigDecimal(node.name()).precision())
                .reduce(asked, Math::max);
        this.expression = new SourceExpression(language, digits, parameters(nodes), UnaryOperator.identity());
        this.constant = expression.isConstant();
    }

    public void write(PrintWriter out) {
        out.print(comment(title + ". Made by Downwind " + Document.version() + "."));
        warning().ifPresent(text -> out.print(comment("Note: " + text + ".")));
        out.print(code());
    }

    /** What becomes of digits that the language's numbers cannot hold. */
    public Optional<String> warning() {
        String remedy = hasDecimalTables() ? "; for each table NAME, NAME_decimal gives them all" : "";
        return NumberType.widest(expression.language())
                .filter(type -> asked > type.digits())
                .map(type -> type.name() + " keeps about " + type.digits() + " of the " + asked + " digits" + remedy);
    }

    /** Decimal types do not mix with floats, so they come beside the usual tables and not in their place. */
    private boolean hasDecimalTables() {
        boolean hasDecimalType = expression.language() == Language.PYTHON || expression.language() == Language.JAVA;
        return hasDecimalType && constant && asked > SourceExpression.DOUBLE_DIGITS;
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
        String harmless = text.replaceAll("[^\\w ,.;=<>+/:-]", " ");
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
            case C -> {
                CSource c = new CSource(expression);
                yield c.file(each(c::definition));
            }
            case JAVA ->
                "final class Coefficients {\n" + each(this::java).indent(4).replaceAll("(?m) +$", "") + "}\n";
            case FORTRAN -> {
                FortranSource fortran = new FortranSource(expression);
                yield fortran.module(each(fortran::definition));
            }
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

    /** Where digits are asked for, each value of a table is a decimal or a whole number. */
    private static String decimals(String constructor, List<Formula> values) {
        return values.stream()
                .map(value -> constructor + "(\"" + value + "\")")
                .collect(Collectors.joining(",\n    ", "\n    ", "\n"));
    }

    private String java(String name, List<Formula> values) {
        if (constant) {
            String table = "static final double[] " + name + " = {" + expression.list(values) + "};\n";
            if (!hasDecimalTables()) {
                return table;
            }
            // A method, since all fields together must fit the 64 kB of one initialiser.
            return table + "\nstatic java.math.BigDecimal[] " + name + "_decimal() {\n"
                    + ("return new java.math.BigDecimal[] {" + decimals("new java.math.BigDecimal", values) + "};")
                            .indent(4)
                    + "}\n";
        }
        return "static double[] " + name + "(" + expression.typedNames("double") + ") {\n"
                + ("return new double[] {" + expression.list(values) + "};").indent(4) + "}\n";
    }

    private String python(String name, List<Formula> values) {
        if (constant) {
            String table = name + " = [" + expression.list(values) + "]\n";
            if (!hasDecimalTables()) {
                return table;
            }
            return table + "\ndef " + name + "_decimal():\n"
                    + ("from decimal import Decimal\nreturn [" + decimals("Decimal", values) + "]").indent(4);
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
