package org.jqdisc.kmod.verify;

import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import org.jqdisc.Options;
import org.jqdisc.Request;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Frame;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Handle;

/** The netlink messages with which a guest creates, changes and deletes a traced qdisc behind a shaper. */
final class LiveRequests {
    private static final int LOOPBACK_INDEX = 1;
    static final int LIVES = 300;
    private static final List<String> RATES = List.of("10mbit", "40mbit", "200mbit");
    private static final Request SHAPER = Request.qdisc("lo").root().handle(Handle.of(1, 0));
    private static final Request CLASS =
            Request.trafficClass("lo").parent(Handle.of(1, 0)).handle(Handle.of(1, 1));
    private static final Request TRACED =
            Request.qdisc("lo").parent(Handle.of(1, 1)).handle(Handle.of(2, 0));

    private final PayloadWriter messages = new PayloadWriter(ByteOrder.nativeOrder());

    private LiveRequests() {}

    static byte[] of(Algorithm algorithm, long seed) {
        var random = new Random(seed);
        var script = new LiveRequests();
        List<Request> examples = algorithm.examples().stream()
                .map(words -> TRACED.options(Requests.parse(algorithm, words)))
                .toList();
        script.add(Verb.ADD, SHAPER.options(Options.parse("htb default 1")), false);
        for (int life = 0; life < LIVES; life++) {
            script.add(Verb.REPLACE, shaping(random), false);
            script.add(Verb.ADD, examples.get(life % examples.size()), true);
            script.add(Verb.REPLACE, shaping(random), true);
            script.add(Verb.CHANGE, examples.get(random.nextInt(examples.size())), true);
            script.add(Verb.DELETE, TRACED, false);
        }
        return script.messages.toPayload().toByteArray();
    }

    private static Request shaping(Random random) {
        return CLASS.options(Options.parseClass("htb quantum 1514 rate " + RATES.get(random.nextInt(RATES.size()))));
    }

    private void add(Verb verb, Request request, boolean trafficFollows) {
        Message message = Encoder.encode(verb, request, LOOPBACK_INDEX, messages.order());
        var flagged = new Message(message.type(), message.flags() | Flags.REQUEST | Flags.ACK, message.payload());
        messages.bytes(new Frame(trafficFollows ? 1 : 0, flagged).encode());
    }
}
