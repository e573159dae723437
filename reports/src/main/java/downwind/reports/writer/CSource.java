package downwind.reports.writer;

import downwind.symbolic.formula.Formula;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A file of C that serves both as a header and as a source of its own. */
record CSource(SourceExpression expression) {
    private static final String FILE = """
            #ifndef %1$s
            #define %1$s
            %2$s
            /* Compiled on its own, this file exports its names. Included, it keeps them private. */
            #if defined(__INCLUDE_LEVEL__) && __INCLUDE_LEVEL__ == 0
            #define DOWNWIND_LINKAGE
            #else
            #define DOWNWIND_LINKAGE %3$s
            #endif

            %4$s
            #undef DOWNWIND_LINKAGE
            #endif
            """;

    String definition(String name, List<Formula> values) {
        return expression.isConstant() ? table(name, values) : function(name, values);
    }

    String file(String body) {
        boolean constant = expression.isConstant();
        return FILE.formatted(
                guard(body), constant ? "" : "#include <math.h>\n", constant ? "static" : "static inline", body);
    }

    /** From the content, so that one header never silently hides another with other numbers. */
    private static String guard(String body) {
        UUID digest = UUID.nameUUIDFromBytes(body.getBytes(StandardCharsets.UTF_8));
        return String.format(Locale.ROOT, "DOWNWIND_%016X_H", digest.getLeastSignificantBits());
    }

    private String real() {
        return expression.isWide() ? "long double" : "double";
    }

    private String table(String name, List<Formula> values) {
        return "DOWNWIND_LINKAGE const " + real() + " " + name + "[" + values.size() + "] = {" + expression.list(values)
                + "};\n";
    }

    private String function(String name, List<Formula> values) {
        return "DOWNWIND_LINKAGE void " + name + "(" + expression.typedNames(real()) + ", " + real() + " out["
                + values.size() + "]) {\n"
                + expression.parameters().values().stream()
                        .map(parameter -> "    (void) " + parameter + ";\n")
                        .collect(Collectors.joining())
                + IntStream.range(0, values.size())
                        .mapToObj(i -> "    out[" + i + "] = " + expression.of(values.get(i)) + ";\n")
                        .collect(Collectors.joining())
                + "}\n";
    }
}
