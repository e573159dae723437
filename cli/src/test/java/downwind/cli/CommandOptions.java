package downwind.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands and their options as a list of facts that a user's script may rely on. */
final class CommandOptions {
    private CommandOptions() {}

    static List<String> of(CommandLine line) {
        CommandSpec command = line.getCommandSpec();
        List<String> facts = new ArrayList<>();
        for (OptionSpec option : command.options()) {
            for (String name : option.names()) {
                String subject = command.qualifiedName() + " " + name;
                facts.addAll(facts(subject, option));
                if (option.negatable()) {
                    facts.add(subject + ": can be negated");
                }
            }
        }
        for (PositionalParamSpec argument : command.positionalParameters()) {
            facts.addAll(facts(
                    command.qualifiedName() + " argument " + (argument.index().min() + 1), argument));
        }
        line.getSubcommands().values().forEach(subcommand -> facts.addAll(of(subcommand)));
        return facts.stream().distinct().sorted().toList();
    }

    private static List<String> facts(String subject, ArgSpec argument) {
        List<String> facts = new ArrayList<>();
        if (argument.arity().max() > 0) {
            facts.add(subject + ": takes a value");
        }
        if (argument.isOption() && argument.arity().min() == 0) {
            facts.add(subject + ": stands alone");
        }
        if (!argument.required()) {
            facts.add(subject + ": may be left out");
        }
        if (argument.isMultiValue()) {
            facts.add(subject + ": may be repeated");
        }
        return facts;
    }
}
