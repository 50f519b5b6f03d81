package org.jqdisc.tests.fuzz;

import java.io.ByteArrayInputStream;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.text.TextFiles;
import org.jqdisc.tree.Forest;
import org.jqdisc.tree.Plan;
import org.jqdisc.tree.TreeReader;
import org.jqdisc.tree.TreeWriter;

/** The file of plan and apply. One that is accepted must, when saved and read again, be the same tree. */
final class TreeTarget implements Target {
    @Override
    public boolean accepts(byte[] input) {
        if (Commands.mayNameFile(input)) {
            return false;
        }
        Forest wanted;
        try {
            wanted = read(TextFiles.read("tree", new ByteArrayInputStream(input), input.length));
        } catch (IllegalArgumentException | TrafficControlException e) {
            Oracle.requireCleanError(e.getMessage(), input);
            return false;
        }
        String saved = TreeWriter.write(wanted, warning -> {});
        Oracle.requireHarmless(saved);
        try {
            Plan plan = Plan.between(read(saved), wanted);
            Oracle.require(plan.isEmpty(), "a saved tree is the same tree", plan.lines());
        } catch (IllegalArgumentException | TrafficControlException e) {
            throw new AssertionError("a saved tree cannot be read:\n" + saved, e);
        }
        return true;
    }

    @Override
    public Stream<byte[]> seeds() {
        Stream<String> nodes =
                Commands.NODES.stream().map(drawn -> String.join("\n", drawn.before()) + "\n" + drawn.command());
        Stream<String> filters =
                Commands.filters().map(filter -> String.join("\n", Commands.FILTER_PLACES) + "\n" + filter);
        String nested = """
                # jqdisc tree, format 1
                qdisc add dev d0 root handle 1: stab overhead 10 linklayer atm hfsc
                class add dev d0 parent 1: classid 1:1 estimator 1s 8s hfsc ls rate 2mbit
                class add dev d0 parent 1:1 classid :2 hfsc sc rate 1mbit
                qdisc add dev d0 parent 1:2 handle 2: prio
                qdisc add dev d0 parent 2:1 pfifo
                qdisc delete dev d1 root
                """;
        return Stream.of(nodes, filters, Stream.of(nested))
                .flatMap(Function.identity())
                .map(Target::bytes);
    }

    @Override
    public Stream<String> dictionary() {
        return Stream.concat(BatchTarget.SYNTAX.stream(), Commands.dictionary());
    }

    static Forest read(String text) throws TrafficControlException {
        var host = new ScriptedHost();
        return TreeReader.read("tree", text, host.session(), host);
    }
}
