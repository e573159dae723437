package downwind.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.Schemes;
import downwind.symbolic.kernel.SiacKernel;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each language's own compiler or interpreter reads the tables back. */
class SourceCodeTest {
    @TempDir
    Path folder;

    private static final SiacKernel KERNEL = SiacKernel.symmetric(7);
    private static final SiacKernel SHIFTED = SiacKernel.symmetric(2).shifted(Formula.variable("lambda"));

    private String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private static void assumeInstalled(String program) {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(path -> Files.isExecutable(Path.of(path, program))),
                program + " is not installed");
    }

    private static String source(SiacKernel kernel, Format format) {
        return Report.kernels(List.of(kernel), 0, 0).toString(format);
    }

    private static void assertValues(String output, SiacKernel kernel, double tolerance) {
        double[] printed = Arrays.stream(output.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double[] exact = kernel.coefficients().stream()
                .mapToDouble(c ->
                        c.value().substitute("lambda", Formula.parse("1.5")).doubleValue())
                .toArray();
        assertThat(printed).containsExactly(exact, within(tolerance));
    }

    @Test
    void c() throws Exception {
        assumeInstalled("cc");
        for (SiacKernel kernel : List.of(KERNEL, SHIFTED)) {
            Files.writeString(
                    folder.resolve("main.c"),
                    source(kernel, Format.C) + "#include <stdio.h>\nint main(void) { "
                            + (kernel == KERNEL
                                    ? "const double *v = kernel_values;"
                                    : "double v[5]; kernel_values(1.5, v);")
                            + " for (int i = 0; i < " + kernel.splines()
                            + "; i++) printf(\"%.17g\\n\", v[i]); return 0; }\n");
            run("cc", "-Wall", "-Wextra", "-Werror", "main.c", "-lm");
            assertValues(run(folder.resolve("a.out").toString()), kernel, kernel == KERNEL ? 0 : 1e-14);
        }
    }

    @Test
    void java() throws Exception {
        for (SiacKernel kernel : List.of(KERNEL, SHIFTED)) {
            Files.writeString(
                    folder.resolve("Main.java"),
                    "class Main { public static void main(String[] a) { for (double v : Coefficients.kernel_values"
                            + (kernel == KERNEL ? "" : "(1.5)") + ") System.out.println(v); } }\n"
                            + source(kernel, Format.JAVA));
            assertValues(
                    run(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "Main.java"),
                    kernel,
                    kernel == KERNEL ? 0 : 1e-14);
        }
    }

    @Test
    void fortran() throws Exception {
        assumeInstalled("gfortran");
        for (SiacKernel kernel : List.of(KERNEL, SHIFTED)) {
            Files.writeString(
                    folder.resolve("main.f90"),
                    source(kernel, Format.FORTRAN) + "use coefficients\nprint '(es26.17)', kernel_values"
                            + (kernel == KERNEL ? "" : "(1.5_wp)") + "\nend\n");
            run("gfortran", "-std=f2008", "main.f90");
            assertValues(run(folder.resolve("a.out").toString()), kernel, kernel == KERNEL ? 0 : 1e-14);
        }
    }

    @Test
    void python() throws Exception {
        assumeInstalled("python3");
        assertValues(run("python3", "-c", source(KERNEL, Format.PYTHON) + "print(*kernel_values)"), KERNEL, 0);
        assertValues(
                run("python3", "-c", source(SHIFTED, Format.PYTHON) + "print(*kernel_values(1.5))"), SHIFTED, 1e-14);
    }

    @Test
    void latexCompiles() throws Exception {
        assumeInstalled("pdflatex");
        assumeTrue(new ProcessBuilder("kpsewhich", "pgfplots.sty").start().waitFor() == 0, "pgfplots is not installed");
        for (Report report : List.of(
                ReportTest.hostile(),
                Report.fourier(
                        List.of(Schemes.laxWendroffOriginal(2, 3)),
                        FourierOptions.DEFAULT.with(FourierOptions.Extra.MATRICES)))) {
            report.save(folder.resolve("report.tex"));
            assertThat(run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "report.tex"))
                    .contains("Output written");
        }
    }
}
