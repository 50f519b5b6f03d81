package org.jqdisc.cli.tc;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.internal.bpf.UnloadableProgram;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;

/** Runs a command under the name {@code tc}: a failure starts with tc's words, and what is only ambiguous passes. */
final class AsTc {
    /** Each option that is ignored has the command read again. */
    private static final int MAX_IGNORED = 8;

    private final Context context;
    /** A command that is tried again would give some of them twice. */
    private final Set<String> warnings = new LinkedHashSet<>();

    private int ignored;

    private AsTc(Context context) {
        this.context = context;
    }

    /** Warnings come last, since the first line of a failure must be tc's. */
    static Outcome run(List<String> command, Context context) {
        var run = new AsTc(context);
        Outcome outcome = run.attempt(run.withRootAsTcReadsIt(command));
        for (String warning : run.warnings) {
            context.terminal().warn(warning);
        }
        return outcome;
    }

    /** tc sends "root" as ffff:ffff, for which the kernel lists the ingress qdisc's filters. tcconfig relies on that. */
    private List<String> withRootAsTcReadsIt(List<String> command) {
        int root = command.lastIndexOf("root");
        if (root < 2
                || command.get(root - 1).equals("dev")
                || command.get(root - 1).equals("parent")
                || !Mistake.objectOf(command).equals("filter")
                || !Verbs.takeShow(new Words(command.subList(1, 2)))) {
            return command;
        }
        warnings.add(
                "as in tc, \"root\" lists the ingress qdisc's filters; write \"parent ffff:\", or no parent for the root qdisc's");
        List<String> mended = new ArrayList<>(command);
        mended.set(root, "ffff:");
        mended.add(root, "parent");
        return mended;
    }

    private Outcome attempt(List<String> command) {
        var words = new Words(command);
        words.tolerate(warnings);
        try {
            TcCommand.dispatch(words, context);
            return new Outcome(ExitStatus.SUCCESS, false);
        } catch (UnloadableProgram e) {
            return TcComplaint.of(e.program()).report(e, context.terminal());
        } catch (IllegalArgumentException e) {
            Mistake mistake = Mistake.of(e, words);
            TcComplaint complaint = TcWording.of(mistake);
            if (complaint.status() != ExitStatus.SUCCESS) {
                return complaint.report(e, context.terminal());
            }
            return ++ignored > MAX_IGNORED
                    ? new TcComplaint(complaint.text(), ExitStatus.BAD_USAGE).report(e, context.terminal())
                    : retry(mistake.restOfCommand(), complaint.text());
        } catch (TrafficControlException e) {
            if (e.reason() == Reason.WRONG_KIND && swapsQdisc(command)) {
                return swap(command);
            }
            return TcComplaint.of(e, command, context.flags().namespace()).report(e, context.terminal());
        } catch (CommandFailure e) {
            TcComplaint complaint = e.getCause() instanceof TrafficControlException refusal
                    ? TcComplaint.of(refusal, command, context.flags().namespace())
                    : TcComplaint.of(e, words);
            return new TcComplaint(complaint.text(), e.status()).report(e, context.terminal());
        }
    }

    /** For tc the kernel takes a change that names another kind and no handle as a replacement. */
    private static boolean swapsQdisc(List<String> command) {
        return Mistake.objectOf(command).equals("qdisc")
                && Spelling.matches("c[hange]", command.get(1))
                && !command.contains("handle")
                && !command.contains("ingress")
                && !command.contains("clsact");
    }

    private Outcome swap(List<String> change) {
        List<String> replacement = new ArrayList<>(change);
        replacement.set(1, "replace");
        return retry(
                replacement,
                "\"change\" names another kind than the qdisc's, and so replaces it; write \"replace\" if that is meant");
    }

    private Outcome retry(List<String> mended, String warning) {
        warnings.add(warning);
        return attempt(mended);
    }
}
