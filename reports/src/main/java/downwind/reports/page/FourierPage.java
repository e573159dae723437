package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.Accuracy;
import downwind.symbolic.fourier.Cells;
import downwind.symbolic.fourier.LinearScheme;
import downwind.symbolic.fourier.SpectralBounds;
import downwind.symbolic.fourier.Term;
import downwind.symbolic.time.OneStep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The page of a scheme's Fourier analysis. */
public final class FourierPage {
    // What the top of the data repeats of the first branch.
    private static final List<String> OF_FIRST_BRANCH = List.of(
            "eigenvalue", "dissipation", "dispersion", "normalised_error", "right_eigenvector", "left_eigenvector");

    private final LinearScheme scheme;
    private final FourierContents contents;
    // The scheme with the other time methods that a rounded tableau allows.
    private final List<LinearScheme> neighbours;
    private final Optional<AnglesSection> angles;
    private final int through;
    private final List<Block> blocks = new ArrayList<>();
    private final Map<String, Object> data;

    public FourierPage(LinearScheme scheme, FourierContents contents) {
        this.scheme = scheme;
        this.contents = contents;
        // A scheme that is too large is refused before any work on its numbers.
        scheme.branches();
        neighbours = scheme.neighbours();
        if (contents.monicBasis()) {
            // Refuses a basis that the cells lack, before any work.
            scheme.matrices().inMonicBasis();
        }
        boolean wantsAngles = contents.angles() || contents.wavelength().isPresent();
        angles = wantsAngles || (scheme.cells() != Cells.LINE && hasValues())
                ? Optional.of(new AnglesSection(scheme, neighbours, contents))
                : Optional.empty();
        through = contents.lastPower().orElseGet(scheme::defaultPower);
        data = Document.object(
                "scheme", scheme.name(), "degree", scheme.degree(), "formula", scheme.formula(), "through", through);
    }

    private boolean hasValues() {
        return scheme.parameters().stream()
                .allMatch(name -> scheme.isFullyDiscrete() && name.equals(scheme.stepName()));
    }

    public Document document() {
        List<BranchSection> sections = IntStream.range(0, scheme.branches().size())
                .mapToObj(index -> new BranchSection(scheme, neighbours, index, through, contents))
                .toList();
        Optional<Boolean> consistent = scheme.isConsistent();
        introduction();
        consistency(consistent);
        stability();
        sections.forEach(section -> blocks.addAll(section.blocks()));
        if (hasValues()) {
            new ModesSection(scheme, neighbours, contents, blocks, data).add(consistent.orElse(true));
        } else {
            blocks.add(Block.Paragraph.of("The growth, the other modes, the points per wavelength and the plots need a "
                    + "value for each parameter" + (scheme.isFullyDiscrete() ? " but " + scheme.stepName() : "")
                    + "."));
        }
        angles.ifPresent(section -> {
            blocks.addAll(section.blocks());
            data.put("angles", section.data());
        });
        MatricesSection matrices = new MatricesSection(scheme, neighbours, contents, blocks);
        if (contents.matrices()) {
            matrices.addMatrices(data);
        }
        for (int index = 0; contents.eigenvectors() && index < sections.size(); index++) {
            matrices.addEigenvectors(scheme.branches().get(index), sections.get(index), through);
        }
        Map<String, Object> first = sections.get(0).data();
        OF_FIRST_BRANCH.stream().filter(first::containsKey).forEach(key -> data.put(key, first.get(key)));
        data.put("branches", sections.stream().map(BranchSection::data).toList());
        return new Document(
                "Fourier analysis of " + scheme.name() + new WaveSection(scheme).inTitle() + ", degree "
                        + scheme.degree(),
                blocks,
                contents.angles() ? angles.orElseThrow().table() : table(sections),
                data,
                arrays(sections));
    }

    private void introduction() {
        WaveSection wave = new WaveSection(scheme);
        boolean oneStep = scheme.time() instanceof OneStep;
        String letters = (oneStep ? "One step is `" : "The operator is `L = ") + scheme.formula() + "`. ";
        String equations = scheme.equations().entrySet().stream()
                .map(row -> "`" + row.getKey() + "_t = " + row.getValue() + "`")
                .collect(Collectors.joining(", "));
        String values = scheme.values().entrySet().stream()
                .map(value -> "`" + value.getKey() + " = " + value.getValue() + "`")
                .collect(Collectors.joining(", "));
        if (!scheme.hasLetters()) {
            blocks.add(new Block.Listing("The weak form", scheme.formula()));
        }
        blocks.add(Block.Paragraph.sentence(
                (scheme.hasLetters() ? letters : values.isEmpty() ? "" : "It has " + values + ". ") + "The PDE is "
                        + equations + ". " + wave.words()));
        blocks.addAll(wave.assumptions());
        wave.addTo(data);
        TableauSection.paragraph(scheme).ifPresent(blocks::add);
        TableauSection.data(scheme).ifPresent(time -> data.put("time", time));
        data.put("quadrature", scheme.quadrature());
        data.put("parameters", infix(scheme.values()));
        data.put("step", Optional.of(scheme.stepName()).filter(any -> scheme.isFullyDiscrete()));
        data.put("pde", infix(scheme.equations()));
        data.put("pde_symbol", SeriesText.infix(scheme.equationSymbol()));
    }

    private static Map<String, String> infix(Map<String, Formula> formulas) {
        Map<String, String> texts = new LinkedHashMap<>();
        formulas.forEach((name, formula) -> texts.put(name, SeriesText.infix(formula)));
        return texts;
    }

    private void consistency(Optional<Boolean> consistent) {
        data.put("consistent", consistent);
        if (consistent.isEmpty()) {
            blocks.add(Block.Paragraph.of("Whether the scheme is consistent is past the limit on the size of a"
                    + " derivation; give its parameters values."));
        } else if (!consistent.get()) {
            boolean hasSymbols = !scheme.discretisation().form().parameters().isEmpty();
            blocks.add(Block.Paragraph.of(
                    "The scheme is inconsistent" + (hasSymbols ? ", unless its parameters take special values" : "")
                            + ": as the cells shrink, an eigenvalue of the PDE is the limit of none of the scheme's."));
        }
    }

    /** A growth of long waves can be too faint for double. It is sought with many digits where the series allow one. */
    private SpectralBounds bounds() {
        boolean longWavesMayGrow = scheme.branches().stream().anyMatch(branch -> {
            Accuracy errors = branch.accuracy().spatial();
            return branch.obstacle().isPresent()
                    || errors.endsAtSplit()
                    || errors.dissipation()
                            .filter(error -> mayBePositive(error.term().re()))
                            .isPresent();
        });
        return longWavesMayGrow ? scheme.spectralBounds() : scheme.spectralBoundsInDouble();
    }

    private static boolean mayBePositive(Formula number) {
        return !number.variables().isEmpty() || number.doubleValue() >= 0;
    }

    private void stability() {
        Optional<SpectralBounds> bounds = hasValues() ? Optional.of(bounds()) : Optional.empty();
        data.put(
                "semi_discrete",
                bounds.map(found -> Document.object(
                        "radius",
                        Cell.of("%.10g", found.radius()),
                        "growth",
                        found.growth() > 0 ? Cell.of("%.10g", found.growth()) : Cell.of(0))));
        bounds.ifPresent(found -> {
            String subject = scheme.isFullyDiscrete() ? "the semi-discrete scheme" : "the scheme";
            String radius =
                    " The spectral radius is " + Cell.of("%.6g", found.radius()).plain() + ".";
            String rate = "`exp(" + Cell.of("%.6g", found.growth()).plain() + " t)`";
            blocks.add(Block.Paragraph.sentence(
                    found.growth() == 0
                            ? "No eigenvalue of " + subject + " lets a wave grow." + radius
                            : scheme.growsWithItsEquation()
                                    ? "Some wave grows like " + rate + " under " + subject
                                            + ", but the PDE lets waves grow too." + radius
                                    : "Some wave grows like " + rate + ", so " + subject + " is unstable." + radius));
        });
        data.put("unstable", bounds.map(found -> found.growth() > 0 && !scheme.growsWithItsEquation()));
    }

    /** Only a system has the column of the branch, and only formulas for some signs that of their region. */
    private Block.Table table(List<BranchSection> sections) {
        Optional<String> region = new WaveSection(scheme).region();
        int first = scheme.equations().size() == 1 ? 1 : 0;
        List<Cell> header = Cell.texts("branch", "power", "re", "im", "where");
        int end = region.isPresent() ? header.size() : header.size() - 1;
        List<List<Cell>> rows = new ArrayList<>();
        for (int index = 0; index < sections.size(); index++) {
            for (Term term : sections.get(index).terms()) {
                rows.add(List.of(
                                Cell.of(index + 1),
                                Cell.of(term.power()),
                                SeriesText.AS_SHOWN.cell(term.re()),
                                SeriesText.AS_SHOWN.cell(term.im()),
                                Cell.of(region.orElse("")))
                        .subList(first, end));
            }
        }
        return new Block.Table("", header.subList(first, end), rows);
    }

    private static Map<String, List<Formula>> arrays(List<BranchSection> sections) {
        Map<String, List<Formula>> arrays = new LinkedHashMap<>();
        for (int index = 0; index < sections.size(); index++) {
            BranchSection section = sections.get(index);
            String name = index == 0 ? "eigenvalue" : "eigenvalue_" + (index + 1);
            if (section.lastKnown() >= 0) {
                arrays.put(name + "_re", coefficients(section, Term::re));
                arrays.put(name + "_im", coefficients(section, Term::im));
            }
        }
        return arrays;
    }

    private static List<Formula> coefficients(BranchSection section, Function<Term, Formula> part) {
        return IntStream.rangeClosed(0, section.lastKnown())
                .mapToObj(n -> section.terms().stream()
                        .filter(term -> term.power() == n)
                        .map(part)
                        .findFirst()
                        .orElse(Formula.ZERO))
                .toList();
    }
}
