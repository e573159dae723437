package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Document;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.Cells;
import downwind.symbolic.fourier.LinearScheme;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a Fourier page says of the cells, the wave and the signs for which its series hold. */
record WaveSection(LinearScheme scheme) {
    // A direction in decimals has the length 1 only to its digits, and is then told of.
    private static final double ROUND_OFF = 1e-14;

    /** A sentence or more, with mathematics between backticks. */
    String words() {
        String step = scheme.isFullyDiscrete() ? "the time step is `" + scheme.stepName() + "`, " : "";
        if (scheme.cells() == Cells.LINE) {
            return "The cells have the width 1, " + step + "and the wave is `exp(i xi x)`.";
        }
        boolean isAlongX = scheme.direction().equals(List.of(Formula.ONE, Formula.ZERO));
        return "The space is " + scheme.cells().words().replaceFirst("\\S+", "`$0`") + ". "
                + (scheme.cells() == Cells.TRIANGLES
                        ? "Each square has the side 1 and is cut from its lower left to its upper right corner, "
                        : "The squares have the side 1, ")
                + step + "and the wave is `" + wave("xi") + "`."
                + (isAlongX ? " It runs along the x axis; --direction turns it." : length()) + sharedSymbols();
    }

    /** Such as exp(i xi x). */
    String wave(String number) {
        List<Formula> direction = scheme.direction();
        Formula along = direction.get(0).multiply(Formula.variable("x"));
        along = direction.size() == 1 ? along : along.add(direction.get(1).multiply(Formula.variable("y")));
        return "exp(i " + number + (along.kind() == Formula.Kind.VARIABLE ? " " + along : " (" + along + ")") + ")";
    }

    private String length() {
        Formula squared = Formula.sum(
                scheme.direction().stream().map(component -> component.pow(2)).toList());
        if (!scheme.directionSymbols().isEmpty()) {
            return " The direction is not taken to have the length 1.";
        }
        return Math.abs(squared.doubleValue() - 1) <= ROUND_OFF
                ? ""
                : " The direction is taken as typed. Its length is `" + squared.sqrt()
                        + "`, not 1, so the wave number is that times `xi`.";
    }

    private String sharedSymbols() {
        List<String> shared = scheme.directionSymbols().stream()
                .filter(scheme.parameters()::contains)
                .toList();
        return shared.isEmpty() ? "" : " The direction and the scheme share " + listed(shared) + ".";
    }

    /** Nothing, unless symbols stand in abs. */
    List<Block> assumptions() {
        if (scheme.assumptions().isEmpty()) {
            return List.of();
        }
        return List.of(Block.Paragraph.of(region().map(
                        region -> "The formulas hold only where " + region + ". For other signs, use --assume.")
                .orElse("The formulas hold for all signs, where " + String.join(" and ", scheme.assumptions()) + ".")));
    }

    /** The signs to which the formulas are tied, if they are. */
    Optional<String> region() {
        return Optional.of(String.join(" and ", scheme.assumptions()))
                .filter(conditions -> conditions.contains("<") || conditions.contains(">"));
    }

    /** What a title adds to the scheme's name. Source code has nothing else to tell of these. */
    String inTitle() {
        return cellsInTitle(scheme)
                + region().map(region -> ", where " + region).orElse("");
    }

    static String cellsInTitle(LinearScheme scheme) {
        return scheme.cells() == Cells.LINE ? "" : ", " + scheme.cells().words().replace("^k", "");
    }

    private static String listed(List<String> names) {
        return names.stream().map(name -> "`" + name + "`").collect(Collectors.joining(" and "));
    }

    /** Of a scheme in the plane. */
    static Map<String, Object> cells(LinearScheme scheme) {
        return Document.object(
                "shape", scheme.cells() == Cells.TRIANGLES ? "triangles" : "squares",
                "space", scheme.cells() == Cells.SQUARES_Q ? "Q" : "P");
    }

    void addTo(Map<String, Object> data) {
        if (scheme.cells() != Cells.LINE) {
            data.putAll(cells(scheme));
            data.put(
                    "direction",
                    scheme.direction().stream().map(SeriesText::infix).toList());
        }
        data.put("assumptions", scheme.assumptions());
    }
}
