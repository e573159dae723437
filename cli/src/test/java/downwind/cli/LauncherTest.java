package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The class-data archive of the Unix launcher. The Java is real, behind a script that counts the attempts and can spoil
 * them. A tiny program stands for Downwind, so that an archive is quickly made.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The Windows launcher keeps no archive")
class LauncherTest {
    private static final String PROGRAM = """
            package downwind.cli;
            class Rehearsal { public static void main(String[] arguments) { Downwind.main(arguments); } }
            class Downwind { public static void main(String[] arguments) {} }
            """;
    private static final String JAVA = """
            #!/bin/sh
            here=$(dirname "$0")
            case "$*" in
              -Xinternalversion) cat "$here/version"; exit ;;
              *-Xshare:dump*) echo >>"$here/attempts"; [ ! -e "$here/broken" ] || set -- $CRASH "$@" ;;
            esac
            exec "$REAL_JAVA" -XX:TieredStopAtLevel=1 "$@"
            """;
    /** Makes Java crash for want of memory as it starts. */
    private static final String CRASH = "-XX:+CrashOnOutOfMemoryError -XX:MaxMetaspaceSize=64k";

    private static final String OWN_ARCHIVE = "downwind.cli.Downwind source: shared objects file";
    private static final String ANY_ARCHIVE = "java.lang.Object source: shared objects file";

    @TempDir
    static Path build;

    @TempDir
    Path folder;

    private Path lib;
    private Path jdk;
    private final List<String> prefix = new ArrayList<>();

    @BeforeAll
    static void buildTheProgram() throws IOException {
        Path source = Files.writeString(build.resolve("Program.java"), PROGRAM);
        tool("javac", "-proc:none", "-cp", build.toString(), "-d", build.toString(), source.toString());
        tool("jar", "cf", build.resolve("program.jar").toString(), "-C", build.toString(), "downwind");
    }

    private static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    @BeforeEach
    void install() throws IOException {
        lib = Files.createDirectories(folder.resolve("install/lib"));
        Files.copy(build.resolve("program.jar"), lib.resolve("program.jar"));
        Path bin = Files.createDirectory(lib.resolveSibling("bin"));
        Files.copy(Outcome.ROOT.resolve("cli/src/main/dist/bin/downwind"), bin.resolve("downwind"));
        jdk = Files.createDirectories(folder.resolve("jdk/bin"));
        Files.writeString(jdk.resolve("java"), JAVA);
        Files.setPosixFilePermissions(jdk.resolve("java"), PosixFilePermissions.fromString("rwxr-xr-x"));
        Files.writeString(jdk.resolve("version"), "first");
        Files.createFile(jdk.resolve("attempts"));
    }

    private Process start() throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.addAll(List.of("sh", lib.resolveSibling("bin/downwind").toString()));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().put("HOME", folder.resolve("home").toString());
        builder.environment().put("JAVA_HOME", jdk.getParent().toString());
        builder.environment().put("REAL_JAVA", System.getProperty("java.home") + "/bin/java");
        builder.environment().put("CRASH", CRASH);
        builder.environment().put("JAVA_OPTS", "-Xlog:class+load");
        return builder.start();
    }

    /** Where Java took this test's two telling classes from. The launcher itself must print nothing. */
    private static String sources(Process process) throws Exception {
        String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(log).isZero();
        assertThat(log.lines()).allMatch(line -> line.contains("[class,load]"));
        return log.lines()
                .filter(line -> line.contains(" java.lang.Object ") || line.contains(" downwind.cli.Downwind "))
                .toList()
                .toString();
    }

    private String run() throws Exception {
        return sources(start());
    }

    private long attempts() throws IOException {
        return Files.size(jdk.resolve("attempts"));
    }

    private List<Path> files(String part) throws IOException {
        try (Stream<Path> files = Files.list(lib)) {
            return files.filter(file -> file.getFileName().toString().contains(part))
                    .toList();
        }
    }

    private static void age(Path file) throws IOException {
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofDays(2))));
    }

    private void makeReadOnly() throws Exception {
        Files.setPosixFilePermissions(lib, PosixFilePermissions.fromString("r-xr-xr-x"));
        if (Files.isWritable(lib)) {
            // The superuser may write anywhere, unless the launcher is started without that right.
            assumeTrue(Files.isExecutable(Path.of("/usr/bin/setpriv")), "setpriv is not installed");
            prefix.addAll(List.of("/usr/bin/setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"));
        }
        List<String> command = new ArrayList<>(prefix);
        command.addAll(List.of("sh", "-c", "[ ! -w \"$0\" ]", lib.toString()));
        assumeTrue(new ProcessBuilder(command).start().waitFor() == 0, "no folder can be made read-only");
    }

    @Test
    void aFailedFirstRunSharesTheJdksClassesAndIsMadeUpFor() throws Exception {
        Path broken = Files.createFile(jdk.resolve("broken"));
        assertThat(run()).contains(ANY_ARCHIVE).doesNotContain(OWN_ARCHIVE);
        assertThat(files(".jsa")).isEmpty();
        assertThat(folder).isDirectoryNotContaining("glob:**hs_err*");
        Files.delete(broken);
        assertThat(run()).contains(OWN_ARCHIVE);
        assertThat(run()).contains(OWN_ARCHIVE);
        assertThat(attempts()).isEqualTo(2);
    }

    @Test
    void aJavaThatKeepsFailingIsAskedOnceADay() throws Exception {
        Files.createFile(jdk.resolve("broken"));
        for (int i = 0; i < 4; i++) {
            run();
        }
        assertThat(attempts()).isEqualTo(3);
        age(files(".failures").get(0));
        run();
        run();
        assertThat(attempts()).isEqualTo(4);
    }

    @Test
    void anArchiveThatIsCutShortIsMadeAgain() throws Exception {
        run();
        Path archive = files(".jsa").get(0);
        byte[] whole = Files.readAllBytes(archive);
        for (int length : List.of(whole.length / 2, 0)) {
            FileTime made = Files.getLastModifiedTime(archive);
            Files.delete(archive);
            Files.setLastModifiedTime(Files.write(archive, Arrays.copyOf(whole, length)), made);
            assertThat(run()).contains(OWN_ARCHIVE);
        }
    }

    @Test
    void aChangedJarOrJavaGetsANewArchive() throws Exception {
        run();
        age(lib.resolve("program.jar"));
        assertThat(run()).contains(OWN_ARCHIVE);
        assertThat(attempts()).isEqualTo(2);
        Files.writeString(jdk.resolve("version"), "second");
        assertThat(run()).contains(OWN_ARCHIVE);
        assertThat(attempts()).isEqualTo(3);
    }

    @Test
    void firstRunsAtOnceAllSucceedAndLeaveOneArchive() throws Exception {
        age(Files.createDirectory(lib.resolve("unfinished.killed")));
        for (Process process : List.of(start(), start(), start())) {
            assertThat(sources(process)).contains(ANY_ARCHIVE);
        }
        assertThat(run()).contains(OWN_ARCHIVE);
        assertThat(files(".jsa")).hasSize(1);
        assertThat(files("unfinished")).isEmpty();
    }

    @Test
    void aReadOnlyInstallUsesTheUsersCacheOrElseTheJdksArchive() throws Exception {
        makeReadOnly();
        Path notAFolder = Files.createFile(folder.resolve("home"));
        assertThat(run()).contains(ANY_ARCHIVE).doesNotContain(OWN_ARCHIVE);
        Files.delete(notAFolder);
        assertThat(run()).contains(OWN_ARCHIVE);
        assertThat(run()).contains(OWN_ARCHIVE);
        assertThat(attempts()).isEqualTo(1);
        assertThat(folder.resolve("home/.cache/downwind")).isDirectoryContaining("glob:**.jsa");
    }

    @Test
    void aReadOnlyInstallKeepsTheArchiveThatItHas() throws Exception {
        run();
        makeReadOnly();
        assertThat(run()).contains(OWN_ARCHIVE);
        assertThat(attempts()).isEqualTo(1);
    }
}
