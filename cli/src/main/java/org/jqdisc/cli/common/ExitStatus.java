package org.jqdisc.cli.common;

import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;

/** The exit statuses of every command, which are tc's. */
public final class ExitStatus {
    public static final int SUCCESS = 0;

    /** The command line, or a file that it names, is wrong. */
    public static final int BAD_USAGE = 1;

    /** The request was sound, but the kernel refused it or it could not be carried out. */
    public static final int FAILED = 2;

    /** {@code plan} found a difference. */
    public static final int DIFFERENT = 3;

    /** A command in tc's grammar ends too soon or has a malformed handle. The kernel's own tests expect this. */
    public static final int UNREADABLE = 255;

    private ExitStatus() {}

    /** To tc, a device or namespace that is not there is a mistake in the command. */
    public static int of(TrafficControlException failure) {
        boolean misnamed = failure.reason() == Reason.NO_SUCH_DEVICE || failure.reason() == Reason.NO_SUCH_NAMESPACE;
        return misnamed ? BAD_USAGE : FAILED;
    }
}
