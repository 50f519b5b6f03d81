package org.jqdisc.cli.completion;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code jqdisc completion}. */
@Command(name = "completion", description = "Print completion for a shell. Load it with: source <(jqdisc completion)")
public final class CompletionCommand implements Callable<Integer> {
    private static final List<String> SHELLS = List.of("bash", "zsh", "fish");

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash, zsh or fish. Default: bash.")
    String shell = "bash";

    @Option(names = "--line", hidden = true, description = "Print the ways to go on with this command line.")
    @Nullable
    String line;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = Invocation.terminalOf(spec);
        if (line == null) {
            if (!SHELLS.contains(shell)) {
                throw new IllegalArgumentException(
                        "there is no completion for " + Printable.quote(shell) + "; use bash, zsh or fish");
            }
            try (InputStream script = CompletionCommand.class.getResourceAsStream("jqdisc." + shell)) {
                Objects.requireNonNull(script).transferTo(terminal.out());
            }
            return ExitStatus.SUCCESS;
        }
        List<String> words = new ArrayList<>(Lexer.split(line));
        String begun = line.endsWith(" ") || words.size() < 2 ? "" : words.remove(words.size() - 1);
        candidates(words.subList(Math.min(1, words.size()), words.size()), begun).stream()
                .filter(candidate -> candidate.startsWith(begun))
                .distinct()
                .sorted()
                .forEach(terminal.out()::println);
        return ExitStatus.SUCCESS;
    }

    private Collection<String> candidates(List<String> before, String begun) {
        if (before.equals(List.of(spec.name())) && !begun.startsWith("-")) {
            return SHELLS;
        }
        boolean tool = !before.isEmpty() && spec.root().subcommands().containsKey(before.get(0));
        return tool ? ToolCandidates.after(spec.root(), before, begun) : TcCandidates.after(before, begun);
    }
}
