package org.jqdisc.internal.action;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Address;
import org.jspecify.annotations.Nullable;

/** The headers from which pedit counts offsets, and the fields that tc has names for in each. */
enum PeditHeader {
    /** Whichever network header the packet has. */
    NETWORK(0, "offset", "network"),
    ETH(
            1,
            "eth",
            "eth",
            PeditField.address("dst", 0, Address.MAC),
            PeditField.address("src", 6, Address.MAC),
            PeditField.u16("type", 12)),
    /** The last four fields take the header to have no options, and are not for the extended form. */
    IP(
            2,
            "ip",
            "ipv4",
            PeditField.u8("ihl", 0).only(0x0F),
            PeditField.u8("tos", 1),
            PeditField.u8("ds[field]", 1),
            PeditField.u8("p[recedence]", 1),
            PeditField.u8("ce", 6).only(0x80),
            PeditField.u8("df", 6).only(0x40),
            PeditField.u8("mf", 6).only(0x20),
            PeditField.u8("nofrag", 6).only(0x3F),
            PeditField.u8("firstfrag", 6).only(0x1F),
            PeditField.u8("ttl", 8),
            PeditField.u8("protocol", 9),
            PeditField.address("src", 12, Address.IPV4),
            PeditField.address("dst", 16, Address.IPV4),
            PeditField.u16("sport", 20),
            PeditField.u16("dport", 22),
            PeditField.u8("icmp_type", 20),
            // The code is at 21, but tc writes it over the type.
            PeditField.u8("icmp_code", 20)),
    IP6(
            3,
            "ip6",
            "ipv6",
            PeditField.u8("traffic_class", 1).earlierBy(4),
            // The label has 20 bits, but tc changes 19 unless retain says otherwise.
            PeditField.u32("flow_lbl", 0).only(0x7FFFF),
            PeditField.u16("payload_len", 4),
            PeditField.u8("nexthdr", 6),
            PeditField.u8("hoplimit", 7),
            PeditField.address("src", 8, Address.IPV6),
            PeditField.address("dst", 24, Address.IPV6)),
    TCP(4, "tcp", "tcp", PeditField.u16("sport", 0), PeditField.u16("dport", 2), PeditField.u8("flags", 13)),
    UDP(5, "udp", "udp", PeditField.u16("sport", 0), PeditField.u16("dport", 2));

    private final int number;
    private final String keyword;
    private final String shownName;

    @SuppressWarnings("ImmutableEnumChecker") // The list and its records cannot change.
    private final List<PeditField> fields;

    PeditHeader(int number, String keyword, String shownName, PeditField... fields) {
        this.number = number;
        this.keyword = keyword;
        this.shownName = shownName;
        this.fields = List.of(fields);
    }

    static @Nullable PeditHeader numbered(@Nullable Long number) {
        for (PeditHeader header : values()) {
            if (number != null && header.number == number) {
                return header;
            }
        }
        return null;
    }

    static PeditHeader take(Words words) {
        if (words.take("o[ffset]")) {
            return NETWORK;
        }
        String word = words.argument("a header, such as ip, or an offset");
        for (PeditHeader header : values()) {
            if (header.keyword.equals(word)) {
                return header;
            }
        }
        throw new IllegalArgumentException(
                Printable.quote(word) + " is not a header; use eth, ip, ip6, tcp, udp or offset");
    }

    PeditField takeField(Words words) {
        List<String> names = new ArrayList<>();
        for (PeditField field : fields) {
            if (words.take(field.keyword())) {
                return field;
            }
            names.add(Spelling.inFull(field.keyword()));
        }
        String word = words.argument("a field, such as " + names.get(0));
        throw new IllegalArgumentException(Printable.quote(word) + " is not a field of " + keyword + "; "
                + Spelling.suggest(word, names, "use " + String.join(", ", names)));
    }

    /** Its {@code TCA_PEDIT_KEY_EX_HDR_TYPE}. */
    int number() {
        return number;
    }

    String keyword() {
        return keyword;
    }

    String shownName() {
        return shownName;
    }

    List<PeditField> fields() {
        return fields;
    }
}
