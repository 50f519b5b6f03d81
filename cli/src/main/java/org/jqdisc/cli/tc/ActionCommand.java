package org.jqdisc.cli.tc;

import java.time.Duration;
import java.util.List;
import org.jqdisc.FilterAction;
import org.jqdisc.FilterActionId;
import org.jqdisc.FilterActions;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.grammar.ActionGrammar;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.listing.ActionPrinter;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.SingleAddress;
import org.jqdisc.internal.wire.Verb;

/** {@code jqdisc action}. As in tc, another verb may follow the actions that one has added or changed. */
public final class ActionCommand {
    public static final List<String> VERBS =
            List.of("add", "change", "replace", "delete", "get", "show", "list", "flush");

    private final Words words;
    private final Context context;

    private ActionCommand(Words words, Context context) {
        this.words = words;
        this.context = context;
    }

    /** Scripts, and the kernel's own tests, expect 255 of every failure but a refused flush or a malformed address. */
    static void run(Words words, Context context) throws CommandFailure {
        String help = words.hasNext() ? Help.ofActionIn(words.remaining()) : Help.of("action");
        if (help != null) {
            context.terminal().out().print(help);
            return;
        }
        try {
            var command = new ActionCommand(words, context);
            while (words.hasNext()) {
                command.runOne();
            }
        } catch (IllegalArgumentException | TrafficControlException e) {
            throw new CommandFailure(
                    e,
                    SingleAddress.Malformed.causedForEitherVersion(e) ? ExitStatus.BAD_USAGE : ExitStatus.UNREADABLE);
        }
    }

    private void runOne() throws TrafficControlException, CommandFailure {
        Verb verb = Verbs.takeAlteration(words, false);
        if (verb == Verb.DELETE) {
            List<FilterActionId> ids = ActionGrammar.ids(words);
            actions(verb).delete(ids);
        } else if (verb != null) {
            alter(verb);
        } else if (words.take("g[et]")) {
            List<FilterActionId> ids = ActionGrammar.ids(words);
            print("", context.control().actions().get(ids));
        } else if (words.take("f[lush]")) {
            flush();
        } else if (Verbs.takeShow(words)) {
            list();
        } else {
            throw Verbs.unexpected(words.peek(), VERBS, "action");
        }
    }

    private void alter(Verb verb) throws TrafficControlException {
        List<FilterAction> wanted = List.copyOf(ActionGrammar.actions(words));
        if (words.hasNext()
                && !words.peek().equals("get")
                && Verbs.takeAlteration(new Words(words.remaining()), false) == null) {
            throw Action.notAnOption(words.peek(), wanted.get(wanted.size() - 1).kind());
        }
        if (verb == Verb.ADD) {
            actions(verb).add(wanted);
        } else {
            actions(verb).replace(wanted);
        }
    }

    private void list() throws TrafficControlException {
        String kind = ActionGrammar.kind(words);
        Duration usedWithin = ActionGrammar.usedWithin(words);
        if (words.take("i[ndex]")) {
            words.argument("a number");
            context.accept("the index is ignored, since this lists all; \"jqdisc action get\" shows one");
        }
        requireEnd();
        List<FilterAction> found = context.control().actions().list(kind, usedWithin);
        Output out = open();
        ActionPrinter.printListing(found, out);
        close(out);
    }

    private void flush() throws CommandFailure {
        String kind = ActionGrammar.kind(words);
        requireEnd();
        try {
            long count = context.control().actions().flush(kind);
            if (context.flags().echo()) {
                Output out = open();
                ActionPrinter.printFlushed(kind, count, out);
                close(out);
            }
        } catch (TrafficControlException e) {
            throw new CommandFailure(e, ExitStatus.BAD_USAGE);
        }
    }

    private void requireEnd() {
        if (words.hasNext()) {
            throw Verbs.unexpected(words.peek(), List.of(), "action");
        }
    }

    private FilterActions actions(Verb verb) throws TrafficControlException {
        FilterActions actions = context.control().actions();
        return context.flags().echo() ? actions.withEcho(echoed -> print(ActionPrinter.deed(verb), echoed)) : actions;
    }

    private void print(String deed, List<FilterAction> actions) {
        Output out = open();
        ActionPrinter.print(deed, actions, out);
        close(out);
    }

    private Output open() {
        Output out = context.newOutput();
        out.openArray(null);
        return out;
    }

    private static void close(Output out) {
        out.closeArray();
        out.finish();
    }
}
