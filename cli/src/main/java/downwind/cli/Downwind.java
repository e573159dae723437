package downwind.cli;

import downwind.reports.document.Document;
import downwind.symbolic.ComputationException;
import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The downwind command. It parses arguments, and turns faults into one line and an exit status. */
@Internal
@Command(
        name = "downwind",
        mixinStandardHelpOptions = true,
        synopsisSubcommandLabel = "COMMAND",
        description = "Derives, runs and checks discontinuous Galerkin schemes.",
        footer = {
            "",
            "Examples:",
            "  downwind study examples/advection.toml",
            "  downwind fourier --scheme lwdg --degree 3",
            "  downwind cfl --scheme dg --degree 1..4 --time ssprk3",
            "  downwind kernel --degree 2 --format fortran",
            "  downwind COMMAND --help",
            "",
            "Exit status: 0 done; 1 a verdict differs (with --strict); 2 bad input;",
            "3 the computation failed."
        })
public final class Downwind {
    static final int DIFFERS = 1;
    static final int BAD_INPUT = 2;
    static final int FAILED = 3;

    private Downwind() {}

    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(new BufferedWriter(
                new OutputStreamWriter(
                        new java.io.FileOutputStream(java.io.FileDescriptor.out), StandardCharsets.UTF_8),
                1 << 16));
        System.exit(run(
                new Streams(
                        System.in,
                        out,
                        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                        Boolean.getBoolean("downwind.terminal")),
                arguments));
    }

    private static Map<String, Supplier<Action>> commands() {
        Map<String, Supplier<Action>> commands = new LinkedHashMap<>();
        commands.put("study", StudyCommand::new);
        commands.put("reproduce", ReproduceCommand::new);
        commands.put("fourier", FourierCommand::new);
        commands.put("cfl", CflCommand::new);
        commands.put("schemes", SchemesCommand::new);
        commands.put("kernel", KernelCommand::new);
        commands.put("correction", CorrectionCommand::new);
        commands.put("polynomial", PolynomialCommand::new);
        commands.put("filter", FilterCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("measure", MeasureCommand::new);
        commands.put("completion", CompletionCommand::new);
        return commands;
    }

    /** With one command only if it is named, since setting up the others costs time. */
    static CommandLine commandLine(String named) {
        CommandLine line = new CommandLine(new Downwind());
        Map<String, Supplier<Action>> commands = commands();
        commands.forEach((name, command) -> {
            if (name.equals(named) || !commands.containsKey(named)) {
                line.addSubcommand(name, command.get());
            }
        });
        return line.setExpandAtFiles(false)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    }

    static int run(Streams streams, String... given) {
        String[] arguments = Arrays.stream(given)
                .filter(argument -> !argument.equals("--debug"))
                .toArray(String[]::new);
        try {
            int status = dispatch(streams, arguments);
            if (streams.out().checkError()) {
                streams.say("the output could not be written in full");
                return FAILED;
            }
            return status;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
            streams.say(message(fault));
            if (arguments.length < given.length) {
                fault.printStackTrace(streams.err());
            }
            return fault instanceof InvalidInputException || fault instanceof CommandLine.ParameterException
                    ? BAD_INPUT
                    : FAILED;
        } finally {
            streams.out().flush();
            streams.err().flush();
        }
    }

    private static int dispatch(Streams streams, String[] arguments) {
        String first = arguments.length == 0 ? "--help" : arguments[0];
        if (first.equals("help")) {
            return dispatch(
                    streams,
                    Stream.concat(Arrays.stream(arguments).skip(1), Stream.of("--help"))
                            .toArray(String[]::new));
        }
        if (!first.startsWith("-") && !commands().containsKey(first)) {
            throw Suggestions.unknown("command", first, commands().keySet());
        }
        CommandLine.ParseResult parsed = commandLine(first).parseArgs(arguments);
        CommandLine.ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        if (parsed.isVersionHelpRequested()) {
            streams.out().print("Downwind " + Document.version() + "\n");
            return 0;
        }
        if (last.isUsageHelpRequested() || parsed.isUsageHelpRequested() || !parsed.hasSubcommand()) {
            last.commandSpec().commandLine().usage(arguments.length == 0 ? streams.err() : streams.out());
            return arguments.length == 0 ? BAD_INPUT : 0;
        }
        RepeatedOptions.refuse(last);
        return ((Action) last.commandSpec().userObject()).run(streams);
    }

    private static String message(Throwable fault) {
        if (fault instanceof CommandLine.UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
            String option = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
            return Suggestions.unknown(
                            "option",
                            option,
                            unmatched.getCommandLine().getCommandSpec().options().stream()
                                    .map(CommandLine.Model.OptionSpec::longestName)
                                    .toList())
                    .getMessage();
        }
        if (fault instanceof InvalidInputException
                || fault instanceof ComputationException
                || fault instanceof UncheckedIOException
                || fault instanceof CommandLine.ParameterException) {
            return String.valueOf(fault.getMessage());
        }
        return fault instanceof OutOfMemoryError
                ? "out of memory; raise the limit as in JAVA_OPTS=-Xmx8g"
                : "internal error (" + fault + "); --debug shows where";
    }
}
