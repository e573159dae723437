package downwind.analysis.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.analysis.Studies;
import downwind.analysis.Study;
import downwind.analysis.StudyResult;
import downwind.analysis.Verdict;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.TableOptions;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvergenceTableTest {
    private static final String CLEAN = "N l2\n10 8.1e-3\n20 1.01e-3\n40 1.26e-4\n80 1.575e-5\n";

    private static ConvergenceTable table(String text) {
        return ConvergenceTable.read(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                "t",
                TableOptions.DETECT,
                ConvergenceTable.Sizes.DETECT);
    }

    private static String rows(IntToDoubleFunction error, int... cells) {
        return "N l2\n"
                + Arrays.stream(cells)
                        .mapToObj(n -> n + " " + error.applyAsDouble(n) + "\n")
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "My results\n\n# run 3\nN;l2;order\n10;8,1e-3;-\n\n20;1,01e-3;3,00\n"
                        + "40;1,26e-4;3,00\n80;1,575e-5;3,00\n",
                "80\t1.575D-05\n40\t1.26d-4\n20\t1.01Q-03\n10\t8.1−003\n",
                "10 8.1e-3\n20 1.01e-3 3.00\n40 1.26e-4 3.00\n80 1.575e-5 3.00\n",
                "1,10,8.1e-3,\n2,20,1.01e-3,3.0\n3,40,1.26e-4,3.0\n4,80,1.575e-5,3.0\n",
                "| N | h | error | rate |\n|---:|---|---|---|\n| 10 | 0.1 | 8.1e-3 | – |\n| 20 | 0.05 | "
                        + "1.01e-3 | 3.0 |\n| 40 | 0.025 | 1.26e-4 | 3.0 |\n| 80 | 0.0125 | **1.575e-5** | 3.0 |\n",
                "\\begin{tabular}{rrr}\n\\toprule\n$N$ & $L^2$ error & order \\\\\n\\midrule\n10 & "
                        + "$8.1\\times10^{-3}$ & -- \\\\\n20 & $1.01\\times 10^{-3}$ & 3.00 \\\\\n"
                        + "40 & $1.26\\cdot10^{-4}$ & 3.00 \\\\\n80 & $1.575\\times10^{-5}$ & "
                        + "3.00 \\\\ \\hline\n\\end{tabular}\n",
                "N,l2,note,\n10,8.1e-3,coarse,\n20,1.01e-3,,\n40,1.26e-4,checked,\n80,1.575e-5,checked,\n",
                "\\multirow{4}{*}{$P^2$} & 10 & 8.1E--03 & -- \\\\\n & 20 & 1.01×10−3 & 3.00 \\\\\n "
                        + "& 40 & 1.26e-4 & 3.00 \\\\\n & 80 & 1.575e-5 & 3.00\n",
                "Nx,Ny,err_high_order\n10,10,8.1e-3\n20,20,1.01e-3 (3.00)\n"
                        + "40,40,1.26e-4 (3.00)\n80,80,1.575e-5 (3.00)\n",
                "E = [10 8.1e-3;\n20 1.01e-3;\n40 1.26e-4;\n80 1.575e-5];\n",
                "h,e\n1/10,8.1e-3\n1/20,1.01e-3\n1/40,1.26e-4\n1/80,1.575e-5\n",
                "0.1 8.1e-3 0\n0.05 1.01e-3 3.00\n0.025 1.26e-4 3.00\n0.0125 1.575e-5 3.00\n",
                "mesh,error,cpu\n10x10,8.1e-3,0.1\n20x20,1.01e-3,0.8\n40x40,1.26e-4,6\n80x80,1.575e-5,50\n"
            })
    void tablesAsPeopleSaveThemReadAsTheCleanOne(String text) {
        Function<String, List<List<Double>>> read = given -> table(given).rates(1).results().stream()
                .map(row -> List.of(row.h(), row.error()))
                .toList();
        assertThat(read.apply(text)).isEqualTo(read.apply(CLEAN));
    }

    @Test
    void ordersAndConstantsHoldForAnyRatio() {
        Verdict verdict = table(rows(n -> 5 * Math.pow(n, -3) + 9 * Math.pow(n, -4), 17, 30, 41, 100))
                .expect(3, 1)
                .verdicts()
                .get(0);
        assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.AGREES);
        assertThat(verdict.observedConstant().orElseThrow()).isCloseTo(5, withinPercentage(1e-6));
    }

    @Test
    void theUncertaintyHoldsTheDigitsThatATableLeavesOut() {
        // 0.7049 h^3, to three digits and to two.
        Verdict three = table("N e\n10 7.05e-4\n20 8.81e-5\n40 1.10e-5\n80 1.38e-6\n")
                .expect(3, 1)
                .verdicts()
                .get(0);
        Verdict two = table("N e\n10 7.0e-4\n100 7.0e-7\n1000 7.0e-10\n")
                .expect(3, 1)
                .verdicts()
                .get(0);
        for (Verdict verdict : List.of(three, two)) {
            assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.AGREES);
            assertThat(verdict.observedConstant().orElseThrow())
                    .isCloseTo(
                            0.7049, within(verdict.observedConstantUncertainty().orElseThrow()));
        }
    }

    /** The errors of a run on 20, 40 and 80 cells, whose widest cell is about h/0.6. */
    @Test
    void theWidestCellOfAMappedMeshIsNotItsH() {
        Study study = Study.parse(Studies.text("uniform_in='x + 0.4 sin(x)'; degrees=1"));
        String widest = "h l2\n0.5236 1.645e-2\n0.2618 4.215e-3\n0.1309 1.063e-3\n";
        assertThat(table(widest)
                        .compare(study, OptionalInt.empty(), Map.of())
                        .verdict(1, "l2")
                        .remark())
                .contains("give the number of cells");
    }

    @Test
    void aColumnTakesOneMeasure() {
        assertThatThrownBy(() -> table(CLEAN)
                        .compare(Study.parse(Studies.text("")), OptionalInt.empty(), Map.of("l2", "l2", "L2", "max")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("two measures");
    }

    @ParameterizedTest
    @CsvSource({"2,2", "column 2,2", "mine,2", "mine (central),1"})
    void aColumnGoesByItsNumberOrItsTitleOrItsWholeName(String key, long predicted) {
        StudyResult result = table("N,mine,flux\n10,8e-3,upwind\n20,1e-3,upwind\n10,8e-3,central\n20,2e-3,central")
                .compare(Study.parse(Studies.text("degrees=0")), OptionalInt.empty(), Map.of(key, "l2"));
        assertThat(result.verdicts().stream()
                        .filter(verdict -> verdict.predictedOrder().isPresent())
                        .count())
                .isEqualTo(predicted);
    }

    @Test
    void aTableThatContradictsTheOptionsOrTheStudyDrawsAWarning() {
        Study study = Study.parse(Studies.text("degrees=[0, 1]"));
        ConvergenceTable line = table("k N l2\n0 10 0.2\n0 20 0.1");
        assertThat(line.compare(study, OptionalInt.of(0), Map.of()).warnings()).isEmpty();
        assertThat(line.compare(study, OptionalInt.of(1), Map.of()).warnings())
                .singleElement()
                .asString()
                .contains("in place of --degree 1");
        assertThat(table("cells h l2\n100 0.1 0.2\n400 0.05 0.1")
                        .compare(study, OptionalInt.of(0), Map.of())
                        .warnings())
                .singleElement()
                .asString()
                .contains("the study has one");
    }

    /** The unknowns do not couple, and E is twice e. So is its error, which tells the two apart. */
    @ParameterizedTest
    @ValueSource(strings = {"E.l2", "E_L2", "err_E.l2"})
    void aColumnNamesItsUnknownInItsLetterCase(String column) {
        Study study = Study.parse("""
                problem = { initial = ["sin(x)", "2*sin(x)"], domain = [0, "2*pi"], final_time = 1 }
                scheme = { form = "e, v: int(e_t*v) = -int(e*v); E, v: int(E_t*v) = -int(E*v)", degrees = [0] }
                mesh = { cells = [10] }
                """);
        StudyResult result =
                table("N e.l2 " + column + "\n10 0.1 0.2\n20 0.05 0.1").compare(study, OptionalInt.empty(), Map.of());
        double first = result.results(0, "e.l2").get(0).predicted().orElseThrow();
        assertThat(result.results(0, column).get(0).predicted().orElseThrow()).isCloseTo(2 * first, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"L1", "err_L_1", "L¹", "$L^1$"})
    void aColumnMayNameTheL1Norm(String column) {
        Study study = Study.parse(Studies.text("degrees=0; final_time=0"));
        StudyResult result = table("N " + column + "\n10 0.6\n20 0.3").compare(study, OptionalInt.empty(), Map.of());
        // The mean modulus of x - x_j is h/4, and |cos| has the integral 4.
        assertThat(result.verdicts().get(0).predictedConstant().orElseThrow()).isCloseTo(1, within(1e-8));
    }

    static Stream<Arguments> histories() {
        int[] cells = {10, 20, 40, 80, 160, 320, 640};
        return Stream.of(
                Arguments.of(
                        rows(n -> 1e-5 * Math.pow(n, -4) + 3e-15 * (1 + n % 3), cells),
                        4,
                        Verdict.Outcome.AGREES,
                        true),
                Arguments.of(rows(n -> Math.pow(n, -4) + 2e-8, cells), 4, Verdict.Outcome.INCONCLUSIVE, true),
                Arguments.of(rows(n -> 1e-5 * Math.pow(n, -4) + 1e-16 * n, cells), 4, Verdict.Outcome.AGREES, true),
                Arguments.of(rows(n -> n > 100 ? 0 : Math.pow(n, -4), cells), 4, Verdict.Outcome.AGREES, true),
                Arguments.of(
                        rows(n -> n < 50 ? 1 - n / 1e3 : 1e5 * Math.pow(n, -3), cells),
                        3,
                        Verdict.Outcome.AGREES,
                        false),
                Arguments.of(rows(n -> Math.pow(n, -3) + 1e-2 / n, cells), 3, Verdict.Outcome.DIFFERS, false),
                Arguments.of(rows(n -> Math.pow(n, -2), cells), 3, Verdict.Outcome.DIFFERS, false),
                Arguments.of(rows(n -> n > 600 ? 1e3 : Math.pow(n, -3), cells), 3, Verdict.Outcome.DIFFERS, false),
                Arguments.of(rows(n -> Math.max(Math.pow(n, -3), 2e-8), cells), 3, Verdict.Outcome.INCONCLUSIVE, true),
                Arguments.of(rows(n -> 0.3, cells), 3, Verdict.Outcome.DIFFERS, false),
                Arguments.of(rows(n -> Math.pow(n, -3), 10, 20), 3, Verdict.Outcome.INCONCLUSIVE, false),
                Arguments.of(rows(n -> Math.pow(n + 40, -3), 10, 20, 40), 3, Verdict.Outcome.INCONCLUSIVE, false),
                Arguments.of(rows(n -> 2e-16 * (1 + n % 7), cells), 3, Verdict.Outcome.INCONCLUSIVE, true));
    }

    @ParameterizedTest
    @MethodSource("histories")
    void floorsAndCoarseRowsDoNotFoolTheVerdict(String text, int order, Verdict.Outcome outcome, boolean floor) {
        StudyResult result = table(text).expect(order, 1);
        assertThat(result.verdicts().get(0).outcome()).isEqualTo(outcome);
        assertThat(result.results().get(result.results().size() - 1).flag().isPresent())
                .isEqualTo(floor);
    }

    @ParameterizedTest
    @CsvSource({
        "1,AGREES,''",
        "0.39894,DIFFERS,divided by the square root of the domain length",
        "6.2832,DIFFERS,multiplied by the domain length",
        "1.41421,DIFFERS,multiplied by sqrt 2"
    })
    void aFamiliarFactorIsNamed(double factor, Verdict.Outcome outcome, String remark) {
        String text = rows(n -> factor * 8.648689212e-3 * Math.pow(2 * Math.PI / n, 3), 40, 60, 90)
                .replace("N l2", "N  mine");
        Verdict verdict = table(text)
                .compare(Study.parse(Studies.text("")), OptionalInt.empty(), Map.of("mine", "l2"))
                .verdicts()
                .get(0);
        assertThat(verdict.outcome()).isEqualTo(outcome);
        assertThat(verdict.remark()).contains(remark);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "10 1e-2 2e-2/20 1e-3/40 1e-4 2e-4 | line 2: this row has 2 columns",
                "10 1e-2/20 NaN/40 1e-4 | line 2: column 2 holds 'NaN'",
                "10 1e-2/20 1.56e/40 1e-4 | line 2: column 2 holds '1.56e'",
                "level e/1 1e-2/2 1e-3/3 1e-4 | --sizes",
                "10 1e-2/10 1e-3 | line 2: the size 10 comes twice",
                "1 1e-4/2 1e-3/4 1e-2 | --sizes cells or --sizes h",
                "10;1,234/20;2,345 | --decimal"
            })
    void whatCannotBeReadIsRefusedWithItsCause(String text, String message) {
        assertThatThrownBy(() -> table(text.replace('/', '\n')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
