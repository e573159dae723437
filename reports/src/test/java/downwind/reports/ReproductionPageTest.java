package downwind.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import downwind.analysis.Progress;
import downwind.analysis.papers.Reproduction;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Table 6 of Guo, Qiu and Qiu, on its two coarsest meshes. */
class ReproductionPageTest {
    /** The degree, the cells and the error, as the paper prints them. */
    private static final List<String> PRINTED =
            List.of("1 20 4.15e-4", "1 40 5.32e-5", "2 20 6.60e-7", "2 40 2.09e-8", "3 20 7.96e-9", "3 40 9.66e-11");

    private static Report report;

    @BeforeAll
    static void reproduce() {
        report = Report.of(Reproduction.of("guo-qiu-qiu-lwdg:6", true, 40, Progress.NONE));
    }

    /** @param plain the page without its markup */
    private static void assertShowsTheTable(String plain) {
        String text = plain.replaceAll(" +", " ");
        assertThat(text).contains("guo-qiu-qiu-lwdg 6 6 0 0", "W. Guo, J.-M. Qiu and J. Qiu", "Table 6", "[problem]");
        List<MatchResult> rows = Pattern.compile("l2_cell_average (\\d \\d+ (\\S+)) (\\S+) matches")
                .matcher(text)
                .results()
                .toList();
        assertThat(rows.stream().map(row -> row.group(1))).containsExactlyElementsOf(PRINTED);
        assertThat(rows).allSatisfy(row -> {
            String computed = row.group(3);
            assertThat(computed).matches("\\d\\.\\d{4}e-\\d+");
            assertThat(Double.parseDouble(computed) / Double.parseDouble(row.group(2)))
                    .isCloseTo(1, within(0.002));
        });
    }

    @Test
    void html() {
        String html = report.toString(Format.HTML);
        assertShowsTheTable(
                html.replaceAll("\\h?(?:×|&times;)\\h?10<sup>[-−]", "e-").replaceAll("<[^>]*>", " "));
        assertThat(html.split("<svg", -1)).as("a plot for each degree").hasSize(3 + 1);
        assertThat(html).doesNotContainPattern("src=|href=|NaN").endsWith("</html>\n");
    }

    @Test
    void latex() {
        String latex = report.toString(Format.LATEX);
        assertShowsTheTable(latex.replace("\\times 10^{", "e")
                .replace("\\_", "_")
                .replace("{[}", "[")
                .replace("{]}", "]")
                .replaceAll("[$&}]", " "));
        assertThat(latex.split("\\\\begin\\{tikzpicture}", -1))
                .as("a plot for each degree")
                .hasSize(3 + 1);
    }

    @Test
    void latexCompiles(@TempDir Path folder) throws Exception {
        new Programs(folder).assertLatexCompiles(report);
    }
}
