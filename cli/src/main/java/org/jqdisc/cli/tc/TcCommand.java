package org.jqdisc.cli.tc;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.cli.common.ToolNames;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Usage;
import org.jqdisc.internal.grammar.HelpWanted;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.UnreadableCommand;
import org.jqdisc.internal.text.Words;

/** A command line in tc's grammar: flags, and then one command or a batch of them. */
public final class TcCommand {
    public static final List<String> OBJECTS =
            List.of("qdisc", "class", "filter", "chain", "action", "monitor", "help");

    private TcCommand() {}

    /** Returns the exit status. */
    public static int run(List<String> commandLine, Terminal terminal, Host host) {
        return run(commandLine, terminal, host, false);
    }

    /** The same, in tc's words and with its tolerance if {@code asTc}. */
    public static int run(List<String> commandLine, Terminal terminal, Host host, boolean asTc) {
        Words words = new Words(commandLine);
        TcFlags flags = null;
        try {
            flags = TcFlags.parse(words, host);
            try (var context = new Context(flags, terminal, host, asTc)) {
                return runRest(words, context);
            }
        } catch (IllegalArgumentException e) {
            if (asTc && flags == null) {
                return TcComplaint.of(e, words).report(e, terminal).status();
            }
            terminal.complain(String.valueOf(e.getMessage()));
            return ExitStatus.BAD_USAGE;
        }
    }

    private static int runRest(Words words, Context context) {
        TcFlags flags = context.flags();
        if (flags.version()) {
            context.terminal().out().print(Help.version());
        } else if (flags.help() || (!words.hasNext() && flags.batchFile() == null)) {
            context.terminal().out().print(Help.of("jqdisc"));
        } else if (flags.batchFile() != null) {
            return Batch.run(flags.batchFile(), words, context);
        } else {
            return runOne(words.remaining(), context).status();
        }
        return ExitStatus.SUCCESS;
    }

    /** Runs one command, and reports its failure. */
    static Outcome runOne(List<String> command, Context context) {
        return context.asTc() ? AsTc.run(command, context) : new Outcome(statusOf(command, context), false);
    }

    private static int statusOf(List<String> command, Context context) {
        try {
            dispatch(new Words(command), context);
            return ExitStatus.SUCCESS;
        } catch (IllegalArgumentException e) {
            context.terminal().complain(String.valueOf(e.getMessage()));
            return UnreadableCommand.caused(e) ? ExitStatus.UNREADABLE : ExitStatus.BAD_USAGE;
        } catch (TrafficControlException e) {
            context.terminal().complain(String.valueOf(e.getMessage()));
            return ExitStatus.of(e);
        } catch (CommandFailure e) {
            context.terminal().complain(String.valueOf(e.getMessage()));
            return e.status();
        }
    }

    static void dispatch(Words words, Context context) throws TrafficControlException, CommandFailure {
        String topic = "qdisc";
        try {
            if (words.take("c[lass]")) {
                topic = "class";
                NodeCommand.run(true, words, context);
            } else if (words.take("f[ilter]")) {
                FilterCommand.run(words, context);
            } else if (words.take("chai[n]")) {
                topic = "chain";
                ChainCommand.run(words, context);
            } else if (words.take("ac[tions]")) {
                ActionCommand.run(words, context);
            } else if (words.take("m[onitor]")) {
                topic = "monitor";
                MonitorCommand.run(words, context);
            } else if (words.take("h[elp]")) {
                topic = words.hasNext() && OBJECTS.contains(words.peek()) ? words.next() : "jqdisc";
                throw new HelpWanted(words.hasNext() ? Kinds.declared(words.next()) : null);
            } else {
                if (!words.take("q[disc]")) {
                    checkIsQdiscCommand(words);
                }
                NodeCommand.run(false, words, context);
            }
        } catch (HelpWanted wanted) {
            KindSpec kind = wanted.kind();
            context.terminal().out().print(kind == null ? Help.of(topic) : Usage.of(kind));
        }
    }

    /** The word "qdisc" may be left out before a verb, and before {@code KIND help}. */
    private static void checkIsQdiscCommand(Words words) {
        Words ahead = new Words(words.remaining());
        if (Verbs.takeAlteration(ahead, true) != null
                || Verbs.takeShow(ahead)
                || Kinds.names().contains(words.peek())) {
            return;
        }
        String word = words.peek();
        if (ToolNames.ALL.contains(word)) {
            throw new IllegalArgumentException(Printable.quote(word)
                    + " is not one of tc's commands; run it by itself, as the first word after jqdisc");
        }
        if (ahead.take("e[xec]")) {
            throw new IllegalArgumentException(
                    "jqdisc does not support tc's " + Printable.quote(word) + "; use tc for it");
        }
        List<String> expected = new ArrayList<>(OBJECTS);
        expected.addAll(Verbs.NAMES);
        expected.addAll(ToolNames.ALL);
        expected.addAll(words.remaining().contains("help") ? Kinds.names() : List.of());
        throw new IllegalArgumentException(Printable.quote(word) + " is not a command; "
                + Spelling.suggest(word, expected, "see \"jqdisc help\""));
    }
}
