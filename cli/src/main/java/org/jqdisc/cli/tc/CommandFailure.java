package org.jqdisc.cli.tc;

/** A mistake or a refusal, which is its cause, in a command for which tc has another exit status than usual. */
final class CommandFailure extends Exception {
    private final int status;

    CommandFailure(Exception cause, int status) {
        super(cause.getMessage(), cause);
        this.status = status;
    }

    int status() {
        return status;
    }
}
