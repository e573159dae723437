package downwind.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Compilers and interpreters, run in a folder. A test is skipped if its program is not installed. */
record Programs(Path folder) {
    /** @param output standard output and standard error together */
    record Exit(int status, String output) {}

    Exit attempt(String... command) throws IOException, InterruptedException {
        // An absolute path resolves to itself, and is a program that the test has built.
        boolean installed = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(path -> Files.isExecutable(Path.of(path).resolve(command[0])));
        assumeTrue(installed || Path.of(command[0]).isAbsolute(), command[0] + " is not installed");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Exit(process.waitFor(), output);
    }

    String run(String... command) throws IOException, InterruptedException {
        Exit exit = attempt(command);
        assertThat(exit.status()).as(exit.output()).isZero();
        return exit.output();
    }

    /** Runs a compiler, and then what it has built. */
    String buildAndRun(String compiler) throws IOException, InterruptedException {
        run((compiler + " -o main").split(" "));
        return run(folder.resolve("main").toString());
    }

    void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    /** Runs statements beside a class of coefficients. */
    String java(String source, String statements) throws IOException, InterruptedException {
        write("Main.java", "class Main { public static void main(String[] a) { " + statements + " } }\n" + source);
        return run(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "Main.java");
    }

    /** Runs a statement with a module of coefficients, both held to the standard. */
    String fortran(String source, String statement) throws IOException, InterruptedException {
        write("main.f90", source + "use coefficients\n" + statement + "\nend\n");
        return buildAndRun("gfortran -std=f2008 -pedantic -Werror main.f90");
    }

    void assertLatexCompiles(Report report) throws IOException, InterruptedException {
        assumeTrue(attempt("kpsewhich", "pgfplots.sty").status() == 0, "pgfplots is not installed");
        report.save(folder.resolve("report.tex"));
        assertThat(run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "report.tex"))
                .contains("Output written");
    }
}
