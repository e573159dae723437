package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.time.Imex;
import downwind.symbolic.time.Multistep;
import downwind.symbolic.time.NamedMethod;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code schemes} says of the time methods: their list, and the page of one. */
public final class TimeMethodPage {
    // Enough for double-double, where a fraction only stands for an irrational number.
    private static final int DIGITS = 34;
    // Those have 40 digits, and no exact denominator has more than 25! has.
    private static final int LONGEST_EXACT = 26;

    private TimeMethodPage() {}

    /** A table for each kind. */
    static List<Block> list() {
        List<Block> blocks = new ArrayList<>(List.of(Block.Paragraph.of(
                "The stages are the evaluations of the right side in a step. An embedded pair steps with the weights of"
                        + " the order that is shown.")));
        Map<String, List<List<Cell>>> rows = new LinkedHashMap<>();
        for (NamedMethod entry : TimeMethod.catalogue()) {
            String names = entry.isFamily()
                    ? entry.name() + ", " + entry.first() + " to " + entry.last()
                    : Stream.concat(Stream.of(entry.name()), entry.otherNames().stream())
                            .collect(Collectors.joining(", "));
            rows.computeIfAbsent(entry.kind(), kind -> new ArrayList<>())
                    .add(Cell.texts(names, entry.order(), entry.stages(), entry.title() + ": " + entry.source()));
        }
        rows.forEach((kind, ofKind) ->
                blocks.add(new Block.Table("", Cell.texts(kind, "order", "stages", "source"), ofKind)));
        return blocks;
    }

    /** An order or a number of stages that depends on N is null. */
    static List<Map<String, Object>> data() {
        return TimeMethod.catalogue().stream()
                .map(entry -> Document.object(
                        "name", entry.name(),
                        "other_names", entry.otherNames(),
                        "kind", entry.kind(),
                        "title", entry.title(),
                        "source", entry.source(),
                        "order", number(entry.order()),
                        "stages", number(entry.stages()),
                        "range", entry.isFamily() ? List.of(entry.first(), entry.last()) : Cell.empty()))
                .toList();
    }

    private static Cell number(String text) {
        return text.contains("N") ? Cell.empty() : Cell.of(Integer.parseInt(text));
    }

    /** @param method one of the catalogue */
    public static Document of(TimeMethod method) {
        NamedMethod entry = TimeMethod.entry(method.name()).orElseThrow();
        Map<String, Object> data = Document.object(
                "name", method.name(),
                "kind", kind(method),
                "title", entry.title(),
                "source", entry.source(),
                "order", method.order(),
                "stages", method.evaluations());
        data.putAll(coefficients(method));
        List<Cell> row = List.of(
                Cell.of(method.name()),
                Cell.of(kind(method)),
                Cell.of(method.order()),
                Cell.of(method.evaluations()),
                Cell.of(entry.source()));
        return new Document(
                method.name() + ": " + kind(method),
                List.of(new Block.Listing("The coefficients", file(method))),
                new Block.Table("", Cell.texts("name", "kind", "order", "stages", "source"), List.of(row)),
                data,
                Map.of());
    }

    /** The coefficients below comments. The option --time reads those of a Runge-Kutta method. */
    public static String file(TimeMethod method) {
        NamedMethod entry = TimeMethod.entry(method.name()).orElseThrow();
        List<String> lines = new ArrayList<>(List.of(
                "# " + method.name() + ": " + kind(method) + ", of order " + method.order(),
                "# " + entry.title() + ": " + entry.source()));
        if (entry.isPolished()) {
            lines.add("# The published numbers are moved in their last digits, so that the order conditions hold");
        }
        if (method instanceof Multistep multistep) {
            lines.add("# u^(n+1) = " + (multistep.isExplicit() ? "" : "dt gamma F(u^(n+1)) + ")
                    + "sum_i (alpha_i u^(n-i) + dt beta_i F(u^(n-i))), for i from 0");
            lines.add("# A study starts it with " + multistep.starter().name());
        } else {
            lines.add("# A row for each stage, and then the weights");
        }
        coefficients(method).forEach((name, rows) -> {
            if (!(method instanceof Tableau)) {
                lines.add("# " + name);
            }
            rows.forEach(row -> lines.add(String.join("  ", row)));
        });
        return String.join("\n", lines) + "\n";
    }

    private static Map<String, List<List<String>>> coefficients(TimeMethod method) {
        Map<String, List<List<String>>> parts = new LinkedHashMap<>();
        if (method instanceof Tableau tableau) {
            parts.put("tableau", rows(tableau));
        } else if (method instanceof Imex pair) {
            parts.put("explicit", rows(pair.explicit()));
            parts.put("implicit", rows(pair.implicit()));
        } else if (method instanceof Multistep multistep) {
            parts.put("alpha", List.of(row(multistep.alpha())));
            parts.put("beta", List.of(row(multistep.beta())));
            if (!multistep.isExplicit()) {
                parts.put("gamma", List.of(row(List.of(multistep.implicitWeight()))));
            }
        }
        return parts;
    }

    private static List<List<String>> rows(Tableau tableau) {
        return Stream.concat(tableau.a().stream(), Stream.of(tableau.b()))
                .map(TimeMethodPage::row)
                .toList();
    }

    private static List<String> row(List<Rational> numbers) {
        return numbers.stream()
                .map(number -> number.denominator().toString().length() > LONGEST_EXACT
                        ? Rounding.text(number.round(DIGITS))
                        : number.toString())
                .toList();
    }

    private static String kind(TimeMethod method) {
        if (method instanceof Imex) {
            return "IMEX Runge-Kutta";
        }
        return (method.isExplicit() ? "explicit" : "implicit")
                + (method instanceof Multistep ? " multistep" : " Runge-Kutta");
    }
}
