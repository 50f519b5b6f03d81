package org.jqdisc.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;
import org.jqdisc.cli.Tools;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Terminal;
import picocli.CommandLine;

/** The arguments of the tools, such as lab and kmod, which are parsed and then not run. */
final class ToolTarget implements Target {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final CommandLine tools = Tools.commandLine(new Terminal(
                    InputStream.nullInputStream(),
                    new PrintStream(OutputStream.nullOutputStream()),
                    new PrintStream(err, false, UTF_8)))
            .setExecutionStrategy(parsed -> ExitStatus.SUCCESS);

    @Override
    public boolean accepts(byte[] input) {
        String error = errorOf(Commands.arguments(input));
        if (!error.isEmpty()) {
            Oracle.requireCleanError(error, input);
        }
        return error.isEmpty();
    }

    @Override
    public Stream<byte[]> seeds() {
        return commands(tools)
                .flatMap(command -> {
                    String name = command.qualifiedName().substring("jqdisc".length());
                    return Stream.concat(
                            Stream.of(name, name + " dev d0", name + " -- a -b"),
                            command.options().stream()
                                    .map(option -> name + " " + option.longestName()
                                            + (option.arity().min() > 0 ? " 1" : "")));
                })
                .map(Target::bytes);
    }

    @Override
    public Stream<String> dictionary() {
        Stream<String> names = commands(tools)
                .flatMap(command -> Stream.concat(Stream.of(command.name()), command.optionsMap().keySet().stream()));
        return Stream.concat(names, Commands.EXTREMES.stream()).map(word -> " " + word);
    }

    String errorOf(List<String> arguments) {
        err.reset();
        int status = tools.execute(arguments.toArray(String[]::new));
        Oracle.require(
                status == (err.size() == 0 ? ExitStatus.SUCCESS : ExitStatus.BAD_USAGE),
                "the status tells of errors",
                arguments);
        return err.toString(UTF_8);
    }

    private static Stream<CommandLine.Model.CommandSpec> commands(CommandLine parent) {
        return parent.getSubcommands().values().stream()
                .flatMap(child -> Stream.concat(Stream.of(child.getCommandSpec()), commands(child)));
    }
}
