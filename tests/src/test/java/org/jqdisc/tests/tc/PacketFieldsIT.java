package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.Map;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Codecs;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Address;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.netlink.Payload;
import org.jqdisc.tests.Namespace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Addresses with masks, and a port whose slot the protocol chooses, are declared in one statement each and travel as in tc's flower. */
class PacketFieldsIT {
    private static final Declaration KEYS = new Declaration(Layout.attributes());
    private static final Option<String> IP_PROTO = KEYS.option(
                    "ip_proto",
                    Choice.of("tcp", "tcp", 6).or("udp", "udp", 17),
                    attribute(9).u8())
            .help("the protocol");

    static {
        KEYS.option("dst_mac", Address.MAC, Codecs.valueAndMask(Address.MAC, attribute(4), attribute(5)))
                .help("a MAC address");
        KEYS.option("src_ip", Address.IPV4, Codecs.valueAndMask(Address.IPV4, attribute(10), attribute(11)))
                .help("an IPv4 network");
        KEYS.option("dst_ip", Address.IPV6, Codecs.valueAndMask(Address.IPV6, attribute(16), attribute(17)))
                .help("an IPv6 network");
        Map<String, Slot> ports = Map.of(
                "tcp",
                attribute(19).u16().inNetworkOrder(),
                "udp",
                attribute(21).u16().inNetworkOrder());
        KEYS.requires(
                KEYS.option("dst_port", DECIMAL, Codecs.slotChosenBy(IP_PROTO, DECIMAL, ports))
                        .help("a port"),
                IP_PROTO);
    }

    @ParameterizedTest
    @CsvSource({
        "ip, ip_proto tcp src_ip 192.0.2.0/25 dst_port 443",
        "ipv6, ip_proto udp dst_ip 2001:db8::/33 dst_port 53",
        "ip, dst_mac 02:00:5e:10:00:01/ff:00:ff:00:00:0f"
    })
    void theyAreSentAndReadAsInTc(String protocol, String words) throws Exception {
        Schema schema = KEYS.schema();
        Values typed = OptionWords.read(new Words(Lexer.split(words)), schema.empty());
        try (var namespace = Namespace.create()) {
            var wiretap = new Wiretap(namespace);
            namespace.run(wiretap.tc("flower") + " filter add dev lo protocol " + protocol + " flower " + words);
            Payload sent =
                    wiretap.messages("flower", Rtnl.RTM_NEWTFILTER).get(0).payload();
            Payload theirs =
                    sent.attributes(Rtnl.HEADER_SIZE).find(Rtnl.TCA_OPTIONS).payload();

            assertThat(schema.decode(theirs)).isEqualTo(typed);
            assertThat(schema.encode(typed, theirs.order()).toPayload().attributes())
                    .isNotEmpty()
                    .allSatisfy(ours -> assertThat(
                                    theirs.attributes().find(ours.type()).payload())
                            .isEqualTo(ours.payload()));
        }
    }
}
