package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.kernel.SiacKernel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/** The page of a SIAC kernel. */
public record KernelPage(SiacKernel kernel, int derivative, Rounding rounding) {
    private static final int SAMPLES = 16;

    public Document document() {
        List<SiacKernel.Coefficient> coefficients = kernel.coefficients();
        List<SiacKernel.Piece> pieces = kernel.pieces(derivative);
        SiacKernel.LeadingError error = kernel.leadingError();
        Formula from = pieces.get(0).from();
        Formula to = pieces.get(pieces.size() - 1).to();
        Block.Table table = new Block.Table(
                "",
                Cell.texts("centre", "value"),
                coefficients.stream()
                        .map(c -> List.of(rounding.cell(c.centre()), rounding.cell(c.value())))
                        .toList());
        String subject = derivative == 0 ? "K(x)" : "derivative " + derivative + " of K(x)";
        List<Block> blocks = List.of(
                Block.Paragraph.sentence(
                        "`K(x)` is the sum of `value*psi(x - centre)`, with `psi` the central B-spline of order "
                                + kernel.splineOrder() + ". It reproduces polynomials of degree "
                                + (kernel.splines() - 1) + ", and its support is `[" + from + ", " + to + "]`."),
                table,
                Block.Paragraph.sentence(
                        "Scaled by `h`, it changes a smooth function by ",
                        rounding.cell(
                                error.constant().multiply(Formula.variable("h").pow(error.order()))),
                        " times its derivative of order " + error.order()
                                + ". Its Fourier symbol, the integral of `K(x) exp(-i xi x)`, is"),
                new Block.Equation(Cell.of("symbol"), List.of(kernel.fourierSymbol()), false),
                new Block.Table(
                        "The pieces, in y = x - from",
                        Cell.texts("from", "to", subject),
                        pieces.stream()
                                .map(piece -> List.of(
                                        rounding.cell(piece.from()),
                                        rounding.cell(piece.to()),
                                        rounding.cell(polynomial(piece))))
                                .toList()),
                new Block.Later(() -> List.of(plot(pieces, subject))));
        int degree = kernel.splineOrder() - 1 - derivative;
        boolean usual = kernel.splines() == 2 * degree + 1;
        String title =
                "SIAC kernel" + (usual ? " of degree " + degree : "") + ": " + kernel.splines() + " B-splines of order "
                        + kernel.splineOrder() + (kernel.shift().isZero() ? "" : ", shifted by " + kernel.shift());
        Map<String, List<Formula>> arrays = new LinkedHashMap<>();
        arrays.put(
                "kernel_centres",
                coefficients.stream().map(c -> rounding.of(c.centre())).toList());
        arrays.put(
                "kernel_values",
                coefficients.stream().map(c -> rounding.of(c.value())).toList());
        return new Document(title, blocks, table, data(degree, pieces, error), arrays);
    }

    private Map<String, Object> data(int degree, List<SiacKernel.Piece> pieces, SiacKernel.LeadingError error) {
        Map<String, Object> data = Document.object("degree", degree, "splines", kernel.splines());
        data.put("spline_order", kernel.splineOrder());
        data.put("shift", rounding.infix(kernel.shift()));
        data.put("derivative", derivative);
        data.put(
                "coefficients",
                kernel.coefficients().stream()
                        .map(c -> Document.object(
                                "centre", rounding.infix(c.centre()), "value", rounding.infix(c.value())))
                        .toList());
        data.put(
                "support",
                rounding.infix(List.of(
                        pieces.get(0).from(), pieces.get(pieces.size() - 1).to())));
        data.put(
                "leading_error", Document.object("order", error.order(), "constant", rounding.infix(error.constant())));
        data.put(
                "fourier_symbol",
                kernel.fourierSymbol().substitute("i", Formula.variable("I")).toString());
        data.put(
                "pieces",
                pieces.stream()
                        .map(piece -> Document.object(
                                "from",
                                rounding.infix(piece.from()),
                                "to",
                                rounding.infix(piece.to()),
                                "coefficients",
                                rounding.infix(piece.coefficients())))
                        .toList());
        return data;
    }

    private static Formula polynomial(SiacKernel.Piece piece) {
        return Formula.sum(IntStream.range(0, piece.coefficients().size())
                .mapToObj(n -> piece.coefficients()
                        .get(n)
                        .multiply(Formula.variable("y").pow(n)))
                .toList());
    }

    private Block.Plot plot(List<SiacKernel.Piece> pieces, String subject) {
        List<Double> x = new ArrayList<>();
        List<Double> y = new ArrayList<>();
        for (SiacKernel.Piece piece : kernel.shift().variables().isEmpty() ? pieces : List.<SiacKernel.Piece>of()) {
            double[] coefficients = piece.coefficients().stream()
                    .mapToDouble(Formula::doubleValue)
                    .toArray();
            for (int i = 0; i <= SAMPLES; i++) {
                x.add(piece.from().doubleValue() + (double) i / SAMPLES);
                y.add(new PolynomialFunction(coefficients).value((double) i / SAMPLES));
            }
        }
        return new Block.Plot(
                kernel.splines() + " B-splines of order " + kernel.splineOrder(),
                new Block.Scale("x", false),
                new Block.Scale(subject, false),
                List.of(new Block.Series("", Block.Style.LINE, 0, x, y)));
    }
}
