package org.jqdisc.cli.lab;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.cli.common.Invocation;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.lab.bench.Bench;
import org.jqdisc.lab.bench.Contender;
import org.jqdisc.lab.bench.Lineup;
import org.jqdisc.lab.scenario.Codepoint;
import org.jqdisc.vm.Kernels;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code jqdisc lab bench}. */
@Command(
        name = "bench",
        description = "Count the instructions per packet of jqdisc's kinds, beside bfifo, red, pie and codel.",
        sortOptions = false)
final class BenchCommand implements Runnable {
    @Parameters(paramLabel = "KIND", description = "Kinds of jqdisc's own (default: all, or none with --qdisc).")
    List<String> kinds = new ArrayList<>();

    @Option(names = "--qdisc", paramLabel = "QDISC", description = "Any qdisc, in tc's words. May be repeated.")
    List<String> qdiscs = new ArrayList<>();

    @Option(names = "--ect1", description = "Give each --qdisc ECT(1) packets rather than ECT(0).")
    boolean ect1;

    @Option(
            names = "--kernel",
            paramLabel = "6.1|6.12|PATH",
            description = "One of Debian's kernels, or a kernel image (default: ${DEFAULT-VALUE}).")
    String kernel = Kernels.DEFAULT;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        if (ect1 && qdiscs.isEmpty()) {
            throw new IllegalArgumentException("--ect1 applies only to --qdisc; add one, or leave it out");
        }
        List<Contender> contenders =
                new ArrayList<>(kinds.isEmpty() && !qdiscs.isEmpty() ? Lineup.peers() : Lineup.of(kinds));
        qdiscs.forEach(qdisc -> contenders.add(Contender.any(qdisc, ect1 ? Codepoint.ECT1 : Codepoint.ECT0)));
        Terminal terminal = Invocation.terminalOf(spec);
        terminal.out().print(Bench.run(kernel, contenders, terminal::complain).text());
    }
}
