package org.jqdisc.cli.tc;

import java.io.File;
import java.util.List;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.bpf.Program;
import org.jqdisc.internal.bpf.UnloadableProgram;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.netlink.Errno;
import org.jspecify.annotations.Nullable;

/** What tc would print about a failure, and the status with which it would end. Programs match on both. */
record TcComplaint(String text, int status) {
    /** How the complaints start after which tc exits on the spot. */
    private static final List<String> FATAL =
            List.of("Command line is not complete", "Error: argument ", "Error: duplicate \"");

    /** The cursor must stand where the problem left it. */
    static TcComplaint of(Exception problem, Words words) {
        return problem instanceof UnloadableProgram unloadable
                ? of(unloadable.program())
                : TcWording.of(Mistake.of(problem, words));
    }

    /** About a program that cannot be loaded. */
    static TcComplaint of(Program program) {
        String missing = ": " + Errno.description(Errno.ENOENT);
        String text = "Unable to load program";
        if (program instanceof Program.InObjectFile object && !new File(object.file()).exists()) {
            text = "Error opening object " + Printable.text(object.file()) + missing;
        } else if (program instanceof Program.Pinned pinned && !new File(pinned.file()).exists()) {
            text = "Couldn't retrieve pinned program '" + Printable.text(pinned.file()) + "'" + missing;
        }
        return new TcComplaint(text, ExitStatus.BAD_USAGE);
    }

    static TcComplaint of(TrafficControlException failure, List<String> command, @Nullable String namespace) {
        String error = Errno.description(failure.errno());
        if (failure.reason() == Reason.NO_SUCH_DEVICE) {
            return ofMissingDevice(firstQuoted(failure, command), command);
        }
        if (failure.reason() == Reason.NO_SUCH_NAMESPACE && namespace != null) {
            String name = Printable.quote(namespace);
            return new TcComplaint(
                    failure.errno() == Errno.ENOENT
                            ? "Cannot open network namespace " + name + ": " + error
                            : "setting the network namespace " + name + " failed: " + error,
                    ExitStatus.UNREADABLE);
        }
        int block = command.indexOf("block") + 1;
        if (failure.errno() == 0 && failure.reason() == Reason.NOT_FOUND && block > 0 && block < command.size()) {
            return new TcComplaint("Cannot find block " + Printable.quote(command.get(block)), ExitStatus.BAD_USAGE);
        }
        String answer = failure.kernelMessage().isPresent()
                ? sentence("Error", failure.kernelMessage().get())
                : "RTNETLINK answers: " + error;
        boolean saysNoMore = List.of("qdisc", "class", "tc").contains(Mistake.objectOf(command));
        return new TcComplaint(
                saysNoMore ? answer : answer + "\nWe have an error talking to the kernel", ExitStatus.FAILED);
    }

    /** A message of the kernel's, as tc prints it. */
    static String sentence(String label, String message) {
        return label + ": " + Printable.text(message) + (message.endsWith(".") ? "" : ".");
    }

    /** Prints this, and then our own cause and remedy. */
    Outcome report(Exception failure, Terminal terminal) {
        terminal.remark(text);
        terminal.complain(String.valueOf(failure.getMessage()));
        return new Outcome(status, endsBatch());
    }

    private boolean endsBatch() {
        for (String start : FATAL) {
            if (text.startsWith(start)) {
                return true;
            }
        }
        return false;
    }

    /** tc leaves the name after {@code indev} to the kernel. */
    private static TcComplaint ofMissingDevice(String quoted, List<String> command) {
        int input = command.indexOf("indev") + 1;
        return input > 0
                        && input < command.size()
                        && Printable.quote(command.get(input)).equals(quoted)
                ? new TcComplaint(
                        "Error: Network device not found.\nWe have an error talking to the kernel", ExitStatus.FAILED)
                : new TcComplaint("Cannot find device " + quoted, ExitStatus.BAD_USAGE);
    }

    /** A command may name several devices, and the failure quotes the missing one first. */
    private static String firstQuoted(TrafficControlException failure, List<String> command) {
        String message = String.valueOf(failure.getMessage());
        for (String word : command) {
            if (message.startsWith(Printable.quote(word), message.indexOf('"'))) {
                return Printable.quote(word);
            }
        }
        return Printable.quote("");
    }
}
