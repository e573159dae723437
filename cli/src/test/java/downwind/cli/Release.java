package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folder that holds what one release did: its Java signatures, its options, and commands with their JSON. */
record Release(Path folder) {
    private static final Path RELEASES = Outcome.ROOT.resolve("cli/src/test/resources/releases");
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A command line, whose files are named from the given folder. */
    record Command(Path folder, String line) {
        private static boolean isFile(String word) {
            return word.startsWith("examples/") || word.startsWith("inputs/");
        }

        /** The line and the text of its files: all that the output depends on. */
        List<String> input() {
            Stream<String> files =
                    Arrays.stream(line.split(" ")).filter(Command::isFile).map(word -> read(folder.resolve(word)));
            return Stream.concat(Stream.of(line), files).toList();
        }

        /** The JSON that it prints today. */
        String run() {
            String located = Arrays.stream(line.split(" "))
                    .map(word -> isFile(word) ? "\"" + folder.resolve(word) + "\"" : word)
                    .collect(Collectors.joining(" "));
            Outcome outcome = Outcome.of(located + " --format json");
            assertThat(outcome.status()).as(line + ": " + outcome.err()).isZero();
            return outcome.out();
        }
    }

    /** A command, and the file with the JSON that the release printed for it. */
    record Case(String name, Command command, Path output) {
        boolean isExample() {
            return command.line().startsWith("study examples/");
        }
    }

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(RELEASES)) {
            return folders.sorted().map(Release::new).toList();
        }
    }

    Path signatures() {
        return folder.resolve("signatures.txt");
    }

    Path options() {
        return folder.resolve("options.txt");
    }

    List<Case> cases() {
        return rows("commands.txt", 2)
                .map(row -> new Case(row[0], new Command(folder, row[1]), folder.resolve("json/" + row[0] + ".json")))
                .toList();
    }

    List<Correction> corrections() {
        return rows("corrections.txt", 4)
                .map(row -> new Correction(row[0], row[1], parse(row[2]), row[3]))
                .toList();
    }

    private Stream<String[]> rows(String file, int columns) {
        return read(folder.resolve(file))
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> {
                    String[] row = line.strip().split(" +\\| +", columns);
                    assertThat(row).as("the columns of a line in " + file).hasSize(columns);
                    return row;
                });
    }

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
