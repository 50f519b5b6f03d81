package org.jqdisc.tests;

/** How a command ended, and what it printed. */
public record Result(int status, String out, String err) {
    /** The standard output of a command that must have succeeded. */
    public String orFail(String command) {
        if (status != 0) {
            throw new AssertionError(command + "\n" + this);
        }
        return out;
    }

    @Override
    public String toString() {
        return "exit status " + status + "\n--- standard output\n" + out + "--- standard error\n" + err;
    }
}
