package org.jqdisc.cli.completion;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The words that may come next in a command that picocli parses. */
final class ToolCandidates {
    private ToolCandidates() {}

    static List<String> after(CommandSpec root, List<String> before, String begun) {
        CommandSpec command = root;
        for (String word : before) {
            CommandLine inner = command.subcommands().get(word);
            command = inner == null ? command : inner.getCommandSpec();
        }
        String previous = before.get(before.size() - 1);
        List<String> candidates = new ArrayList<>();
        OptionSpec option = command.optionsMap().get(previous);
        if (previous.equals("dev")) {
            candidates.addAll(TcCandidates.devices(before));
        } else if (option != null && option.arity().min() > 0) {
            addValues(option, candidates);
        } else if (begun.startsWith("-")) {
            command.options().stream()
                    .filter(each -> !each.hidden())
                    .forEach(each -> candidates.add(each.longestName()));
        } else {
            candidates.addAll(command.subcommands().keySet());
            command.positionalParameters().forEach(parameter -> addValues(parameter, candidates));
        }
        return candidates;
    }

    private static void addValues(ArgSpec argument, List<String> candidates) {
        if (argument.completionCandidates() != null) {
            argument.completionCandidates().forEach(candidates::add);
        }
    }
}
