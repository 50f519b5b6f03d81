package org.jqdisc.cli.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.DeviceWords;
import org.jqdisc.cli.common.ExitStatus;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.NamespaceOption;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.kmod.doctor.Doctor;
import org.jqdisc.kmod.doctor.Finding;
import org.jqdisc.tree.Trees;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code jqdisc doctor}. */
@Command(
        name = "doctor",
        description = "Check this machine, or the trees of some devices, and say how to mend each fault.")
public final class DoctorCommand implements Callable<Integer> {
    private static final String ROW = "%-5s %-15s %s";

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    NamespaceOption namespace = new NamespaceOption();

    @Parameters(paramLabel = "dev NAME", description = "Check this device's tree instead; may be repeated.")
    List<String> devices = new ArrayList<>();

    @Override
    public Integer call() throws TrafficControlException {
        Terminal terminal = Invocation.terminalOf(spec);
        print(devices.isEmpty() ? Doctor.examine() : examine(DeviceWords.namesIn(devices)), terminal);
        return ExitStatus.SUCCESS;
    }

    /** A pitfall's remedy is what follows its last semicolon. */
    private List<Finding> examine(List<String> names) throws TrafficControlException {
        List<Finding> findings = new ArrayList<>();
        try (Trees trees = Trees.open(namespace.file())) {
            for (String name : names) {
                List<String> pitfalls = trees.pitfalls(trees.installed(List.of(name)));
                if (pitfalls.isEmpty()) {
                    findings.add(new Finding(Printable.text(name), "nothing in its tree looks unintended"));
                }
                for (String pitfall : pitfalls) {
                    int remedy = pitfall.lastIndexOf("; ");
                    findings.add(
                            remedy < 0
                                    ? new Finding(Printable.text(name), pitfall, "mend those above first")
                                    : new Finding(
                                            Printable.text(name),
                                            pitfall.substring(0, remedy),
                                            pitfall.substring(remedy + 2)));
                }
            }
        }
        return findings;
    }

    private static void print(List<Finding> findings, Terminal terminal) {
        for (Finding finding : findings) {
            terminal.report(
                    ROW.formatted(finding.remedies().isEmpty() ? "ok" : "mend", finding.topic(), finding.fact()));
            finding.remedies().forEach(remedy -> terminal.report(ROW.formatted("", "", "-> " + remedy)));
        }
    }
}
