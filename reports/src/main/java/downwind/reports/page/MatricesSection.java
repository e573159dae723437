package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.Branch;
import downwind.symbolic.fourier.Cells;
import downwind.symbolic.fourier.LinearScheme;
import downwind.symbolic.fourier.SchemeMatrices;
import downwind.symbolic.fourier.Term;
import downwind.symbolic.polynomial.Dubiner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The matrices and the eigenvectors on a Fourier page.
 *
 * @param neighbours the scheme with the other time methods that a rounded tableau allows
 * @param blocks the page's, which this adds to
 */
record MatricesSection(
        LinearScheme scheme, List<LinearScheme> neighbours, FourierContents contents, List<Block> blocks) {
    private SchemeMatrices inBasis(SchemeMatrices matrices) {
        return contents.monicBasis() ? matrices.inMonicBasis() : matrices;
    }

    private String basis() {
        if (scheme.cells() == Cells.TRIANGLES) {
            return "Dubiner basis";
        }
        return contents.monicBasis() ? "monic Legendre basis" : "Legendre basis";
    }

    /** Such as u_0: the modes of each unknown follow those of the one before. */
    private List<String> modes() {
        return scheme.equations().keySet().stream()
                .flatMap(unknown -> IntStream.range(
                                0, scheme.discretisation().cell().size())
                        .mapToObj(n -> unknown + "_" + n))
                .toList();
    }

    /** In the plane, which function each entry belongs to. */
    private void describeBasis() {
        int k = scheme.degree();
        if (scheme.discretisation().cell() instanceof TensorCell cell) {
            if (cell.dimension() > 1) {
                blocks.add(Block.Paragraph.of(
                        "The modes have the degrees " + pairs(cell.modes().indices().stream()) + " in x and y."));
            }
        } else {
            blocks.add(Block.Paragraph.of("On the lower triangle, 0 < y < x < 1, the modes are x^p L_p(2y/x - 1)"
                    + " P_q(2x - 1), with Jacobi's polynomial for the weights (0, 2p + 1), for (p, q) = "
                    + pairs(Dubiner.upTo(k).stream().map(mode -> List.of(mode.p(), mode.q())))
                    + ". Those of the upper one follow, with x and y exchanged."));
        }
    }

    private static String pairs(Stream<List<Integer>> pairs) {
        return pairs.map(pair -> "(" + pair.get(0) + ", " + pair.get(1) + ")").collect(Collectors.joining(", "));
    }

    /** Such as j-1, or (i, j+1). */
    private static String cellAt(List<Integer> offset) {
        List<String> steps = offset.stream()
                .map(step -> step == 0 ? "" : step > 0 ? "+" + step : step.toString())
                .toList();
        return steps.size() == 1 ? "j" + steps.get(0) : "(i" + steps.get(0) + ", j" + steps.get(1) + ")";
    }

    void addMatrices(Map<String, Object> data) {
        SchemeMatrices matrices = inBasis(scheme.matrices());
        List<SchemeMatrices> others =
                neighbours.stream().map(other -> inBasis(other.matrices())).toList();
        blocks.add(new Block.Heading(1, "Matrices in the " + basis()));
        describeBasis();
        List<Map<String, Object>> stencil = new ArrayList<>();
        var otherBlocks = others.stream().map(SchemeMatrices::blocksByOffset).toList();
        matrices.blocksByOffset().forEach((offset, block) -> {
            String caption = "The block on cell " + cellAt(offset);
            var around = otherBlocks.stream()
                    .flatMap(other -> Stream.ofNullable(other.get(offset)))
                    .toList();
            stencil.add(Document.object(
                    "offset", offset.size() == 1 ? offset.get(0) : offset, "matrix", matrix(caption, block, around)));
        });
        data.put("blocks", stencil);
        String caption = (scheme.isFullyDiscrete() ? "The amplification matrix" : "The symbol")
                + (scheme.cells() == Cells.LINE
                        ? ", with z = exp(iξ)"
                        : ", for the wave that is z_x^i z_y^j on cell (i, j)");
        data.put(
                "matrix",
                matrix(
                        caption,
                        matrices.symbol(),
                        others.stream().map(SchemeMatrices::symbol).toList()));
    }

    void addEigenvectors(Branch branch, BranchSection section, int through) {
        SchemeMatrices matrices = inBasis(branch.matrices());
        blocks.add(new Block.Heading(1, "Right (v) and left (w) eigenvector in the " + basis() + section.label()));
        Optional<String> obstacle = matrices.eigenvectorObstacle();
        if (obstacle.isPresent()) {
            blocks.add(Block.Paragraph.of("There are none to give: " + obstacle.get() + "."));
            section.data().put("right_eigenvector", Optional.empty());
            section.data().put("left_eigenvector", Optional.empty());
            return;
        }
        describeBasis();
        if (scheme.equations().size() > 1) {
            blocks.add(Block.Paragraph.sentence("The entries belong to `" + String.join("`, `", modes()) + "`."));
        }
        section.data().put("right_eigenvector", vector("v_", matrices.rightEigenvector(through)));
        section.data().put("left_eigenvector", vector("w_", matrices.leftEigenvector(through)));
    }

    private List<List<Map<String, Object>>> vector(String name, List<List<Term>> exact) {
        KnownDigits known = new KnownDigits(contents.rounding());
        List<List<Map<String, Object>>> entries = new ArrayList<>();
        for (List<Term> entry : exact) {
            List<Term> terms =
                    entry.stream().map(term -> known.of(term, List.of(), false)).toList();
            blocks.add(SeriesText.equation(name + entries.size(), SeriesText.formulas(terms)));
            entries.add(SeriesText.objects(terms));
        }
        return entries;
    }

    private List<List<String>> matrix(String caption, List<List<Formula>> exact, List<List<List<Formula>>> others) {
        KnownDigits known = new KnownDigits(contents.rounding());
        List<List<Formula>> rows = IntStream.range(0, exact.size())
                .mapToObj(i -> IntStream.range(0, exact.size())
                        .mapToObj(j -> known.of(
                                exact.get(i).get(j),
                                others.stream()
                                        .map(other -> other.get(i).get(j))
                                        .toList()))
                        .toList())
                .toList();
        blocks.add(new Block.Table(
                caption,
                modes().stream()
                        .<Cell>map(mode -> new Cell.Exact(Formula.variable(mode)))
                        .toList(),
                rows.stream()
                        .map(row -> row.stream().map(SeriesText.AS_SHOWN::cell).toList())
                        .toList()));
        return SeriesText.infix(rows);
    }
}
