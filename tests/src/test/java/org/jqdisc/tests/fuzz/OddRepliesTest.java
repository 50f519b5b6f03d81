package org.jqdisc.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.rtnl.Session;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.observe.Exporter;
import org.jqdisc.observe.Source;
import org.jqdisc.tree.InstalledTreeReader;
import org.jqdisc.tree.TreeWriter;
import org.jqdisc.unit.Handle;
import org.junit.jupiter.api.Test;

/** The right results for replies that a kernel seldom or never sends. */
class OddRepliesTest {
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    private final Replies replies = new Replies(ORDER);

    @Test
    void aQdiscsHandleHasNoMinorNumber() throws IOException {
        Session session =
                kernel(node(Rtnl.RTM_NEWQDISC, "pfifo", "1:ffff", "root")).session();

        assertThat(TreeWriter.write(InstalledTreeReader.of(session, List.of("d0")), warning -> {}))
                .contains(" handle 1: pfifo");
    }

    @Test
    void aHistogramThatPrometheusCannotHoldLeavesTheOtherMetrics() throws IOException {
        assertThat(metrics(replies.filled(Kinds.named("dualpi2x"), false, 3))).contains("delay_seconds_bucket");
        assertThat(metrics(replies.filled(Kinds.named("dualpi2x"), false, -1)))
                .contains("sent_bytes")
                .doesNotContain("delay_seconds_bucket");
    }

    @Test
    void theFlowsOfItsChildrenAreNoClassesOfADefaultMq() throws IOException {
        String metrics = metrics(
                node(Rtnl.RTM_NEWQDISC, "mq", "none", "root"),
                node(Rtnl.RTM_NEWQDISC, "fq_codel", "none", ":1"),
                node(Rtnl.RTM_NEWTCLASS, "mq", ":1", "root"),
                node(Rtnl.RTM_NEWTCLASS, "fq_codel", ":2a", "none"));

        assertThat(metrics.lines().filter(line -> line.startsWith("jqdisc_class_drops")))
                .singleElement()
                .asString()
                .contains("kind=\"mq\"");
    }

    @Test
    void theGraphOfAClassThatIsListedBelowItselfEnds() {
        ScriptedHost host = kernel(
                node(Rtnl.RTM_NEWTCLASS, "drr", "1:1", "root"),
                node(Rtnl.RTM_NEWTCLASS, "drr", "1:2", "1:1"),
                node(Rtnl.RTM_NEWTCLASS, "drr", "1:1", "1:2"));

        assertThat(host.run("-g class show dev d0").out().lines().filter(line -> line.contains("drr")))
                .hasSize(3);
    }

    private String metrics(Message... messages) throws IOException {
        var out = new ByteArrayOutputStream();
        Exporter.write(new Source(kernel(messages).session(), List.of("d0")), false, out);
        return out.toString(UTF_8);
    }

    private ScriptedHost kernel(Message... messages) {
        return new ScriptedHost(ORDER, replies.datagram(messages));
    }

    private static Message node(int type, String kind, String handle, String parent) {
        PayloadWriter message = Rtnl.header(ORDER, ScriptedKernel.D0, Handle.parse(handle), Handle.parse(parent), 1);
        return new Message(
                type,
                0,
                ScriptedKernel.put(message, Rtnl.TCA_KIND, name -> name.string(kind))
                        .toPayload());
    }
}
