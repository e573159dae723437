package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Measures the solutions of {@link PlainDg}, right and wrong. */
class MeasureTest {
    private static final String STUDY = """
            [problem]
            flux = "u"
            exact = "sin(x - t)"
            domain = [0, "2*pi"]
            final_time = 1
            [scheme]
            degrees = [2]
            [mesh]
            cells = [7]
            [report]
            measures = ["l2", "nodes"]
            """;
    // So many steps of RK4 leave no time error in double precision.
    private static final int FINE_STEPS = 1200;

    @TempDir
    Path folder;

    private String study = STUDY;

    private Outcome measure(IntFunction<String> solution, String options, int... meshes) throws IOException {
        StringBuilder line = new StringBuilder("measure --format json " + options);
        for (int cells : meshes) {
            line.append(" \"" + Files.writeString(folder.resolve(cells + ".txt"), solution.apply(cells)) + "\"");
        }
        return Outcome.of(line + " --study \"" + Files.writeString(folder.resolve("s.toml"), study) + "\"");
    }

    private static PlainDg solved(PlainDg program) {
        return program.run(1, FINE_STEPS, 4);
    }

    private static String right(int cells) {
        return solved(new PlainDg(cells)).modes(17);
    }

    private static JsonNode json(Outcome outcome) throws IOException {
        return new ObjectMapper().readTree(outcome.out());
    }

    private static List<String> verdicts(JsonNode json) {
        return json.get("verdicts").findValuesAsText("verdict");
    }

    /** The many digits are those of doubles, and must not pass for double-double. */
    @Test
    void aRightCodeIsTheSameToRoundOffAndAgrees() throws IOException {
        study = STUDY.replace("[mesh]", "precision = \"double-double\"\n[mesh]");
        Outcome outcome =
                measure(cells -> solved(new PlainDg(cells)).modes(32), "--require-agreement --require-same", 20, 10);
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isZero();
        JsonNode json = json(outcome);
        assertThat(json.get("files").findValuesAsText("cells")).containsExactly("10", "20");
        assertThat(json.at("/differences/1/round_off").asDouble()).isBetween(1e-15, 1e-12);
        assertThat(json.at("/results/3/error").asDouble())
                .isCloseTo(solved(new PlainDg(20)).errorAtNodes(1), withinPercentage(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"central, the central flux", "biased, theta = 0.9", "lumped, lumps the mass"})
    void anotherSchemeDiffersAndIsNamed(String fault, String cause) throws IOException {
        Outcome outcome = measure(
                cells -> solved(
                                fault.equals("lumped")
                                        ? new PlainDg(cells).lumped()
                                        : new PlainDg(cells).flux(fault.equals("central") ? 0.5 : 0.9))
                        .modes(17),
                "--strict",
                10);
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("warning: your solution is not that of the study's scheme", cause);
        assertThat(json(outcome).at("/cause/same").asBoolean()).isTrue();
    }

    @Test
    void otherInitialDataShowThoughTheL2ErrorAgrees() throws IOException {
        study = STUDY.replace(", \"nodes\"", "");
        IntFunction<String> interpolated =
                cells -> solved(new PlainDg(cells).interpolating(PlainDg.GAUSS)).modes(17);
        Outcome outcome = measure(interpolated, "--require-agreement", 10, 20);
        assertThat(outcome.status()).isZero();
        assertThat(outcome.err()).contains("interpolation at the Gauss points");
        assertThat(measure(interpolated, "--require-same", 10).status()).isEqualTo(1);
    }

    @Test
    void nodalValuesAreReadWithTheirBasisAndFoundOutWithout() throws IOException {
        IntFunction<String> nodal = cells -> solved(new PlainDg(cells)).values(PlainDg.LOBATTO);
        assertThat(measure(nodal, "--basis lobatto --require-same", 10).status())
                .isZero();
        assertThat(measure(nodal, "--basis gauss", 10).err()).contains("needs --basis lobatto");
    }

    /** At the nodes, the time error of order 3 hides the order 5. */
    @Test
    void aTimeErrorOfTheirOwnIsFlaggedAndFound() throws IOException {
        JsonNode json =
                json(measure(cells -> new PlainDg(cells).run(1, 2 * cells, 3).modes(17), "", 10, 20, 40));
        assertThat(verdicts(json)).containsExactly("agrees", "inconclusive");
        assertThat(json.at("/results/5/flag").asText()).isEqualTo("time-error");
        assertThat(json.at("/verdicts/1/remark").asText())
                .contains("take smaller steps")
                .doesNotContain("cells = [");
        assertThat(json.at("/cause/changes/0/description").asText()).contains("ssprk3 with dt = 0.05 ");
        assertThat(json.at("/differences/2/order").asDouble()).isBetween(2.9, 3.1);
    }

    @Test
    void aStepTooManyIsFound() throws IOException {
        study = STUDY.replace("[mesh]", "time = \"rk4\"\nstep = 0.02\n[mesh]");
        Outcome outcome = measure(cells -> new PlainDg(cells).run(1.02, 51, 4).modes(17), "--strict", 10);
        assertThat(outcome.err()).contains("the final time 1.02 in place of 1, one step more");
        assertThat(outcome.status()).isEqualTo(1);
    }

    @Test
    void aFaultAtTheBoundaryIsPlacedAndGivenNoCause() throws IOException {
        JsonNode json =
                json(measure(cells -> solved(new PlainDg(cells).fluxAtSeam(0.7)).modes(17), "", 20));
        assertThat(json.at("/differences/0/spread").asText()).isEqualTo("boundary");
        assertThat(json.get("cause").isNull()).isTrue();
    }

    /** What the study itself saves for one mesh, with these changes to its text. */
    private String saved(String from, String to) throws IOException {
        Path file = Files.writeString(folder.resolve("other.toml"), study.replace(from, to));
        assertThat(Outcome.of("study \"" + file + "\" --solutions \"" + folder + "\"")
                        .status())
                .isZero();
        return Files.readString(folder.resolve("degree-2-cells-12.csv"));
    }

    @Test
    void centralTracesInPlaceOfAlternatingOnesAreNamed() throws IOException {
        study = STUDY.replace("flux = \"u\"", "diffusion = 1")
                .replace("sin(x - t)", "exp(-t)*sin(x)")
                .replace("[7]", "[12]");
        String central = saved("[mesh]", "method = \"br1\"\n[mesh]");
        assertThat(measure(cells -> central, "", 12).err()).contains("central traces of u and q");
    }

    /** As boundary data at the stage times leave it. */
    @Test
    void aTinyDifferenceAtAnInflowDrawsNoWarning() throws IOException {
        study = STUDY.replace("[scheme]", "boundary = \"inflow\"\n[scheme]").replace("[7]", "[12]");
        List<String> rows = new ArrayList<>(
                saved("", "").lines().filter(line -> !line.startsWith("#")).toList());
        String[] first = rows.get(0).split(",", -1);
        rows.set(0, first[0] + "," + first[1] + "," + (Double.parseDouble(first[2]) + 1e-9));
        Outcome outcome = measure(cells -> String.join("\n", rows), "", 12);
        assertThat(outcome.err()).isEmpty();
        assertThat(json(outcome).at("/differences/0/spread").asText()).isEqualTo("boundary");
        assertThat(json(outcome).get("likeness").asText()).isEqualTo("close");
    }

    /** Adding c P_1 in one cell of width h changes the norm by c sqrt(h/3). */
    @Test
    void theDifferenceIsSplitByModeAndPlace() throws IOException {
        List<String> rows = new ArrayList<>(new PlainDg(10).modes(17).lines().toList());
        study = STUDY.replace("final_time = 1", "final_time = 0");
        String[] row = rows.get(3).strip().split(" +", -1);
        rows.set(3, row[0] + " " + (Double.parseDouble(row[1]) + 1e-4) + " " + row[2]);
        JsonNode difference =
                json(measure(cells -> String.join("\n", rows), "", 10)).at("/differences/0");
        double h = Math.PI / 5;
        assertThat(difference.at("/modes/1").asDouble()).isCloseTo(1e-4 * Math.sqrt(h / 3), withinPercentage(1e-4));
        assertThat(difference.at("/modes/0").asDouble()).isLessThan(1e-12);
        assertThat(difference.at("/peak/cell/0").asInt()).isEqualTo(4);
        assertThat(difference.at("/peak/centre/0").asDouble()).isCloseTo(3.5 * h, withinPercentage(1e-9));
        assertThat(difference.get("spread").asText()).isEqualTo("few-cells");
    }

    /** Two rows could not refute an order. */
    @Test
    void errorsThatStayFarAboveOursDiffer() throws IOException {
        study = STUDY.replace("final_time = 1", "final_time = 0")
                .replace("\"u\"", "\"u^2/2\"")
                .replace("sin(x - t)", "2 + sin(x - t)")
                .replace(", \"nodes\"", "");
        assertThat(measure(cells -> new PlainDg(cells).modes(17), "--strict", 10, 20)
                        .status())
                .isEqualTo(1);
    }

    @Test
    void fewDigitsAreNoiseAndConfirmNothingBelowThem() throws IOException {
        JsonNode json = json(measure(cells -> solved(new PlainDg(cells)).modes(6), "", 10, 20));
        assertThat(json.get("likeness").asText()).isEqualTo("same");
        assertThat(verdicts(json)).containsExactly("agrees", "inconclusive");
        assertThat(json.at("/verdicts/1/remark").asText()).contains("more digits");
    }

    @Test
    void whatNeedsMoreThanTheFinalSolutionIsLeftOut() throws IOException {
        study = STUDY + "history = 2\n";
        Path file = Files.writeString(folder.resolve("s.toml"), study);
        Outcome outcome = Outcome.of("measure - --no-runs --format json --study \"" + file + "\"", right(10));
        assertThat(json(outcome).at("/notes/0").asText()).startsWith("The history is left out");
        assertThat(json(outcome).get("likeness").asText()).isEqualTo("unknown");
    }

    @Test
    void aRunOfOursThatBlowsUpLeavesTheirErrors() throws IOException {
        study = STUDY.replace("[mesh]", "time = \"ssprk3\"\nstep = 0.2\n[mesh]").replace("[7]", "[4]");
        Outcome outcome = measure(MeasureTest::right, "", 40);
        assertThat(outcome.status()).isZero();
        assertThat(outcome.err()).contains("nothing to compare with", "blew up");
        assertThat(json(outcome).at("/results/0/error").asDouble()).isCloseTo(3.35185e-5, withinPercentage(1e-3));
        assertThat(verdicts(json(outcome))).doesNotContain("agrees");
    }

    @Test
    void filesThatDoNotFitAreRefused() throws IOException {
        String ten = new PlainDg(10).modes(17);
        assertRefused(measure(cells -> ten, "", 10, 20), "both have 10 cells");
        assertRefused(measure(cells -> ten, "--degree 3", 10), "does not have the degree 3");
        assertRefused(measure(cells -> ten + "NaN 0 0\n", "", 10), "10.txt");
        assertRefused(measure(cells -> ten, "--output \"" + folder.resolve("10.txt") + "\"", 10), "is an input");
        study = STUDY.replace("[2]", "[1, 2]");
        assertRefused(measure(cells -> ten, "", 10), "--degree");
        study = STUDY.replace("[7]", "[6]\nwidths = [1, 2, 1]");
        assertRefused(measure(cells -> ten, "", 10), "3 blocks");
    }

    @Test
    void aFileOfThePlaneIsNotSentToAnOptionThatOnlyFilterHas() throws IOException {
        Outcome outcome = measure(cells -> "5 6 7 8 9 8 7 6 5\n".repeat(cells), "", 16);
        assertRefused(outcome, "a study in two dimensions");
    }

    private static void assertRefused(Outcome outcome, String cause) {
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause).hasLineCount(1);
    }
}
