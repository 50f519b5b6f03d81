package org.jqdisc.tests.action;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.jqdisc.FilterAction;
import org.junit.jupiter.api.Test;

class PeditIT extends ActionCases {
    @Override
    String draw(Draw draw) {
        boolean extended = !draw.maybe("ex").isEmpty();
        return Draw.join(
                extended ? "pedit ex" : "pedit",
                draw.several(4, " ", () -> "munge " + munge(draw, extended)),
                draw.ending());
    }

    @Override
    String refusals() {
        return """
        pedit pipe | "munge ip ttl set 64" | pedit munge ip ttl set 64 pipe
        pedit munge tcp dport set 80 | put "ex" after pedit | pedit ex munge tcp dport set 80
        pedit munge ip ttl decrement | put "ex" after pedit | pedit ex munge ip ttl decrement
        pedit ex munge ip dport set 80 | use "munge tcp" or "munge udp" | pedit ex munge udp dport set 80
        pedit ex munge ip tos decrement | use "add VALUE" | pedit ex munge ip tos add 0xff
        pedit munge offset 15 u16 set 0x1234 | smaller parts | pedit munge offset 15 u8 set 0x12 munge offset 16 u8 set 0x34
        pedit munge ip ttl set 300 | use 0 to 255 | pedit munge ip ttl set 255
        pedit munge ip tll set 3 | did you mean "ttl"? | pedit munge ip ttl set 3
        pedit munge icmp type set 3 | use eth, ip, ip6, tcp, udp or offset | pedit munge ip icmp_type set 3
        pedit ex munge ip6 dst set ::1 retain 0xff | by its offset | pedit ex munge offset 39 u8 set 1
        """;
    }

    @Override
    String oddForms() {
        return """
        pedit ex munge eth src invert munge eth dst clear munge ip6 src invert
        pedit munge offset 12 u16 at 12 ffff 99 set 0xaaaa
        pedit munge ip dsfield preserve retain 0xfc munge ip prec s 3
        """;
    }

    @Test
    void theKeysOfOnePeditAreLimited() {
        String most = "pedit" + " munge ip ttl set 1".repeat(128);
        assertThat(FilterAction.parse(most).kind()).isEqualTo("pedit");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FilterAction.parse(most + " munge ip ttl set 1"))
                .withMessageContaining("at most 128");
    }

    private static String munge(Draw draw, boolean extended) {
        String verb = extended ? draw.oneOf("set", "add") : "set";
        String at = draw.maybe(Draw.join("at", draw.number(0, 40), draw.hex(1), draw.number(0, 6)));
        long word = 4 * draw.between(-4, 20);
        String everywhere = draw.oneOf(
                Draw.join("offset " + word, "u32", at, change(draw, verb, 0xFFFFFFFFL)),
                Draw.join("offset " + (word + draw.between(0, 2)), "u16", at, change(draw, verb, 0xFFFF)),
                Draw.join("offset " + (word + draw.between(0, 3)), "u8", at, change(draw, verb, 0xFF)),
                Draw.join(
                        "ip",
                        draw.oneOf(
                                "ihl", "tos", "precedence", "ce", "df", "mf", "nofrag", "firstfrag", "ttl", "protocol"),
                        change(draw, verb, 0xFF)),
                Draw.join(
                        "ip",
                        draw.oneOf("src", "dst"),
                        draw.oneOf(verb + " " + draw.ipv4(), "invert", "clear"),
                        draw.maybe("retain " + draw.u32())));
        if (!extended) {
            return draw.oneOf(
                    everywhere,
                    everywhere,
                    Draw.join("ip", draw.oneOf("sport", "dport"), change(draw, verb, 0xFFFF)),
                    Draw.join("ip", draw.oneOf("icmp_type", "icmp_code"), change(draw, verb, 0xFF)));
        }
        return draw.oneOf(
                everywhere,
                everywhere,
                Draw.join("eth", draw.oneOf("src", "dst"), verb, draw.mac()),
                Draw.join("ip6", draw.oneOf("src", "dst"), verb, draw.ipv6()),
                Draw.join("ip6 flow_lbl", change(draw, verb, 0xFFFFF)),
                Draw.join(draw.oneOf("ip ttl", "ip6 hoplimit"), "decrement"),
                Draw.join(
                        draw.oneOf("ip6 nexthdr", "ip6 hoplimit", "ip6 traffic_class", "tcp flags"),
                        change(draw, verb, 0xFF)),
                Draw.join(
                        draw.oneOf("eth type", "ip6 payload_len", "tcp sport", "tcp dport", "udp sport", "udp dport"),
                        change(draw, verb, 0xFFFF)));
    }

    private static String change(Draw draw, String verb, long greatest) {
        String withValue = verb + " " + draw.number(0, greatest);
        return Draw.join(
                draw.oneOf(withValue, withValue, "clear", "invert", "preserve"),
                draw.maybe("retain " + draw.number(0, greatest)));
    }
}
