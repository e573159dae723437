package downwind.reports.page;

import downwind.reports.FourierOptions;
import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.Accuracy;
import downwind.symbolic.fourier.Dispersion;
import downwind.symbolic.fourier.LinearScheme;
import downwind.symbolic.fourier.SchemeMatrices;
import downwind.symbolic.fourier.Term;
import downwind.symbolic.time.Tableau;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The page of a scheme's Fourier analysis. */
public final class FourierPage {
    private final LinearScheme scheme;
    private final FourierOptions options;
    private final Rounding rounding;
    private final int through;
    private final List<Block> blocks = new ArrayList<>();
    private final Map<String, Object> data;

    public FourierPage(LinearScheme scheme, FourierOptions options) {
        this.scheme = scheme;
        this.options = options;
        rounding = options.rounding();
        through = options.lastPower().orElseGet(scheme::defaultPower);
        data = Document.object(
                "scheme", scheme.name(), "degree", scheme.degree(), "formula", scheme.formula(), "through", through);
    }

    static Map<String, Object> timeMethod(Tableau time) {
        return Document.object(
                "name",
                time.name(),
                "stages",
                time.stages(),
                "order",
                time.order(),
                "linear_order",
                time.linearOrder(),
                "warning",
                time.warning());
    }

    static Block describe(Tableau time) {
        int order = time.order();
        return Block.Paragraph.of(time.name() + " has " + time.stages() + (time.stages() == 1 ? " stage" : " stages")
                + " and order " + order
                + (time.linearOrder() == order ? "." : ", and order " + time.linearOrder() + " on linear problems."));
    }

    public Document document() {
        List<Term> terms = scheme.physicalEigenvalue(through).stream()
                .map(term -> options.shows(FourierOptions.Extra.FACTORS)
                        ? new Term(term.power(), term.re().factored(), term.im().factored())
                        : term)
                .toList();
        boolean oneStep = scheme.isFullyDiscrete() && scheme.timeMethod().isEmpty();
        blocks.add(Block.Paragraph.sentence((oneStep ? "One step is `" : "The operator is `L = ") + scheme.formula()
                + "`. It approximates `u_t = " + scheme.equation() + "`. The cells have the width 1, "
                + (scheme.isFullyDiscrete() ? "the time step is `beta`, " : "") + "and the wave is `exp(i xi x)`."));
        scheme.timeMethod().ifPresent(time -> {
            blocks.add(describe(time));
            data.put("time", timeMethod(time));
        });
        blocks.add(new Block.Heading(
                1, "Physical eigenvalue of the " + (scheme.isFullyDiscrete() ? "amplification matrix" : "symbol")));
        blocks.add(series("lambda", terms));
        data.put("eigenvalue", objects(terms));
        accuracy();
        if (scheme.parameters().stream().allMatch("beta"::equals)) {
            modes(scheme.dispersion());
        } else {
            blocks.add(Block.Paragraph.of("The other modes, the points per wavelength and the plots need a "
                    + "value for each parameter but beta."));
        }
        matrices(
                options.shows(FourierOptions.Extra.MONIC_BASIS)
                        ? scheme.matrices().inMonicBasis()
                        : scheme.matrices());
        Map<String, List<Formula>> arrays = new LinkedHashMap<>();
        for (String part : List.of("re", "im")) {
            arrays.put(
                    "eigenvalue_" + part,
                    IntStream.rangeClosed(0, through)
                            .mapToObj(n -> terms.stream()
                                    .filter(term -> term.power() == n)
                                    .map(term -> rounding.of(part.equals("re") ? term.re() : term.im()))
                                    .findFirst()
                                    .orElse(Formula.ZERO))
                            .toList());
        }
        return new Document(
                "Fourier analysis of " + scheme.name() + ", degree " + scheme.degree(),
                blocks,
                new Block.Table(
                        "",
                        Cell.texts("power", "re", "im"),
                        terms.stream()
                                .map(term -> List.of(
                                        Cell.of(term.power()), rounding.cell(term.re()), rounding.cell(term.im())))
                                .toList()),
                data,
                arrays);
    }

    private Block series(String name, List<Term> terms) {
        return new Block.Equation(
                new Cell.Exact(Formula.variable(name)),
                terms.stream().map(this::shown).toList(),
                true);
    }

    private Formula shown(Term term) {
        return new Term(term.power(), rounding.of(term.re()), rounding.of(term.im())).toFormula();
    }

    private List<Map<String, Object>> objects(List<Term> terms) {
        return terms.stream()
                .map(term -> Document.object(
                        "power", term.power(), "re", rounding.infix(term.re()), "im", rounding.infix(term.im())))
                .toList();
    }

    private void accuracy() {
        Accuracy accuracy = scheme.accuracy();
        blocks.add(new Block.Heading(1, "Accuracy"));
        leading("dissipation", accuracy, Accuracy::dissipation);
        leading("dispersion", accuracy, Accuracy::dispersion);
        List<Formula> error = accuracy.normalisedError(through);
        blocks.add(
                Block.Paragraph.sentence("For the wave `exp(i omega x)` on cells of width `dx`, the normalised error `"
                        + (scheme.isFullyDiscrete() ? "(lambda - exact)/dt" : "lambda - exact") + "` is"));
        blocks.add(new Block.Equation(
                new Cell.Exact(Formula.variable("e_0")),
                error.stream().map(rounding::of).toList(),
                true));
        data.put(
                "normalised_error",
                error.stream()
                        .map(term -> rounding.infix(term.substitute("i", Formula.variable("I"))))
                        .toList());
    }

    private void leading(String name, Accuracy accuracy, Function<Accuracy, Optional<Accuracy.Leading>> pick) {
        Optional<Accuracy.Leading> whole = pick.apply(accuracy);
        Optional<Accuracy.Leading> spatial = pick.apply(accuracy.spatial());
        Function<Optional<Accuracy.Leading>, List<Cell>> words = found -> found.map(term -> List.of(
                        Cell.of("of order " + term.order() + ", with the leading term "),
                        new Cell.Exact(shown(term.term()))))
                .orElse(List.of(Cell.of("zero through the power " + accuracy.searchedPower() + " of xi")));
        List<Cell> parts = new ArrayList<>(List.of(Cell.of("The " + name + " error is ")));
        parts.addAll(words.apply(whole));
        if (scheme.isFullyDiscrete()) {
            parts.add(Cell.of(". As the step tends to 0, it is "));
            parts.addAll(words.apply(spatial));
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

    private void modes(Dispersion dispersion) {
        String when = scheme.parameters().contains("beta") ? " as the step tends to 0" : "";
        double points = dispersion.pointsPerWavelength(options.allowedError());
        blocks.add(Block.Paragraph.of(String.format(
                Locale.ROOT,
                "A relative error of %s in the wave's exponent takes %.4g points per wavelength%s.",
                Rounding.text(BigDecimal.valueOf(options.allowedError()).stripTrailingZeros()),
                points,
                when)));
        data.put(
                "points_per_wavelength",
                Document.object("error", options.allowedError(), "points", Cell.of("%.6g", points)));
        List<Dispersion.Mode> others = dispersion.otherModes();
        data.put(
                "other_modes",
                others.stream()
                        .map(mode -> Document.object(
                                "growth",
                                Cell.of("%.10g", mode.growth()),
                                "frequency",
                                Cell.of("%.10g", mode.frequency())))
                        .toList());
        if (!others.isEmpty()) {
            blocks.add(new Block.Heading(1, "The other modes"));
            double slowest = others.get(0).growth();
            blocks.add(Block.Paragraph.sentence(
                    "For long waves" + when + ", each is `exp((growth - i frequency) t)`, so the slowest "
                            + (slowest < 0 ? "decays at the rate " : "does not decay"),
                    slowest < 0 ? Cell.of("%.5g", -slowest) : Cell.empty(),
                    ". On cells of width `h`, read `t/h` for `t`, or `t/h^2` for diffusion."));
            blocks.add(new Block.Table(
                    "",
                    Cell.texts("growth", "frequency"),
                    others.stream()
                            .map(mode -> List.of(Cell.of("%.8g", mode.growth()), Cell.of("%.8g", mode.frequency())))
                            .toList()));
        }
        blocks.add(new Block.Later(() -> {
            List<List<Dispersion.Mode>> branches = dispersion.branches();
            return List.of(
                    plot("Dispersion", "frequency", dispersion, branches, Dispersion.Mode::frequency),
                    plot("Dissipation", "growth rate", dispersion, branches, Dispersion.Mode::growth));
        }));
    }

    private Block.Plot plot(
            String title,
            String label,
            Dispersion dispersion,
            List<List<Dispersion.Mode>> branches,
            Function<Dispersion.Mode, Double> value) {
        List<Double> xi = branches.get(0).stream().map(Dispersion.Mode::xi).toList();
        List<Block.Series> series = new ArrayList<>();
        for (List<Dispersion.Mode> branch : branches) {
            series.add(new Block.Series(
                    series.isEmpty() ? "physical" : series.size() == 1 ? "other modes" : "",
                    Block.Style.LINE,
                    Math.min(1, series.size()),
                    xi,
                    branch.stream().map(value).toList()));
        }
        series.add(new Block.Series(
                "exact",
                Block.Style.DASHED,
                -1,
                xi,
                xi.stream().map(dispersion::exact).map(value).toList()));
        return new Block.Plot(
                title + ", degree " + scheme.degree(),
                new Block.Scale("ξ", false),
                new Block.Scale(label, false),
                series);
    }

    private void matrices(SchemeMatrices matrices) {
        String basis = options.shows(FourierOptions.Extra.MONIC_BASIS) ? "monic Legendre basis" : "Legendre basis";
        if (options.shows(FourierOptions.Extra.MATRICES)) {
            blocks.add(new Block.Heading(1, "Matrices in the " + basis));
            List<Map<String, Object>> stencil = new ArrayList<>();
            matrices.blocks()
                    .forEach((offset, block) -> stencil.add(Document.object(
                            "offset",
                            offset,
                            "matrix",
                            matrix(
                                    "The block on cell j" + (offset == 0 ? "" : offset > 0 ? "+" + offset : offset),
                                    block))));
            data.put("blocks", stencil);
            data.put(
                    "matrix",
                    matrix(
                            (scheme.isFullyDiscrete() ? "The amplification matrix" : "The symbol")
                                    + ", with z = exp(iξ)",
                            matrices.symbol()));
        }
        if (options.shows(FourierOptions.Extra.EIGENVECTORS)) {
            blocks.add(new Block.Heading(1, "Right (v) and left (w) eigenvector in the " + basis));
            for (String side : List.of("right", "left")) {
                List<List<Term>> vector =
                        side.equals("right") ? matrices.rightEigenvector(through) : matrices.leftEigenvector(through);
                IntStream.range(0, vector.size())
                        .forEach(n -> blocks.add(series((side.equals("right") ? "v_" : "w_") + n, vector.get(n))));
                data.put(
                        side + "_eigenvector",
                        vector.stream().map(this::objects).toList());
            }
        }
    }

    private List<List<String>> matrix(String caption, List<List<Formula>> rows) {
        blocks.add(new Block.Table(
                caption,
                IntStream.range(0, rows.size())
                        .<Cell>mapToObj(n -> new Cell.Exact(Formula.variable("u_" + n)))
                        .toList(),
                rows.stream()
                        .map(row -> row.stream().map(rounding::cell).toList())
                        .toList()));
        return rows.stream()
                .map(row -> row.stream().map(rounding::infix).toList())
                .toList();
    }
}
