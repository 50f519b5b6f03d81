package org.jqdisc.cli;

/** The exit statuses of every command, which are tc's. */
public final class ExitStatus {
    public static final int SUCCESS = 0;

    /** The command line, or a file that it names, is wrong. */
    public static final int BAD_USAGE = 1;

    /** The request was sound, but the kernel refused it or it could not be carried out. */
    public static final int FAILED = 2;

    private ExitStatus() {}
}
