package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.Accuracy;
import downwind.symbolic.fourier.Branch;
import downwind.symbolic.fourier.LinearScheme;
import downwind.symbolic.fourier.Term;
import downwind.symbolic.time.Multistep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One physical branch on a Fourier page: its series, and its errors. */
final class BranchSection {
    private final LinearScheme scheme;
    private final Branch branch;
    // The same branch under the other time methods that a rounded tableau allows.
    private final List<Branch> neighbours;
    private final int index;
    private final int through;
    private final FourierContents contents;
    private final KnownDigits known;
    private final List<Block> blocks = new ArrayList<>();
    private final Map<String, Object> data = new LinkedHashMap<>();
    private List<Term> terms = List.of();
    private int lastKnown = -1;

    BranchSection(
            LinearScheme scheme, List<LinearScheme> neighbours, int index, int through, FourierContents contents) {
        this.scheme = scheme;
        this.branch = scheme.branches().get(index);
        this.neighbours =
                neighbours.stream().map(other -> other.branches().get(index)).toList();
        this.index = index;
        this.through = through;
        this.contents = contents;
        known = new KnownDigits(contents.rounding());
        exact();
        branch.obstacle().ifPresentOrElse(this::withoutSeries, () -> {
            eigenvalue();
            accuracy();
        });
    }

    List<Block> blocks() {
        return blocks;
    }

    Map<String, Object> data() {
        return data;
    }

    /** The eigenvalue's, as they are shown. */
    List<Term> terms() {
        return terms;
    }

    /** The last power of xi whose coefficient is known. */
    int lastKnown() {
        return lastKnown;
    }

    /** What tells this branch's headings from the others'. */
    String label() {
        return scheme.branches().size() == 1 ? "" : ", branch " + (index + 1);
    }

    private void exact() {
        blocks.add(new Block.Heading(
                1,
                "Physical eigenvalue of the " + (scheme.isFullyDiscrete() ? "amplification matrix" : "symbol")
                        + label()));
        Optional<Formula> closed = branch.exact().map(contents.rounding()::of);
        data.put("exact", closed.map(SeriesText::infix));
        if (closed.isEmpty()) {
            List<Term> series = branch.exactSeries(through).stream()
                    .map(term -> known.of(term, List.of(), false))
                    .toList();
            data.put("exact_series", SeriesText.objects(series));
            data.put("exact_split", branch.unsolved().map(this::object));
            blocks.add(Block.Paragraph.of("The PDE has the eigenvalue"));
            series("exact", series, branch.unsolved());
        } else if (scheme.equations().size() > 1) {
            blocks.add(Block.Paragraph.sentence("The PDE has the eigenvalue ", new Cell.Exact(closed.get()), "."));
        }
        if (branch.exactMultiplicity() > 1 && branch.unsolved().isEmpty()) {
            blocks.add(Block.Paragraph.of("It has the multiplicity " + branch.exactMultiplicity()
                    + " there. Only the scheme's nearest follows, and another may be less accurate."));
        }
    }

    private void withoutSeries(String reason) {
        blocks.add(Block.Paragraph.of("The scheme's series is not derived, since " + reason + "."));
        data.put("eigenvalue", List.of());
        data.put("remark", reason);
        Stream.of("leading_error", "multiplicity", "split", "dissipation", "dispersion", "normalised_error")
                .forEach(key -> data.put(key, Optional.empty()));
    }

    private void eigenvalue() {
        Branch.Expansion expansion = branch.expansion(through);
        List<Branch.Expansion> around =
                neighbours.stream().map(other -> other.expansion(through)).toList();
        List<Term> others =
                around.stream().flatMap(other -> other.eigenvalue().stream()).toList();
        terms = expansion.eigenvalue().stream()
                .map(term -> known.of(term, others, contents.factors()))
                .toList();
        lastKnown = expansion
                .split()
                .map(split -> (int) Math.ceil(split.power().doubleValue()) - 1)
                .orElse(through);
        if (scheme.time() instanceof Multistep) {
            blocks.add(Block.Paragraph.of("The principal root is"));
        }
        series("lambda", terms, expansion.split());
        if (expansion.multiplicity() > 1) {
            blocks.add(Block.Paragraph.of(expansion.multiplicity()
                    + (expansion.split().isPresent()
                            ? " eigenvalues start in this way, and no one of them is the nearest to the PDE's."
                            : " eigenvalues share all these terms.")));
        }
        if (!neighbours.isEmpty()) {
            blocks.add(Block.Paragraph.of("What depends on the rounding of the tableau is given in decimals, "
                    + "to the digits that it supports."));
        }
        List<Term> otherErrors =
                around.stream().flatMap(other -> other.leadingError().stream()).toList();
        data.put("eigenvalue", SeriesText.objects(terms));
        data.put(
                "leading_error",
                expansion.leadingError().map(term -> SeriesText.object(known.of(term, otherErrors, false))));
        data.put("multiplicity", expansion.multiplicity());
        data.put("split", expansion.split().map(this::object));
        data.put("multiplicity_at_zero", branch.multiplicityAtZero());
    }

    private void series(String name, List<Term> shared, Optional<Branch.Split> parting) {
        List<Formula> shown = new ArrayList<>(SeriesText.formulas(shared));
        parting.ifPresent(split -> shown.add(Formula.variable(split.variable())
                .multiply(Formula.variable("xi").pow(Formula.of(split.power())))));
        blocks.add(SeriesText.equation(name, shown));
        parting.ifPresent(split -> {
            List<Object> parts = new ArrayList<>(List.of(
                    "for each root `" + split.variable() + "` of ",
                    new Cell.Exact(contents.rounding().of(split.polynomial()))));
            for (int n = 0; n < split.roots().size(); n++) {
                parts.add(n == 0 ? ", that is " : n + 1 < split.roots().size() ? ", " : " and ");
                parts.add(new Cell.Exact(contents.rounding().of(split.roots().get(n))));
            }
            parts.add(".");
            blocks.add(Block.Paragraph.sentence(parts.toArray()));
        });
    }

    private Map<String, Object> object(Branch.Split split) {
        return Document.object(
                "power",
                split.power().toString(),
                "polynomial",
                SeriesText.infix(contents.rounding().of(split.polynomial())));
    }

    private void accuracy() {
        blocks.add(new Block.Heading(1, "Accuracy" + label()));
        boolean hasSeries = branch.accuracy().hasSeries();
        if (branch.accuracy().spatial().endsAtSplit()) {
            blocks.add(Block.Paragraph.of(
                    "The nearest eigenvalues part, so they have errors in common only up to there."));
        }
        if (!hasSeries) {
            blocks.add(Block.Paragraph.of(
                    "A step makes an error even in a constant, so only the spatial errors have orders."));
        }
        leading("dissipation", Accuracy::dissipation);
        leading("dispersion", Accuracy::dispersion);
        if (!hasSeries) {
            data.put("normalised_error", Optional.empty());
            return;
        }
        List<Formula> error = normalisedError();
        data.put("normalised_error", error.stream().map(SeriesText::infix).toList());
        if (!error.isEmpty() || lastKnown == through) {
            blocks.add(Block.Paragraph.sentence("For the wave `" + new WaveSection(scheme).wave("omega")
                    + "` on cells of width `dx`, the normalised error `"
                    + (scheme.isFullyDiscrete() ? "(lambda - exact)/dt" : "lambda - exact") + "` is"));
            blocks.add(SeriesText.equation("e_0", error));
        }
    }

    private List<Formula> normalisedError() {
        Function<Formula, List<Integer>> powers = term -> Stream.of("omega", "dt")
                .map(name -> KnownDigits.fraction(term, new HashMap<>())
                        .lowestTerm(name)
                        .getKey())
                .toList();
        Map<List<Integer>, List<Formula>> others = neighbours.stream()
                .flatMap(other -> other.accuracy().normalisedError(through).stream())
                .collect(Collectors.groupingBy(powers));
        return branch.accuracy().normalisedError(through).stream()
                .map(term -> known.of(
                        term, others.isEmpty() ? List.of() : others.getOrDefault(powers.apply(term), List.of())))
                .toList();
    }

    private void leading(String name, Function<Accuracy, Optional<Accuracy.Leading>> pick) {
        Accuracy accuracy = branch.accuracy();
        Optional<Accuracy.Leading> whole = accuracy.hasSeries() ? pick.apply(accuracy) : Optional.empty();
        Optional<Accuracy.Leading> spatial = pick.apply(accuracy.spatial());
        List<Cell> parts = new ArrayList<>();
        if (accuracy.hasSeries()) {
            List<Term> others = neighbours.stream()
                    .flatMap(other -> pick.apply(other.accuracy()).stream())
                    .map(Accuracy.Leading::term)
                    .toList();
            parts.add(Cell.of("The " + name + " error is "));
            parts.addAll(words(accuracy, whole, others));
        }
        if (scheme.isFullyDiscrete()) {
            parts.add(Cell.of(
                    accuracy.hasSeries()
                            ? ". As the step tends to 0, it is "
                            : "As the step tends to 0, the " + name + " error is "));
            parts.addAll(words(accuracy.spatial(), spatial, List.of()));
        }
        parts.add(Cell.of("."));
        blocks.add(new Block.Paragraph(parts));
        data.put(
                name,
                Document.object(
                        "order",
                        whole.map(Accuracy.Leading::order),
                        "spatial_order",
                        spatial.map(Accuracy.Leading::order)));
    }

    private List<Cell> words(Accuracy accuracy, Optional<Accuracy.Leading> found, List<Term> others) {
        if (found.isPresent()) {
            return List.of(
                    Cell.of("of order " + found.get().order() + ", with the leading term "),
                    new Cell.Exact(known.of(found.get().term(), others, false).toFormula()));
        }
        return List.of(Cell.of(
                accuracy.endsAtSplit()
                        ? "zero up to the split"
                        : "zero through the power " + accuracy.searchedPower() + " of xi"));
    }
}
