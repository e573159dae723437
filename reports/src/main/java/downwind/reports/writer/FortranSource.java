package downwind.reports.writer;

import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.List;

/** A module within the limits of Fortran 2008: 132 characters to a line, and 255 continuation lines to a statement. */
record FortranSource(SourceExpression expression) {
    // Leaves room for an indent and two ampersands.
    private static final int LINE = 120;
    // Leaves room for a statement's first lines.
    private static final int MAX_LINES = 250;
    // An operator joins two parts of up to this length, or a literal as long, so a statement stays below 170 lines.
    private static final int MAX_PART = 10_000;

    String definition(String name, List<Formula> values) {
        return expression.isConstant() ? table(name, values) : function(name, values);
    }

    String module(String body) {
        return "module coefficients\n  implicit none\n  integer, parameter :: wp = selected_real_kind("
                + (expression.isWide() ? 33 : 15) + ")\n" + (expression.isConstant() ? "" : "contains\n") + body
                + "end module coefficients\n";
    }

    /** A table that is too long for one statement is joined from private parts. */
    private String table(String name, List<Formula> values) {
        List<List<String>> parts = statements(
                values.stream().map(expression::of).map(FortranSource::fold).toList());
        if (parts.size() == 1) {
            return constant("", name, values.size(), parts.get(0));
        }
        StringBuilder text = new StringBuilder();
        List<String> names = new ArrayList<>();
        for (List<String> part : parts) {
            String partName = name + "_part" + (names.size() + 1);
            names.add(partName);
            text.append(constant(", private", partName, part.size(), part));
        }
        return text + constant("", name, values.size(), List.of(fold(String.join(", ", names))));
    }

    /** The entries in order, in groups that each fit one statement. */
    private static List<List<String>> statements(List<String> entries) {
        List<List<String>> groups = new ArrayList<>();
        long lines = 0;
        for (String entry : entries) {
            long needed = entry.lines().count();
            if (groups.isEmpty() || lines + needed > MAX_LINES) {
                groups.add(new ArrayList<>());
                lines = 0;
            }
            groups.get(groups.size() - 1).add(entry);
            lines += needed;
        }
        return groups;
    }

    private static String constant(String attributes, String name, int size, List<String> entries) {
        return "  real(wp), parameter" + attributes + " :: " + name + "(" + size + ") = [ &\n    "
                + String.join(", &\n    ", entries) + "]\n";
    }

    /** An expression that is too long for one statement is built up in the array "part". */
    private String function(String name, List<Formula> values) {
        StringBuilder body = new StringBuilder();
        List<String> parts = new ArrayList<>();
        SourceExpression inParts = expression.shortenedBy(text -> {
            if (text.length() <= MAX_PART) {
                return text;
            }
            String part = "part(" + (parts.size() + 1) + ")";
            parts.add(part);
            body.append(statement(part + " = " + text));
            return part;
        });
        for (int i = 0; i < values.size(); i++) {
            String value = inParts.of(values.get(i));
            body.append(statement("out(" + (i + 1) + ") = " + value));
        }
        return "  " + fold("pure function " + name + "(" + expression.names() + ") result(out)") + "\n"
                + statement("real(wp), intent(in) :: " + expression.names())
                + statement("real(wp) :: out(" + values.size() + ")")
                + (parts.isEmpty() ? "" : statement("real(wp) :: part(" + parts.size() + ")"))
                + body + "  end function\n";
    }

    private static String statement(String text) {
        return "    " + fold(text) + "\n";
    }

    /** With an ampersand on both sides, a line may break anywhere, even inside a number. */
    private static String fold(String text) {
        return text.replaceAll("(.{" + LINE + "})(?=.)", "$1&\n    &");
    }
}
