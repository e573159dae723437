package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The files of study --solutions, as other programs and commands read them. */
class SavedSolutionsTest {
    private static final String WAVE = "flux = 'u'; exact = 'sin(x - t)'; ";
    private static final String PLANE_WAVE = "flux = ['u', 'u']; exact = 'sin(x + y - 2*t)'";

    @TempDir
    Path folder;

    /** Each argument has the keys of a table, parted by semicolons. */
    private String study(String problem, String scheme, String mesh, String report) throws IOException {
        String text = "[problem]; domain = [0, '2*pi']; " + problem + "; [scheme]; degrees = [2]; " + scheme
                + "; [mesh]; " + mesh + "; [report]; " + report;
        return "\"" + Files.writeString(folder.resolve("s.toml"), text.replace("; ", "\n")) + "\"";
    }

    private String saving(String study) {
        return "study " + study + " --solutions \"" + folder + "\"";
    }

    private Path file(int cells) {
        return folder.resolve("degree-2-cells-" + cells + ".csv");
    }

    /**
     * The error at the nodes is t h^5 from the start. When the wind has crossed a third of a cell, that of L2 data is
     * still h^3, and so t h^2.
     */
    @Test
    void theCorrectedDataGiveAnotherProgramOrderFive() throws IOException {
        Outcome.json(saving(
                study(WAVE + "final_time = 0", "projection = 'corrected'", "cells = [20, 40]", "measures = 'l2'")));
        double coarse = earlyGrowth(new PlainDg(20).from(Files.readString(file(20))), 20);
        double fine = earlyGrowth(new PlainDg(40).from(Files.readString(file(40))), 40);
        assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(5, within(0.05));
        double ofL2Data = earlyGrowth(new PlainDg(20), 20) / earlyGrowth(new PlainDg(40), 40);
        assertThat(Math.log(ofL2Data) / Math.log(2)).isCloseTo(2, within(0.05));
    }

    private static double earlyGrowth(PlainDg program, int cells) {
        double time = 2.0 / cells;
        return program.run(time, 50, 4).errorAtNodes(time) / time;
    }

    static Stream<Arguments> studies() {
        String inDouble = "precision = 'double'; ";
        return Stream.of(
                arguments("diffusion = 1; exact = 'exp(-t)*sin(x)'", "time = 'rk4'; step = 'h^2/100'", "", "q.nodes"),
                arguments(WAVE, inDouble, "perturb = 0.1", "l2"),
                arguments(
                        "equation = 'euler'; exact = ['2 + sin(x - t)', 1, 1]",
                        inDouble + "time = 'rk4'; step = 0.03; last_step = 'overshoot'",
                        "",
                        "energy.l2"),
                arguments(PLANE_WAVE, inDouble + "space = 'P'", "widths = [1, 2]", "l2"),
                arguments("flux = ['u', 'u']; exact = 'sin(x + y)*(1 + t)'", inDouble, "shape = 'triangles'", "l2"));
    }

    @ParameterizedTest
    @MethodSource("studies")
    void measureGivesTheStudyBack(String problem, String scheme, String mesh, String measure) throws IOException {
        String study = study(
                problem + "; final_time = 0.1", scheme, "cells = [4, 6]; " + mesh, "measures = '" + measure + "'");
        JsonNode ran = Outcome.json(saving(study));
        JsonNode measured =
                Outcome.json("measure \"" + file(6) + "\" \"" + file(4) + "\" --require-same --study " + study);
        assertThat(measured.get("results")).isEqualTo(ran.get("results"));
        assertThat(measured.findValuesAsText("verdict")).isEqualTo(ran.findValuesAsText("verdict"));
        assertThat(measured.get("differences").findValues("l2")).hasSize(2).allMatch(l2 -> l2.asDouble() < 1e-30);
    }

    @Test
    void theFilterReadsASolutionAndItsNodesWithoutAWarning() throws IOException {
        JsonNode ran = Outcome.json(
                saving(study(WAVE + "final_time = 0", "", "cells = [12]; perturb = 0.2", "measures = 'l2'")));
        JsonNode filtered =
                Outcome.json("filter \"" + file(12) + "\" --degree 2 --boundary periodic --exact sin(x) --mesh \""
                        + folder.resolve("nodes-x-cells-12.txt") + "\"");
        assertThat(filtered.at("/errors/l2_before").asDouble())
                .isCloseTo(ran.at("/results/0/error").asDouble(), within(1e-9));
    }

    @Test
    void theFilterReadsOneUnknownOfASystemInThePlaneWithoutAWarning() throws IOException {
        String waves = "initial = { E = 'sin(x + y)', Hx = 'cos(y)', Hy = 0 }; final_time = 0";
        JsonNode ran = Outcome.json(saving(study(waves, "method = 'maxwell'", "cells = [4]", "measures = 'Hx.l2'")));
        JsonNode filtered =
                Outcome.json("filter \"" + file(4) + "\" --degree 2 --boundary periodic --domain 0,2pi,0,2pi"
                        + " --variable Hx --exact cos(y) --points gauss:1");
        assertThat(filtered.at("/errors/l2_before").asDouble())
                .isCloseTo(ran.at("/results/0/error").asDouble(), within(1e-6));
    }

    @Test
    void withoutAnExactSolutionThereAreTheDifferences() throws IOException {
        String problem = "flux = 'u^2/2'; diffusion = 1; initial = 'sin(x)'; final_time = 0.1";
        String scheme = "time = 'rk4'; step = 0.01";
        Outcome.json(saving(study(problem, scheme, "cells = [6]", "pointwise = true")));
        JsonNode measured =
                Outcome.json("measure \"" + file(6) + "\" --study " + study(problem, scheme, "cells = [6]", ""));
        assertThat(measured.get("likeness").asText()).isEqualTo("same");
    }

    @Test
    void aRunThatFailsHasNoFileAndAnOlderOneIsNamed() throws IOException {
        Files.writeString(file(80), "older");
        Outcome outcome = Outcome.of(saving(study(
                WAVE + "final_time = 1", "time = 'ssprk3'; step = 0.2", "cells = [4, 40, 80]", "measures = 'l2'")));
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err())
                .contains("cells-40.csv is not written, since its run failed\n")
                .contains(
                        "cells-80.csv is not written, since its run failed; the file of that name is from an earlier");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("s.toml", "degree-2-cells-4.csv", "degree-2-cells-80.csv");
    }

    @Test
    void nothingIsOverwrittenOrRunInVain() throws IOException {
        Files.writeString(file(4), "int(u_t*v) = int(u*v_x) + minus(u)*jump(v)");
        String study =
                study("exact = 'sin(x - t)'; final_time = 1", "form = 'degree-2-cells-4.csv'", "cells = [4]", "");
        assertThat(Outcome.of(saving(study)).err()).contains("this is an input");
        assertThat(Outcome.of("study " + study + " --solutions " + study).err()).contains("not a folder");
        study = study(WAVE + "final_time = 1", "", "cells = [8]", "");
        assertThat(Outcome.of(saving(study) + " --output \"" + file(8) + "\"").err())
                .contains("--solutions writes this too");
        assertThat(file(8)).doesNotExist();
    }
}
