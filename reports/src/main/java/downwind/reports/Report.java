package downwind.reports;

import downwind.analysis.MeasuredSolutions;
import downwind.analysis.Progress;
import downwind.analysis.StudyResult;
import downwind.analysis.data.FilteredData;
import downwind.analysis.papers.Reproduction;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.reports.page.CataloguePage;
import downwind.reports.page.CflPage;
import downwind.reports.page.Degrees;
import downwind.reports.page.FilterPage;
import downwind.reports.page.FourierPage;
import downwind.reports.page.KernelPage;
import downwind.reports.page.MeasurePage;
import downwind.reports.page.PolynomialPages;
import downwind.reports.page.ReproductionPage;
import downwind.reports.page.StudyPage;
import downwind.reports.page.TimeMethodPage;
import downwind.reports.writer.DataWriter;
import downwind.reports.writer.HtmlWriter;
import downwind.reports.writer.LatexWriter;
import downwind.reports.writer.MarkdownWriter;
import downwind.reports.writer.SourceWriter;
import downwind.reports.writer.SvgPlot;
import downwind.reports.writer.TextWriter;
import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.fourier.CatalogueEntry;
import downwind.symbolic.fourier.LinearScheme;
import downwind.symbolic.kernel.SiacKernel;
import downwind.symbolic.polynomial.CorrectionFunction;
import downwind.symbolic.polynomial.Family;
import downwind.symbolic.time.TimeMethod;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A result, ready to be written in any format. Where a method takes digits, they are the significant digits of
 * correctly rounded decimals, and 0 keeps the fractions. A list gives one table over its degrees.
 */
public final class Report {
    private final Document document;
    private final int digits;
    private final @Nullable Path plotFolder;

    private Report(Document document, int digits, @Nullable Path plotFolder) {
        this.document = document;
        this.digits = digits;
        this.plotFolder = plotFolder;
    }

    private static Report of(List<Document> documents, int digits) {
        return new Report(Degrees.merge(documents), digits, null);
    }

    public static Report of(StudyResult result) {
        return of(result, 0);
    }

    public static Report of(StudyResult result, int digits) {
        return of(List.of(new StudyPage(result, new Rounding(digits)).document()), digits);
    }

    public static Report of(MeasuredSolutions measured) {
        return of(measured, 0);
    }

    public static Report of(MeasuredSolutions measured, int digits) {
        return of(List.of(new MeasurePage(measured, new Rounding(digits)).document()), digits);
    }

    public static Report of(Reproduction reproduction) {
        return of(List.of(new ReproductionPage(reproduction).document()), 0);
    }

    /** Digits 0 shows as many as the data have. */
    public static Report of(FilteredData data, int digits) {
        return of(List.of(FilterPage.of(data, new Rounding(digits))), digits);
    }

    /** The nodes and weights have 20 digits if none are asked for. */
    public static Report polynomials(Family family, List<Integer> degrees, int digits) {
        return of(
                degrees.stream()
                        .map(degree -> PolynomialPages.polynomial(family, degree, new Rounding(digits)))
                        .toList(),
                digits);
    }

    /** Each entry holds the functions of one degree. */
    public static Report corrections(List<List<CorrectionFunction>> functions, int digits) {
        return of(
                functions.stream()
                        .map(each -> PolynomialPages.corrections(each, new Rounding(digits)))
                        .toList(),
                digits);
    }

    /** @param derivative of the kernel, in its pieces and its plot */
    public static Report kernels(List<SiacKernel> kernels, int derivative, int digits) {
        return of(
                kernels.stream()
                        .map(kernel -> new KernelPage(kernel, derivative, new Rounding(digits)).document())
                        .toList(),
                digits);
    }

    public static Report fourier(List<LinearScheme> schemes, FourierOptions options) {
        Deque<Document> documents = new ArrayDeque<>();
        // The last one first, so that a degree past a limit is refused at once.
        for (int i = schemes.size() - 1; i >= 0; i--) {
            documents.push(new FourierPage(schemes.get(i), options.contents()).document());
        }
        return of(List.copyOf(documents), options.contents().rounding().digits());
    }

    /** The schemes and the time methods that have names. */
    public static Report schemes() {
        return of(List.of(CataloguePage.all()), 0);
    }

    public static Report of(CatalogueEntry scheme) {
        return of(List.of(CataloguePage.of(scheme)), 0);
    }

    @Internal
    public static Report of(TimeMethod method) {
        return of(List.of(TimeMethodPage.of(method)), 0);
    }

    /** @param growth the share by which a wave may grow in a step */
    public static Report cfl(List<LinearScheme> schemes, double growth, int digits) {
        return cfl(schemes, growth, digits, Progress.NONE);
    }

    /** The same, with the progress of the searches in two dimensions. */
    public static Report cfl(List<LinearScheme> schemes, double growth, int digits, Progress progress) {
        return of(List.of(CflPage.of(schemes, growth, new Rounding(digits), progress)), digits);
    }

    /** The same in each scheme's {@link LinearScheme#worstDirection worst direction}. */
    @Internal
    public static Report cflInWorstDirection(
            List<LinearScheme> schemes, List<String> velocity, double growth, int digits, Progress progress) {
        return of(List.of(CflPage.inWorstDirection(schemes, velocity, growth, new Rounding(digits), progress)), digits);
    }

    /** The same report, which also saves each plot in this folder as SVG when it is written. Markdown links to them. */
    public Report withPlotsIn(Path folder) {
        return new Report(document, digits, folder);
    }

    /** What is lost in this format. Source code says the same in a comment. */
    @Internal
    public Optional<String> warning(Format format) {
        return format.isSource() ? new SourceWriter(document, format.language(), digits).warning() : Optional.empty();
    }

    public String toString(Format format) {
        StringWriter text = new StringWriter();
        write(format, text);
        return text.toString();
    }

    @Override
    public String toString() {
        return new Report(document, digits, null).toString(Format.TEXT);
    }

    /**
     * Flushes the writer, and leaves it open. A {@link java.io.PrintStream} hides its faults from any writer but a
     * {@link PrintWriter} made on it.
     *
     * @throws UncheckedIOException if the writer fails
     */
    public void write(Format format, Writer out) {
        require(format);
        try {
            StrictPrinter.print(out, printer -> write(format, printer, Path.of("")));
        } catch (IOException e) {
            throw new UncheckedIOException("the output could not be written in full (" + e.getMessage() + ")", e);
        }
    }

    /** In the format that the extension names. */
    public void save(Path file) {
        save(file, Format.of(file));
    }

    /** The file is replaced whole, or left as it was. */
    public void save(Path file, Format format) {
        require(format);
        OutputFile.write(file, out -> write(format, out, file.resolveSibling("")));
    }

    private void require(Format format) {
        if (format.isSource() && document.arrays().isEmpty()) {
            throw new InvalidInputException(
                    "only tables of coefficients come as " + Suggestions.word(format) + " source");
        }
        if ((format == Format.SVG || plotFolder != null)
                && document.drawn().plots().isEmpty()) {
            throw new InvalidInputException("this result has no plot; a plot needs a value for each symbol");
        }
    }

    private void write(Format format, PrintWriter out, Path home) {
        Document shown = format.hasPlots() || plotFolder != null ? document.drawn() : document;
        try {
            if (plotFolder != null) {
                Path folder = plotFolder;
                OutputFile.createFolder(folder);
                shown.plots()
                        .forEach(plot -> OutputFile.write(
                                folder.resolve(shown.fileName(plot)), file -> SvgPlot.write(List.of(plot), file)));
            }
            switch (format) {
                case TEXT -> TextWriter.write(shown, out);
                case MARKDOWN -> MarkdownWriter.write(shown, plotFolder == null ? null : link(home, plotFolder), out);
                case LATEX, LATEX_BODY -> LatexWriter.write(shown, format == Format.LATEX, out);
                case CSV -> DataWriter.csv(shown.table(), out);
                case JSON -> DataWriter.json(shown.data(), out);
                case HTML -> HtmlWriter.write(shown, out);
                case SVG -> SvgPlot.write(shown.plots(), out);
                default -> new SourceWriter(shown, format.language(), digits).write(out);
            }
        } catch (IOException e) {
            throw OutputFile.failed(Objects.requireNonNullElse(plotFolder, home), e);
        }
    }

    private static String link(Path from, Path folder) {
        String path = from.toAbsolutePath()
                .normalize()
                .relativize(folder.toAbsolutePath().normalize())
                .toString()
                .replace(File.separatorChar, '/');
        return path.isEmpty()
                ? ""
                : path.replace("%", "%25")
                                .replace("<", "%3C")
                                .replace(">", "%3E")
                                .replace("#", "%23") + "/";
    }
}
