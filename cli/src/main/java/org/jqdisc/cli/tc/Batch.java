package org.jqdisc.cli.tc;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.grammar.BatchReader;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.netlink.Errno;

/** {@code -batch}: runs commands as they are read, so that a program at the other end of a pipe gets each answer. */
final class Batch {
    private Batch() {}

    /** As with tc, the status is 1 whatever the failure, and the commands before a failure stay done. */
    static int run(String name, Words rest, Context context) {
        if (rest.hasNext()) {
            String complaint = Printable.quote(rest.peek()) + " follows the batch file";
            if (!context.asTc()) {
                throw new IllegalArgumentException(complaint + "; put that command into the file");
            }
            context.terminal().warn(complaint + ", and is ignored; put that command into the file");
        }
        try {
            if (name.equals("-")) {
                return runAll(name, context.terminal().in(), context);
            }
            try (InputStream in = open(name, context)) {
                return runAll(name, in, context);
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + Printable.text(name) + ": " + e.getMessage(), e);
        }
    }

    private static InputStream open(String name, Context context) {
        try {
            return context.host().open(name);
        } catch (IllegalArgumentException e) {
            if (context.asTc()) {
                int errno = new File(name).exists() ? Errno.EACCES : Errno.ENOENT;
                context.terminal()
                        .remark("Cannot open file " + Printable.quote(name) + " for reading: "
                                + Errno.description(errno));
            }
            throw e;
        }
    }

    private static int runAll(String name, InputStream in, Context context) throws IOException {
        Terminal terminal = context.terminal();
        var reader = new BatchReader(in);
        int overall = ExitStatus.SUCCESS;
        while (overall == ExitStatus.SUCCESS || context.flags().force()) {
            int status;
            try {
                List<String> words = reader.next();
                if (words == null) {
                    break;
                }
                Outcome outcome = TcCommand.runOne(words, context);
                if (outcome.endsBatch()) {
                    return outcome.status();
                }
                status = outcome.status();
            } catch (IllegalArgumentException e) {
                terminal.complain(String.valueOf(e.getMessage()));
                status = ExitStatus.BAD_USAGE;
            }
            if (status != ExitStatus.SUCCESS) {
                terminal.err().print("Command failed " + Printable.text(name) + ":" + reader.lineNumber() + "\n");
                overall = ExitStatus.BAD_USAGE;
            }
            // This also flushes. Once nobody reads the answers, there is no one to run commands for.
            if (terminal.out().checkError()) {
                return ExitStatus.FAILED;
            }
        }
        return overall;
    }
}
