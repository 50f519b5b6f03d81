package org.jqdisc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.List;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.cli.common.ToolNames;
import org.jqdisc.cli.completion.CompletionCommand;
import org.jqdisc.cli.doctor.DoctorCommand;
import org.jqdisc.cli.kmod.KmodCommand;
import org.jqdisc.cli.lab.LabCommand;
import org.jqdisc.cli.observe.ExportCommand;
import org.jqdisc.cli.observe.WatchCommand;
import org.jqdisc.cli.tree.ApplyCommand;
import org.jqdisc.cli.tree.PlanCommand;
import org.jqdisc.cli.tree.SaveCommand;
import org.jqdisc.cli.vm.VmCommand;
import org.jqdisc.internal.text.Printable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The commands that are jqdisc's own rather than tc's. Only these load picocli. */
@Command(name = "jqdisc")
public final class Tools implements Invocation {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private final Terminal terminal;

    private Tools(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Terminal terminal() {
        return terminal;
    }

    static int run(List<String> words, Terminal terminal) {
        // Reading a command's annotations takes long, and only completion needs those of the others.
        String name = words.get(0);
        return commandLine(terminal, name.equals("completion") ? ToolNames.ALL : List.of(name))
                .execute(words.toArray(String[]::new));
    }

    /** The parser of all the tools, ready to run one. */
    public static CommandLine commandLine(Terminal terminal) {
        return commandLine(terminal, ToolNames.ALL);
    }

    private static Class<?> commandNamed(String name) {
        return switch (name) {
            case "kmod" -> KmodCommand.class;
            case "vm" -> VmCommand.class;
            case "lab" -> LabCommand.class;
            case "watch" -> WatchCommand.class;
            case "export" -> ExportCommand.class;
            case "save" -> SaveCommand.class;
            case "plan" -> PlanCommand.class;
            case "apply" -> ApplyCommand.class;
            case "doctor" -> DoctorCommand.class;
            case "completion" -> CompletionCommand.class;
            default -> throw new IllegalStateException("there is no tool " + name);
        };
    }

    private static CommandLine commandLine(Terminal terminal, List<String> names) {
        var tools = new CommandLine(new Tools(terminal));
        // Given a bare class, picocli would not run its model transformer.
        names.forEach(name -> tools.addSubcommand(new CommandLine(commandNamed(name))));
        return tools.setExpandAtFiles(false)
                .setOut(new PrintWriter(terminal.out(), true, UTF_8))
                .setErr(new PrintWriter(terminal.err(), true, UTF_8))
                .setParameterExceptionHandler((problem, args) -> badUsage(problem, terminal))
                .setExecutionExceptionHandler((problem, command, parsed) -> failed(problem, terminal));
    }

    private static int badUsage(ParameterException problem, Terminal terminal) {
        String remedy = "See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
        if (problem instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            remedy = "Did you mean '" + unmatched.getSuggestions().get(0) + "'?";
        }
        terminal.complain(Printable.text(String.valueOf(problem.getMessage())) + "\n" + remedy);
        return ExitStatus.BAD_USAGE;
    }

    /** Our modules throw IllegalArgumentException for what the user wrote, with a message meant for them. */
    private static int failed(Exception problem, Terminal terminal) {
        boolean explained = problem instanceof IllegalArgumentException
                || problem.getClass().getName().startsWith("org.jqdisc.");
        terminal.complain(explained ? String.valueOf(problem.getMessage()) : problem.toString());
        if (problem instanceof TrafficControlException failure) {
            return ExitStatus.of(failure);
        }
        return problem instanceof IllegalArgumentException ? ExitStatus.BAD_USAGE : ExitStatus.FAILED;
    }
}
