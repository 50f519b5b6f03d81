package org.jqdisc.cli.common;

import java.io.InputStream;
import java.io.PrintStream;

/** Where a command reads, prints its results, and prints its diagnostics. */
public record Terminal(InputStream in, PrintStream out, PrintStream err) {
    public void warn(String message) {
        complain("warning: " + message);
    }

    /** Prints a line of results at once. */
    public void report(String line) {
        out.print(line + "\n");
        out.flush();
    }

    /** Prints a diagnostic under the program's name. */
    public void complain(String message) {
        remark("jqdisc: " + message);
    }

    /** Prints a diagnostic as it is, after any output that came before it. */
    public void remark(String line) {
        out.flush();
        err.print(line + "\n");
        err.flush();
    }
}
