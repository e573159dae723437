package downwind.cli;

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

    @Override
    public int run(Streams streams) {
        streams.out().print(picocli.AutoComplete.bash("downwind", Downwind.commandLine("")));
        return 0;
    }
}
