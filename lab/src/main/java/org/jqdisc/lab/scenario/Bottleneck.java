package org.jqdisc.lab.scenario;

import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import org.jqdisc.Options;
import org.jqdisc.Request;
import org.jqdisc.internal.frame.Kinds;
import org.jqdisc.internal.rtnl.Encoder;
import org.jqdisc.internal.rtnl.Verb;
import org.jqdisc.internal.text.Times;
import org.jqdisc.internal.text.Words;
import org.jqdisc.netlink.Frame;
import org.jqdisc.unit.Handle;
import org.jqdisc.unit.Rate;

/** The netlink messages that make the guest's links slow and long: htb with the qdisc as its leaf, and netem. */
public final class Bottleneck {
    /** The guest's, whatever the host's is. */
    public static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    private static final String DEVICE = "lab";
    private static final Handle SHAPER = Handle.of(1, 0);
    private static final Handle LINK = Handle.of(1, 1);
    private static final Handle UNDER_TEST = Handle.of(0x10, 0);
    private static final List<String> NEVER_LEAVES = List.of("ingress", "clsact", "noqueue", "mq", "mqprio", "taprio");

    /** One packet or, on a fast link, enough to make up for a timer that is 50 µs late. */
    private static final long LEAST_BURST = 1600;

    private static final long BURSTS_PER_SECOND = 20_000;

    private Bottleneck() {}

    public static List<byte[]> install(int link, Rate rate, List<String> qdisc) {
        Request shaper = Request.qdisc(DEVICE).root().handle(SHAPER).options(Options.parse("htb default 1"));
        return List.of(encode(Verb.ADD, shaper, link), encode(Verb.ADD, limit(rate), link), leaf(link, qdisc));
    }

    public static byte[] changeRate(int link, Rate rate) {
        return encode(Verb.CHANGE, limit(rate), link);
    }

    public static byte[] delay(int link, Duration time) {
        Options netem = Options.parse("netem limit 10000000 delay " + Times.exact(time));
        return encode(Verb.ADD, Request.qdisc(DEVICE).root().options(netem), link);
    }

    /** Splits a qdisc into its words, having made sure that they can be sent. */
    static List<String> checkedQdisc(String text) {
        List<String> words = Words.split(text);
        if (words.isEmpty()) {
            throw new IllegalArgumentException("the qdisc is empty; write it as for tc, such as \"pie ecn\"");
        }
        if (Kinds.find(words.get(0)) == null) {
            throw Kinds.unknown(words.get(0));
        }
        if (NEVER_LEAVES.contains(words.get(0))) {
            throw new IllegalArgumentException(words.get(0) + " cannot be the queue of a link; use another kind");
        }
        leaf(1, words);
        return words;
    }

    private static byte[] leaf(int link, List<String> qdisc) {
        Options options = Kinds.named(qdisc.get(0)).options().parse(new Words(qdisc.subList(1, qdisc.size())));
        return encode(
                Verb.ADD, Request.qdisc(DEVICE).parent(LINK).handle(UNDER_TEST).options(options), link);
    }

    private static Request limit(Rate rate) {
        long burst = Math.max(LEAST_BURST, rate.bytesPerSecond() / BURSTS_PER_SECOND);
        Options htb = Options.parseClass("htb quantum 1514 rate " + rate + " burst " + burst + " cburst " + burst);
        return Request.trafficClass(DEVICE).parent(SHAPER).handle(LINK).options(htb);
    }

    private static byte[] encode(Verb verb, Request request, int link) {
        return new Frame(0, Encoder.encode(verb, request, link, ORDER)).encode().toByteArray();
    }
}
