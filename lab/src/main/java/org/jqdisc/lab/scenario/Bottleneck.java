package org.jqdisc.lab.scenario;

import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Options;
import org.jqdisc.Request;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.message.Encoder;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Times;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Frame;
import org.jqdisc.unit.Handle;
import org.jqdisc.unit.Rate;

/** The netlink messages that make the guest's links slow and long: htb with the qdisc as its leaf, and netem. */
public final class Bottleneck {
    /** The guest's, whatever the host's is. */
    public static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    public static final Handle PARKING = Handle.of(2, 2);

    private static final String DEVICE = "lab";
    private static final Handle SHAPER = Handle.of(1, 0);
    private static final Handle LINK = Handle.of(1, 1);
    private static final Handle POLLER = Handle.of(2, 0);
    private static final Handle POLLED = Handle.of(2, 1);
    private static final Handle UNDER_TEST = Handle.of(0x10, 0);
    private static final int PRIORITIES = 16;
    private static final List<String> RED_FAMILY = List.of("red", "gred", "choke");
    private static final List<String> NEVER_LEAVES = List.of("ingress", "clsact", "noqueue", "mq", "mqprio", "taprio");

    /** One packet or, on a fast link, enough to make up for a timer that is 50 µs late. */
    private static final long LEAST_BURST = 1600;

    private static final long BURSTS_PER_SECOND = 20_000;

    private Bottleneck() {}

    public static List<byte[]> install(int link, Rate rate, List<String> qdisc) {
        List<byte[]> messages = new ArrayList<>();
        messages.add(add(link, Handle.ROOT, SHAPER, Options.parse("htb default 1")));
        messages.add(encode(Verb.ADD, limit(rate), link));
        if (needsEmptyPolls(qdisc)) {
            messages.add(add(link, LINK, POLLER, Options.parse("prio bands 2 priomap" + " 0".repeat(PRIORITIES))));
            messages.add(add(link, PARKING, Handle.NONE, Options.parse("plug")));
        }
        messages.add(add(link, needsEmptyPolls(qdisc) ? POLLED : LINK, UNDER_TEST, options(qdisc)));
        return messages;
    }

    /**
     * RED learns that the link is idle only when asked for a packet in vain. A device asks; htb does not, so RED's
     * average would stay up and could shut out all traffic for good. Such a qdisc goes in the first band of a prio,
     * and one packet that never leaves {@link #PARKING} keeps htb asking.
     */
    public static boolean needsEmptyPolls(List<String> qdisc) {
        return RED_FAMILY.contains(qdisc.get(0));
    }

    public static byte[] changeRate(int link, Rate rate) {
        return encode(Verb.CHANGE, limit(rate), link);
    }

    public static byte[] delay(int link, Duration time) {
        Options netem = Options.parse("netem limit 10000000 delay " + Times.exact(time));
        return add(link, Handle.ROOT, Handle.NONE, netem);
    }

    /** Splits a qdisc into its words, having made sure that they can be sent. */
    static List<String> checkedQdisc(String text) {
        List<String> words = Lexer.split(text);
        if (words.isEmpty()) {
            throw new IllegalArgumentException("the qdisc is empty; write it as for tc, such as \"pie ecn\"");
        }
        if (NEVER_LEAVES.contains(words.get(0))) {
            throw new IllegalArgumentException(words.get(0) + " cannot be the queue of a link; use another kind");
        }
        add(1, LINK, UNDER_TEST, options(words));
        return words;
    }

    private static Options options(List<String> qdisc) {
        return Kinds.declared(qdisc.get(0)).options().parse(new Words(qdisc.subList(1, qdisc.size())));
    }

    private static byte[] add(int link, Handle parent, Handle handle, Options options) {
        return encode(
                Verb.ADD, Request.qdisc(DEVICE).parent(parent).handle(handle).options(options), link);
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
