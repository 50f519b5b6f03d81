package org.jqdisc.lab.scenario;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Times;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;

/** Reads one entry of {@code flows}. */
final class FlowGroupReader {
    static final int MAX_FLOWS = 1000;

    private static final List<String> COMMON_KEYS = List.of("cc", "udp", "ecn", "count", "start", "stop", "stagger");
    private static final List<String> TCP_KEYS = List.of("rtt", "size", "lifetime", "every");
    private static final List<String> UDP_KEYS = List.of("packet", "burst");
    private static final List<String> KEYS =
            Stream.of(COMMON_KEYS, TCP_KEYS, UDP_KEYS).flatMap(List::stream).toList();

    /** Mainline's, and those of the L4S and BBR trees. */
    private static final List<String> CONGESTION_CONTROLS = List.of(
            "cubic",
            "reno",
            "dctcp",
            "bbr",
            "bic",
            "cdg",
            "highspeed",
            "htcp",
            "hybla",
            "illinois",
            "lp",
            "nv",
            "scalable",
            "vegas",
            "veno",
            "westwood",
            "yeah",
            "prague",
            "bbr1",
            "bbr2");

    private static final List<String> NEED_ECN = List.of("dctcp", "prague");
    private static final Duration MILLISECOND = Duration.ofMillis(1);
    private static final Size SMALLEST_PACKET = Size.ofBytes(46);
    private static final Size MTU = Size.ofBytes(1500);
    private static final Size LARGEST_TRANSFER = Size.parse("1024gb");
    private static final Rate SLOWEST = Rate.parse("1kbit");
    private static final int MAX_BURST = 1000;

    private final Fields fields;

    FlowGroupReader(Node group, Variables variables) {
        fields = new Fields(group, KEYS, variables);
    }

    FlowGroup read(String name, Duration rtt, Duration duration) {
        Duration stop = fields.get("stop", Values::time).orElse(duration);
        var group = new FlowGroup(
                name,
                fields.node("udp").isPresent() ? udp() : tcp(),
                fields.get("count", Values.count(0, MAX_FLOWS)).orElse(1),
                fields.get("rtt", Values::rtt).orElse(rtt),
                fields.get("start", Values::time).orElse(Duration.ZERO),
                fields.get("stagger", Values::time).orElse(Duration.ZERO),
                stop.compareTo(duration) < 0 ? stop : duration);
        Duration lastStart = group.startOf(Math.max(0, group.count() - 1));
        if (lastStart.compareTo(group.stop()) >= 0) {
            throw fields.mistake(
                    "start",
                    "a flow would start at " + Times.exact(lastStart) + ", but the group ends at "
                            + Times.exact(group.stop()) + "; start it sooner, or raise stop or duration");
        }
        return group;
    }

    private Traffic tcp() {
        refuse(UDP_KEYS, "this applies only to UDP; remove it, or replace cc by udp");
        String cc = fields.get("cc", FlowGroupReader::congestionControl)
                .orElseThrow(() -> fields.mistake("cc", "say what it sends: add \"cc: cubic\" or \"udp: 5mbit\""));
        boolean ecn = fields.get("ecn", Values::flag).orElse(NEED_ECN.contains(cc));
        if (!ecn && NEED_ECN.contains(cc)) {
            throw fields.mistake("ecn", cc + " does not work without ECN; remove this key");
        }
        var time = Values.time(MILLISECOND, Values.LONGEST_RUN);
        long bytes = fields.get("size", Values.size(Size.ofBytes(1), LARGEST_TRANSFER))
                .map(Size::bytes)
                .orElse(0L);
        Duration lifetime = fields.get("lifetime", time).orElse(Duration.ZERO);
        if (bytes == 0 && lifetime.isZero()) {
            refuse(List.of("every"), "an endless connection is never repeated; add size or lifetime");
        }
        return new Traffic.Tcp(
                cc, ecn, bytes, lifetime, fields.get("every", time).orElse(Duration.ZERO));
    }

    private Traffic udp() {
        refuse(List.of("cc"), "a group is TCP or UDP, not both; remove cc or udp");
        refuse(TCP_KEYS, "this applies only to TCP; remove it, or replace udp by cc");
        Size packet = fields.get("packet", Values.size(SMALLEST_PACKET, MTU)).orElse(MTU);
        return new Traffic.Udp(
                fields.get("udp", Values.rate(SLOWEST)).orElseThrow(),
                fields.get("ecn", Codepoint::parse).orElse(Codepoint.NOT_ECT),
                (int) packet.bytes(),
                fields.get("burst", Values.count(1, MAX_BURST)).orElse(1));
    }

    private void refuse(List<String> keys, String problem) {
        for (String key : keys) {
            if (fields.node(key).isPresent()) {
                throw fields.mistake(key, problem);
            }
        }
    }

    private static String congestionControl(String word) {
        if (!CONGESTION_CONTROLS.contains(word)) {
            throw new IllegalArgumentException(Printable.quote(word) + " is not a congestion control; "
                    + Spelling.suggest(word, CONGESTION_CONTROLS, "use " + String.join(", ", CONGESTION_CONTROLS)));
        }
        return word;
    }
}
