package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Uses what {@code mvn package} made, as a user would. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "These tests start the Unix launchers, and make symbolic links")
class PackageIT {
    private static final String VERSION = System.getProperty("downwind.version");
    /** Both precisions, several runs, and rows that are flagged. */
    private static final String STUDY = """
            [problem]
            flux = "u"
            exact = "sin(x - t)"
            domain = [0, "2*pi"]
            final_time = 1
            [scheme]
            degrees = [1, 2]
            [mesh]
            cells = [10, 20, 40]
            [report]
            measures = ["l2", "nodes"]
            """;

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        Path place = folder.resolve("a path with spaces");
        try (var zip = java.nio.file.FileSystems.newFileSystem(Path.of("target", "downwind-" + VERSION + ".zip"));
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.toList()) {
                Files.copy(entry, place.resolve(entry.toString().substring(1)));
            }
        }
        home = place.resolve("downwind-" + VERSION);
        Files.writeString(folder.resolve("study.toml"), STUDY);
        // JDK 17 now and then crashes as it writes the class-data archive, so the launcher gets its three attempts.
        for (int i = 0; i < 3; i++) {
            assertThat(downwind("", "--version")).isEqualTo("Downwind " + VERSION + "\n");
        }
        assertThat(home.resolve("lib")).isDirectoryContaining("glob:**.jsa");
    }

    /** JUnit would warn of each link that leads out of its folder. */
    @org.junit.jupiter.api.AfterAll
    static void removeLinks() throws IOException {
        try (Stream<Path> entries = Files.walk(folder, 2)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private static String run(Path where, String options, String... command) throws Exception {
        Path errors = Files.createTempFile(folder, "errors", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(where.toFile()).redirectError(errors.toFile());
        builder.environment().put("JAVA_OPTS", options);
        builder.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:ActiveProcessorCount=1");
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output + Files.readString(errors)).isZero();
        return options.isEmpty() ? output : output + Files.readString(errors);
    }

    private static String downwind(String options, String line) throws Exception {
        return run(
                home,
                options,
                Stream.concat(Stream.of("sh", home.resolve("bin/downwind").toString()), Arrays.stream(line.split(" ")))
                        .toArray(String[]::new));
    }

    /** Standard error is compared too, so it must be empty. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tr | study STUDY --format json",
                "de | reproduce guo-yang-singular --max-cells 1",
                "tr | fourier --scheme lwdg-original --degree 2 --factor",
                "de | cfl --scheme dg --degree 2 --time rk4",
                "tr | kernel --degree 2 --format html",
                "tr | correction hyperbolic --degree 3 --format mathematica",
                "de | polynomial radau-right --degree 3 --format latex",
                "de | filter examples/data/solution.csv --degree 2 --domain 0,2pi --boundary periodic",
                "tr | check examples/data/errors.txt --order 3 --format csv"
            })
    void eachCommandPrintsTheSameUnderAnotherLocaleOnOneThread(String language, String command) throws Exception {
        String line = command.replace("STUDY", folder.resolve("study.toml").toString());
        Outcome here = Outcome.of(line);
        String there = downwind(
                "-Duser.language=" + language + " -Duser.country=" + language.toUpperCase(Locale.ROOT)
                        + " -XX:ActiveProcessorCount=1",
                line);
        assertThat(here.status()).isZero();
        assertThat(there).isEqualTo(here.out());
    }

    /** The readers' libraries are in the archive, and write nothing to standard error. */
    @ParameterizedTest
    @CsvSource({"plain.h5, run/u", "octave-7.mat, u"})
    void aBinaryFileIsFilteredInASmallHeap(String file, String variable) throws Exception {
        Path samples = Outcome.ROOT.resolve("analysis/src/test/resources/downwind/analysis/format");
        String line = "filter " + Files.copy(samples.resolve(file), folder.resolve(file)) + " --variable " + variable
                + " --degree 2 --domain 0,1 --boundary periodic";
        Outcome here = Outcome.of(line);
        assertThat(downwind("-Xmx64m", line)).isEqualTo(here.out() + here.err());
    }

    @Test
    void theArchiveHasItsPartsAndALicenceForEachJar() throws IOException {
        assertThat(home.resolve("bin/downwind.cmd")).content().contains("\r\n");
        assertThat(home.resolve("completion/downwind.bash")).content().contains("--spline-order");
        String licences = Files.readString(home.resolve("licenses/README.md"));
        assertThat(home.resolve("lib")
                        .toFile()
                        .list((parent, name) -> name.endsWith(".jar") && !name.startsWith("downwind-")))
                .isNotEmpty()
                .allSatisfy(jar -> assertThat(licences).contains("`" + jar.replaceFirst("-\\d.*", "") + "`"));
    }

    /** The library goes into a repository of the test's own, whose other folders are links to the real one. */
    @Test
    void anotherMavenProjectCanDependOnTheLibrary() throws Exception {
        Path repository = Files.createDirectory(folder.resolve("repository"));
        for (File group : new File(System.getProperty("downwind.repository"))
                .listFiles(file -> !file.getName().equals("downwind"))) {
            Files.createSymbolicLink(repository.resolve(group.getName()), group.toPath());
        }
        for (String module : List.of("", "symbolic", "numeric", "analysis", "reports")) {
            String artifact = module.isEmpty() ? "downwind" : "downwind-" + module;
            String name = artifact + "-" + VERSION;
            Path target = Files.createDirectories(repository.resolve("downwind/" + artifact + "/" + VERSION));
            Files.copy(Outcome.ROOT.resolve(module).resolve("pom.xml"), target.resolve(name + ".pom"));
            for (String kind : module.isEmpty() ? List.<String>of() : List.of(".jar", "-sources.jar", "-javadoc.jar")) {
                Files.copy(Outcome.ROOT.resolve(module + "/target/" + name + kind), target.resolve(name + kind));
            }
        }
        Path project = Files.createDirectories(folder.resolve("project/src/main/java"))
                .getParent()
                .getParent()
                .getParent();
        for (String file : List.of("pom.xml", "src/main/java/Constants.java")) {
            Files.copy(Outcome.ROOT.resolve("examples/library").resolve(file), project.resolve(file));
        }
        assertThat(run(
                        project,
                        "",
                        System.getProperty("downwind.maven") + "/bin/mvn",
                        "--batch-mode",
                        "--quiet",
                        "-Dmaven.repo.local=" + repository,
                        "compile",
                        "exec:java"))
                .contains("437/320", "agrees");
    }
}
