package downwind.analysis.plan;

import downwind.numeric.problem.Interval;
import downwind.symbolic.Suggestions;
import downwind.symbolic.form.Modes;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.form.TriangleCell;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Finds the shape of a study's cells, from all keys that tell its dimension, and gives the cell of each degree. */
final class CellReader {
    // The coordinate as a name of its own. The formula is read, and any fault in it found, once the dimension is known.
    private static final Pattern Y = Pattern.compile("(?<![A-Za-z_])y(?![A-Za-z_0-9])");

    private enum Polynomials {
        Q,
        P
    }

    /** A key that needs some dimension, with what it does as the end of a sentence. */
    private record Clue(int dimension, Section section, String key, String fact) {}

    private final Section problem;
    private final Section scheme;
    private final List<Clue> clues = new ArrayList<>();
    private final Shape shape;

    /** @param methodUsesY whether the method is one for the plane alone */
    CellReader(Section root, String methodKey, boolean methodUsesY) {
        problem = root.section("problem");
        scheme = root.section("scheme");
        Section mesh = root.section("mesh");
        Optional<Shape> given = mesh.choice("shape", List.of(Shape.values()));
        given.ifPresent(
                each -> clues.add(new Clue(each.dimension(), mesh, "shape", "is \"" + Suggestions.word(each) + "\"")));
        addCluesOfProblem();
        note(methodUsesY, 2, scheme, methodKey, "uses y");

        requireAgreement();
        shape = given.orElse(clues.stream().anyMatch(clue -> clue.dimension == 2) ? Shape.SQUARES : Shape.LINE);
    }

    private void addCluesOfProblem() {
        int fluxes = problem.get("flux", Section::items).map(List::size).orElse(0);
        note(fluxes == 1, 1, problem, "flux", "has one formula");
        note(fluxes == 2, 2, problem, "flux", "has two formulas");
        note(new EquationReader(problem).isEuler(), 1, problem, "equation", "is \"euler\"");
        note(
                problem.get("domain", problem::intervals).orElse(List.of()).size() == 2,
                2,
                problem,
                "domain",
                "has two intervals");
        for (String key : List.of("exact", "initial", "source")) {
            note(problem.get(key, CellReader::usesY).orElse(false), 2, problem, key, "uses y");
        }
    }

    private void note(boolean holds, int dimension, Section section, String key, String fact) {
        if (holds) {
            clues.add(new Clue(dimension, section, key, fact));
        }
    }

    private static boolean usesY(Object value) {
        if (value instanceof TomlReader.Table) {
            return Section.entries(value).values().stream().anyMatch(CellReader::usesY);
        }
        if (value instanceof List<?> items) {
            return items.stream().anyMatch(CellReader::usesY);
        }
        return value instanceof String text && Y.matcher(text).find();
    }

    private void requireAgreement() {
        for (Clue clue : clues) {
            Clue first = clues.get(0);
            if (clue.dimension != first.dimension) {
                throw clue.section.refuse(
                        clue.key,
                        clue.fact + ", which is for " + words(clue.dimension) + "; but '" + first.key + "' "
                                + first.fact + ", which is for " + words(first.dimension));
            }
        }
    }

    private static String words(int dimension) {
        return dimension == 1 ? "one dimension" : "two dimensions";
    }

    Shape shape() {
        return shape;
    }

    /** @param usuallyTotal whether squares have P^k, unless 'space' says otherwise */
    IntFunction<ReferenceCell> cells(boolean lobatto, boolean usuallyTotal) {
        if (shape == Shape.LINE) {
            return degree -> TensorCell.line(degree, lobatto);
        }
        Optional<Polynomials> space = scheme.choice("space", List.of(Polynomials.values()));
        if (shape == Shape.SQUARES) {
            boolean totalDegree = space.map(Polynomials.P::equals).orElse(usuallyTotal && !lobatto);
            return degree -> new TensorCell(Modes.of(2, degree, totalDegree), lobatto);
        }
        scheme.refuseIf(space.equals(Optional.of(Polynomials.Q)), "space", "triangles have the space P only");
        scheme.refuseIf(lobatto, "quadrature", "Lobatto quadrature is for a line and for squares, not for triangles");
        List<Interval> domain = ProblemReader.domain(problem, 2);
        Formula aspect = domain.get(1).length().divide(domain.get(0).length());
        return degree -> new TriangleCell(degree, aspect);
    }
}
