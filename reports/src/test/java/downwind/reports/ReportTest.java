package downwind.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.analysis.data.ConvergenceTable;
import downwind.symbolic.ComputationException;
import downwind.symbolic.fourier.Schemes;
import downwind.symbolic.kernel.SiacKernel;
import downwind.symbolic.text.TableOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private static final String NAME = "=cmd|<script>x</script> *_[a](b) \\input{x} ~ & 漢";

    @TempDir
    Path folder;

    /** A checked table whose name and column are markup in every format. */
    static Report hostile() {
        String text = "N,\"" + NAME + "\"\n10,1e-2\n20,2.5e-3\n40,6e-4\n# ``` \\end{document} </pre> 100%\n";
        return Report.of(ConvergenceTable.read(
                        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                        "$%#" + NAME,
                        TableOptions.DETECT,
                        ConvergenceTable.Sizes.DETECT)
                .expect(2, 1));
    }

    @Test
    void aUsersTextStaysText() throws Exception {
        Report report = hostile();
        assertThat(report.toString(Format.HTML))
                .doesNotContain("<script")
                .contains("&lt;script&gt;")
                .containsOnlyOnce("</pre>");
        assertThat(report.toString(Format.LATEX)).doesNotContain("\\input").containsOnlyOnce("\\end{document}");
        assertThat(report.toString(Format.MARKDOWN)).contains("=cmd\\|&lt;script&gt;", "\\*\\_\\[a\\]", "\n````\n");
        assertThat(report.toString(Format.CSV)).contains(",'=cmd");
        assertThat(new com.fasterxml.jackson.databind.ObjectMapper()
                        .readTree(report.toString(Format.JSON))
                        .at("/verdicts/0/measure")
                        .asText())
                .isEqualTo(NAME);
        var svg = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(report.toString(Format.SVG).getBytes(StandardCharsets.UTF_8)));
        assertThat(svg.getElementsByTagName("title").item(0).getTextContent()).isEqualTo(NAME);
    }

    @Test
    void noCellOfASeriesBecomesASpreadsheetFormula() {
        assertThat(Report.fourier(List.of(Schemes.laxWendroff(1)), FourierOptions.DEFAULT.through(1))
                        .toString(Format.CSV))
                .isEqualTo("power,re,im\n0,1,0\n1,0,(-beta)\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "LATEX | $-\\frac{97}{480}$",
                "MARKDOWN | -97/480",
                "HTML | <mfrac><mn>97</mn><mn>480</mn></mfrac>",
                "JULIA | -97.0/480.0",
                "MATLAB | (-97.0/480.0)",
                "MATHEMATICA | -97/480,"
            })
    void aKernelComesInEachFormat(Format format, String expected) {
        assertThat(Report.kernels(List.of(SiacKernel.symmetric(2)), 0, 0).toString(format))
                .contains(expected);
    }

    @Test
    void digitsAreCorrectlyRounded() {
        assertThat(Report.kernels(List.of(SiacKernel.symmetric(1)), 0, 40).toString(Format.CSV))
                .contains("0,1." + "1" + "6".repeat(37) + "7\n", "-0.08" + "3".repeat(39) + "\n");
    }

    @Test
    void theHtmlNeedsNothingFromOutside() {
        assertThat(Report.fourier(List.of(Schemes.upwind(2)), FourierOptions.DEFAULT)
                        .toString(Format.HTML))
                .contains("<math", "<svg")
                .doesNotContainPattern("src=|href=|@import|url\\(");
    }

    @Test
    void aFileIsReplacedWholeOrNotAtAll() throws IOException {
        Path file = Files.writeString(folder.resolve("out.txt"), "before");
        assertThatThrownBy(() -> OutputFile.write(file, out -> {
                    out.print("half");
                    out.flush();
                    throw new ComputationException("stopped");
                }))
                .hasMessage("stopped");
        assertThat(file).hasContent("before");
        assertThat(folder.toFile().list()).containsExactly("out.txt");
    }

    @Test
    void markdownLinksToThePlotsThatItSaves() {
        Report.kernels(List.of(SiacKernel.symmetric(1)), 0, 0)
                .withPlotsIn(folder.resolve("plots"))
                .save(folder.resolve("k.md"));
        assertThat(folder.resolve("k.md")).content().contains("(<plots/01-3-b-splines-of-order-2.svg>)");
        assertThat(folder.resolve("plots/01-3-b-splines-of-order-2.svg")).exists();
    }

    @Test
    void aSlowDecayKeepsItsDigits() {
        assertThat(Report.fourier(List.of(Schemes.upwind(8)), FourierOptions.DEFAULT)
                        .toString())
                .containsPattern("decays at the\\srate\\s[1-9]\\.\\d{4}e-\\d\\d");
    }
}
