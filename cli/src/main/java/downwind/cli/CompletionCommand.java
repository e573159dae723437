package downwind.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Print the completion script for bash and zsh.",
        footer = {"", "Example:", "  source <(downwind completion)"})
final class CompletionCommand implements Action {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file.")
    private @Nullable Path file;

    @Override
    public int run(Streams streams) {
        return Output.write(picocli.AutoComplete.bash("downwind", Downwind.commandLine("")), file, streams);
    }
}
