package org.jqdisc.tests.flower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws flower filters that the kernel takes, with their words in the order in which jqdisc sends them. */
final class DrawnFilters {
    /** Each clause is a key with its value. */
    record Filter(String protocol, List<String> clauses) {
        @Override
        public String toString() {
            return protocol + "flower " + String.join(" ", clauses);
        }

        /** tc needs the keys that name a header before the header's own, and the action last. */
        Filter shuffled(Random random) {
            List<String> first = new ArrayList<>(clauses.stream()
                    .filter(clause -> clause.matches("(num_of_vlans|c?vlan_ethtype|ip_proto|ppp_proto|pppoe_sid) .*"))
                    .toList());
            List<String> rest = new ArrayList<>(clauses);
            rest.removeAll(first);
            Collections.shuffle(rest, random);
            rest.sort(Comparator.comparing(clause -> clause.startsWith("action ")));
            first.addAll(rest);
            return new Filter(protocol, first);
        }
    }

    /** The keys that came after iproute2 6.1. */
    static final List<String> RECENT_KEYS = List.of("l2tpv3_sid", "l2_miss", "cfm", "spi", "pfcp_opts", "enc_flags");

    private final Random random;
    private final boolean withRecentKeys;
    private List<String> clauses = new ArrayList<>();

    private DrawnFilters(Random random, boolean withRecentKeys) {
        this.random = random;
        this.withRecentKeys = withRecentKeys;
    }

    static List<Filter> draw(int count, boolean withRecentKeys) {
        var drawn = new DrawnFilters(new Random(Long.getLong("jqdisc.seed", 1)), withRecentKeys);
        return Stream.generate(drawn::filter).limit(count).toList();
    }

    private Filter filter() {
        clauses = new ArrayList<>();
        String network = any(
                "ip", "ip", "ip", "ip", "ipv6", "ipv6", "ipv6", "arp", "rarp", "mpls_uc", "mpls_mc", "0x8902", "LLDP",
                "0x1234");
        maybe(4, "dst_mac", this::mac);
        maybe(4, "src_mac", this::mac);
        boolean bare = random.nextInt(12) == 0;
        String protocol = bare ? any("", "protocol all ") : link(network);
        switch (bare ? "" : network) {
            case "ip", "ipv6" -> ip(network.equals("ipv6"));
            case "arp", "rarp" -> arp();
            case "mpls_uc", "mpls_mc" -> mpls();
            case "0x8902" ->
                maybe(1, "cfm", () -> any("mdl " + upTo(7), "op " + upTo(255), "mdl " + upTo(7) + " op " + upTo(255)));
            default -> {}
        }
        if (random.nextInt(3) == 0) {
            tunnel();
        }
        metadata();
        rest();
        return new Filter(protocol, clauses);
    }

    private String link(String network) {
        boolean pppoe = network.matches("ip.*|mpls.*") && random.nextInt(5) == 0;
        String afterTags = pppoe ? "ppp_ses" : network;
        int tags = random.nextInt(3) == 0 ? 1 + random.nextInt(2) : 0;
        boolean counted = random.nextInt(4) == 0;
        if (counted) {
            clauses.add("num_of_vlans " + tags);
        }
        for (int tag = 1; tag <= tags; tag++) {
            String name = tag == 1 ? "vlan" : "cvlan";
            maybe(2, name + "_id", () -> upTo(4095));
            maybe(2, name + "_prio", () -> upTo(7));
            clauses.add(name + "_ethtype " + (tag == tags ? afterTags : any("802.1Q", "802.1ad")));
        }
        if (pppoe) {
            maybe(2, "pppoe_sid", () -> upTo(0xFFFF));
            clauses.add("ppp_proto " + network);
        }
        return tags == 0
                ? "protocol " + afterTags + " "
                : any("protocol 802.1q ", "protocol 802.1ad ", counted ? "" : "protocol 0x8100 ");
    }

    private void arp() {
        maybe(2, "arp_sip", () -> network(false));
        maybe(2, "arp_tip", () -> network(false));
        maybe(2, "arp_op", () -> any("request", "reply", "0", "1", "2", "reply/" + upTo(255)));
        maybe(2, "arp_sha", this::mac);
        maybe(2, "arp_tha", this::mac);
    }

    private void mpls() {
        if (random.nextBoolean()) {
            clauses.add("mpls"
                    + several(
                            3,
                            "",
                            () -> " lse depth " + any("1", "" + (1 + random.nextInt(7)))
                                    + any("", " label " + upTo(0xFFFFF)) + any("", " tc " + upTo(7))
                                    + any("", " bos " + upTo(1)) + any("", " ttl " + upTo(255))));
        } else {
            maybe(2, "mpls_label", () -> upTo(0xFFFFF));
            maybe(2, "mpls_tc", () -> upTo(7));
            maybe(2, "mpls_bos", () -> upTo(1));
            maybe(2, "mpls_ttl", () -> upTo(255));
        }
    }

    private void ip(boolean six) {
        String transport = any(
                "",
                "tcp",
                "tcp",
                "udp",
                "11",
                "sctp",
                six ? "icmpv6" : "icmp",
                withRecentKeys ? "l2tp" : "73",
                withRecentKeys ? "esp" : "0x32",
                "33",
                "2f");
        if (!transport.isEmpty()) {
            clauses.add("ip_proto " + transport);
        }
        maybe(3, "ip_tos", this::ipByte);
        maybe(3, "ip_ttl", this::ipByte);
        maybe(2, "dst_ip", () -> network(six));
        maybe(2, "src_ip", () -> network(six));
        switch (transport) {
            case "tcp", "udp", "11", "sctp" -> ports(transport.equals("tcp"));
            case "icmp", "icmpv6" -> {
                maybe(2, "type", () -> masked(() -> upTo(255)));
                maybe(2, "code", () -> masked(() -> upTo(255)));
            }
            case "l2tp" -> maybe(2, "l2tpv3_sid", () -> upTo(0xFFFFFFFFL));
            case "esp", "33" -> maybe(2, "spi", () -> hex(0xFFFFFFFFL));
            default -> {}
        }
    }

    /** tc sends a port's mask even if it has every bit, and we do not, so that one is not drawn. */
    private void ports(boolean tcp) {
        for (String key : List.of("dst_port", "src_port")) {
            maybe(2, key, () -> any(port(0xFFFF), inAnyBase(0xFFFF) + "/" + inAnyBase(0xFFFE)));
        }
        for (String key : List.of("dst_port", "src_port")) {
            maybe(4, key, () -> port(999) + "-" + (1000 + number(0xFFFF - 1000)));
        }
        if (tcp) {
            maybe(2, "tcp_flags", () -> masked(() -> hex(0xFFF)));
        }
    }

    /** The tc of 6.1 takes port 0 for none. */
    private String port(long greatest) {
        return Long.toString(Math.max(withRecentKeys ? 0 : 1, number(greatest)));
    }

    private void tunnel() {
        boolean six = random.nextBoolean();
        maybe(2, "enc_dst_ip", () -> network(six));
        maybe(2, "enc_src_ip", () -> network(six));
        maybe(2, "enc_key_id", () -> upTo(0xFFFFFFFFL));
        maybe(2, "enc_dst_port", () -> upTo(0xFFFF));
        maybe(2, "enc_tos", this::ipByte);
        maybe(2, "enc_ttl", this::ipByte);
        String version = any("1", "2");
        switch (random.nextInt(6)) {
            case 0 -> maybe(1, "geneve_opts", () -> several(3, ",", this::geneveOption));
            case 1 -> maybe(1, "vxlan_opts", () -> masked(() -> inAnyBase(0xFFFFFFFFL)));
            case 2 ->
                maybe(
                        1,
                        "erspan_opts",
                        () -> masked(
                                () -> version + ":" + inAnyBase(0xFFFFFFFFL) + ":" + upTo(1) + ":" + inAnyBase(255)));
            case 3 -> maybe(1, "gtp_opts", () -> masked(() -> hex(255) + ":" + hex(255)));
            case 4 -> maybe(1, "pfcp_opts", () -> masked(() -> hex(255) + ":" + any("", bytes(8), hex(0xFFFF))));
            default -> {}
        }
    }

    private String geneveOption() {
        int size = 4 + 4 * random.nextInt(3);
        String mask = any("", hex(0xFFFF)) + ":" + any("", hex(255)) + ":" + any("", bytes(size));
        return hex(0xFFFF) + ":" + hex(255) + ":" + bytes(size) + any("", "/" + mask);
    }

    private void metadata() {
        maybe(8, "l2_miss", () -> upTo(1));
        maybe(
                6,
                "ct_state",
                () -> any("-trk", "+trk+new", "+est+trk-rel", "+trk+inv", "+trk-new+rpl+rel", "-inv-rpl-est"));
        maybe(6, "ct_zone", () -> masked(() -> inAnyBase(0xFFFF)));
        maybe(6, "ct_mark", () -> masked(() -> inAnyBase(0xFFFFFFFFL)));
        maybe(6, "ct_label", () -> masked(() -> bytes(random.nextBoolean() ? 16 : 1 + random.nextInt(16))));
    }

    private void rest() {
        maybe(3, any("classid", "flowid"), () -> "1:" + hex(0xFFF));
        if (clauses.stream().noneMatch(clause -> clause.matches("(class|flow)id .*"))) {
            maybe(6, "hw_tc", () -> upTo(15));
        }
        maybe(6, "indev", () -> "lo");
        maybe(4, "skip_hw", () -> "");
        maybe(6, "verbose", () -> "");
        maybe(5, "ip_flags", () -> several(2, "/", () -> any("", "no") + any("frag", "firstfrag")));
        maybe(
                8,
                "enc_flags",
                () -> several(4, "/", () -> any("", "no") + any("tuncsum", "tundf", "tunoam", "tuncrit")));
        maybe(3, "action", () -> any("drop", "pass", "goto chain 3", "skbedit mark 7 pipe action ok"));
    }

    /** Adds the key in one case out of {@code odds}. */
    private void maybe(int odds, String key, Supplier<String> value) {
        if (random.nextInt(odds) == 0 && (withRecentKeys || !RECENT_KEYS.contains(key))) {
            clauses.add((key + " " + value.get()).strip());
        }
    }

    /** A length of 0 is not drawn, since tc shifts by 64 bits for it, and sends whatever the processor makes of that. */
    private String mac() {
        Supplier<String> address = () -> bytes(6).replaceAll("(..)(?!$)", "$1:");
        return address.get() + any("", "/" + (1 + random.nextInt(48)), "/" + address.get());
    }

    private String network(boolean six) {
        if (!six) {
            return IntStream.range(0, 4).mapToObj(i -> upTo(255)).collect(Collectors.joining("."))
                    + any("", "/" + upTo(32), "/255.255.240.0");
        }
        String whole = IntStream.range(0, 8)
                .mapToObj(i -> any("0", Long.toHexString(number(0xFFFF))))
                .collect(Collectors.joining(":"));
        return any(
                        whole,
                        whole,
                        "2001:DB8::" + upTo(999),
                        "::ffff:192.0.2." + upTo(255),
                        "::10.0.0." + upTo(255),
                        "fe80::",
                        "::1")
                + any("", "/" + upTo(128));
    }

    private String ipByte() {
        return any(upTo(255), "0x" + Long.toHexString(number(255)), "b8") + any("", "/" + hex(255));
    }

    private String masked(Supplier<String> value) {
        return value.get() + any("", "/" + value.get());
    }

    private String several(int most, String separator, Supplier<String> one) {
        return Stream.generate(one).limit(1 + random.nextInt(most)).collect(Collectors.joining(separator));
    }

    private String bytes(int count) {
        byte[] bytes = new byte[count];
        if (random.nextInt(10) > 0) {
            random.nextBytes(bytes);
        }
        return HexFormat.of().formatHex(bytes);
    }

    private String inAnyBase(long greatest) {
        long number = number(greatest);
        return any(Long.toString(number), "0x" + Long.toHexString(number), "0" + Long.toOctalString(number));
    }

    private String hex(long greatest) {
        return any("", "0x") + Long.toHexString(number(greatest));
    }

    private String upTo(long greatest) {
        return Long.toString(number(greatest));
    }

    /** Both ends are likely. */
    private long number(long greatest) {
        int choice = random.nextInt(8);
        return choice == 0 ? 0 : choice == 1 ? greatest : random.nextLong(greatest + 1);
    }

    private String any(String... words) {
        return words[random.nextInt(words.length)];
    }
}
