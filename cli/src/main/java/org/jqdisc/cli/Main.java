package org.jqdisc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.cli.common.ToolNames;
import org.jqdisc.cli.tc.Host;
import org.jqdisc.cli.tc.TcCommand;

/** The entry point. */
public final class Main {
    private static final String OWN_NAME = "jqdisc";
    private static final int OUTPUT_BUFFER_BYTES = 1 << 16;

    private Main() {}

    public static void main(String[] args) {
        var stdout = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), OUTPUT_BUFFER_BYTES);
        var out = new PrintStream(stdout, false, UTF_8);
        var err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        String name = System.getProperty("jqdisc.name", OWN_NAME);
        System.exit(run(name, RawArguments.restore(args), new Terminal(System.in, out, err)));
    }

    /** Runs one command line and returns its exit status. */
    public static int run(List<String> words, Terminal terminal) {
        return run(OWN_NAME, words, terminal);
    }

    /** The same for a program that was called by this name. As {@code tc}, it fails in tc's words. */
    public static int run(String name, List<String> words, Terminal terminal) {
        try {
            List<String> tool = ToolNames.toolCommand(words);
            return tool != null
                    ? Tools.run(tool, terminal)
                    : TcCommand.run(words, terminal, Host.LOCAL, name.equals("tc"));
        } finally {
            terminal.out().flush();
        }
    }
}
