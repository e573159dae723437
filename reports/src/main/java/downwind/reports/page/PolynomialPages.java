package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Polynomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.polynomial.CorrectionFunction;
import downwind.symbolic.polynomial.Family;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pages of a polynomial family and of the correction functions. */
public final class PolynomialPages {
    private static final int RULE_DIGITS = 20;
    private static final int SAMPLES = 512;
    private static final int MAX_CURVES = 7;

    private PolynomialPages() {}

    public static Document polynomial(Family family, int degree, Rounding rounding) {
        Polynomial polynomial = family.polynomial(degree);
        List<Formula> powers = formulas(polynomial.coefficients());
        List<Formula> legendre = formulas(family.legendreCoefficients(degree));
        Family.Rule rule = degree < Math.max(1, family.fixedEnds())
                ? new Family.Rule(List.of(), List.of())
                : family.rule(degree, rounding.digits() == 0 ? RULE_DIGITS : rounding.digits());
        List<Integer> steps =
                IntStream.range(family.fixedEnds(), degree).boxed().toList();
        List<List<Formula>> recurrence = steps.stream()
                .map(family::recurrence)
                .map(step -> formulas(List.of(step.a(), step.b(), step.c())))
                .toList();
        Map<String, List<Formula>> arrays = new LinkedHashMap<>();
        arrays.put("monomial_coefficients", powers.stream().map(rounding::of).toList());
        arrays.put("nodes", rule.nodes().stream().map(Rounding::decimal).toList());
        arrays.put("weights", rule.weights().stream().map(Rounding::decimal).toList());
        IntStream.range(0, 3)
                .forEach(i -> arrays.put(
                        "recurrence_" + "abc".charAt(i),
                        recurrence.stream()
                                .map(step -> rounding.of(step.get(i)))
                                .toList()));
        arrays.values().removeIf(List::isEmpty);
        Cell name = new Cell.Exact(Formula.variable("p_" + degree));
        List<Block> blocks = new ArrayList<>(List.of(
                Block.Paragraph.sentence("On `[-1, 1]`, with the Legendre polynomials `L_n` scaled to `L_n(1) = 1`:"),
                new Block.Equation(name, combination(legendre, n -> Formula.variable("L_" + n), rounding), false),
                new Block.Equation(
                        name, combination(powers, n -> Formula.variable("x").pow(n), rounding), false)));
        if (!steps.isEmpty()) {
            blocks.add(Block.Paragraph.sentence("The recurrence is `p_(n+1) = (a x + b) p_n - c p_(n-1)`, with"));
            blocks.add(new Block.Table(
                    "",
                    Cell.texts("n", "a", "b", "c"),
                    IntStream.range(0, steps.size())
                            .mapToObj(i -> Stream.concat(
                                            Stream.of(Cell.of(steps.get(i))),
                                            recurrence.get(i).stream().map(rounding::cell))
                                    .toList())
                            .toList()));
        }
        IntFunction<List<Cell>> point = i -> i >= rule.nodes().size()
                ? List.of(Cell.empty(), Cell.empty())
                : List.of(
                        new Cell.Decimal(Rounding.text(rule.nodes().get(i))),
                        new Cell.Decimal(Rounding.text(rule.weights().get(i))));
        if (!rule.nodes().isEmpty()) {
            blocks.add(new Block.Table(
                    "Zeros and quadrature weights",
                    Cell.texts("node", "weight"),
                    IntStream.range(0, degree).mapToObj(point).toList()));
        }
        String title = Suggestions.word(family).substring(0, 1).toUpperCase(Locale.ROOT)
                + Suggestions.word(family).substring(1) + " polynomial of degree " + degree;
        blocks.add(plot(title, "x", Map.of("", polynomial)));
        List<List<Cell>> rows = IntStream.rangeClosed(0, degree)
                .mapToObj(n -> Stream.concat(
                                Stream.of(Cell.of(n), rounding.cell(powers.get(n))), point.apply(n).stream())
                        .toList())
                .toList();
        Block.Table table = new Block.Table("", Cell.texts("n", "coefficient", "node", "weight"), rows);
        return new Document(title, blocks, table, data(family, degree, recurrence, rule, rounding), arrays);
    }

    private static Map<String, Object> data(
            Family family, int degree, List<List<Formula>> recurrence, Family.Rule rule, Rounding rounding) {
        List<Map<String, Object>> steps = new ArrayList<>();
        for (List<Formula> step : recurrence) {
            List<String> abc = rounding.infix(step);
            steps.add(Document.object(
                    "n", family.fixedEnds() + steps.size(), "a", abc.get(0), "b", abc.get(1), "c", abc.get(2)));
        }
        Map<String, Object> data = Document.object("family", family, "degree", degree);
        data.put(
                "coefficients",
                rounding.infix(formulas(family.polynomial(degree).coefficients())));
        data.put("legendre", rounding.infix(formulas(family.legendreCoefficients(degree))));
        data.put("recurrence", steps);
        data.put("nodes", rule.nodes().stream().map(Rounding::text).toList());
        data.put("weights", rule.weights().stream().map(Rounding::text).toList());
        return data;
    }

    public static Document corrections(List<CorrectionFunction> functions, Rounding rounding) {
        int degree = functions.get(0).legendre().size() - 1;
        List<Block> blocks =
                new ArrayList<>(List.of(Block.Paragraph.sentence("On `[-1, 1]`, in the Legendre polynomials `L_n`:")));
        List<Block> inRadau = new ArrayList<>(List.of(Block.Paragraph.sentence(
                "In the Radau polynomials `R_n`, which are `L_n - L_(n-1)` for a function that vanishes at 1,"
                        + " and `L_n + L_(n-1)` for one that vanishes at `-1`:")));
        Map<String, Object> legendre = new LinkedHashMap<>();
        Map<String, Object> radau = new LinkedHashMap<>();
        Map<String, Object> ends = new LinkedHashMap<>();
        Map<String, List<Formula>> arrays = new LinkedHashMap<>();
        Map<String, Polynomial> curves = new LinkedHashMap<>();
        List<List<Cell>> rows = new ArrayList<>();
        for (CorrectionFunction function : functions) {
            Cell name = new Cell.Exact(Formula.variable(function.name()));
            List<Formula> inL = formulas(function.legendre());
            List<Formula> inR = formulas(function.radau());
            blocks.add(new Block.Equation(name, combination(inL, n -> Formula.variable("L_" + n), rounding), false));
            inRadau.add(new Block.Equation(name, combination(inR, n -> Formula.variable("R_" + n), rounding), false));
            legendre.put(function.name(), inL.stream().map(rounding::infix).toList());
            radau.put(function.name(), inR.stream().map(rounding::infix).toList());
            ends.put(function.name(), function.side().end());
            arrays.put(
                    function.name().replace(',', '_'),
                    inL.stream().map(rounding::of).toList());
            arrays.put(
                    function.name().replace(',', '_') + "_radau",
                    inR.stream().map(rounding::of).toList());
            IntStream.rangeClosed(0, degree)
                    .forEach(n ->
                            rows.add(List.of(name, Cell.of(n), rounding.cell(inL.get(n)), rounding.cell(inR.get(n)))));
            if (curves.size() < MAX_CURVES) {
                curves.put(function.name(), function.polynomial());
            }
        }
        blocks.addAll(inRadau);
        blocks.add(new Block.Table(
                "",
                Cell.texts("function", "vanishes at"),
                functions.stream()
                        .map(function -> List.of(
                                new Cell.Exact(Formula.variable(function.name())),
                                Cell.of(function.side().end())))
                        .toList()));
        String title = "Correction functions of degree " + degree;
        blocks.add(plot(title, "s", curves));
        return new Document(
                title,
                blocks,
                new Block.Table("", Cell.texts("function", "n", "legendre", "radau"), rows),
                Document.object("degree", degree, "functions", legendre, "radau", radau, "vanishes_at", ends),
                arrays);
    }

    private static List<Formula> formulas(List<Rational> numbers) {
        return numbers.stream().map(Formula::of).toList();
    }

    /** The terms that are not zero, highest first. */
    private static List<Formula> combination(
            List<Formula> coefficients, IntFunction<Formula> basis, Rounding rounding) {
        return IntStream.iterate(coefficients.size() - 1, n -> n >= 0, n -> n - 1)
                .mapToObj(n -> rounding.of(coefficients.get(n)).multiply(basis.apply(n)))
                .filter(term -> !term.isZero())
                .toList();
    }

    private static Block plot(String title, String variable, Map<String, Polynomial> curves) {
        return new Block.Later(() -> List.of(drawn(title, variable, curves)));
    }

    private static Block.Plot drawn(String title, String variable, Map<String, Polynomial> curves) {
        List<Rational> points = IntStream.rangeClosed(0, SAMPLES)
                .mapToObj(i -> Rational.of(2L * i - SAMPLES, SAMPLES))
                .toList();
        List<Block.Series> series = new ArrayList<>();
        curves.forEach((name, curve) -> series.add(new Block.Series(
                name,
                Block.Style.LINE,
                series.size(),
                points.stream().map(Rational::doubleValue).toList(),
                points.stream().map(s -> curve.at(s).doubleValue()).toList())));
        return new Block.Plot(title, new Block.Scale(variable, false), new Block.Scale("", false), series);
    }
}
