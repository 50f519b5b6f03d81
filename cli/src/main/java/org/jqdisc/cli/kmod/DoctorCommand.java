package org.jqdisc.cli.kmod;

import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.kmod.doctor.Doctor;
import org.jqdisc.kmod.doctor.Finding;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code jqdisc doctor}. */
@Command(name = "doctor", description = "Check this machine, and print the command that mends each lack.")
public final class DoctorCommand implements Runnable {
    private static final String ROW = "%-5s %-15s %s";

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        Terminal terminal = Invocation.terminalOf(spec);
        for (Finding finding : Doctor.examine()) {
            terminal.report(
                    ROW.formatted(finding.remedies().isEmpty() ? "ok" : "mend", finding.topic(), finding.fact()));
            finding.remedies().forEach(remedy -> terminal.report(ROW.formatted("", "", "-> " + remedy)));
        }
    }
}
