package downwind.numeric;

import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Forms that mean nothing, and use all of the notation: auxiliaries, systems, masses, modes, and powers of h.
 * Each term is of order 1 on cells of width 1.
 */
public final class RandomForms {
    private final Random random;
    private final int degree;
    private final List<String> constants;
    private boolean inPlane;

    /** @param constants further factors of some terms, such as I or dt */
    public RandomForms(Random random, int degree, String... constants) {
        this.random = random;
        this.degree = degree;
        this.constants = List.of(constants);
    }

    public Discretisation next() {
        return form().on(TensorCell.line(degree, degree > 0 && random.nextInt(4) == 0));
    }

    /** With derivatives along both axes, and with normals. */
    public Discretisation inPlane(ReferenceCell cell) {
        inPlane = true;
        return form().on(cell);
    }

    private Form form() {
        List<String> unknowns = List.of("u", "p").subList(0, 1 + random.nextInt(2));
        List<String> known = new ArrayList<>(unknowns);
        List<String> lines = new ArrayList<>();
        for (String auxiliary : List.of("q", "r").subList(0, random.nextInt(3))) {
            lines.add(equation(auxiliary, auxiliary, List.of(auxiliary), known));
            known.add(auxiliary);
        }
        List<String> rates = unknowns.stream().map(name -> name + "_t").toList();
        unknowns.forEach(unknown -> lines.add(equation(unknown, unknown + "_t", rates, known)));
        return Form.parse(String.join("\n", lines)).substitute(Map.of("c", Formula.parse("2pi")));
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** The whole equation may have a factor h. The further terms of a mass are too small to make it singular. */
    private String equation(String field, String solved, List<String> solvedTogether, List<String> sources) {
        String mass = "int(" + solved + "*v)"
                + oneOf(List.of(
                        "",
                        "",
                        " + int(mode(" + solved + ", " + degree + ")*v)/2",
                        " + int(" + oneOf(solvedTogether) + "*v)/3",
                        " + h^2/500*int(dx(" + solved + ", 1)*v_x)",
                        " + h/40*minus(" + solved + ")*minus(v)"));
        String right = Stream.generate(() -> term(oneOf(sources)))
                .limit(2 + random.nextInt(4))
                .collect(Collectors.joining(" + "));
        String scale = oneOf(List.of("1", "1", "2*h", "1/h"));
        return "%s, v: %s*(%s) = %s*(%s)".formatted(field, scale, mass, scale, right);
    }

    private String term(String source) {
        String number = (1 + random.nextInt(5)) + "/" + oneOf(List.of("7", "8", "(-9)", "(-c)"))
                + (constants.isEmpty() || random.nextBoolean() ? "" : "*" + oneOf(constants));
        if (random.nextBoolean()) {
            return "%s*%s*int(%s*%s)".formatted(number, oneOf(List.of("1", "1", "h")), operand(source), operand("v"));
        }
        String normal = inPlane ? oneOf(List.of("", "nx*", "ny*", "nx*ny*", "abs(nx - 2*ny)*")) : "";
        return "%s*%s*%s*%s"
                .formatted(normal + number, oneOf(List.of("1", "1", "h", "1/h")), trace(source), trace("v"));
    }

    private String trace(String field) {
        return oneOf(List.of("minus(%s)", "plus(%s)", "jump(%s)", "avg(%s, 3/4)"))
                .formatted(operand(field));
    }

    private String operand(String field) {
        String alongX = alongX(field);
        return inPlane
                ? oneOf(List.of("%s", "%s", "dy(%s, 1)/8", "mode(dy(%s, 1), 1)/8"))
                        .formatted(alongX)
                : alongX;
    }

    private String alongX(String field) {
        String mode = "mode(%s, " + random.nextInt(degree + 1) + ")";
        return oneOf(List.of(
                        "%s",
                        "%s",
                        "%s",
                        "%s_x/8",
                        "%s_x/8",
                        "%s_xx/50",
                        mode,
                        "dx(" + mode + ", 1)/8",
                        mode.formatted("%s_x") + "/8"))
                .formatted(field);
    }
}
